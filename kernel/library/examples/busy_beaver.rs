//! Tries every Turing machine with two states and two symbols, for the longest halting run on a blank tape.

use nerode_automata::Result;
use nerode_automata::prelude::*;

/// A run that is longer is given up. That no such run ever halts is a theorem, which this search does not prove.
const PATIENCE: usize = 20;

fn main() -> Result<()> {
    let mut champion: Vec<_> = Vec::new();
    for number in 0..12_usize.pow(4) {
        let tm = machine(number)?;
        let run: Vec<_> = tm.run("")?.take(PATIENCE).collect();
        if run.len() > champion.len() && run.last().is_some_and(|last| tm.is_accepting(last.state())) {
            champion = run;
        }
    }
    champion.iter().for_each(|configuration| println!("{configuration}"));
    println!("the longest run found has {} steps", champion.len() - 1);
    Ok(())
}

/// The machine whose four moves are the digits of `number` in base 12.
fn machine(mut number: usize) -> Result<Tm> {
    let mut tm = Tm::builder();
    tm.blank(0).alphabet([1]).start("A").accept("halt");
    for (state, read) in [("A", 0), ("A", 1), ("B", 0), ("B", 1)] {
        let direction = [Direction::Left, Direction::Right][number / 2 % 2];
        tm.edge(state, read, ["A", "B", "halt"][number / 4 % 3], number % 2, direction);
        number /= 12;
    }
    tm.build()
}
