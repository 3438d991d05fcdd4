//! Turning δ, given as a function, into a table.
//!
//! States and symbols are taken up as moves lead to them or write them, until every state has been tried on every
//! choice of symbols under the heads. The cost is the number of states times the number of such choices. A program
//! with two heads and many symbols cuts that down by saying what the second head can read, given the first.

use std::collections::BTreeMap;
use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::names::primed;
use crate::turing::{Action, Direction, Ends, Move, Parts, Storage, TapeSymbol, Tm};
use crate::word::Alphabet;
use crate::{Budget, Names, Result, StateId, Steps};

/// The states of a constructed machine that serve one purpose.
#[derive(Clone, Debug)]
pub struct Step {
    /// What they do.
    pub purpose: Purpose,
    /// The states, in terms of the result.
    pub states: Vec<StateId>,
}

/// What states of a constructed machine do. Within a construction, the order here is the order of the working.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Purpose {
    /// They write a marker at each end that the old tape had.
    MarkEnds,
    /// They mark the cell on which the heads start.
    MarkStart,
    /// They copy the input to the second tape.
    CopyInput,
    /// They turn the input x into the code of the pair (x, x).
    PairWithItself,
    /// They put the bottom symbol on the second tape.
    StartStack,
    /// They make the input the first configuration in a queue.
    StartQueue,
    /// They move as a finite automaton does.
    Scan,
    /// They move as a pushdown automaton does.
    UseStack,
    /// They pop or push the further symbols of one move.
    LongMove,
    /// They move as the machine that was given does.
    Simulate,
    /// They move as the old machine does on the upper track, and in its mirror image on the lower.
    Fold,
    /// They keep the cells in use between two markers, and shift them to make room on the left.
    MakeRoom,
    /// They sweep right, noting the symbol under each head.
    Gather,
    /// They sweep left, making each head's part of the move.
    Update,
    /// They find the state in the first configuration of the queue.
    FindChoice,
    /// They copy that configuration to the back, with one choice made.
    Enqueue,
    /// They take it off the queue.
    Dequeue,
    /// They make one move of each of two machines at once.
    InStep,
    /// They run the first of two machines.
    First,
    /// They put the head on the start of the output.
    Rewind,
    /// They run the second of two machines.
    Second,
    /// They halt with the opposite verdict.
    Swap,
    /// They loop where the old machine accepts.
    Contradict,
    /// They leave the tape as the old machine would have.
    TidyUp,
    /// They halt.
    Halt,
}

/// A next state, and what each head writes and where it goes.
pub(super) type Choice<P> = (<P as Program>::State, Vec<(<P as Program>::Cell, Direction)>);

pub(super) trait Program {
    type State: Clone + Eq + Hash;
    type Cell: Clone + Eq + Hash;

    fn start(&self) -> Self::State;
    /// The blank, and then all that the first tape may hold at the start. These keep their names if others clash.
    fn given(&self) -> Vec<Self::Cell>;
    fn moves(&self, state: &Self::State, read: &[Self::Cell]) -> Vec<Choice<Self>>;
    /// For two heads on one tape: all that the second can be on when the first is on `first`. `None`, which must then be the
    /// answer throughout, leaves every choice of symbols to be tried.
    fn partners(&self, _state: &Self::State, _first: &Self::Cell) -> Option<Vec<Self::Cell>> {
        None
    }
    /// Whether `state` accepts, if it halts.
    fn verdict(&self, state: &Self::State) -> Option<bool>;
    fn describe(&self, state: &Self::State) -> (String, Purpose);
    fn cell_name(&self, cell: &Self::Cell) -> String;
}

/// The input alphabet, the tapes and their ends. End markers are among the given cells, at these positions.
pub(super) type Shape<'a> = (&'a Alphabet, Storage, Ends);

/// Values numbered in the order in which they turn up.
struct Numbered<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, usize>,
}

impl<T: Clone + Eq + Hash> Numbered<T> {
    fn new(first: impl IntoIterator<Item = T>) -> Self {
        let mut numbered = Self { values: Vec::new(), numbers: FxHashMap::default() };
        first.into_iter().for_each(|value| _ = numbered.number(value));
        numbered
    }

    fn number(&mut self, value: T) -> usize {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() - 1
        })
    }
}

pub(super) fn tabulate<P: Program>(
    program: &P,
    shape: Shape,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Tm> {
    let (Storage::Tapes(heads) | Storage::Heads(heads)) = shape.1;
    let tape_of = |head: usize| if matches!(shape.1, Storage::Tapes(_)) { head } else { 0 };
    let (mut states, mut cells) = (Numbered::new([program.start()]), Numbered::new(program.given()));
    let mut on_tape: Vec<Numbered<usize>> =
        (0..heads).map(|tape| Numbered::new(0..if tape == 0 { cells.values.len() } else { 1 })).collect();
    // For each state, how many of each head's symbols it has been tried on.
    let mut tried: Vec<Vec<usize>> = Vec::new();
    let mut moves = Vec::new();
    let (mut from, mut is_settled) = (0, true);
    while from < states.values.len() {
        let state = states.values[from].clone();
        let sizes: Vec<usize> = (0..heads).map(|head| on_tape[tape_of(head)].values.len()).collect();
        tried.resize(states.values.len(), vec![0; heads]);
        let before = std::mem::replace(&mut tried[from], sizes.clone());
        is_settled &= before == sizes;
        // With partners, only the first head's symbols are counted through.
        let counted = if program.partners(&state, &cells.values[0]).is_some() { 1 } else { heads };
        let mut places = vec![0; counted];
        let mut has_more = before != sizes && program.verdict(&state).is_none();
        if has_more && counted == 1 {
            places[0] = before[0];
        }
        while has_more {
            budget.spend(2 * heads)?;
            let mut reads: Vec<Vec<usize>> = Vec::new();
            if places.iter().zip(&before).any(|(place, done)| place >= done) {
                let cell_at = |head: usize| on_tape[tape_of(head)].values[places[head]];
                match program.partners(&state, &cells.values[cell_at(0)]) {
                    Some(partners) => {
                        reads.extend(partners.into_iter().map(|cell| vec![cell_at(0), cells.number(cell)]))
                    }
                    None => reads.push((0..heads).map(cell_at).collect()),
                }
            }
            for read in reads {
                budget.spend(50 * heads)?;
                let under: Vec<P::Cell> = read.iter().map(|&cell| cells.values[cell].clone()).collect();
                for (to, parts) in program.moves(&state, &under) {
                    // The price keeps the table small enough to be sorted and named between two polls.
                    budget.spend(500)?;
                    budget.claim(1024 + 64 * heads)?;
                    let action = |(head, (cell, direction)): (usize, (P::Cell, Direction))| {
                        let write = cells.number(cell);
                        on_tape[tape_of(head)].number(write);
                        Action { read: TapeSymbol::new(read[head]), write: TapeSymbol::new(write), direction }
                    };
                    let actions = parts.into_iter().enumerate().map(action).collect();
                    moves.push(Move {
                        from: StateId::new(from),
                        to: StateId::new(states.number(to)),
                        actions,
                    });
                }
            }
            has_more = places.iter_mut().zip(&sizes).rev().any(|(place, size)| {
                *place = (*place + 1) % size;
                *place > 0
            });
        }
        from += 1;
        if from == states.values.len() && !is_settled {
            (from, is_settled) = (0, true);
        }
    }
    record(program, &states.values, steps);
    assemble(program, shape, &states.values, &cells.values, moves)
}

fn record<P: Program>(program: &P, states: &[P::State], steps: &mut Steps<Step>) {
    let mut groups: BTreeMap<Purpose, Vec<StateId>> = BTreeMap::new();
    for (index, state) in states.iter().enumerate().filter(|_| steps.is_on()) {
        groups.entry(program.describe(state).1).or_default().push(StateId::new(index));
    }
    groups.into_iter().for_each(|(purpose, states)| steps.record(|| Step { purpose, states }));
}

fn assemble<P: Program>(
    program: &P,
    (alphabet, storage, mut ends): Shape,
    states: &[P::State],
    cells: &[P::Cell],
    mut moves: Vec<Move>,
) -> Result<Tm> {
    // The input symbols are named before the blank, since another machine's blank may be one of them.
    let mut taken = FxHashSet::default();
    let mut names = vec![String::new(); cells.len()];
    let given = program.given().into_iter().collect::<FxHashSet<_>>().len();
    for index in (1..given).chain([0]).chain(given..cells.len()) {
        names[index] = primed(program.cell_name(&cells[index]), |name| taken.contains(name));
        taken.insert(names[index].clone());
    }
    let tape_alphabet = Alphabet::new(names.iter().chain(alphabet.names()))?;
    let sorted: Vec<_> = names.iter().filter_map(|name| tape_alphabet.find(name)).collect();
    let symbol = |cell: TapeSymbol| TapeSymbol::new(sorted[cell.index()].index());
    for action in moves.iter_mut().flat_map(|step| &mut step.actions) {
        (action.read, action.write) = (symbol(action.read), symbol(action.write));
    }
    if let Ends::Marked(left, right) = ends {
        ends = Ends::Marked(symbol(left), symbol(right));
    }
    moves.sort_by_key(|step| step.from);
    let halting = |accepts| {
        (0..states.len())
            .filter(|&index| program.verdict(&states[index]) == Some(accepts))
            .map(StateId::new)
            .collect()
    };
    Tm::new(Parts {
        alphabet: alphabet.clone(),
        blank: symbol(TapeSymbol::new(0)),
        tape_alphabet,
        storage,
        ends,
        names: Names::invent(states.len(), |index| program.describe(&states[index]).0),
        start: StateId::new(0),
        accepting: halting(true),
        rejecting: halting(false),
        moves,
    })
}

/// The one choice of a machine with one head.
pub(super) fn only<S, C>(state: S, cell: C, direction: Direction) -> Vec<(S, Vec<(C, Direction)>)> {
    vec![(state, vec![(cell, direction)])]
}

/// The name and purpose of a state that halts with this verdict.
pub(super) fn halt(accepts: bool) -> (String, Purpose) {
    ((if accepts { "yes" } else { "no" }).to_owned(), Purpose::Halt)
}

/// The name and purpose of a state that tidies up on the way to this verdict.
pub(super) fn tidy(name: &str, accepts: bool) -> (String, Purpose) {
    (format!("{name}_{}", halt(accepts).0), Purpose::TidyUp)
}

/// A symbol by its name, or `None` for the blank: this is how two machines share a tape.
pub(super) type Named<'t> = Option<&'t str>;

impl Tm {
    /// The blank, and then the other tape symbols.
    pub(super) fn blank_first(&self) -> impl Iterator<Item = TapeSymbol> + '_ {
        std::iter::once(self.blank()).chain(self.tape_symbols().filter(|&symbol| symbol != self.blank()))
    }

    pub(super) fn named(&self, symbol: TapeSymbol) -> Named<'_> {
        (symbol != self.blank()).then(|| self.tape_name(symbol))
    }

    pub(super) fn state_name(&self, state: StateId) -> String {
        self.names().name(state).into_owned()
    }

    /// δ with symbols by name. There is no move on a symbol that the machine lacks.
    pub(super) fn named_moves(
        &self,
        state: StateId,
        read: &[Named],
    ) -> Vec<(StateId, Vec<(Named<'_>, Direction)>)> {
        let own = |name: &Named| match name {
            None => Some(self.blank()),
            Some(name) => self.find_tape_symbol(name).filter(|&symbol| symbol != self.blank()),
        };
        let Some(read) = read.iter().map(own).collect::<Option<Vec<_>>>() else { return Vec::new() };
        let part = |action: &Action| (self.named(action.write), action.direction);
        self.choices(state, &read).map(|step| (step.to, step.actions.iter().map(part).collect())).collect()
    }
}
