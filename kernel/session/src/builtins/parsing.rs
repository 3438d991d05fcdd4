//! CYK, FIRST and FOLLOW, the LL(1) and SLR(1) tables, and parsers at work.

use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::grammar::parsing::trace::{self, Move};
use nerode_engine::grammar::parsing::{Sets, cyk, dead_end, ll1, slr};
use nerode_engine::grammar::transform::{self, cnf};
use nerode_engine::grammar::{Cfg, ParseTree, Term};
use nerode_engine::word::Symbol;
use nerode_render::view::grammar::cfg::Typesetter;
use nerode_render::view::grammar::{parsing_cyk, parsing_sets, parsing_tables, parsing_trace};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Block, Text, text};

use super::derivations::{derived, forest};
use super::grammar_arguments::name_list;
use super::runs::shown_under;
use super::{Builtin, Call};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Value, Verdict};

/// The most steps for a table that would only drive a trace.
const TABLE_STEPS: u64 = 20_000_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "cyk",
        parameters: &["G", "w"],
        options: &[],
        help: "The CYK triangle of the word; `steps(…)` shows every cut. A grammar that is not in \
               Chomsky normal form is converted first. Its value is the verdict.",
        example: "cfg G { S -> AB | AC; C -> SB; A -> a; B -> b }\ncyk(G, \"aabb\")",
        applies: None,
        run: cyk,
    },
    Builtin {
        name: "first",
        parameters: &["G", "form?"],
        options: &[],
        help: "The table of FIRST sets; or, as a list, FIRST of one variable or string of symbols.",
        example: "cfg G { S -> Ab; A -> a | ε }\nassert first(G, \"A\") == [ε, \"a\"] and first(G, \
                  \"Ab\") == [\"a\", \"b\"]",
        applies: None,
        run: first,
    },
    Builtin {
        name: "follow",
        parameters: &["G", "variable?"],
        options: &[],
        help: "The table of FIRST and FOLLOW sets; or, as a list, FOLLOW of one variable. `$` is the end \
               of the input.",
        example: "cfg G { S -> aSb | ε }\nassert follow(G, \"S\") == [\"$\", \"b\"]",
        applies: None,
        run: follow,
    },
    Builtin {
        name: "ll1",
        parameters: &["G"],
        options: &[],
        help: "The LL(1) table, with each conflict explained. Its value is whether the grammar is LL(1).",
        example: "cfg G { S -> aSb | ε }\nll1(G)",
        applies: None,
        run: ll1,
    },
    Builtin {
        name: "slr",
        parameters: &["G"],
        options: &[],
        help: "The automaton of LR(0) items and the SLR(1) table, with each conflict explained. Its \
               value is whether the grammar is SLR(1).",
        example: "cfg G { E -> E+T | T; T -> a }\nslr(G)",
        applies: None,
        run: slr,
    },
    Builtin {
        name: "top_down",
        parameters: &["G", "w"],
        options: &[],
        help: "The stack, input and action of a top-down parser. It follows the LL(1) table if that has \
               no conflict, and otherwise makes the right choices. Its value is the verdict.",
        example: "cfg G { S -> aSb | ε }\ntop_down(G, \"aabb\")",
        applies: None,
        run: top_down,
    },
    Builtin {
        name: "shift_reduce",
        parameters: &["G", "w"],
        options: &[],
        help: "The stack, input and action of a shift-reduce parser. It follows the SLR(1) table if that \
               has no conflict, and otherwise makes the right choices. Its value is the verdict.",
        example: "cfg G { E -> E+T | T; T -> a }\nshift_reduce(G, \"a+a\")",
        applies: None,
        run: shift_reduce,
    },
];

fn cyk(call: &mut Call) -> Result<Value> {
    let (mut cfg, mut blocks) = (call.rules(0)?, Vec::new());
    let word = match call.word_over(1, cfg.alphabet())? {
        Ok(word) => word,
        Err(verdict) => return Ok(shown_under(verdict, Vec::new())),
    };
    if cnf::offence(&cfg).is_some() {
        cfg = Arc::new(cnf::to_cnf(&cfg, cnf::Options::default(), &mut call.budget, &mut Steps::off())?);
        blocks.push(Block::Paragraph(Text::with_code(
            "CYK needs Chomsky normal form, so this is the grammar that `to_cnf` gives:",
        )));
        blocks.extend(Typesetter::new(&cfg).rules());
    }
    let table = cyk::Table::new(&cfg, &word, &mut call.budget)?;
    if call.wants_steps() && !word.is_empty() {
        call.show("Filling the table", || {
            [std::mem::take(&mut blocks), parsing_cyk::working(&cfg, &word, &table)].concat()
        });
    }
    let (start, whole) = (Text::name(cfg.name(cfg.start())), phrase::quoted(cfg.alphabet(), &word));
    let reason = if word.is_empty() {
        text![
            "ε needs no table: the start ",
            start,
            if table.accepts() { " has an" } else { " has no" },
            " ε-rule."
        ]
    } else {
        blocks.extend(parsing_cyk::triangle(&cfg, &word, &table));
        text![
            "the start ",
            start,
            if table.accepts() { " is" } else { " is not" },
            " in the cell for all of ",
            whole,
            "."
        ]
    };
    Ok(shown_under(Verdict::exact(table.accepts(), reason), blocks))
}

fn sets(call: &mut Call, cfg: &Cfg, with_follow: bool) -> Result<Sets> {
    let (mut firsts, mut follows) = (call.recorder(), call.recorder());
    let sets = Sets::new(cfg, &mut call.budget, [&mut firsts, &mut follows])?;
    call.show("FIRST", || parsing_sets::first_working(cfg, &sets, &firsts));
    if with_follow {
        call.show("FOLLOW", || parsing_sets::follow_working(cfg, &follows));
    }
    Ok(sets)
}

fn first(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let sets = sets(call, &cfg, false)?;
    if call.arguments.len() == 1 {
        return Ok(Value::page("table", parsing_sets::table(&cfg, &sets, false)));
    }
    let (members, can_vanish) = sets.first(&call.form(1, &cfg)?);
    Ok(name_list(
        members
            .into_iter()
            .map(|next| parsing_sets::lookahead_name(&cfg, next))
            .chain(can_vanish.then_some("")),
    ))
}

fn follow(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let sets = sets(call, &cfg, true)?;
    if call.arguments.len() == 1 {
        return Ok(Value::page("table", parsing_sets::table(&cfg, &sets, true)));
    }
    let [Term::Variable(variable)] = call.form(1, &cfg)?[..] else {
        return Err(Failure::new("FOLLOW is a set for one variable").at(call.arguments[1].span));
    };
    Ok(name_list(sets.follow(variable).iter().map(|&next| parsing_sets::lookahead_name(&cfg, next))))
}

/// The verdict on a table with this many conflicts, shown under it.
fn under_table(kind: &str, conflicts: usize, advice: &str, mut blocks: Vec<Block>) -> Value {
    let (headline, reason) = match conflicts {
        0 => (kind.to_owned(), format!("no cell of the {kind} table has more than one entry.")),
        _ => (format!("Not {kind}"), format!("the {kind} table has {}.", counted(conflicts, "conflict"))),
    };
    let verdict = Verdict::exact(conflicts == 0, text![reason, Text::with_code(advice)]);
    blocks.push(verdict.callout(headline));
    Value::from(verdict).displayed_as(blocks)
}

fn ll1(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let table = ll1::Table::new(&cfg, &mut call.budget)?;
    call.show("FIRST and FOLLOW", || parsing_sets::table(&cfg, table.sets(), true));
    call.show("Where each rule goes", || parsing_tables::predictions(&cfg, &table));
    let start_alike = |(variable, next)| {
        let fronts: Vec<_> =
            table.cell(variable, next).iter().map(|entry| cfg.rules()[entry.rule].right.first()).collect();
        fronts[1..].contains(&fronts[0])
    };
    let advice = match table.conflicts().next() {
        Some(_) if transform::left_recursive_cycle(&cfg, &mut call.budget)?.is_some() => {
            " The grammar is left-recursive; `remove_left_recursion` may help."
        }
        _ if table.conflicts().any(start_alike) => " Some alternatives start alike; `left_factor` may help.",
        _ => "",
    };
    Ok(under_table("LL(1)", table.conflicts().count(), advice, parsing_tables::ll1(&cfg, &table)))
}

fn slr(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let table = slr::Table::new(&cfg, &mut call.budget)?;
    call.show("The sets of items", || parsing_tables::item_sets(table.automaton()));
    call.show("FIRST and FOLLOW", || parsing_sets::table(&cfg, table.sets(), true));
    Ok(under_table("SLR(1)", table.conflicts().count(), "", parsing_tables::slr(&cfg, &table)))
}

fn top_down(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let table = call.budget.attempt(TABLE_STEPS, |budget| ll1::Table::new(&cfg, budget))?;
    let table = table.filter(|table| table.conflicts().next().is_none());
    let by_table = |call: &mut Call, word: &[Symbol]| {
        table.as_ref().map(|table| trace::by_ll1(&cfg, table, word, &mut call.budget))
    };
    traced(call, &cfg, "LL(1)", by_table, trace::top_down, |word, moves| {
        parsing_trace::top_down(&cfg, word, moves)
    })
}

fn shift_reduce(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let table = call.budget.attempt(TABLE_STEPS, |budget| slr::Table::new(&cfg, budget))?;
    let table = table.filter(|table| table.conflicts().next().is_none());
    let by_table = |call: &mut Call, word: &[Symbol]| {
        table.as_ref().map(|table| trace::by_slr(&cfg, table, word, &mut call.budget))
    };
    let automaton = table.as_ref().map(slr::Table::automaton);
    traced(call, &cfg, "SLR(1)", by_table, trace::shift_reduce, |word, moves| {
        parsing_trace::shift_reduce(&cfg, word, moves, automaton)
    })
}

/// The verdict on the word, under the moves of the table if there is one, or else under those of its smallest tree.
fn traced(
    call: &mut Call,
    cfg: &Cfg,
    kind: &str,
    by_table: impl FnOnce(&mut Call, &[Symbol]) -> Option<nerode_engine::Result<Vec<Move>>>,
    by_tree: fn(&ParseTree) -> Vec<Move>,
    display: impl FnOnce(&[Symbol], &[Move]) -> Vec<Block>,
) -> Result<Value> {
    let (verdict, tree) = match forest(call, cfg)? {
        Ok(forest) => {
            let tree = forest.smallest_trees(1, &mut call.budget)?.remove(0);
            (derived(cfg, &tree), Some(tree))
        }
        Err(verdict) => (verdict, None),
    };
    let Ok(word) = call.word_over(1, cfg.alphabet())? else { return Ok(shown_under(verdict, Vec::new())) };
    let (moves, caption) = match (by_table(call, &word).transpose()?, tree) {
        (Some(moves), _) => (moves, format!("The {kind} table chooses each move.")),
        (None, Some(tree)) => (
            by_tree(&tree),
            format!(
                "No {kind} table chooses these moves: they are the right ones, which a parser must find \
                 by trial."
            ),
        ),
        (None, None) => (
            dead_end::moves(cfg, &word, by_tree, &mut call.budget)?,
            format!(
                "No {kind} table chooses these moves: they read as far as any word of the language agrees \
                 with this one."
            ),
        ),
    };
    Ok(shown_under(verdict, [display(&word, &moves), vec![Block::Caption(caption.into())]].concat()))
}
