//! Turing machines, in a form wide enough for every textbook's.
//!
//! A machine halts on entering an accepting or a rejecting state, and when it has no move. Moves out of a halting
//! state are kept, so that it prints as it was written, but are never made.

use rustc_hash::FxHashSet;

use super::open::{Open, Remake};
use super::simulator::Table;
use crate::id::id;
use crate::word::{Alphabet, Symbol};
use crate::{Error, Names, Result, StateId};

id! {
    /// A tape symbol of one machine: a position in its tape alphabet.
    TapeSymbol
}

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Direction {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

impl Direction {
    /// What it adds to the head's position.
    pub fn offset(self) -> isize {
        match self {
            Self::Left => -1,
            Self::Right => 1,
            Self::Stay => 0,
        }
    }

    /// `L`, `R` or `N`.
    pub fn letter(self) -> &'static str {
        match self {
            Self::Left => "L",
            Self::Right => "R",
            Self::Stay => "N",
        }
    }
}

/// One head's part in a move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Action {
    /// The symbol that must be under it.
    pub read: TapeSymbol,
    /// The symbol that it leaves there.
    pub write: TapeSymbol,
    /// Where it then goes.
    pub direction: Direction,
}

/// One move.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The state that it leaves.
    pub from: StateId,
    /// The state that it enters.
    pub to: StateId,
    /// One for each head.
    pub actions: Vec<Action>,
}

impl Move {
    /// The symbols that must be under the heads.
    pub fn reads(&self) -> impl Iterator<Item = TapeSymbol> + Clone + '_ {
        self.actions.iter().map(|action| action.read)
    }
}

/// How many tapes and heads there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    /// This many tapes, each with its own head. The input is on the first.
    Tapes(usize),
    /// This many heads on one tape. Where several change one cell at once, the first has its way.
    Heads(usize),
}

/// How far a tape goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ends {
    /// For ever in both directions.
    TwoWay,
    /// For ever to the right. A head that is told to leave the first cell to the left stays on it.
    OneWay,
    /// From one end marker to the other, with the input between them: a linear bounded automaton.
    Marked(TapeSymbol, TapeSymbol),
}

/// What a machine is made of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parts {
    /// The input alphabet.
    pub alphabet: Alphabet,
    /// The tape alphabet, which has the input alphabet, the blank and any end markers.
    pub tape_alphabet: Alphabet,
    /// The symbol in every cell that nothing was written to.
    pub blank: TapeSymbol,
    /// The tapes and heads.
    pub storage: Storage,
    /// How far each tape goes.
    pub ends: Ends,
    /// The states.
    pub names: Names,
    /// The start state.
    pub start: StateId,
    /// The accepting states.
    pub accepting: Vec<StateId>,
    /// The rejecting states.
    pub rejecting: Vec<StateId>,
    /// The moves. They keep their order, and a repeated one counts once.
    pub moves: Vec<Move>,
}

/// A Turing machine, which may be nondeterministic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tm {
    parts: Parts,
    /// For each input symbol, the tape symbol of its name.
    inputs: Vec<TapeSymbol>,
    /// For each state, whether it accepts, if it halts.
    verdicts: Vec<Option<bool>>,
    /// For each state, the indices of the moves that it can make, in the order of what they read.
    choices: Vec<Vec<usize>>,
    is_deterministic: bool,
    is_alphabet_guessed: bool,
    open: Option<Open>,
    pub(super) table: Option<Table>,
}

impl Tm {
    /// The most tapes, or heads, that a machine may have.
    pub const MAX_HEADS: usize = 16;

    /// The machine with these parts.
    pub fn new(mut parts: Parts) -> Result<Self> {
        let inputs = parts.check()?;
        let mut seen = FxHashSet::default();
        parts.moves.retain(|step| seen.insert(step.clone()));
        let mut verdicts = vec![None; parts.names.len()];
        for (states, accepts) in [(&mut parts.accepting, true), (&mut parts.rejecting, false)] {
            states.sort_unstable();
            states.dedup();
            for &state in states.iter() {
                if verdicts[state.index()].replace(accepts).is_some() {
                    let name = parts.names.name(state);
                    return Err(Error::invalid(format!("{name} cannot both accept and reject")));
                }
            }
        }
        let mut choices = vec![Vec::new(); parts.names.len()];
        for (index, step) in parts.moves.iter().enumerate() {
            if verdicts[step.from.index()].is_none() {
                choices[step.from.index()].push(index);
            }
        }
        let order = |a: &usize, b: &usize| parts.moves[*a].reads().cmp(parts.moves[*b].reads());
        choices.iter_mut().for_each(|indices| indices.sort_by(order));
        let is_deterministic =
            choices.iter().flat_map(|indices| indices.windows(2)).all(|two| order(&two[0], &two[1]).is_ne());
        let mut tm = Self {
            parts,
            inputs,
            verdicts,
            choices,
            is_deterministic,
            is_alphabet_guessed: false,
            open: None,
            table: None,
        };
        tm.table = Table::new(&tm);
        Ok(tm)
    }

    /// The same machine, marked as one whose author did not state the input alphabet.
    pub fn with_guessed_alphabet(self) -> Self {
        Self { is_alphabet_guessed: true, ..self }
    }

    /// The same machine, marked as one that takes any symbol as input. [`over`](Self::over) asks `remake` for its
    /// table on a wider alphabet, since a move such as "on any symbol" then stands for more.
    pub fn with_open_alphabet(self, remake: Remake) -> Self {
        Self { open: Some(Open(remake)), ..self.with_guessed_alphabet() }
    }

    /// Whether it takes any symbol as input, so that its alphabet is only the symbols met so far.
    pub fn is_alphabet_open(&self) -> bool {
        self.open.is_some()
    }

    /// Whether its author did not state the input alphabet.
    pub fn is_alphabet_guessed(&self) -> bool {
        self.is_alphabet_guessed
    }

    /// The same table, with the symbols of `other` allowed in the input.
    pub fn over(&self, other: &Alphabet) -> Result<Tm> {
        let blank = self.tape_name(self.blank());
        if other.find(blank).is_some() && self.alphabet().find(blank).is_none() {
            return Err(Error::invalid(format!("{blank} is the blank, so it cannot be an input symbol")));
        }
        if let Some(Open(remake)) = &self.open {
            return Ok(remake(&self.alphabet().union(other))?.with_open_alphabet(remake.clone()));
        }
        let (symbols, tape_alphabet) = self.parts.tape_alphabet.widen(other);
        let wider = |symbol: TapeSymbol| TapeSymbol::new(symbols[symbol.index()].index());
        let mut parts = Parts { alphabet: self.alphabet().union(other), tape_alphabet, ..self.parts.clone() };
        parts.blank = wider(parts.blank);
        if let Ends::Marked(left, right) = parts.ends {
            parts.ends = Ends::Marked(wider(left), wider(right));
        }
        for action in parts.moves.iter_mut().flat_map(|step| &mut step.actions) {
            (action.read, action.write) = (wider(action.read), wider(action.write));
        }
        Tm::new(parts)
    }

    /// What it is made of.
    pub fn parts(&self) -> &Parts {
        &self.parts
    }

    /// The input alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.parts.alphabet
    }

    /// Every tape symbol, in order.
    pub fn tape_symbols(&self) -> impl ExactSizeIterator<Item = TapeSymbol> + Clone + use<> {
        (0..self.parts.tape_alphabet.len()).map(TapeSymbol::new)
    }

    /// The name of `symbol`.
    pub fn tape_name(&self, symbol: TapeSymbol) -> &str {
        &self.parts.tape_alphabet.names()[symbol.index()]
    }

    /// The tape symbol called `name`.
    pub fn find_tape_symbol(&self, name: &str) -> Option<TapeSymbol> {
        self.parts.tape_alphabet.find(name).map(|symbol| TapeSymbol::new(symbol.index()))
    }

    /// An input word as it stands on the tape.
    pub fn on_tape(&self, word: &[Symbol]) -> Vec<TapeSymbol> {
        word.iter().map(|symbol| self.inputs[symbol.index()]).collect()
    }

    /// The blank.
    pub fn blank(&self) -> TapeSymbol {
        self.parts.blank
    }

    /// How far each tape goes.
    pub fn ends(&self) -> Ends {
        self.parts.ends
    }

    /// The number of heads, on all tapes together.
    pub fn head_count(&self) -> usize {
        let (Storage::Tapes(count) | Storage::Heads(count)) = self.parts.storage;
        count
    }

    /// The number of tapes.
    pub fn tape_count(&self) -> usize {
        self.tape_of(self.head_count() - 1) + 1
    }

    /// The tape that `head` is on.
    #[inline]
    pub fn tape_of(&self, head: usize) -> usize {
        if matches!(self.parts.storage, Storage::Tapes(_)) { head } else { 0 }
    }

    /// The states, with their names.
    pub fn names(&self) -> &Names {
        &self.parts.names
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.verdicts.len()
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.parts.start
    }

    /// Whether entering `state` accepts.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.verdicts[state.index()] == Some(true)
    }

    /// Whether entering `state` rejects.
    pub fn is_rejecting(&self, state: StateId) -> bool {
        self.verdicts[state.index()] == Some(false)
    }

    /// Every move, in the order given, even those out of a halting state.
    pub fn moves(&self) -> &[Move] {
        &self.parts.moves
    }

    /// The moves that can be made from `state`, in the order of what they read. A halting state has none.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = &Move> + Clone {
        self.choices[state.index()].iter().map(|&index| &self.parts.moves[index])
    }

    /// δ(`state`, `read`), in the order given.
    pub fn choices<'t>(
        &'t self,
        state: StateId,
        read: &[TapeSymbol],
    ) -> impl ExactSizeIterator<Item = &'t Move> + Clone + use<'t> {
        let order = |index: &usize| self.parts.moves[*index].reads().cmp(read.iter().copied());
        let indices = &self.choices[state.index()];
        let rest = &indices[indices.partition_point(|index| order(index).is_lt())..];
        let count = rest.iter().take_while(|index| order(index).is_eq()).count();
        rest[..count].iter().map(|&index| &self.parts.moves[index])
    }

    /// Whether it never has two moves to choose from.
    pub fn is_deterministic(&self) -> bool {
        self.is_deterministic
    }

    /// Whether the heads start on the left end marker and not on the input. Books differ on this, so they do
    /// just when the start state can read nothing else.
    pub fn starts_on_marker(&self) -> bool {
        let Ends::Marked(left, _) = self.ends() else { return false };
        let mut moves = self.moves_from(self.start()).peekable();
        moves.peek().is_some() && moves.all(|step| step.actions[0].read == left)
    }
}

impl Parts {
    /// The tape symbols of the input alphabet, if the parts fit together.
    fn check(&self) -> Result<Vec<TapeSymbol>> {
        let (Storage::Tapes(heads) | Storage::Heads(heads)) = self.storage;
        if heads > Tm::MAX_HEADS {
            return Err(Error::TooLarge { what: "the number of tapes or heads", limit: Tm::MAX_HEADS });
        }
        if heads == 0 || self.moves.iter().any(|step| step.actions.len() != heads) {
            return Err(Error::invalid("every move needs one part for each head, and there must be a head"));
        }
        let ends = self.moves.iter().flat_map(|step| [&step.from, &step.to]);
        let mut states = ends.chain([&self.start]).chain(&self.accepting).chain(&self.rejecting);
        if states.any(|state| state.index() >= self.names.len()) {
            return Err(Error::invalid("the machine uses a state that it does not have"));
        }
        let mut reserved = vec![self.blank];
        if let Ends::Marked(left, right) = self.ends {
            reserved.extend([left, right]);
            if left == right || reserved[1..].contains(&self.blank) {
                return Err(Error::invalid("the blank and the two end markers must be three symbols"));
            }
            if matches!(self.storage, Storage::Tapes(2..)) {
                return Err(Error::invalid("a linear bounded automaton has one tape"));
            }
        }
        let actions = || self.moves.iter().flat_map(|step| &step.actions);
        let mut used = actions().flat_map(|action| [&action.read, &action.write]).chain(&reserved);
        let inputs = self.alphabet.names().iter().map(|name| self.tape_alphabet.find(name));
        let inputs: Option<Vec<_>> = inputs.map(|symbol| Some(TapeSymbol::new(symbol?.index()))).collect();
        let Some(inputs) = inputs.filter(|_| used.all(|symbol| symbol.index() < self.tape_alphabet.len()))
        else {
            return Err(Error::invalid("the machine uses a symbol outside its tape alphabet"));
        };
        // Only an LBA's input is barred from having blanks.
        let reserved = if matches!(self.ends, Ends::Marked(..)) { &reserved[..] } else { &[] };
        if let Some(symbol) = reserved.iter().find(|symbol| inputs.contains(symbol)) {
            let role = if *symbol == self.blank { "the blank" } else { "an end marker" };
            let name = &self.tape_alphabet.names()[symbol.index()];
            return Err(Error::invalid(format!("{name} is {role}, so it cannot be an input symbol")));
        }
        actions().try_for_each(|action| self.ends.check(action))?;
        Ok(inputs)
    }
}

impl Ends {
    /// An error if `action` would pass, change or add an end marker.
    pub fn check(self, action: &Action) -> Result<()> {
        let Self::Marked(left, right) = self else { return Ok(()) };
        for (marker, outwards) in [(left, Direction::Left), (right, Direction::Right)] {
            if (action.read == marker) != (action.write == marker) {
                return Err(Error::invalid("an end marker cannot be changed, or written anywhere else"));
            }
            if action.read == marker && action.direction == outwards {
                return Err(Error::invalid("the head cannot move past an end marker"));
            }
        }
        Ok(())
    }
}
