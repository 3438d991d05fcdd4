//! Homomorphisms, their inverses, and substitutions, on words and on any languages.

use std::sync::Arc;

use nerode_engine::grammar::{Cfg, closure as context_free};
use nerode_engine::language::{Language, Operator, WordSet};
use nerode_engine::regular::{Expr, Regex, morphism};
use nerode_engine::word::{self, Alphabet};
use nerode_notation::excerpt;
use nerode_render::view::grammar::transformation;
use nerode_render::view::{phrase, regular::closure as view};
use nerode_render::{Text, text};

use super::grammar_arguments::is_context_free;
use super::operands::{Form, as_regex, combined, form_of, operands};
use super::{Builtin, Call, arguments};
use crate::Failure;
use crate::failure::Result;
use crate::kinds::{Described, word_set};
use crate::value::{Value, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "homomorphism",
        parameters: &["X", "h"],
        options: &[],
        help: "The word or the language with each symbol replaced by its word under h. A mapping is written `{a -> \"01\", b -> ε}`, or as a list of pairs; \
               a symbol that it leaves out stays.",
        example: "assert homomorphism(/a*b/, {a -> \"01\", b -> ε}) == /(01)*/",
        applies: None,
        run: homomorphism,
    },
    Builtin {
        name: "inverse_homomorphism",
        parameters: &["X", "h"],
        options: &[],
        help: "The words over the symbols that h maps whose images are in the language.",
        example: "assert inverse_homomorphism(/(01)*/, {a -> \"01\", b -> \"1\"}) == /a*/",
        applies: None,
        run: inverse_homomorphism,
    },
    Builtin {
        name: "substitute",
        parameters: &["X", "s"],
        options: &[],
        help: "The language with each symbol replaced by any word of that symbol's language under s.",
        example: "assert substitute(/ab/, {a -> /0*/, b -> {\"1\", \"11\"}}) == /0*(1+11)/",
        applies: None,
        run: substitute,
    },
];

/// The second argument, as each symbol's name with its image.
fn mapping(call: &Call) -> Result<Vec<(String, Value)>> {
    let pairs = call.arguments[1].to(|value| {
        let wrong = || value.unexpected("a mapping").hint("write it like {a -> \"01\", b -> ε}");
        let Value::List(pairs) = value.plain() else { return Err(wrong()) };
        let pair = |pair: &Value| match pair.plain() {
            Value::List(sides) if sides.len() == 2 => {
                Ok((arguments::names(&sides[0])?.concat(), sides[1].clone()))
            }
            _ => Err(wrong()),
        };
        pairs.iter().map(pair).collect::<Result<Vec<_>>>()
    })?;
    let mut seen = std::collections::HashSet::new();
    match pairs.iter().find(|(name, _)| !seen.insert(name)) {
        Some((name, _)) => {
            Err(Failure::new(format!("the mapping has {} twice", excerpt(name))).at(call.arguments[1].span))
        }
        None => Ok(pairs),
    }
}

/// The image of each symbol of `alphabet`, with a note on any that the mapping leaves out or has too many.
fn images_of(call: &mut Call, alphabet: &Alphabet) -> Result<Vec<Value>> {
    let pairs = mapping(call)?;
    let image = |name: &String| pairs.iter().find(|(own, _)| own == name).map(|(_, image)| image.clone());
    let kept =
        phrase::commas(alphabet.names().iter().filter(|name| image(name).is_none()).map(Text::symbols));
    if !kept.is_empty() {
        call.note(text!["The mapping leaves out ", kept, ", which stays as it is."]);
    }
    if let Some((name, _)) =
        pairs.iter().find(|(name, _)| alphabet.find(name).is_none() && name.chars().nth(1).is_some())
    {
        call.note(text![
            "The mapping has ",
            Text::symbols(name),
            ", which is not one symbol of the alphabet ",
            phrase::alphabet(alphabet),
            "."
        ]);
    }
    Ok(alphabet
        .symbols()
        .zip(alphabet.names())
        .map(|(symbol, name)| image(name).unwrap_or_else(|| Word::new(alphabet, vec![symbol]).into()))
        .collect())
}

/// `images` as words over one alphabet, which has at least the symbols of `known`.
fn as_words(call: &Call, images: &[Value], known: &Alphabet) -> Result<(Vec<word::Word>, Alphabet)> {
    let not_a_word = |failure: Failure| {
        failure.hint("for images that are languages, use substitute").at(call.arguments[1].span)
    };
    let typed = images.iter().map(|image| image.word().map_err(not_a_word)).collect::<Result<Vec<_>>>()?;
    let words: Vec<Word> = typed
        .into_iter()
        .map(|word| word.read(known).map_or(word, |symbols| Word::new(known, symbols)))
        .collect();
    let target = word_set(&words)?.alphabet().union(known);
    Ok((words.iter().filter_map(|word| word.split().0.translate(&word.split().1, &target)).collect(), target))
}

fn show_words(call: &mut Call, reason: &str, source: &Alphabet, images: &[word::Word], target: &Alphabet) {
    call.show("The homomorphism", || {
        view::images(reason, source, images.iter().map(|image| phrase::word(target, image)))
    });
}

fn homomorphism(call: &mut Call) -> Result<Value> {
    if let Value::Word(word) = call.value(0).clone() {
        let keys = Alphabet::new(mapping(call)?.into_iter().map(|(name, _)| name))?;
        let (source, symbols) = word.read(&keys).map_or_else(|_| word.split(), |symbols| (keys, symbols));
        let images = images_of(call, &source)?;
        let (images, target) = as_words(call, &images, &Alphabet::default())?;
        call.budget.claim(symbols.iter().map(|symbol| 100 * images[symbol.index()].len()).sum())?;
        show_words(call, "Each symbol is replaced by its image.", &source, &images, &target);
        return Ok(Word::new(
            &target,
            symbols.iter().flat_map(|symbol| &images[symbol.index()]).copied().collect(),
        )
        .into());
    }
    let (languages, form) = operands(call, 1)?;
    let (language, value) = (&languages[0], call.value(0).clone());
    let images = images_of(call, language.alphabet())?;
    let (images, target) = as_words(call, &images, &Alphabet::default())?;
    let (reason, result) = match form {
        _ if is_context_free(&value) => {
            let cfg = call.cfg(0)?;
            (
                "Each terminal in a rule is replaced by its image.",
                Value::object(context_free::homomorphism(&cfg, &images, &target, &mut call.budget)?),
            )
        }
        Form::Set | Form::Expression => {
            let images: Vec<Expr> = images.iter().map(|image| Expr::word(image)).collect();
            (
                "Each symbol is replaced by its image.",
                substituted(call, &value, &images, &target, form == Form::Set)?,
            )
        }
        Form::Automaton => {
            let nfa = call.small_nfa(0)?;
            (
                "Each edge becomes a path that reads the image of its symbol.",
                Value::object(morphism::homomorphism(&nfa, &images, &target, &mut call.budget)?),
            )
        }
        Form::Other => match value
            .get::<Described>()
            .and_then(|described| described.description.as_ref()?.mapped(&images, &target))
        {
            Some(mapped) => (
                "Each symbol of the pattern is replaced by its image.",
                Described::description(
                    mapped,
                    Value::call_parts("homomorphism", &[value, call.value(1).clone()])?,
                )?,
            ),
            None => {
                let single = |image: &word::Word| {
                    WordSet::new(target.clone(), vec![image.clone()])
                        .map(|set| Arc::new(set) as Arc<dyn Language>)
                };
                let operator =
                    Operator::Substitute(images.iter().map(single).collect::<nerode_engine::Result<_>>()?);
                (
                    "A word is in the result if it splits into the images of a word of the language.",
                    combined(call, Arc::clone(language), vec![operator], false)?,
                )
            }
        },
    };
    show_words(call, reason, language.alphabet(), &images, &target);
    Ok(result)
}

/// A set or an expression with an expression in the place of each symbol.
fn substituted(
    call: &mut Call,
    value: &Value,
    images: &[Expr],
    target: &Alphabet,
    is_finite: bool,
) -> Result<Value> {
    let regex = as_regex(value)?;
    call.budget.claim(
        regex
            .expr()
            .size()
            .saturating_mul(images.iter().map(|image| 8 * image.operands().len()).max().unwrap_or(0)),
    )?;
    let regex =
        Regex::new(target.clone(), regex.expr().substitute(&|symbol| images[symbol.index()].clone()))?;
    if is_finite {
        Ok(Value::object(WordSet::of(&regex, &mut call.budget)?))
    } else {
        Ok(Value::object(regex))
    }
}

fn inverse_homomorphism(call: &mut Call) -> Result<Value> {
    let (languages, form) = operands(call, 1)?;
    let mut pairs = mapping(call)?;
    pairs.sort_by(|one, other| one.0.cmp(&other.0));
    let (names, images): (Vec<String>, Vec<Value>) = pairs.into_iter().unzip();
    let (source, (images, target)) =
        (Alphabet::new(names)?, as_words(call, &images, languages[0].alphabet())?);
    let (reason, result) = match form {
        _ if is_context_free(call.value(0)) => {
            let cfg = call.cfg(0)?;
            let result =
                context_free::inverse_homomorphism(&cfg.over(&target), &source, &images, &mut call.budget)?;
            (
                "The grammar is restricted to words that split into images, and each image is then replaced by its symbol.",
                Value::object(result),
            )
        }
        Form::Other => {
            let operator = Operator::InverseHomomorphism {
                source: source.clone(),
                images: images.clone(),
                target: target.clone(),
            };
            (
                "A word is in the result if its image is in the language.",
                combined(call, Arc::clone(&languages[0]), vec![operator], false)?,
            )
        }
        _ => {
            let dfa = call.small_dfa(0)?;
            let result = morphism::inverse_homomorphism(&dfa, &source, &images, &target, &mut call.budget)?;
            (
                "The DFA keeps its states. On a symbol, it moves to where that symbol's image would lead it.",
                Value::object(result),
            )
        }
    };
    show_words(call, reason, &source, &images, &target);
    Ok(result)
}

fn substitute(call: &mut Call) -> Result<Value> {
    let (languages, own_form) = operands(call, 1)?;
    let (value, source) = (call.value(0).clone(), languages[0].alphabet());
    let as_language = |image: Value| {
        if let Value::Word(word) = image.plain() {
            word_set(std::slice::from_ref(word)).map(Value::object)
        } else {
            Ok(image)
        }
    };
    let images = images_of(call, source)?.into_iter().map(as_language).collect::<Result<Vec<_>>>()?;
    let place = call.arguments[1].clone();
    let forms = images
        .iter()
        .map(|image| place.with_value(image).to(|image| form_of(image, &mut call.budget)))
        .collect::<Result<Vec<_>>>()?;
    let all = || std::iter::once((&value, own_form)).chain(images.iter().zip(forms.iter().copied()));
    let form = all().map(|(_, form)| form).max().unwrap_or(own_form);
    let image_languages = images.iter().map(Value::language).collect::<Result<Vec<_>>>()?;

    if all().any(|(value, _)| is_context_free(value))
        && all().all(|(value, form)| form != Form::Other || is_context_free(value))
    {
        let grammars = images
            .iter()
            .map(|image| call.quietly(|call| call.cfg_of(&place.with_value(image), true)))
            .collect::<Result<Vec<_>>>()?;
        let (cfg, mut steps) = (call.cfg(0)?, call.recorder());
        let result = context_free::substitute(
            &cfg,
            &grammars.iter().map(|grammar| &**grammar).collect::<Vec<&Cfg>>(),
            &mut call.budget,
            &mut steps,
        )?;
        call.show("The substitution", || transformation::stages(&steps));
        return Ok(Value::object(result));
    }
    let (reason, result) = match form {
        Form::Set | Form::Expression => {
            let target = Alphabet::joint(image_languages.iter().map(|image| image.alphabet()));
            let exprs = images
                .iter()
                .map(|image| Ok(as_regex(image)?.over(&target).expr().clone()))
                .collect::<Result<Vec<_>>>()?;
            (
                "Each symbol is replaced by the expression of its language.",
                substituted(call, &value, &exprs, &target, form == Form::Set)?,
            )
        }
        Form::Automaton => {
            let machines = image_languages.iter().filter_map(|image| {
                image.as_nfa(&mut call.budget).map(|nfa| nfa.map(|nfa| nfa.into_owned())).transpose()
            });
            let (machines, nfa) = (machines.collect::<nerode_engine::Result<Vec<_>>>()?, call.small_nfa(0)?);
            (
                "Each edge becomes a copy of its symbol's machine, between ε-moves.",
                Value::object(morphism::substitute(&nfa, &machines, &mut call.budget)?),
            )
        }
        Form::Other => {
            let operator = Operator::Substitute(image_languages);
            (
                "A word is in the result if it splits into images of the symbols of a word of the language.",
                combined(call, Arc::clone(&languages[0]), vec![operator], false)?,
            )
        }
    };
    let named = |image: &Value| {
        as_regex(image)
            .map_or_else(|_| image.noun().into(), |regex| phrase::expression(regex.alphabet(), regex.expr()))
    };
    call.show("The substitution", || view::images(reason, source, images.iter().map(named)));
    Ok(result)
}
