//! The working of minimisation: partitions, the table of pairs, Hopcroft's splitters, and equal rows.

use std::collections::HashMap;

use nerode_engine::regular::Dfa;
use nerode_engine::regular::minimize::{Partition, Step};
use nerode_engine::word::{Symbol, Word};
use nerode_engine::{StateId, Steps};

use crate::view::automaton::Automaton;
use crate::view::{MAX_ROWS, long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// A larger table of pairs is not laid out, and a larger machine gets no table of blocks in each round.
const MAX_TABLE_STATES: usize = 24;

/// How a kind of machine begins its partitions.
pub struct Opening<'a> {
    /// The number of the first partition: the length of the words that it already accounts for.
    pub first_round: usize,
    pub reason: &'a str,
}

pub const BY_ACCEPTANCE: Opening = Opening {
    first_round: 0,
    reason: "The empty word tells accepting states from the others, so they start in different blocks.",
};

pub fn minimization(opening: &Opening, steps: &Steps<Step>) -> Vec<Block> {
    let mut frames = Vec::new();
    let mut writer: Option<Writer> = None;
    for step in steps.kept() {
        match (step, &mut writer) {
            (Step::Unreachable(names), _) => {
                let (list, verb) = (
                    phrase::commas(names.iter().map(|name| Text::name(name).marked(Mark::Removed))),
                    if names.len() == 1 { "it goes." } else { "they go." },
                );
                frames.push(Frame::new(
                    text!["No word leads from the start to ", list, ", so ", verb],
                    Vec::new(),
                ));
            }
            (Step::Machine(dfa, was_completed), _) => {
                let dead = dfa
                    .names()
                    .states()
                    .next_back()
                    .filter(|_| *was_completed)
                    .map(|dead| phrase::state(dfa.names(), dead).marked(Mark::Added));
                frames.extend(dead.map(|dead| {
                    Frame::new(
                        text![
                            "Some moves are missing. They now lead to a new state, ",
                            dead,
                            ", which never accepts."
                        ],
                        dfa.table(MAX_ROWS),
                    )
                }));
                writer = Some(Writer {
                    dfa,
                    opening,
                    rounds: Vec::new(),
                    marks: HashMap::new(),
                    passes: 0,
                    has_merged_rows: false,
                });
            }
            (step, Some(writer)) => frames.extend(writer.frame(step)),
            (_, None) => {}
        }
    }
    working(frames, steps)
}

struct Writer<'a> {
    dfa: &'a Dfa,
    opening: &'a Opening<'a>,
    rounds: Vec<&'a Partition>,
    /// For each marked pair, its pass and its word.
    marks: HashMap<(StateId, StateId), (usize, &'a Word)>,
    passes: usize,
    has_merged_rows: bool,
}

impl<'a> Writer<'a> {
    fn frame(&mut self, step: &'a Step) -> Option<Frame> {
        Some(match step {
            Step::Round(partition, splits) => self.round(partition, splits),
            Step::Marked(pairs) => self.pass(pairs),
            Step::Splitter(splitter, symbol, halves, partition) => {
                let split = |[movers, others]: &[Vec<StateId>; 2]| {
                    text![self.set(movers), " move into it, and ", self.set(others), " do not"]
                };
                let reason = text![
                    "Take the splitter ",
                    self.set(splitter),
                    " and the symbol ",
                    self.symbol(*symbol),
                    ": ",
                    Text::join(halves.iter().map(split), "; "),
                    ". The smaller half becomes a splitter too."
                ];
                Frame::new(
                    reason,
                    vec![Block::Lines(vec![
                        self.blocks(partition, |block| halves.iter().flatten().any(|half| half == block)),
                    ])],
                )
            }
            Step::EqualRows(groups, merged) => {
                let group = |group: &Vec<StateId>| {
                    text![
                        phrase::state_list(self.dfa.names(), group.iter().copied()),
                        " have equal rows and agree on accepting, so ",
                        phrase::state(self.dfa.names(), group[0]),
                        " stands for them"
                    ]
                };
                let frame = Frame::new(
                    text![Text::join(groups.iter().map(group), "; "), "."],
                    merged.table(MAX_ROWS),
                );
                (self.dfa, self.has_merged_rows) = (merged, true);
                frame
            }
            Step::Classes(classes) => {
                let reason = match (classes.len() == self.dfa.state_count(), self.has_merged_rows) {
                    (true, _) => "No two of these states are equivalent, so none of them merge.",
                    (false, true) => {
                        "Equal rows did not reach the minimum: states can be equivalent though their rows differ. Each class becomes one state."
                    }
                    (false, false) => {
                        "No word tells the states of a class apart, so each class becomes one state, with the moves of any of its members."
                    }
                };
                Frame::new(reason, vec![Block::Lines(vec![self.blocks(classes, |class| class.len() > 1)])])
            }
            Step::Unreachable(_) | Step::Machine(..) => return None,
        })
    }

    fn round(&mut self, partition: &'a Partition, splits: &[(Partition, Vec<Symbol>)]) -> Frame {
        let number = self.opening.first_round + self.rounds.len();
        let name = |number: usize| Text::name(format!("P{number}"));
        let line = Block::Lines(vec![text![
            name(number),
            " = ",
            self.blocks(partition, |block| splits
                .iter()
                .any(|(parts, _)| parts.iter().any(|part| part == block)))
        ]]);
        let before = self.rounds.last().copied();
        self.rounds.push(partition);
        let Some(before) = before else { return Frame::new(self.opening.reason, vec![line]) };
        let split = |(parts, symbols): &(Partition, Vec<Symbol>)| {
            let mut whole = parts.concat();
            whole.sort_unstable();
            text![
                self.set(&whole),
                " splits on ",
                Text::and_list(symbols.iter().take(8).map(|&symbol| self.symbol(symbol)))
            ]
        };
        let finding = match splits.len() {
            0 => text![
                "Nothing splits, so ",
                name(number),
                " = ",
                name(number - 1),
                ", and the blocks are final."
            ],
            _ => text![Text::join(splits.iter().take(MAX_TABLE_STATES).map(split), "; "), "."],
        };
        let reason = text![
            "Two states stay together if each symbol takes them into one block of ",
            name(number - 1),
            ". ",
            finding
        ];
        Frame::new(reason, self.destinations(before, partition).into_iter().chain([line]).collect())
    }

    /// For each state in a block of several: the block that each symbol takes it to.
    fn destinations(&self, before: &Partition, after: &Partition) -> Option<Block> {
        let block_of =
            |partition: &Partition, state| partition.iter().position(|block| block.contains(&state));
        let outline = Some(self.dfa.outline()).filter(|_| {
            self.dfa.state_count() <= MAX_TABLE_STATES && self.dfa.alphabet().len() <= MAX_TABLE_STATES
        })?;
        let mut rows = Vec::new();
        for (index, block) in before.iter().enumerate() {
            for &state in block {
                let leaves = block_of(after, state) != block_of(after, block[0]);
                let cell = |symbol| {
                    let into = |state| self.dfa.next(state, symbol).and_then(|next| block_of(before, next));
                    let text = self.dfa.next(state, symbol).zip(into(state)).map_or_else(
                        || text!["–"],
                        |(next, into)| text![phrase::state(self.dfa.names(), next), " in ", into + 1],
                    );
                    text.marked_if(leaves && into(state) != into(block[0]), Mark::Focus)
                };
                let number = if state == block[0] { (index + 1).into() } else { Text::default() };
                rows.push(
                    [number, phrase::state(self.dfa.names(), state)]
                        .into_iter()
                        .chain(self.dfa.alphabet().symbols().map(cell))
                        .collect(),
                );
            }
        }
        Some(Block::table(["block".into(), "state".into()].into_iter().chain(outline.symbol_columns()), rows))
    }

    fn pass(&mut self, pairs: &'a [(StateId, StateId, Word)]) -> Frame {
        let pass = self.passes;
        self.passes += 1;
        self.marks.extend(pairs.iter().map(|(p, q, word)| ((*p, *q), (pass, word))));
        let reason = match (pass, pairs.len()) {
            (0, _) => {
                "Mark each pair of an accepting and a rejecting state: ε tells them apart. A marked cell holds such a word."
            }
            (_, 0) => {
                "No further pair leads to a marked one. The pairs that are left, shown by =, are equivalent."
            }
            _ => {
                "Mark each pair that some symbol leads to a marked pair. That symbol, and then the marked pair's word, tells it apart."
            }
        };
        let pair = |p, q| {
            text!["(", phrase::state(self.dfa.names(), p), ", ", phrase::state(self.dfa.names(), q), ")"]
        };
        let why = |(p, q, word): &(StateId, StateId, Word)| {
            let after = word
                .first()
                .and_then(|&symbol| Some((symbol, self.dfa.next(*p, symbol)?, self.dfa.next(*q, symbol)?)));
            let lead = after.map(|(symbol, p, q)| text![self.symbol(symbol), " leads to ", pair(p, q)]);
            vec![pair(*p, *q), lead.unwrap_or_default(), phrase::word(self.dfa.alphabet(), word)]
        };
        let is_listed = !pairs.is_empty() && (pass > 0 || self.dfa.state_count() > MAX_TABLE_STATES);
        let list = if is_listed {
            long_table(["pair", "why", "told apart by"], pairs.iter().map(why))
        } else {
            Vec::new()
        };
        Frame::new(
            reason,
            vec![Block::Row(vec![self.triangle(pass, pairs.is_empty()).into_iter().collect(), list])],
        )
    }

    fn triangle(&self, newest: usize, is_final: bool) -> Option<Block> {
        let (names, count) = (self.dfa.names(), self.dfa.state_count());
        let cell = |p, q| match self.marks.get(&(p, q)) {
            Some((pass, word)) => {
                phrase::word(self.dfa.alphabet(), word).marked_if(*pass == newest, Mark::Added)
            }
            None => Text::from(if is_final { "=" } else { "·" }).marked_if(is_final, Mark::Focus),
        };
        let row = |q: StateId| {
            std::iter::once(phrase::state(names, q))
                .chain(names.states().take(q.index()).map(|p| cell(p, q)))
                .collect()
        };
        let header = std::iter::once(Text::default())
            .chain(names.states().take(count - 1).map(|state| phrase::state(names, state)));
        (2..=MAX_TABLE_STATES).contains(&count).then(|| Block::table(header, names.states().skip(1).map(row)))
    }

    fn blocks(&self, partition: &Partition, is_new: impl Fn(&Vec<StateId>) -> bool) -> Text {
        let shown = Text::join(
            partition
                .iter()
                .take(MAX_ROWS)
                .map(|block| self.set(block).marked_if(is_new(block), Mark::Focus)),
            "  ",
        );
        text![shown, if partition.len() > MAX_ROWS { " …" } else { "" }]
    }

    fn set(&self, states: &[StateId]) -> Text {
        phrase::states(self.dfa.names(), states)
    }

    fn symbol(&self, symbol: Symbol) -> Text {
        phrase::symbol(self.dfa.alphabet(), symbol)
    }
}
