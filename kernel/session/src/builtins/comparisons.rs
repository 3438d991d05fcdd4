//! Equivalence, inclusion and counterexamples.

use std::sync::Arc;

use nerode_engine::Error;
use nerode_engine::compare::{self, Bound, NormalForm, Outcome, Proof, Relation, Witness};
use nerode_engine::language::Language;
use nerode_engine::regular::equivalence;
use nerode_engine::word::{Alphabet, Symbol};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use nerode_render::view::regular::decisions;

use super::call::MAX_STEPS;
use super::operands::{Form, form_of};
use super::{Builtin, Call, Opt};
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict, Word, has_long_symbol};

/// What an open-ended comparison spends unless it is told otherwise: a moment's work.
pub(super) const PATIENCE: u64 = 100_000_000;

const UP_TO: &[Opt] = &[Opt {
    name: "up_to",
    help: "Compare only the words of at most this length. Without it, a comparison that cannot be exact goes past length 8, \
           until it has tried the first 200 words or spent its budget.",
    choices: &[],
}];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "equivalent",
        parameters: &["A", "B"],
        options: UP_TO,
        help: "Whether two languages have the same words, as `A == B`. A no comes with the first word that only one has. \
               A yes says whether it is proved, or only checked up to a length.",
        example: "equivalent(/(a+b)*/, /(a*b*)*/)",
        applies: None,
        run: |call| Ok(relation(call, Relation::Equal)?.0.into()),
    },
    Builtin {
        name: "subset",
        parameters: &["A", "B"],
        options: UP_TO,
        help: "Whether every word of A is in B. A no comes with the first word that is not.",
        example: "assert subset(/(ab)*/, /(a+b)*/)",
        applies: None,
        run: |call| Ok(relation(call, Relation::Subset)?.0.into()),
    },
    Builtin {
        name: "counterexample",
        parameters: &["A", "B"],
        options: UP_TO,
        help: "The first word that is in only one of the two languages, or `none`.",
        example: "assert counterexample(/a*/, /aa*/) == ε",
        applies: None,
        run: counterexample,
    },
];

fn counterexample(call: &mut Call) -> Result<Value> {
    let (verdict, is_first) = relation(call, Relation::Equal)?;
    match (verdict.holds, verdict.up_to) {
        (None, _) => return Err(verdict.into_failure().because(Cause::Limit)),
        (_, Some(_)) => call.note(text!["This is not a proof that there is none: ", verdict.reason]),
        _ if !is_first => call.note(verdict.reason),
        _ => {}
    }
    Ok(verdict.witness.into())
}

/// The first `count` arguments as languages. A typed set or expression is split against the others' long symbols.
pub(super) fn languages(call: &mut Call, count: usize) -> Result<Vec<Arc<dyn Language>>> {
    let mut languages = (0..count).map(|index| call.language(index)).collect::<Result<Vec<_>>>()?;
    let is_long = |language: &&Arc<dyn Language>| has_long_symbol(language.alphabet());
    let others = Alphabet::joint(languages.iter().filter(is_long).map(|language| language.alphabet()));
    if others.is_empty() {
        return Ok(languages);
    }
    for (argument, language) in call.arguments.iter_mut().zip(&mut languages) {
        if let Some(value) = argument.value.in_symbols_of(&others)? {
            *language = value.language()?;
            argument.value = value;
        }
    }
    let joint = Alphabet::joint(languages.iter().map(|language| language.alphabet()));
    if let Some(long) = languages.iter().find_map(|language| spelled_by(&joint, language.alphabet())) {
        let advice = Text::code(format!("\"{long}\""));
        call.note(text![
            Text::symbols(long),
            " is one symbol on one side, and several on the other. Write it as ",
            advice,
            " in an expression or a rule to make it one."
        ]);
    }
    Ok(languages)
}

/// Inside `steps(…)`, shows the table of pairs of two regular languages.
fn show_pairs(call: &mut Call, relation: Relation) -> Result<()> {
    if !call.wants_steps() {
        return Ok(());
    }
    for index in 0..2 {
        if form_of(&call.arguments[index].value, &mut call.budget)? == Form::Other {
            return Ok(());
        }
    }
    let (left, right, mut steps) = (call.small_nfa(0)?, call.small_nfa(1)?, call.recorder());
    _ = equivalence::compare(&left, &right, relation, &mut call.budget, &mut steps)?;
    call.show("The table of pairs", || decisions::pairs([&left, &right], relation, &steps));
    Ok(())
}

/// A long symbol of `one` that `other` lacks but can spell.
fn spelled_by<'a>(one: &'a Alphabet, other: &Alphabet) -> Option<&'a String> {
    one.names().iter().find(|name| other.read(name).is_ok_and(|word| word.len() > 1))
}

/// How far a search goes: to `up_to`, or else for `patience` steps unless the call has `max_steps`.
pub(super) fn bound(call: &Call, patience: u64) -> Result<Bound> {
    let patience = if call.option(MAX_STEPS).is_some() { u64::MAX } else { patience };
    Ok(call.count_option("up_to")?.map_or(Bound::Open(patience), Bound::UpTo))
}

/// The sentence that says which limit ended a search, and how to raise it.
pub(super) fn why_it_stopped(cause: Error) -> Result<Text> {
    Ok(text![" The search stopped there: ", Verdict::stopped_by(cause)?.reason])
}

/// The sentence that goes with a witness that was found after an undecided word.
pub(super) fn may_not_be_first(alphabet: &Alphabet, undecided: &[Symbol]) -> Text {
    text![
        " It may not be the first such word, since ",
        phrase::quoted(alphabet, undecided),
        " was still undecided at the limit."
    ]
}

/// The verdict, and whether any witness that it has is known to be the first.
fn relation(call: &mut Call, relation: Relation) -> Result<(Verdict, bool)> {
    let languages = languages(call, 2)?;
    let (left, right) = (Arc::clone(&languages[0]), Arc::clone(&languages[1]));
    show_pairs(call, relation)?;
    let up_to = call.count_option("up_to")?;
    let outcome = compare::compare(&*left, &*right, relation, bound(call, PATIENCE)?, &mut call.budget)?;
    let sides = Sides {
        names: [call.name_of(0, "the first language"), call.name_of(1, "the second language")],
        alphabet: left.alphabet().union(right.alphabet()),
        relation,
    };
    let is_first = !matches!(outcome, Outcome::RefutedPast { .. });
    let verdict = match outcome {
        Outcome::Proved(proof) => Verdict::exact(true, text![sides.claim(""), proof_text(&proof), "."]),
        Outcome::CheckedUpTo(length) => Verdict::checked(
            true,
            length,
            text![
                sides.claim(&format!(" of at most {}", counted(length, "symbol"))),
                ". Longer words were not tried."
            ],
        ),
        Outcome::CutShort { checked, cause } => Verdict::checked(
            true,
            checked,
            text![
                sides.claim(&format!(" of at most {}", counted(checked, "symbol"))),
                ".",
                why_it_stopped(cause)?
            ],
        ),
        Outcome::RefutedPast { witness, undecided } => Verdict::exact(
            false,
            text![sides.difference(&witness), ".", may_not_be_first(&sides.alphabet, &undecided)],
        )
        .with_witness(Word::new(&sides.alphabet, witness.word)),
        Outcome::Refuted(witness) => match up_to.filter(|&length| witness.word.len() > length) {
            Some(length) => Verdict::checked(
                true,
                length,
                text![
                    sides.claim(&format!(" of at most {}", counted(length, "symbol"))),
                    ", but not so for longer ones: ",
                    sides.difference(&witness),
                    "."
                ],
            ),
            None => {
                let only_epsilon = if witness.word.is_empty() {
                    apart_from_epsilon(call, &left, &right, &sides, up_to)?
                } else {
                    Text::default()
                };
                Verdict::exact(false, text![sides.difference(&witness), ".", only_epsilon])
                    .with_witness(Word::new(&sides.alphabet, witness.word))
            }
        },
        Outcome::Unknown { checked, cause } => {
            let unknown = Verdict::stopped_by(cause)?;
            let so_far = checked.map(|length| {
                format!(" No word of at most {} is a counterexample.", counted(length, "symbol"))
            });
            Verdict::unknown(text![unknown.reason, so_far.unwrap_or_default()])
        }
    };
    Ok((verdict, is_first))
}

/// Says so if ε is the only difference.
fn apart_from_epsilon(
    call: &mut Call,
    left: &Arc<dyn Language>,
    right: &Arc<dyn Language>,
    sides: &Sides,
    up_to: Option<usize>,
) -> Result<Text> {
    let [left, right] =
        [left, right].map(|language| nerode_engine::language::WithoutEpsilon(Arc::clone(language)));
    let compare = |budget: &mut _| {
        compare::compare(
            &left,
            &right,
            sides.relation,
            up_to.map_or(Bound::Open(PATIENCE / 4), Bound::UpTo),
            budget,
        )
    };
    Ok(match call.budget.attempt(PATIENCE, compare)? {
        Some(Outcome::Proved(_)) => " The difference is in ε alone.".into(),
        Some(Outcome::CheckedUpTo(length) | Outcome::CutShort { checked: length, .. }) => {
            format!(" Up to length {length}, the difference is in ε alone.").into()
        }
        _ => Text::default(),
    })
}

fn proof_text(proof: &Proof) -> String {
    match proof {
        Proof::Pairs(count) => format!(
            ": run side by side, their automata reach {} of states, and none is a counterexample",
            counted(*count, "pair")
        ),
        Proof::PairsUpToUnion(count) => format!(
            ": run side by side, their automata agree on {} of sets of states, and all others follow by taking unions",
            counted(*count, "pair")
        ),
        Proof::AllWords(count) => {
            format!(": that is {} in all, and each was checked", counted(*count, "word"))
        }
        Proof::InsideRegular => {
            ": a grammar for the words that are in the one and outside the other derives nothing".to_owned()
        }
        Proof::SameRules(form) => {
            let form = match form {
                NormalForm::Trimmed => "without their useless variables",
                NormalForm::Simplified => "once simplified",
                NormalForm::Chomsky => "in Chomsky normal form",
                NormalForm::Greibach => "in Greibach normal form",
            };
            format!(": {form}, their grammars are the same but for names and copies of variables")
        }
        _ => String::new(),
    }
}

struct Sides {
    names: [Text; 2],
    alphabet: Alphabet,
    relation: Relation,
}

impl Sides {
    fn claim(&self, which: &str) -> Text {
        let [left, right] = &self.names;
        match self.relation {
            Relation::Equal => text![left, " and ", right, " have the same words", which],
            Relation::Subset => text!["all the words", which, " in ", left, " are in ", right],
        }
    }

    fn difference(&self, witness: &Witness) -> Text {
        let (has, lacks) =
            (&self.names[usize::from(!witness.in_left)], &self.names[usize::from(witness.in_left)]);
        let word = if witness.word.is_empty() {
            "the empty word ε".into()
        } else {
            phrase::quoted(&self.alphabet, &witness.word)
        };
        text![word, " is in ", has, " but not in ", lacks]
    }
}
