//! Union, intersection and complement.
//!
//! For two machines the input is copied to a second tape, and each keeps tapes of its own. An intersection runs
//! one after the other. A union runs them in step, so that one that never halts cannot keep the other from
//! accepting. Both are deciders if the two machines are. A complement swaps the verdicts, and is right only for a
//! decider.

use super::program::{Choice, Named, Program, Purpose, Step, halt, tabulate};
use super::{deterministic, has_plain_tapes, require_input_without_blank};
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Direction, Ends, Storage, TapeSymbol, Tm};
use crate::word::Alphabet;
use crate::{Budget, Error, Result, StateId, Steps};

/// A machine for the words that either of two machines with plain tapes accepts.
pub fn union(first: &Tm, second: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    both([first, second], true, budget, steps)
}

/// A machine for the words that both of two machines with plain tapes accept.
pub fn intersection(first: &Tm, second: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    both([first, second], false, budget, steps)
}

fn both(machines: [&Tm; 2], is_union: bool, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    machines.into_iter().try_for_each(require_input_without_blank)?;
    if !machines.into_iter().all(has_plain_tapes) {
        return Err(Error::invalid("this needs a two-way tape for each head"));
    }
    let tapes = machines[0].tape_count() + machines[1].tape_count();
    if tapes > Tm::MAX_HEADS {
        return Err(Error::TooLarge { what: "the number of tapes", limit: Tm::MAX_HEADS });
    }
    let alphabet = &machines[0].alphabet().union(machines[1].alphabet());
    tabulate(
        &Both { machines, alphabet, is_union },
        (alphabet, Storage::Tapes(tapes), Ends::TwoWay),
        budget,
        steps,
    )
}

struct Both<'t> {
    machines: [&'t Tm; 2],
    alphabet: &'t Alphabet,
    is_union: bool,
}

/// The state of each machine that is still running. One whose alphabet lacks a symbol of the input is out.
type Running = [Option<StateId>; 2];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Copy(Running),
    Rewind(Running),
    Run(Running),
    Accept,
}

impl<'t> Both<'t> {
    /// Takes the machines that have accepted into account.
    fn settled(&self, running: Running) -> State {
        let accepts =
            |side: usize| running[side].is_some_and(|state| self.machines[side].is_accepting(state));
        let has_won = if self.is_union { accepts(0) || accepts(1) } else { accepts(0) && accepts(1) };
        if has_won { State::Accept } else { State::Run(running) }
    }

    /// In an intersection, the machine whose turn it is.
    fn turn(&self, running: Running) -> usize {
        usize::from(running[0].is_some_and(|state| self.machines[0].is_accepting(state)))
    }

    fn run(&self, running: Running, read: &[Named<'t>]) -> Vec<Choice<Self>> {
        let (own, other) = read.split_at(self.machines[0].tape_count());
        let options = |side: usize| {
            let read = [own, other][side];
            let idle = |state| vec![(state, Vec::from_iter(read.iter().map(|&cell| (cell, Stay))))];
            let Some(state) = running[side] else { return idle(None) };
            if !self.is_union && side != self.turn(running) {
                return idle(Some(state));
            }
            let moves = self.machines[side].named_moves(state, read);
            if moves.is_empty() {
                idle(None)
            } else {
                moves.into_iter().map(|(to, parts)| (Some(to), parts)).collect()
            }
        };
        let (firsts, seconds) = (options(0), options(1));
        let pairs = firsts.iter().flat_map(|first| seconds.iter().map(move |second| (first, second)));
        pairs
            .filter(|(first, second)| self.can_win([first.0, second.0]))
            .map(|(first, second)| (self.settled([first.0, second.0]), [&first.1[..], &second.1].concat()))
            .collect()
    }

    fn can_win(&self, running: Running) -> bool {
        if self.is_union { running != [None, None] } else { !running.contains(&None) }
    }
}

impl<'t> Program for Both<'t> {
    type State = State;
    type Cell = Named<'t>;

    fn start(&self) -> State {
        State::Copy(self.machines.map(|tm| Some(tm.start())))
    }

    fn given(&self) -> Vec<Named<'t>> {
        std::iter::once(None).chain(self.alphabet.names().iter().map(|name| Some(name.as_str()))).collect()
    }

    fn moves(&self, state: &State, read: &[Named<'t>]) -> Vec<Choice<Self>> {
        let copy = self.machines[0].tape_count();
        let holds_input = |tape: usize| tape == 0 || tape == copy;
        if !matches!(state, State::Run(_))
            && (0..read.len()).any(|tape| !holds_input(tape) && read[tape].is_some())
        {
            return Vec::new();
        }
        let together = |next, direction: Direction| {
            let part = |tape| if holds_input(tape) { (read[0], direction) } else { (None, Stay) };
            vec![(next, (0..read.len()).map(part).collect())]
        };
        let is_input = read[0].is_none_or(|name| self.alphabet.find(name).is_some());
        match (*state, read[0]) {
            (State::Copy(running), None) if read[copy].is_none() => together(State::Rewind(running), Left),
            (State::Copy(running), Some(name)) if read[copy].is_none() => {
                let knows = |side: usize| self.machines[side].alphabet().find(name).is_some();
                let running = [0, 1].map(|side| running[side].filter(|_| knows(side)));
                if self.can_win(running) { together(State::Copy(running), Right) } else { Vec::new() }
            }
            (State::Rewind(running), None) if read[copy].is_none() => together(self.settled(running), Right),
            (State::Rewind(_), _) if read[0] == read[copy] && is_input => together(*state, Left),
            (State::Run(running), _) => self.run(running, read),
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        (*state == State::Accept).then_some(true)
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        let copying = |verb: &str, running: Running| {
            let alone =
                ["", "1", "2"][running.iter().rev().position(Option::is_none).map_or(0, |side| side + 1)];
            (format!("{verb}{alone}"), Purpose::CopyInput)
        };
        match *state {
            State::Copy(running) => copying("copy", running),
            State::Rewind(running) => copying("rewind", running),
            State::Run(running) => {
                let name = |side: usize| {
                    running[side].map_or("no".to_owned(), |at| self.machines[side].state_name(at))
                };
                let purpose = if self.is_union {
                    Purpose::InStep
                } else {
                    [Purpose::First, Purpose::Second][self.turn(running)]
                };
                (format!("[{},{}]", name(0), name(1)), purpose)
            }
            State::Accept => halt(true),
        }
    }

    fn cell_name(&self, cell: &Named) -> String {
        cell.unwrap_or(self.machines[0].tape_name(self.machines[0].blank())).to_owned()
    }
}

/// `tm` with its verdicts swapped. Where `tm` never halts, neither does the result. If it has choices it must be
/// standard, and the verdicts are those of the breadth-first search.
pub fn complement(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    if !tm.is_deterministic() {
        return deterministic::search(tm, true, budget, steps);
    }
    let position = |marker| TapeSymbol::new(tm.blank_first().take_while(|&symbol| symbol != marker).count());
    let ends = match tm.ends() {
        Ends::Marked(left, right) => Ends::Marked(position(left), position(right)),
        ends => ends,
    };
    tabulate(&Swapped(tm), (tm.alphabet(), tm.parts().storage, ends), budget, steps)
}

struct Swapped<'t>(&'t Tm);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Swap {
    /// An LBA's start, which must go on reading nothing but the left marker.
    OnMarker,
    At(StateId),
    WasStuck,
}

impl<'t> Program for Swapped<'t> {
    type State = Swap;
    type Cell = Named<'t>;

    fn start(&self) -> Swap {
        if self.0.starts_on_marker() { Swap::OnMarker } else { Swap::At(self.0.start()) }
    }

    fn given(&self) -> Vec<Named<'t>> {
        self.0.blank_first().map(|symbol| self.0.named(symbol)).collect()
    }

    fn moves(&self, state: &Swap, read: &[Named<'t>]) -> Vec<Choice<Self>> {
        let stay = |next| (next, read.iter().map(|&cell| (cell, Stay)).collect());
        match (*state, self.0.ends()) {
            (Swap::OnMarker, Ends::Marked(left, _)) if read[0] == self.0.named(left) => {
                vec![stay(Swap::At(self.0.start()))]
            }
            (Swap::At(at), _) => {
                let step = self.0.named_moves(at, read).pop();
                vec![step.map_or_else(|| stay(Swap::WasStuck), |(to, parts)| (Swap::At(to), parts))]
            }
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &Swap) -> Option<bool> {
        match *state {
            Swap::OnMarker => None,
            Swap::At(at) => self.0.moves_from(at).next().is_none().then(|| !self.0.is_accepting(at)),
            Swap::WasStuck => Some(true),
        }
    }

    fn describe(&self, state: &Swap) -> (String, Purpose) {
        let purpose = if self.verdict(state).is_some() { Purpose::Swap } else { Purpose::Simulate };
        match *state {
            Swap::OnMarker => ("begin".to_owned(), purpose),
            Swap::At(at) => (self.0.state_name(at), purpose),
            Swap::WasStuck => ("stuck".to_owned(), purpose),
        }
    }

    fn cell_name(&self, cell: &Named) -> String {
        cell.unwrap_or(self.0.tape_name(self.0.blank())).to_owned()
    }
}
