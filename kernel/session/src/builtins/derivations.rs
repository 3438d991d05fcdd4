//! Derivations and derivation trees.

use std::sync::Arc;

use nerode_engine::grammar::{Cfg, Order, ParseTree, earley};
use nerode_render::Block;
use nerode_render::text;
use nerode_render::view::grammar::derivation as view;
use nerode_render::view::phrase;

use super::runs::shown_under;
use super::{Builtin, Call, Opt};
use crate::failure::Result;
use crate::value::{Value, Verdict};

const ORDER: &[Opt] = &[Opt {
    name: "order",
    help: "Which variable each step rewrites.",
    choices: &[("leftmost|left", "the first"), ("rightmost|right", "the last")],
}];

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "derive",
        parameters: &["G", "w"],
        options: ORDER,
        help: "A shortest derivation of the word, with the rule beside each step. For a word that has none, how far it could be read.",
        example: "cfg G { S -> aSb | ε }\nderive(G, \"aabb\", order = \"rightmost\")",
        applies: None,
        run: derive,
    },
    Builtin {
        name: "tree",
        parameters: &["G", "w"],
        options: &[],
        help: "A smallest derivation tree of the word.",
        example: "cfg G { S -> aSb | ε }\ntree(G, \"aabb\")",
        applies: None,
        run: |call| with_tree(call, |cfg, tree| vec![view::tree(cfg, tree)]),
    },
    Builtin {
        name: "run",
        parameters: &["G", "w"],
        options: ORDER,
        help: "For a grammar, the same as `derive`.",
        example: "cfg G { S -> aSb | ε }\nrun(G, \"ab\")",
        applies: Some(|arguments| arguments[0].value.is::<Cfg>()),
        run: derive,
    },
];

fn derive(call: &mut Call) -> Result<Value> {
    let order = if call.choice("order") == "leftmost" { Order::Leftmost } else { Order::Rightmost };
    with_tree(call, |cfg, tree| view::derivation(cfg, tree, order))
}

/// The verdict on the word, shown as `display` of its smallest tree if it has one.
fn with_tree(call: &mut Call, display: impl FnOnce(&Cfg, &ParseTree) -> Vec<Block>) -> Result<Value> {
    let cfg: Arc<Cfg> = call.object(0, "a context-free grammar")?;
    let word = match call.word_over(1, cfg.alphabet())? {
        Ok(word) => word,
        Err(verdict) => return Ok(shown_under(verdict, Vec::new())),
    };
    match earley::parse(&cfg, &word, &mut call.budget)? {
        Ok(forest) => {
            let trees = forest.smallest_trees(1, &mut call.budget)?;
            let verdict = Verdict::exact(
                true,
                text!["the grammar derives ", phrase::quoted(cfg.alphabet(), &word), "."],
            );
            Ok(Value::from(verdict)
                .displayed_as(trees.first().map(|tree| display(&cfg, tree)).unwrap_or_default()))
        }
        Err(rejection) => {
            Ok(shown_under(Verdict::exact(false, view::rejection(&cfg, &word, &rejection)), Vec::new()))
        }
    }
}
