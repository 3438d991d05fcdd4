//! Practice on Turing machines.

use super::families::power;
use super::{Dice, Draft, Topic, block, within};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "tm_run", task: "write out a Turing machine's run", draw: write_run },
    Topic { name: "tm", task: "build a Turing machine for a language", draw: build },
];

fn write_run(dice: &mut Dice, level: usize) -> Draft {
    let (states, word) = (2 + level / 2, dice.word(2 + level));
    let mut lines = ["alphabet a b", "blank _", "start q0", "accept f"].map(String::from).to_vec();
    for from in 0..states {
        for (symbol, written) in [('a', ['a', 'b']), ('b', ['a', 'b']), ('_', ['_', 'a'])] {
            let to = if symbol == '_' && from == states - 1 {
                "f".to_owned()
            } else {
                format!("q{}", dice.below(states))
            };
            lines.push(format!(
                "q{from} -> {to} : {symbol} / {}, {}",
                dice.pick(&written),
                dice.pick(&['L', 'R', 'R'])
            ));
        }
    }
    Draft::new(block("tm", "T", lines))
        .provided(&format!("accepts(T, \"{word}\", max_steps = 2000)"))
        .provided(&within(&format!("run_time(T, \"{word}\")"), [4 + 2 * level, 5 + 3 * level]))
        .provided(&format!("output(T, \"{word}\") != \"{word}\""))
        .ask(&format!(
            "Write every configuration of T on the word, from `[q0]{word}` until it halts. The blank is `_`."
        ))
        .with(&format!("given T; answer run; of T; word \"{word}\""))
        .hint("The state stands before the symbol under the head. First write, then move.")
        .explain(
            "Each line follows from the one before by the one move for its state and the symbol after it.",
        )
}

fn build(dice: &mut Dice, level: usize) -> Draft {
    let symbols = &dice.shuffled(['a', 'b', 'c'])[..2 + level / 3];
    let longer = dice.below(symbols.len());
    let most = dice.pick([&[1][..], &[2, 3], &[1, 2]][level - 1]);
    let times: Vec<usize> = (0..symbols.len()).map(|at| if at == longer { most } else { 1 }).collect();
    let pattern: Vec<String> =
        symbols.iter().zip(&times).map(|(&symbol, &times)| power(symbol, times, 'n', 0)).collect();
    let round: String =
        symbols.iter().zip(&times).map(|(symbol, &times)| symbol.to_string().repeat(times)).collect();
    Draft::new(format!("L = {{ {} | n >= 0 }}\n{}", pattern.join(" "), crossing_off(symbols, &round)))
        .ask("Build a Turing machine that accepts L, and halts on every word.")
        .with("given L; answer tm; language L; halts; up_to 12; solution T")
        .hint("Cross symbols off in rounds, by writing `X` on them, and go back to the left end after each round.")
        .explain(&format!(
            "The first pass checks the order of the symbols. Each round then crosses off `{round}`, from left to right. \
             The machine accepts when a round finds nothing but `X`s."
        ))
}

/// T checks that `symbols` come in their order, and then crosses off one `round` after another.
fn crossing_off(symbols: &[char], round: &str) -> String {
    let listed = |own: Vec<char>| own.iter().map(char::to_string).collect::<Vec<_>>().join(", ");
    let mut lines = vec![format!("alphabet {}", listed(symbols.to_vec()))];
    lines.extend(
        ["blank _", "start s0", "accept yes", "back -> r0 : _ -> R", "r0 -> yes : _ -> R"].map(String::from),
    );
    for from in 0..symbols.len() {
        lines.extend((from..symbols.len()).map(|to| format!("s{from} -> s{to} : {} -> R", symbols[to])));
        lines.push(format!("s{from} -> back : _ -> L"));
    }
    lines.push(format!("back -> back : {}, X -> L", listed(symbols.to_vec())));
    for (place, sought) in round.chars().enumerate() {
        let passed = symbols.iter().copied().take_while(|&symbol| symbol != sought).chain(['X']);
        let next = if place + 1 == round.len() { "back".to_owned() } else { format!("r{}", place + 1) };
        lines.push(format!("r{place} -> r{place} : {} -> R", listed(passed.collect())));
        lines.push(format!("r{place} -> {next} : {sought} / X, {}", if next == "back" { 'L' } else { 'R' }));
    }
    block("tm", "T", lines)
}
