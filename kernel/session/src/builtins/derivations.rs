//! Derivations, derivation trees and ambiguity.

use nerode_engine::grammar::ambiguity::{Ambiguity, Proof, ambiguity};
use nerode_engine::grammar::unrestricted::{self, Grammar};
use nerode_engine::grammar::{Cfg, Forest, Order, ParseTree, earley, pumping, sentential};
use nerode_render::view::grammar::{derivation as view, trees, unrestricted as unrestricted_view};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Block, text};

use super::comparisons::bound;
use super::grammar_arguments::{first_is_context_free, is_grammar};
use super::runs::shown_under;
use super::{Builtin, Call, Opt};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict, Word};

const DEFAULT_TREES: usize = 6;
const MAX_TREES: usize = 50;
/// What an open-ended search for two trees spends unless it is told otherwise: a moment's work.
const PATIENCE: u64 = 50_000_000;

const LEFTMOST: (&str, &str) = ("leftmost|left", "always the first");
const RIGHTMOST: (&str, &str) = ("rightmost|right", "always the last");
const ORDER: &[Opt] = &[Opt {
    name: "order",
    help: "Which variable each step rewrites.",
    choices: &[
        LEFTMOST,
        RIGHTMOST,
        ("reduction|reduce|bottom_up", "the rightmost derivation backwards, from the word to the start"),
    ],
}];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "derive",
        parameters: &["G", "w"],
        options: ORDER,
        help: "A derivation of the word, with the rule beside each step; for a context-free grammar, a \
               shortest one. For a word that such a grammar lacks, how far it could be read. With such a \
               grammar, w may be a sentential form. Its value is the verdict.",
        example: "cfg G { S -> aSb | ε }\nderive(G, \"aabb\", order = \"rightmost\")",
        applies: None,
        run: |call| derive(call, Goal::Form),
    },
    Builtin {
        name: "run",
        parameters: &["G", "w"],
        options: ORDER,
        help: "For a grammar, the same as `derive`, but only for words.",
        example: "cfg G { S -> aSb | ε }\nrun(G, \"ab\")",
        applies: Some(|arguments| is_grammar(&arguments[0].value)),
        run: |call| derive(call, Goal::Word),
    },
    Builtin {
        name: "tree",
        parameters: &["G", "w"],
        options: &[Opt {
            name: "order",
            help: "Which variable grows next inside `steps(…)`.",
            choices: &[LEFTMOST, RIGHTMOST],
        }],
        help: "A smallest derivation tree of the word or sentential form. Inside `steps(…)` it grows one \
               rule at a time.",
        example: "cfg G { S -> aSb | ε }\ntree(G, \"aabb\")",
        applies: None,
        run: |call| {
            with_tree(call, Goal::Form, |call, cfg, tree| {
                let order = order(call);
                call.show("Growing the tree", || trees::growth(cfg, tree, order));
                vec![view::tree(cfg, tree)]
            })
        },
    },
    Builtin {
        name: "trees",
        parameters: &["G", "w"],
        options: &[Opt {
            name: "most",
            help: "How many trees to show at most; 6 unless given.",
            choices: &[],
        }],
        help: "The derivation trees of the word side by side, smallest first.",
        example: "cfg G { E -> E+E | a }\ntrees(G, \"a+a+a\")",
        applies: None,
        run: all_trees,
    },
    Builtin {
        name: "count_trees",
        parameters: &["G", "w"],
        options: &[],
        help: "The exact number of derivation trees of the word, which may be `infinite`.",
        example: "cfg G { E -> E+E | a }\nassert count_trees(G, \"a+a+a+a\") == 5",
        applies: None,
        run: count_trees,
    },
    Builtin {
        name: "ambiguous",
        parameters: &["G"],
        options: &[Opt { name: "up_to", help: "Try only the words of at most this length.", choices: &[] }],
        help: "Whether some word has two trees. A yes shows the first such word's. A no is proved for an \
               LL(1) or SLR(1) grammar and for a finite language; otherwise it says how far it looked.",
        example: "cfg G { E -> E+E | a }\nambiguous(G)",
        applies: None,
        run: |call| Ok(ambiguous(call)?.into()),
    },
    Builtin {
        name: "pump",
        parameters: &["G", "w"],
        options: &[],
        help: "For a grammar, splits the word as uvxyz at a variable that repeats on a path of its tree, \
               and gives the five parts.",
        example: "cfg G { S -> aSb | c }\nassert pump(G, \"acb\") == [ε, \"a\", \"c\", \"b\", ε]",
        applies: Some(first_is_context_free),
        run: pump,
    },
];

/// What may be derived. `run` asks about membership, so for it a variable is a foreign symbol.
#[derive(Clone, Copy, PartialEq)]
enum Goal {
    Word,
    Form,
}

fn order(call: &Call) -> Order {
    if call.choice("order") == "leftmost" { Order::Leftmost } else { Order::Rightmost }
}

fn derive(call: &mut Call, goal: Goal) -> Result<Value> {
    match call.value(0).get::<Grammar>().filter(|grammar| grammar.context_free().is_none()) {
        Some(grammar) => derive_with_context(call, &grammar),
        None if call.choice("order") == "reduction" => {
            with_tree(call, goal, |_, cfg, tree| trees::reduction(cfg, tree))
        }
        None => with_tree(call, goal, |call, cfg, tree| {
            let order = order(call);
            call.show("Growing the tree", || trees::growth(cfg, tree, order));
            view::derivation(cfg, tree, order)
        }),
    }
}

fn derive_with_context(call: &mut Call, grammar: &Grammar) -> Result<Value> {
    if let Some(option) = call.option("order") {
        let failure = Failure::new("an order can be chosen only for a context-free grammar");
        return Err(failure
            .hint("with longer left sides, a word may have no leftmost derivation")
            .at(option.span));
    }
    let word = match call.word_over(1, grammar.vocabulary().alphabet())? {
        Ok(word) => word,
        Err(verdict) => return Ok(shown_under(verdict, Vec::new())),
    };
    let found = unrestricted::derive(grammar, &word, &mut call.budget);
    let verdict = |holds| Verdict::exact(holds, unrestricted_view::outcome(grammar, &word, holds));
    Ok(match found {
        Ok(Some(steps)) => {
            Value::from(verdict(true)).displayed_as(unrestricted_view::derivation(grammar, &steps))
        }
        Ok(None) => shown_under(verdict(false), Vec::new()),
        Err(error) => shown_under(Verdict::stopped_by(error)?, Vec::new()),
    })
}

/// All the trees of the call's word, or the verdict that rejects it.
pub(super) fn forest<'g>(call: &mut Call, cfg: &'g Cfg) -> Result<std::result::Result<Forest<'g>, Verdict>> {
    let word = match call.word_over(1, cfg.alphabet())? {
        Ok(word) => word,
        Err(verdict) => return Ok(Err(verdict)),
    };
    let parsed = earley::parse(cfg, &word, &mut call.budget)?;
    Ok(parsed.map_err(|rejection| Verdict::exact(false, view::rejection(cfg, &word, &rejection))))
}

pub(super) fn derived(cfg: &Cfg, tree: &ParseTree) -> Verdict {
    Verdict::exact(true, text!["the grammar derives ", view::derived(cfg, tree), "."])
}

/// The verdict on the word, shown as `display` of its smallest tree if it has one.
fn with_tree(
    call: &mut Call,
    goal: Goal,
    display: impl FnOnce(&mut Call, &Cfg, &ParseTree) -> Vec<Block>,
) -> Result<Value> {
    let cfg = call.rules(0)?;
    let forms = if goal == Goal::Form { forms_if_needed(call, &cfg)? } else { None };
    match forest(call, forms.as_ref().unwrap_or(&cfg))? {
        Ok(forest) => {
            let tree = forest.smallest_trees(1, &mut call.budget)?.remove(0);
            let tree = &if forms.is_some() { sentential::tree_of_form(&cfg, &tree)? } else { tree };
            Ok(Value::from(derived(&cfg, tree)).displayed_as(display(call, &cfg, tree)))
        }
        Err(verdict) => Ok(shown_under(verdict, Vec::new())),
    }
}

/// The grammar of sentential forms, if the call's text is no word but reads as variables and terminals.
fn forms_if_needed(call: &Call, cfg: &Cfg) -> Result<Option<Cfg>> {
    if !is_grammar(call.value(0)) || call.word_over(1, cfg.alphabet())?.is_ok() {
        return Ok(None);
    }
    let forms = sentential::grammar_of_forms(cfg)?;
    Ok(call.word_over(1, forms.alphabet())?.is_ok().then_some(forms))
}

fn all_trees(call: &mut Call) -> Result<Value> {
    let (cfg, most) = (call.rules(0)?, call.count_option("most")?.unwrap_or(DEFAULT_TREES));
    if most > MAX_TREES {
        let failure = Failure::new(format!("that is past the limit of {MAX_TREES} trees side by side"));
        return Err(failure.because(Cause::Limit).hint("count_trees counts them all"));
    }
    let forest = match forest(call, &cfg)? {
        Ok(forest) => forest,
        Err(verdict) => return Ok(Value::list([]).displayed_as(shown_under(verdict, Vec::new()).display())),
    };
    let (found, count) = (forest.smallest_trees(most, &mut call.budget)?, forest.count(&mut call.budget)?);
    let summary = match count {
        Some(count) if count == found.len().into() => {
            format!("The word has {}.", counted(found.len(), "tree"))
        }
        Some(count) => format!("The word has {count} trees. Shown, smallest first: {}.", found.len()),
        None => format!(
            "The word has infinitely many trees, since a variable derives itself. Shown, smallest first: {}.",
            found.len()
        ),
    };
    let pages = found.iter().map(|tree| Value::page("tree", vec![view::tree(&cfg, tree)]));
    Ok(Value::list(pages)
        .displayed_as(vec![trees::side_by_side(&cfg, &found), Block::Caption(summary.into())]))
}

fn count_trees(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    match forest(call, &cfg)? {
        Ok(forest) => {
            Ok(forest.count(&mut call.budget)?.map_or(Value::Infinite, |count| Value::Number(count.into())))
        }
        Err(verdict) => {
            call.note(verdict.reason);
            Ok(0.into())
        }
    }
}

fn ambiguous(call: &mut Call) -> Result<Verdict> {
    let cfg = call.rules(0)?;
    let bound = bound(call, PATIENCE)?;
    let clear = |length| format!("no word of at most {} has two trees.", counted(length, "symbol"));
    let by_table = |kind| {
        format!(
            "the grammar's useful rules are {kind}, so the next symbol fixes each step and no word has \
             two trees."
        )
    };
    Ok(match ambiguity(&cfg, bound, &mut call.budget)? {
        Ambiguity::Ambiguous(word, pair) => {
            let reason = text![
                phrase::quoted(cfg.alphabet(), &word),
                " is the first word that has more than one tree."
            ];
            Verdict::exact(true, reason)
                .with_witness(Word::new(cfg.alphabet(), word))
                .with_evidence([trees::side_by_side(&cfg, &pair)])
        }
        Ambiguity::Unambiguous(Proof::Ll1) => Verdict::exact(false, by_table("LL(1)")),
        Ambiguity::Unambiguous(Proof::Slr1) => Verdict::exact(false, by_table("SLR(1)")),
        Ambiguity::Unambiguous(Proof::AllWords(count)) => Verdict::exact(
            false,
            format!("the language has just {}, and none has two trees.", counted(count, "word")),
        ),
        Ambiguity::CheckedUpTo(length) => {
            Verdict::checked(false, length, format!("{} Longer words were not tried.", clear(length)))
        }
        Ambiguity::Unknown { checked, cause } => {
            let so_far = checked.map(|length| format!(" So far, {}", clear(length))).unwrap_or_default();
            Verdict::unknown(text![Verdict::stopped_by(cause)?.reason, so_far])
        }
    })
}

fn pump(call: &mut Call) -> Result<Value> {
    let (cfg, place) = (call.rules(0)?, call.arguments[1].span);
    let forest = forest(call, &cfg)?.map_err(|verdict| {
        verdict.into_failure().hint("only a word of the language can be pumped").at(place)
    })?;
    // The smallest tree may have no repeat where a larger one has.
    for most in [1, MAX_TREES] {
        for tree in forest.smallest_trees(most, &mut call.budget)? {
            if let Some(repeat) = pumping::pump(&cfg, &tree) {
                let parts =
                    repeat.pumping.parts.iter().map(|part| Word::new(cfg.alphabet(), part.clone()).into());
                return Ok(Value::list(parts).displayed_as(trees::pumped(&cfg, &tree, &repeat)));
            }
        }
    }
    let reason = "No variable repeats around a symbol in this word's smallest trees. The lemma promises a repeat \
         only for long words: try a longer one, if the language has any.";
    Ok(Value::None.displayed_as(vec![Block::note(reason)]))
}
