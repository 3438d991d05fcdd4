//! The LL(1) and SLR(1) tables, their conflicts, and the automaton of items.

use nerode_engine::grammar::parsing::{Item, ItemAutomaton, ItemSet, Lookahead, ll1, slr};
use nerode_engine::grammar::{Cfg, Rule, Term, Variable};

use super::cfg::Typesetter;
use super::parsing_sets::{self, lookahead};
use crate::picture::{self, Diagram, Edge, Node};
use crate::view::automaton::emphasis;
use crate::view::{left_out, long_table, phrase};
use crate::{Block, Mark, Text, text};

const MAX_COLUMNS: usize = 64;
const MAX_CONFLICTS: usize = 12;
/// A larger item automaton is listed, since its boxes would make the picture too large to read.
const MAX_DRAWN_STATES: usize = 30;
const MAX_DRAWN_ITEMS: usize = 16;

fn columns(cfg: &Cfg) -> (Vec<Lookahead>, Option<Block>) {
    let shown = cfg.alphabet().symbols().take(MAX_COLUMNS).map(Lookahead::Symbol).chain([Lookahead::End]);
    (shown.collect(), left_out(cfg.alphabet().len().saturating_sub(MAX_COLUMNS), "column"))
}

fn explained(conflicts: impl Iterator<Item = Text>, count: usize) -> Vec<Block> {
    let lines: Vec<Text> = conflicts.take(MAX_CONFLICTS).collect();
    let more = left_out(count - lines.len(), "conflict");
    (!lines.is_empty()).then_some(Block::Lines(lines)).into_iter().chain(more).collect()
}

/// A row for each variable and a column for each lookahead, and then why each conflict arises.
pub fn ll1(cfg: &Cfg, table: &ll1::Table) -> Vec<Block> {
    let (set, (columns, more)) = (Typesetter::new(cfg), columns(cfg));
    let row = |variable: Variable| {
        let cell = |&next: &Lookahead| {
            let rules = table.cell(variable, next);
            Text::join(
                rules
                    .iter()
                    .take(MAX_CONFLICTS)
                    .map(|entry| set.rule(&cfg.rules()[entry.rule]).marked_if(rules.len() > 1, Mark::Focus)),
                " or ",
            )
        };
        [set.variable(variable)].into_iter().chain(columns.iter().map(cell)).collect()
    };
    let header = [Text::default()].into_iter().chain(columns.iter().map(|&next| lookahead(cfg, next)));
    let conflict = |(variable, next): (Variable, Lookahead)| {
        let (name, seen) = (&set.variable(variable), &lookahead(cfg, next));
        let claim = |entry: &ll1::Prediction| match (&cfg.rules()[entry.rule], entry.is_by_follow) {
            (rule, true) => text![set.rule(rule), " can vanish with ", seen, " in FOLLOW(", name, ")"],
            (rule, false) => text![set.rule(rule), " can start with ", seen],
        };
        text![
            "Conflict for ",
            name,
            " on ",
            seen,
            ": ",
            Text::and_list(table.cell(variable, next).iter().take(MAX_CONFLICTS).map(claim)),
            "."
        ]
    };
    let conflicts = explained(table.conflicts().map(conflict), table.conflicts().count());
    long_table(header, cfg.variables().map(row)).into_iter().chain(more).chain(conflicts).collect()
}

/// For each rule, the lookaheads under which it is entered.
pub fn predictions(cfg: &Cfg, table: &ll1::Table) -> Vec<Block> {
    let (set, sets) = (Typesetter::new(cfg), table.sets());
    let row = |rule: &Rule| {
        let (mut entered, can_vanish) = sets.first(&rule.right);
        entered.extend(sets.follow(rule.left).iter().filter(|_| can_vanish));
        let follow =
            if can_vanish { parsing_sets::follow(cfg, sets, rule.left) } else { "not needed".into() };
        vec![
            set.rule(rule),
            parsing_sets::first(cfg, sets, &rule.right),
            follow,
            parsing_sets::lookaheads(cfg, &entered),
        ]
    };
    long_table(
        ["rule", "FIRST of its right side", "FOLLOW of its left side", "entered under"],
        cfg.rules().iter().map(row),
    )
}

fn state_name(state: usize) -> Text {
    Text::name(format!("I{state}"))
}

fn item(set: &Typesetter, cfg: &Cfg, item: Item) -> Text {
    let rule = &cfg.rules()[item.rule];
    let side = |terms: &[Term]| (!terms.is_empty()).then(|| set.form(terms));
    let parts = [side(&rule.right[..item.dot]), Some("•".into()), side(&rule.right[item.dot..])];
    text![set.variable(rule.left), " → ", Text::join(parts.into_iter().flatten(), set.gap())]
}

/// Each item set with its kernel, its closure and its moves.
pub fn item_sets(automaton: &ItemAutomaton) -> Vec<Block> {
    let (cfg, set) = (automaton.augmented(), Typesetter::new(automaton.augmented()));
    let items =
        |items: &[Item]| phrase::commas(items.iter().map(|&own| text!["[", item(&set, cfg, own), "]"]));
    let row = |(number, state): (usize, &ItemSet)| {
        let gotos = state.gotos.iter().map(|&(term, next)| text![set.term(term), " to ", state_name(next)]);
        vec![
            state_name(number),
            items(&state.items[..state.kernel]),
            items(&state.items[state.kernel..]),
            phrase::commas(gotos),
        ]
    };
    long_table(
        ["state", "kernel", "added by closure", "moves"],
        automaton.states().iter().enumerate().map(row),
    )
}

/// The item automaton, with the states that have conflicts marked.
fn item_diagram(table: &slr::Table) -> Vec<Block> {
    let (automaton, cfg) = (table.automaton(), table.automaton().augmented());
    let (set, states) = (Typesetter::new(cfg), automaton.states());
    let moves = states
        .iter()
        .enumerate()
        .flat_map(|(from, state)| state.gotos.iter().map(move |&(term, to)| (from, term, to)));
    if states.len() > MAX_DRAWN_STATES
        || states.iter().any(|state| state.items.len() > MAX_DRAWN_ITEMS)
        || moves.clone().count() > picture::MAX_EDGES
    {
        return item_sets(automaton);
    }
    let node = |(number, state): (usize, &ItemSet)| Node {
        name: state_name(number).unmarked(),
        details: state.items.iter().map(|&own| item(&set, cfg, own).unmarked()).collect(),
        start: number == 0,
        accepting: table.cell(number, Lookahead::End).contains(&slr::Action::Accept),
        emphasis: emphasis(table.conflicts().any(|(state, _)| state == number)),
        ..Node::default()
    };
    let edges = moves
        .map(|(from, term, to)| Edge { from, to, label: cfg.term_name(term).to_owned(), ..Edge::default() })
        .collect();
    let description = format!(
        "The automaton of LR(0) items, with {}. The table below has its moves.",
        phrase::counted(states.len(), "state")
    );
    let diagram = Diagram {
        nodes: states.iter().enumerate().map(node).collect(),
        edges,
        description,
        ..Diagram::default()
    };
    vec![Block::Diagram { diagram, instead: item_sets(automaton) }]
}

/// The item automaton, the numbered rules beside ACTION and GOTO, and then why each conflict arises.
pub fn slr(cfg: &Cfg, table: &slr::Table) -> Vec<Block> {
    let (automaton, augmented) = (table.automaton(), table.automaton().augmented());
    let (set, (columns, more)) = (Typesetter::new(augmented), columns(cfg));
    let variables: Vec<Term> = cfg.variables().take(MAX_COLUMNS).map(Term::Variable).collect();
    let row = |state: usize| {
        let action = |&next: &Lookahead| {
            let names = table.cell(state, next).iter().map(|action| match action {
                slr::Action::Shift(next) => format!("s{next}").into(),
                slr::Action::Reduce(rule) => format!("r{rule}").into(),
                slr::Action::Accept => "accept".into(),
            });
            Text::join(names, " or ").marked_if(table.cell(state, next).len() > 1, Mark::Focus)
        };
        let goto = |&term: &Term| automaton.goto(state, term).map(Text::from).unwrap_or_default();
        [state.into()]
            .into_iter()
            .chain(columns.iter().map(action))
            .chain(variables.iter().map(goto))
            .collect()
    };
    let header = ["state".into()]
        .into_iter()
        .chain(columns.iter().map(|&next| lookahead(cfg, next)))
        .chain(variables.iter().map(|&term| set.term(term)));
    let mut grid = long_table(header, (0..automaton.states().len()).map(row));
    grid.extend(more.into_iter().chain(left_out(cfg.names().len() - variables.len(), "column")));
    let legend = "ACTION is under the terminals and GOTO under the variables. s4 shifts and enters state 4; r2 \
         reduces by rule 2.";
    let mut blocks = item_diagram(table);
    blocks.extend([Block::Row(vec![super::cfg::table(cfg), grid]), Block::Caption(legend.into())]);
    blocks.extend(explained(
        table.conflicts().map(|(state, next)| slr_conflict(&set, table, state, next)),
        table.conflicts().count(),
    ));
    blocks
}

fn slr_conflict(set: &Typesetter, table: &slr::Table, state: usize, next: Lookahead) -> Text {
    let (automaton, cfg) = (table.automaton(), table.automaton().augmented());
    let (actions, seen) = (table.cell(state, next), &lookahead(cfg, next));
    let finished = |rule: usize| item(set, cfg, Item { rule, dot: cfg.rules()[rule].right.len() });
    let claim = |action: &slr::Action| match *action {
        slr::Action::Shift(_) => {
            let waits = |own: &&Item| {
                cfg.rules()[own.rule]
                    .right
                    .get(own.dot)
                    .and_then(|term| term.terminal())
                    .map(Lookahead::Symbol)
                    == Some(next)
            };
            let waiting = automaton.states()[state].items.iter().find(waits).map(|&own| item(set, cfg, own));
            text![waiting.unwrap_or_default(), " shifts"]
        }
        slr::Action::Reduce(rule) => text![
            finished(rule),
            " reduces, as ",
            seen,
            " is in FOLLOW(",
            set.variable(cfg.rules()[rule].left),
            ")"
        ],
        slr::Action::Accept => text![finished(0), " accepts"],
    };
    let kind = if matches!(actions[0], slr::Action::Shift(_)) { "Shift/reduce" } else { "Reduce/reduce" };
    text![
        kind,
        " conflict in ",
        state_name(state),
        " on ",
        seen,
        ": ",
        Text::join(actions.iter().take(MAX_CONFLICTS).map(claim), "; "),
        "."
    ]
}
