//! Blocks so large that a reader which took quadratic time would not finish.

use nerode_notation::{Diagnostic, Piece, Result, Span, cfg, machine};

fn read<T>(reader: fn(Span, &[Piece], &mut Vec<Diagnostic>) -> Result<T>, block: &str) -> T {
    let lines = Vec::from_iter(block.lines().map(|text| Piece { text, start: 0 }));
    reader(Span::default(), &lines, &mut Vec::new()).unwrap()
}

#[test]
fn many_states_in_one_set() {
    const COUNT: usize = 100_000;
    let states = Vec::from_iter((0..=COUNT).map(|state| format!("q{state}")));
    let edges = Vec::from_iter(states.windows(2).map(|pair| format!("{} -> {} : a", pair[0], pair[1])));
    let block = format!("states {{{}}}\nstart q0\n{}", states.join(","), edges.join("\n"));
    assert_eq!(read(machine::read_dfa, &block).names().len(), COUNT + 1);
}

#[test]
fn many_variables_that_are_spelled_like_terminals() {
    const COUNT: usize = 200_000;
    let rules = Vec::from_iter((0..COUNT).map(|word| format!("w{word} -> \"w{word}\"")));
    let grammar = read(cfg::read_cfg, &rules.join("\n"));
    assert_eq!((grammar.names().len(), grammar.name(grammar.start())), (COUNT, "w0'"));
}

#[test]
fn a_move_that_pops_and_pushes_much() {
    const COUNT: usize = 1_000_000;
    let block = format!("start p\nstack A B\np -> p : a, {} / {}", "A".repeat(COUNT), "B".repeat(COUNT));
    assert_eq!(read(machine::read_pda, &block).moves()[0].push.len(), COUNT);
}
