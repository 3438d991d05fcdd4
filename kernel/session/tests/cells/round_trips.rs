//! `source(X)` reads back as the same object, however awkward its names; and any text gives a value or a diagnostic.

use fastrand::Rng;
use nerode_session::Interrupt;

use crate::{harness, promises};

/// Each is a sign of the notation, a keyword, or like a name that a construction invents.
const AWKWARD: [&str; 44] = [
    "p", "q0", "q₀", "q1'", "{p,q}", "[p,q]", "(p,q)", "{}", "∅", "ε", "eps", "λ", "Σ", "-", "—", "*", "->",
    "→", ",", ":", ";", "|", "/", "//", "=", "(", ")", "{", "}", "a b", " ", "\\\"", "\\\\", "start",
    "accept", "output", "d", "delta", "1.", "0", "ab", "S", "<b>", "\\u{a}",
];

fn pick(rng: &mut Rng, most: usize) -> Vec<String> {
    let count = rng.usize(1..=most);
    rng.choose_multiple(AWKWARD, count).into_iter().map(|name| format!("\"{name}\"")).collect()
}

/// A block called X, and the calls that make sense for it.
fn block(rng: &mut Rng) -> (String, &'static [&'static str]) {
    const REGULAR: &[&str] = &[
        "X",
        "to_dfa(X)",
        "minimize(X)",
        "to_regex(X)",
        "reverse(X)",
        "to_right_linear(X)",
        "to_left_linear(X)",
        "intersection(X, X)",
        "to_set(intersection(X, words(X, 2)))",
    ];
    let (states, symbols, kind) =
        (pick(rng, 3), pick(rng, 3), ["dfa", "nfa", "mealy", "moore", "twoway"][rng.usize(..5)]);
    let mut lines = vec![
        format!("states {}", states.join(" ")),
        format!("alphabet {}", symbols.join(" ")),
        format!("start {}", states[0]),
    ];
    for from in &states {
        for symbol in &symbols {
            let extra = match kind {
                "mealy" => format!(" / {}", pick(rng, 1)[0]),
                "twoway" => [", L", ", R"][rng.usize(..2)].to_owned(),
                _ => String::new(),
            };
            let count = rng.usize(..if kind == "nfa" { 3 } else { 2 });
            lines.extend(
                (0..count)
                    .map(|_| format!("{from} -> {} : {symbol}{extra}", states[rng.usize(..states.len())])),
            );
        }
        match kind {
            "moore" => lines.push(format!("output {from} = {}", pick(rng, 1)[0])),
            "mealy" => {}
            _ => lines.extend(rng.bool().then(|| format!("accept {from}"))),
        }
    }
    let calls =
        if kind.starts_with('m') { &["X", "minimize(X)", "to_moore(X)", "to_mealy(X)"] } else { REGULAR };
    (format!("{kind} X {{\n{}\n}}", lines.join("\n")), calls)
}

#[test]
fn source_reads_back_as_the_same_object() {
    for seed in 0..400 {
        let (block, calls) = block(&mut Rng::with_seed(seed));
        harness::assert_reads_back(&block, calls);
    }
}

/// Cells of the test scripts with pieces cut, repeated or swapped in. A panic fails the test.
#[test]
fn mangled_cells_give_a_value_or_a_diagnostic() {
    let scripts =
        ["notation", "descriptions", "machines-with-output", "statements", "from-the-books"].map(|name| {
            std::fs::read_to_string(harness::repository().join(format!("tests/scripts/{name}.nrd"))).unwrap()
        });
    let cells: Vec<Vec<char>> = scripts
        .iter()
        .flat_map(|script| script.split("\n//"))
        .map(|cell| format!("//{cell}").chars().collect())
        .collect();
    for seed in 0..6000 {
        let rng = &mut Rng::with_seed(seed);
        let mut text = cells[rng.usize(..cells.len())].clone();
        for _ in 0..rng.usize(1..4) {
            let (at, other) = (rng.usize(..=text.len()), &cells[rng.usize(..cells.len())]);
            let piece = other.iter().skip(rng.usize(..other.len())).take(rng.usize(..4)).copied();
            text.splice(at..text.len().min(at + rng.usize(..4)), piece.collect::<Vec<_>>());
        }
        // Only reading is tested here, so the questions are left out: one of them could take its whole budget.
        let code: String = text
            .into_iter()
            .collect::<String>()
            .lines()
            .filter(|line| !line.contains("assert") && !line.contains("=="))
            .map(|line| format!("{line}\n"))
            .collect();
        promises::any_cell(&code, rng.usize(..=code.len()), &Interrupt::default());
        promises::any_file("nrd", code.as_bytes(), &Interrupt::default());
    }
}
