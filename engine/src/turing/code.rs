//! Machines and their inputs as binary words.
//!
//! A move is five numbers in unary with 1 between them: the state, the symbol read, the next state, the symbol
//! written, and 1, 2 or 3 for left, right or neither. Moves have 11 between them. State 1 is the start. Symbols 1
//! and 2 are the first input symbols, and 3 is the blank. The highest state accepts, unless a move leaves it. Of
//! two moves for one state and symbol, the first counts. An input follows after 111, each symbol ended by 1.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::construct::require_standard;
use super::{Action, Direction, Ends, Move, Parts, Storage, TapeSymbol, Tm};
use crate::names::primed;
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Error, Names, Result, StateId};

const BLANK: usize = 3;
const DIRECTIONS: [Direction; 3] = [Direction::Left, Direction::Right, Direction::Stay];
const MAX_LENGTH: usize = 10_000_000;
const ZERO: Symbol = Symbol::new(0);
const ONE: Symbol = Symbol::new(1);

/// The alphabet of codes.
pub fn binary() -> Alphabet {
    Alphabet::of_chars("01")
}

/// A machine in numbers.
#[derive(Clone, Debug)]
pub struct Numbering {
    /// For each state, its number. The accepting states share one.
    pub states: Vec<usize>,
    /// For each tape symbol, its number.
    pub symbols: Vec<usize>,
    /// The five numbers of each move.
    pub moves: Vec<[usize; 5]>,
    /// How many of those, at the end, are not the machine's own, but make the right state the highest.
    pub added: usize,
}

impl Numbering {
    /// The numbers of `tm`, which must be standard and deterministic.
    pub fn new(tm: &Tm) -> Result<Self> {
        require_standard(tm)?;
        if !tm.is_deterministic() {
            return Err(Error::invalid("only a deterministic machine has a code"));
        }
        let (states, symbols) = (state_numbers(tm), symbol_numbers(tm));
        let numbers = |step: &Move| {
            let Action { read, write, direction } = step.actions[0];
            let direction = DIRECTIONS.iter().take_while(|&&other| other != direction).count() + 1;
            [
                states[step.from.index()],
                symbols[read.index()],
                states[step.to.index()],
                symbols[write.index()],
                direction,
            ]
        };
        let can_be_made = |step: &&Move| !tm.is_accepting(step.from) && !tm.is_rejecting(step.from);
        let mut moves: Vec<[usize; 5]> = tm.moves().iter().filter(can_be_made).map(numbers).collect();
        if tm.is_accepting(tm.start()) {
            let moves: Vec<_> = symbols.iter().map(|&symbol| [1, symbol, 2, symbol, 3]).collect();
            return Ok(Self { states, symbols, added: moves.len(), moves });
        }
        let own = moves.len();
        let highest = moves.iter().flat_map(|step| [step[0], step[2]]).max().unwrap_or(1);
        let is_accepting = tm.parts().accepting.iter().any(|state| states[state.index()] == highest);
        if !is_accepting && moves.iter().all(|step| step[0] != highest) {
            // Nothing accepts, so the highest state must be one that a move leaves.
            moves.push([highest + 1, BLANK, highest + 1, BLANK, 3]);
        }
        Ok(Self { states, symbols, added: moves.len() - own, moves })
    }

    /// The machine's code; with an input, the code of the pair.
    pub fn code(&self, input: Option<&[TapeSymbol]>) -> Result<Word> {
        let mut code = Word::new();
        let mut put = |zeros: usize, ones: usize| {
            code.extend(std::iter::repeat_n(ZERO, zeros).chain(std::iter::repeat_n(ONE, ones)));
            let error = || Error::TooLarge { what: "the length of the code", limit: MAX_LENGTH };
            if code.len() > MAX_LENGTH { Err(error()) } else { Ok(()) }
        };
        for (index, step) in self.moves.iter().enumerate() {
            step[..4].iter().try_for_each(|&number| put(number, 1))?;
            put(step[4], if index + 1 < self.moves.len() { 2 } else { 3 * usize::from(input.is_some()) })?;
        }
        input.into_iter().flatten().try_for_each(|symbol| put(self.symbols[symbol.index()], 1))?;
        Ok(code)
    }
}

/// The start is first and the accepting states last. Where all are named like `q7`, they are in that order, and
/// otherwise in the machine's own.
fn state_numbers(tm: &Tm) -> Vec<usize> {
    let index = |state| tm.names().name(state).trim_start_matches(char::is_alphabetic).parse::<usize>().ok();
    let mut order: Vec<StateId> = tm.names().states().filter(|&state| !tm.is_accepting(state)).collect();
    let is_indexed = order.iter().all(|&state| index(state).is_some());
    order.sort_by_cached_key(|&state| (state != tm.start(), index(state).filter(|_| is_indexed)));
    let mut numbers = vec![order.len() + 1; tm.state_count()];
    order.iter().zip(1..).for_each(|(state, number)| numbers[state.index()] = number);
    numbers
}

fn symbol_numbers(tm: &Tm) -> Vec<usize> {
    let inputs = input_names(tm.alphabet());
    let mut others = (inputs.len() + 2).max(BLANK + 1)..;
    let number = |symbol| match inputs.iter().position(|name| name == tm.tape_name(symbol)) {
        _ if symbol == tm.blank() => BLANK,
        Some(place) => input_number(place),
        None => others.next().unwrap_or_default(),
    };
    tm.tape_symbols().map(number).collect()
}

/// The symbols that are numbered first. A machine over part of {0, 1} has the numbers of one over all of it.
fn input_names(alphabet: &Alphabet) -> Vec<String> {
    let whole = binary().union(alphabet);
    if whole.len() == 2 { &whole } else { alphabet }.names().to_vec()
}

fn input_number(place: usize) -> usize {
    place + 1 + usize::from(place + 1 >= BLANK)
}

/// The machine with this code, over the input alphabet `alphabet`. State n is called `q` with n - 1, and a symbol
/// n that has no other name `X` with n.
pub fn decode(code: &[Symbol], alphabet: &Alphabet, budget: &mut Budget) -> Result<Tm> {
    budget.spend(50 * code.len())?;
    let mut moves = parse(code)?;
    let highest = moves.iter().flat_map(|step| [step[0], step[2]]).max().unwrap_or(1);
    let accepts = moves.iter().all(|step| step[0] != highest);
    let states = Vec::from_iter(BTreeSet::from_iter(moves.iter().flat_map(|step| [1, step[0], step[2]])));
    let state = |number| StateId::new(states.partition_point(|&other| other < number));
    let mut seen = FxHashSet::default();
    moves.retain(|step| seen.insert((step[0], step[1])));

    let inputs = input_names(alphabet);
    let mut names: BTreeMap<usize, String> = (0..).map(input_number).zip(inputs.iter().cloned()).collect();
    for number in moves.iter().flat_map(|step| [BLANK, step[1], step[3]]) {
        let name = || if number == BLANK { "B".to_owned() } else { format!("X{number}") };
        names.entry(number).or_insert_with(|| primed(name(), |name| alphabet.find(name).is_some()));
    }
    let tape_alphabet = Alphabet::new(names.values())?;
    let symbol =
        |number| TapeSymbol::new(tape_alphabet.names().partition_point(|other| *other < names[&number]));
    let step = |&[from, read, to, write, direction]: &[usize; 5]| {
        let action =
            Action { read: symbol(read), write: symbol(write), direction: DIRECTIONS[direction - 1] };
        Move { from: state(from), to: state(to), actions: vec![action] }
    };
    Tm::new(Parts {
        alphabet: alphabet.clone(),
        tape_alphabet: tape_alphabet.clone(),
        blank: symbol(BLANK),
        storage: Storage::Tapes(1),
        ends: Ends::TwoWay,
        names: Names::new(states.iter().map(|number| format!("q{}", number - 1)))?,
        start: state(1),
        accepting: accepts.then(|| state(highest)).into_iter().collect(),
        rejecting: Vec::new(),
        moves: moves.iter().map(step).collect(),
    })
}

fn parse(code: &[Symbol]) -> Result<Vec<[usize; 5]>> {
    let numbers: Vec<usize> = code.split(|&digit| digit == ONE).map(<[Symbol]>::len).collect();
    let step = |(fields, place): (&[usize], usize)| {
        let fault = match <[usize; 5]>::try_from(fields) {
            Ok(step) if step[4] <= DIRECTIONS.len() => return Ok(step),
            Ok(step) => format!("has the direction {}, where 1, 2 and 3 stand for L, R and N", step[4]),
            Err(_) if fields.is_empty() => {
                "is missing: a code starts and ends with 0, and has no 111".to_owned()
            }
            Err(_) => format!("needs five blocks of 0s, and has {}", fields.len()),
        };
        Err(Error::invalid(format!("this is not a machine's code, since move {place} {fault}")))
    };
    numbers.split(|&number| number == 0).zip(1..).map(step).collect()
}

/// The code that stands at `position`, counting from 1, when all codes are listed in the order of words.
///
/// Codes are a regular language. Counting the ways to finish from each state of its automaton says which digit
/// comes next, so the cost is linear in the length of the code.
pub fn nth_code(position: u64) -> Word {
    // States 2f and 2f + 1 are before and within field f, 8 to 11 count the direction, and 12 is half of 11.
    let next = |state: usize, digit: Symbol| match (state, digit) {
        (0..8, ZERO) => Some(state | 1),
        (8..11, ZERO) | (1 | 3 | 5 | 7, ONE) => Some(state + 1),
        (9..12, ONE) => Some(12),
        (12, ONE) => Some(0),
        _ => None,
    };
    let ways = |row: &[u128; 13], state, digit| next(state, digit).map_or(0, |next| row[next]);
    let mut row: [u128; 13] = std::array::from_fn(|state| (9..12).contains(&state).into());
    let (mut rows, mut before) = (Vec::new(), u128::from(position.saturating_sub(1)));
    while before >= row[0] {
        before -= row[0];
        rows.push(row);
        row = std::array::from_fn(|state| ways(&row, state, ZERO) + ways(&row, state, ONE));
    }
    let mut state = 0;
    let digit = |row: &[u128; 13]| {
        let with_zero = ways(row, state, ZERO);
        let digit = if before < with_zero { ZERO } else { ONE };
        before -= if digit == ONE { with_zero } else { 0 };
        state = next(state, digit).unwrap_or(state);
        digit
    };
    rows.iter().rev().map(digit).collect()
}
