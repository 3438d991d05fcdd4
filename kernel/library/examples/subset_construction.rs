//! Writes the subset construction by hand, holds it to the library's, and shows the growth to 2^n states.

use std::collections::{BTreeMap, BTreeSet};

use nerode_automata::Result;
use nerode_automata::prelude::*;

fn main() -> Result<()> {
    println!(" n  NFA  DFA  same language");
    for n in 1..=8 {
        let nfa = nth_from_the_end(n)?;
        let dfa = subsets(&nfa)?;
        assert_eq!(dfa.state_count(), nfa.to_dfa()?.minimize()?.state_count());
        println!("{n:2} {:4} {:4}  {}", nfa.state_count(), dfa.state_count(), dfa.equivalent(&nfa)?);
    }
    Ok(())
}

/// The words over {a, b} whose nth symbol from the end is a.
fn nth_from_the_end(n: usize) -> Result<Nfa> {
    let mut nfa = Nfa::builder();
    nfa.start(0).edge(0, 'a', 0).edge(0, 'b', 0).edge(0, 'a', 1);
    for state in 1..n {
        nfa.edge(state, 'a', state + 1).edge(state, 'b', state + 1);
    }
    nfa.accept(n).build()
}

fn subsets(nfa: &Nfa) -> Result<Dfa> {
    let start = nfa.closure([nfa.start()]);
    let mut numbers: BTreeMap<BTreeSet<State>, usize> = BTreeMap::from([(start.clone(), 0)]);
    let mut waiting = vec![start];
    let mut dfa = Dfa::builder();
    dfa.start(0);
    while let Some(subset) = waiting.pop() {
        let from = numbers[&subset];
        if subset.iter().any(|&state| nfa.is_accepting(state)) {
            dfa.accept(from);
        }
        for symbol in nfa.alphabet() {
            let next = nfa.closure(subset.iter().flat_map(|&state| nfa.next(state, symbol)));
            let unused = numbers.len();
            let to = *numbers.entry(next.clone()).or_insert(unused);
            if to == unused {
                waiting.push(next);
            }
            dfa.edge(from, symbol, to);
        }
    }
    dfa.build()
}
