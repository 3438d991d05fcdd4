//! The evidence for decisions: the table of pairs, the Myhill-Nerode classes, and counts of words.

use nerode_engine::regular::classes::Classes;
use nerode_engine::regular::count::Counts;
use nerode_engine::regular::equivalence::{Pair, Relation, Row, Witness};
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_engine::{StateId, Steps};

use crate::view::automaton::{Automaton, plainest_figure};
use crate::view::{left_out, long_table, phrase};
use crate::{Block, Frame, Mark, Text, text};

/// The pairs of states that words lead two machines to, up to the first that breaks the relation.
pub fn pairs(machines: [&Nfa; 2], relation: Relation, steps: &Steps<Row>) -> Vec<Block> {
    let alphabet = machines[0].alphabet().union(machines[1].alphabet());
    // A deterministic machine is only ever in one state, which needs no braces.
    let side = |index: usize, states: &[StateId]| match states {
        &[only] => phrase::state(machines[index].names(), only),
        _ => phrase::states(machines[index].names(), states),
    };
    let pair = |(left, right): &Pair| text!["(", side(0, left), ", ", side(1, right), ")"];
    let row = |row: &Row| {
        let breaks = row.accepting.0 != row.accepting.1 && (row.accepting.0 || relation == Relation::Equal);
        let accepts = match row.accepting {
            (true, true) => "both",
            (true, false) => "only the first",
            (false, true) => "only the second",
            (false, false) => "neither",
        };
        let cells = [
            phrase::word(&alphabet, &row.word),
            pair(&row.pair),
            Text::from(accepts).marked_if(breaks, Mark::Focus),
        ];
        cells
            .into_iter()
            .chain(row.successors.iter().map(|(next, is_new)| pair(next).marked_if(*is_new, Mark::Added)))
            .collect()
    };
    let header = ["first word", "pair", "accepting"]
        .map(Text::from)
        .into_iter()
        .chain(alphabet.names().iter().map(Text::symbols));
    let table = long_table(header, steps.kept().iter().map(row))
        .into_iter()
        .chain(left_out(steps.omitted(), "pair"))
        .collect();
    let bad =
        if relation == Relation::Equal { "only one side accepts" } else { "only the first side accepts" };
    vec![Block::Frames(vec![
        Frame::new(
            "Run the two machines side by side. A nondeterministic one is in a set of states, and ∅ means that a machine is stuck.",
            vec![Block::Row(machines.map(plainest_figure).to_vec())],
        ),
        Frame::new(
            format!(
                "Each pair that turns up gets a row, with the pairs that the symbols lead to. A pair where {bad} ends the search, and its word is the first counterexample."
            ),
            table,
        ),
    ])]
}

/// The classes, each with its first word and, where it is known, an expression for all its words; then for each two
/// of the first classes, a suffix that tells them apart.
pub fn classes(classes: &Classes, expressions: &[Regex], suffixes: &[Vec<Option<Witness>>]) -> Vec<Block> {
    let (dfa, names) = (&classes.dfa, classes.dfa.names());
    let row = |class: StateId| {
        let members =
            expressions.get(class.index()).map(|regex| phrase::expression(regex.alphabet(), regex.expr()));
        let cells = [
            phrase::state(names, class),
            phrase::word(dfa.alphabet(), &classes.representatives[class.index()]),
            if dfa.is_accepting(class) { "yes" } else { "no" }.into(),
        ];
        cells.into_iter().chain(members).collect()
    };
    let header = ["class", "first word", "in the language", "all its words"]
        .into_iter()
        .take(if expressions.is_empty() { 3 } else { 4 });
    let count = names.len();
    let mut blocks = vec![Block::paragraph(format!(
        "The language has {count} Myhill-Nerode class{}, one for each state of its minimal DFA.",
        if count == 1 { "" } else { "es" }
    ))];
    blocks.extend(long_table(header, names.states().map(row)));
    if suffixes.len() > 1 {
        let cell = |witness: &Option<Witness>| {
            witness.as_ref().map(|witness| phrase::word(dfa.alphabet(), &witness.word)).unwrap_or_default()
        };
        let row = |(class, earlier): (StateId, &Vec<Option<Witness>>)| {
            std::iter::once(phrase::state(names, class)).chain(earlier.iter().map(cell)).collect()
        };
        let header = std::iter::once(Text::default())
            .chain(names.states().take(suffixes.len() - 1).map(|class| phrase::state(names, class)));
        blocks.push(Block::paragraph(
            "For each two classes, the first suffix that puts one in the language and leaves the other out:",
        ));
        blocks.push(Block::table(header, names.states().zip(suffixes).skip(1).map(row)));
        blocks.extend(left_out(count - suffixes.len(), "row"));
    }
    blocks
}

/// How many words of each length lead to each state.
pub fn counts(dfa: &Dfa, steps: &Steps<Counts>) -> Vec<Block> {
    const MAX_COLUMNS: usize = 16;
    let (outline, shown) = (dfa.outline(), dfa.names().states().take(MAX_COLUMNS));
    let row = |(length, counts): (usize, &Counts)| {
        let of = |state| {
            counts
                .iter()
                .find(|(own, _)| *own == state)
                .map_or_else(|| "·".into(), |(_, count)| Text::from(count.to_string()))
        };
        let accepted = counts
            .iter()
            .filter(|(state, _)| dfa.is_accepting(*state))
            .map(|(_, count)| count.clone())
            .reduce(|sum, count| sum + count);
        let total =
            accepted.map_or_else(|| "0".into(), |total| Text::from(total.to_string()).marked(Mark::Strong));
        std::iter::once(length.into()).chain(shown.clone().map(of)).chain([total]).collect()
    };
    let header = std::iter::once("length".into())
        .chain(shown.clone().map(|state| outline.row_name(state)))
        .chain(["accepted".into()]);
    let more = [
        left_out(steps.omitted(), "length"),
        left_out(dfa.state_count().saturating_sub(MAX_COLUMNS), "state"),
    ];
    let table = long_table(header, steps.kept().iter().enumerate().map(row))
        .into_iter()
        .chain(more.into_iter().flatten());
    vec![Block::Frames(vec![
        Frame::new(
            "In a DFA each word has one path, so counting paths counts words. ε alone is at the start.",
            dfa.figure(),
        ),
        Frame::new(
            "For one more symbol, each state passes its count along each of its edges. Words that reach a dead state are no longer counted.",
            table.collect(),
        ),
    ])]
}
