//! Random machines, and the words to try them on.

use fastrand::Rng;
use nerode_engine::turing::Direction::{Left, Right, Stay};
use nerode_engine::turing::{Action, Ends, Move, Parts, Run, Storage, TapeSymbol, Tm};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Names, StateId};

#[derive(Clone, Copy)]
pub struct Kind {
    pub storage: Storage,
    pub ends: Ends,
    pub has_choices: bool,
}

pub const STANDARD: Kind = Kind { storage: Storage::Tapes(1), ends: Ends::TwoWay, has_choices: false };
/// The tape alphabet is `0 1 < > B`.
const MARKED: Ends = Ends::Marked(TapeSymbol::new(2), TapeSymbol::new(3));

pub fn kind(rng: &mut Rng) -> Kind {
    let storage =
        [Storage::Tapes(1), Storage::Tapes(1), Storage::Tapes(2), Storage::Heads(2)][rng.usize(..4)];
    let ends =
        [Ends::TwoWay, Ends::OneWay, MARKED][rng.usize(..if storage == Storage::Tapes(2) { 2 } else { 3 })];
    Kind { storage, ends, has_choices: rng.usize(..3) == 0 }
}

pub fn machine(rng: &mut Rng, Kind { storage, ends, has_choices }: Kind) -> Tm {
    let (Storage::Tapes(heads) | Storage::Heads(heads)) = storage;
    let tape_alphabet = Alphabet::of_chars(if ends == MARKED { "01<>B" } else { "01B" });
    let (symbols, states) = (tape_alphabet.len(), rng.usize(3..6));
    let mut moves = Vec::new();
    for (from, reads) in
        (0..states).flat_map(|from| (0..symbols.pow(heads as u32)).map(move |reads| (from, reads)))
    {
        let count = usize::from(rng.usize(..10) > 0) + usize::from(has_choices && rng.usize(..4) == 0);
        for _ in 0..count {
            let mut action = |read| loop {
                let direction = [Left, Left, Right, Right, Right, Stay][rng.usize(..6)];
                let action = Action {
                    read: TapeSymbol::new(read),
                    write: TapeSymbol::new(rng.usize(..symbols)),
                    direction,
                };
                if ends.check(&action).is_ok() {
                    break action;
                }
            };
            let actions = (0..heads as u32).map(|head| action(reads / symbols.pow(head) % symbols)).collect();
            moves.push(Move { from: StateId::new(from), to: StateId::new(rng.usize(..states)), actions });
        }
    }
    let mut halting =
        |state, odds| (rng.usize(..10) < odds).then(|| StateId::new(state)).into_iter().collect();
    Tm::new(Parts {
        alphabet: Alphabet::of_chars("01"),
        tape_alphabet,
        blank: TapeSymbol::new(symbols - 1),
        storage,
        ends,
        names: Names::numbered(states),
        start: StateId::new(0),
        accepting: halting(1, 8),
        rejecting: halting(2, 2),
        moves,
    })
    .unwrap()
}

/// The binary words of at most `length` symbols, in order.
pub fn words(length: usize) -> Vec<Vec<String>> {
    (1u32..2 << length).map(|number| format!("{number:b}")[1..].chars().map(String::from).collect()).collect()
}

/// The engine's run.
pub fn run(tm: &Tm, word: &[String], max_steps: u64) -> Run {
    let input: Vec<_> = word.iter().map(|name| tm.find_tape_symbol(name).unwrap()).collect();
    tm.run(&input, &mut Budget::new(max_steps)).unwrap()
}

/// The first tape at the end of `run`, with the empty text for a blank.
pub fn output(tm: &Tm, run: &Run) -> Vec<String> {
    let name = |symbol| if symbol == tm.blank() { String::new() } else { tm.tape_name(symbol).to_owned() };
    run.last.as_ref().unwrap().tapes()[0].contents().into_iter().map(name).collect()
}
