//! From several tapes or heads to one of each, by tracks.
//!
//! A cell that some old head has been on holds a symbol for each old tape, and a mark for each head now there. A
//! round starts at or left of every mark. It sweeps right until it has seen what each head reads, and then left,
//! making each head's part of the move. So t steps become O(t²). At the end only the first track is left.

use super::program::{Choice, Program, Purpose, Step, halt, only, tabulate, tidy};
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Move, Storage, TapeSymbol, Tm};
use crate::{Budget, Error, Result, StateId, Steps};

/// A machine with one head that does as `tm` does, whose tapes must be infinite both ways.
pub fn to_single_tape(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    if tm.ends() != Ends::TwoWay {
        return Err(Error::invalid("this needs tapes that are infinite both ways"));
    }
    tabulate(&Tracks(tm), (tm.alphabet(), Storage::Tapes(1), Ends::TwoWay), budget, steps)
}

struct Tracks<'t>(&'t Tm);

/// A set of heads, one bit for each.
type Heads = u32;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Cell {
    Plain(TapeSymbol),
    Tracks(Vec<TapeSymbol>, Heads),
}

/// A move half made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress<'t> {
    step: &'t Move,
    /// The heads not yet dealt with.
    waiting: Heads,
    /// The heads whose marks belong on the next cell to the left.
    carried: Heads,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum State<'t> {
    Start,
    Gather(StateId, Vec<Option<TapeSymbol>>),
    Update(Progress<'t>),
    /// One cell to the right, to put down these marks.
    Drop(Progress<'t>, Heads),
    Back(Progress<'t>),
    FindEnd(bool),
    Strip(bool),
    Halt(bool),
}

impl<'t> Tracks<'t> {
    fn everyone(&self) -> Heads {
        (1 << self.0.head_count()) - 1
    }

    fn members(&self, heads: Heads) -> impl DoubleEndedIterator<Item = usize> + use<> {
        (0..self.0.head_count()).filter(move |head| heads >> head & 1 == 1)
    }

    fn opened(&self, cell: &Cell) -> (Vec<TapeSymbol>, Heads) {
        match cell {
            Cell::Tracks(symbols, marks) => (symbols.clone(), *marks),
            Cell::Plain(first) => (
                (0..self.0.tape_count())
                    .map(|tape| if tape == 0 { *first } else { self.0.blank() })
                    .collect(),
                0,
            ),
        }
    }

    fn round(&self, state: StateId) -> State<'t> {
        match self.0.moves_from(state).next() {
            Some(_) => State::Gather(state, vec![None; self.0.head_count()]),
            None => State::FindEnd(self.0.is_accepting(state)),
        }
    }

    fn gather(&self, state: StateId, seen: &[Option<TapeSymbol>], cell: &Cell) -> Vec<Choice<Self>> {
        let (tm, mut seen) = (self.0, seen.to_vec());
        let Cell::Tracks(symbols, marks) = cell else { return Vec::new() };
        if self.members(*marks).any(|head| seen[head].replace(symbols[tm.tape_of(head)]).is_some()) {
            return Vec::new();
        }
        let fits =
            |step: &&Move| step.reads().zip(&seen).all(|(read, seen)| seen.is_none_or(|seen| seen == read));
        let mut moves = tm.moves_from(state).filter(fits).peekable();
        if moves.peek().is_none() {
            only(State::FindEnd(false), cell.clone(), Stay)
        } else if seen.contains(&None) {
            only(State::Gather(state, seen.clone()), cell.clone(), Right)
        } else {
            moves
                .flat_map(|step| self.update(Progress { step, waiting: self.everyone(), carried: 0 }, cell))
                .collect()
        }
    }

    fn update(&self, progress: Progress<'t>, cell: &Cell) -> Vec<Choice<Self>> {
        let (Progress { step, waiting, carried }, (mut symbols, marks)) = (progress, self.opened(cell));
        let (here, before) = (marks & waiting, symbols.clone());
        let (mut left, mut right) = (0, 0);
        for head in self.members(here).rev() {
            let (action, track) = (step.actions[head], self.0.tape_of(head));
            if before[track] != action.read {
                return Vec::new();
            } else if action.write != action.read {
                symbols[track] = action.write;
            }
            left |= Heads::from(action.direction == Left) << head;
            right |= Heads::from(action.direction == Right) << head;
        }
        let cell = Cell::Tracks(symbols, marks & !left & !right | carried);
        let progress = Progress { step, waiting: waiting & !here, carried: left };
        match (right, progress.waiting | left) {
            (0, 0) => only(self.round(step.to), cell, Stay),
            (0, _) => only(State::Update(progress), cell, Left),
            _ => only(State::Drop(progress, right), cell, Right),
        }
    }

    fn name(&self, verb: &str, progress: &Progress, dropped: Heads) -> (String, Purpose) {
        let number = self.0.moves().iter().take_while(|step| !std::ptr::eq(*step, progress.step)).count() + 1;
        let list =
            |heads| self.members(heads).map(|head| (head + 1).to_string()).collect::<Vec<_>>().join("");
        let sets = [("", progress.waiting), ("L", progress.carried), ("R", dropped)];
        let sets = sets
            .iter()
            .filter(|(_, heads)| *heads != 0)
            .map(|(tag, heads)| format!(",{tag}{}", list(*heads)));
        (format!("[{verb}{number}{}]", sets.collect::<String>()), Purpose::Update)
    }
}

impl<'t> Program for Tracks<'t> {
    type State = State<'t>;
    type Cell = Cell;

    fn start(&self) -> State<'t> {
        State::Start
    }

    fn given(&self) -> Vec<Cell> {
        self.0.blank_first().map(Cell::Plain).collect()
    }

    fn moves(&self, state: &State<'t>, read: &[Cell]) -> Vec<Choice<Self>> {
        let (cell, (symbols, marks)) = (read[0].clone(), self.opened(&read[0]));
        let is_plain = matches!(cell, Cell::Plain(_));
        match *state {
            State::Start if is_plain => {
                only(self.round(self.0.start()), Cell::Tracks(symbols, self.everyone()), Stay)
            }
            State::Gather(at, ref seen) => self.gather(at, seen, &cell),
            // The marks that are still waiting lie to the left, so the sweep cannot have left the tracks.
            State::Update(progress) if !is_plain || progress.waiting == 0 => self.update(progress, &cell),
            State::Drop(progress, heads) if marks & (heads | progress.waiting | progress.carried) == 0 => {
                let is_done = progress.waiting | progress.carried == 0;
                let next = if is_done { self.round(progress.step.to) } else { State::Back(progress) };
                only(next, Cell::Tracks(symbols, marks | heads), Left)
            }
            State::Back(progress) if !is_plain => only(State::Update(progress), cell, Left),
            State::FindEnd(accepts) if is_plain => only(State::Strip(accepts), cell, Right),
            State::FindEnd(_) => only(state.clone(), cell, Left),
            State::Strip(accepts) if is_plain => only(State::Halt(accepts), cell, Stay),
            State::Strip(_) => only(state.clone(), Cell::Plain(symbols[0]), Right),
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        if let State::Halt(accepts) = state { Some(*accepts) } else { None }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        match state {
            State::Start => ("begin".to_owned(), Purpose::MarkStart),
            State::Gather(at, seen) if seen.iter().all(Option::is_none) => {
                (self.0.state_name(*at), Purpose::Gather)
            }
            State::Gather(at, seen) => {
                let seen: Vec<_> =
                    seen.iter().map(|seen| seen.map_or("?", |symbol| self.0.tape_name(symbol))).collect();
                (format!("[{},{}]", self.0.state_name(*at), seen.join(",")), Purpose::Gather)
            }
            State::Update(progress) => self.name("m", progress, 0),
            State::Drop(progress, heads) => self.name("m", progress, *heads),
            State::Back(progress) => self.name("back", progress, 0),
            State::FindEnd(accepts) => tidy("left", *accepts),
            State::Strip(accepts) => tidy("strip", *accepts),
            State::Halt(accepts) => halt(*accepts),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        let (tm, (symbols, marks)) = (self.0, self.opened(cell));
        let track = |(tape, &symbol): (usize, &TapeSymbol)| {
            let heads = self.members(marks).filter(|&head| tm.tape_of(head) == tape);
            let mark = |head| if tm.tape_count() > 1 { "^".to_owned() } else { format!("^{}", head + 1) };
            format!("{}{}", tm.tape_name(symbol), heads.map(mark).collect::<String>())
        };
        match cell {
            Cell::Plain(symbol) => tm.tape_name(*symbol).to_owned(),
            Cell::Tracks(..) => {
                format!("[{}]", symbols.iter().enumerate().map(track).collect::<Vec<_>>().join(","))
            }
        }
    }
}
