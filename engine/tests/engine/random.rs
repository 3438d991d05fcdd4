//! Small random objects, rich in the awkward cases.

use fastrand::Rng;
use nerode_engine::grammar::{Cfg, Rule, Term, Variable};
use nerode_engine::regular::{Dfa, Edge, Expr, Nfa, Regex};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Names, StateId};

/// Runs `property` on `count` seeds, and names the seed that fails.
pub fn for_seeds(count: u64, property: impl Fn(&mut Rng) + std::panic::RefUnwindSafe) {
    for seed in 0..count {
        let outcome = std::panic::catch_unwind(|| property(&mut Rng::with_seed(seed)));
        assert!(outcome.is_ok(), "the property fails for seed {seed}");
    }
}

pub fn alphabet(rng: &mut Rng) -> Alphabet {
    Alphabet::of_chars(["ab", "ab", "ab", "ab", "ab", "bc", "a", "abc", ""][rng.usize(..9)])
}

fn symbol(rng: &mut Rng, alphabet: &Alphabet) -> Option<Symbol> {
    rng.choice(alphabet.symbols())
}

/// Names that clash with those that constructions invent.
pub fn names(rng: &mut Rng, count: usize) -> Names {
    let mut pool =
        ["p", "q", "p,q", "{p}", "{p,q}", "∅", "dead", "q0", "q1", "s", "f", "S", "a", "t1", "[p,q]", "$"];
    rng.shuffle(&mut pool);
    if rng.bool() { Names::numbered(count) } else { Names::new(pool[..count].to_vec()).unwrap() }
}

fn machine(rng: &mut Rng, alphabet: Alphabet, count: usize, edges: Vec<Edge>) -> Nfa {
    let accepting: Vec<StateId> = (0..count).filter(|_| rng.usize(..5) < 2).map(StateId::new).collect();
    Nfa::new(alphabet, names(rng, count), StateId::new(rng.usize(..count)), &accepting, edges).unwrap()
}

/// With ε-moves, ε-cycles, and unreachable and dead states.
pub fn nfa(rng: &mut Rng) -> Nfa {
    let (alphabet, count) = (alphabet(rng), rng.usize(1..=5));
    let edges = (0..rng.usize(count..=3 * count)).map(|_| Edge {
        from: StateId::new(rng.usize(..count)),
        label: symbol(rng, &alphabet).filter(|_| rng.usize(..5) > 0),
        to: StateId::new(rng.usize(..count)),
    });
    let edges = edges.collect();
    machine(rng, alphabet, count, edges)
}

/// Often partial.
pub fn dfa(rng: &mut Rng) -> Dfa {
    let (alphabet, count, is_total) = (alphabet(rng), rng.usize(1..=7), rng.bool());
    let mut edges = Vec::new();
    for from in (0..count).map(StateId::new) {
        for symbol in alphabet.symbols() {
            if is_total || rng.usize(..5) > 0 {
                edges.push(Edge { from, label: Some(symbol), to: StateId::new(rng.usize(..count)) });
            }
        }
    }
    Dfa::from_nfa(&machine(rng, alphabet, count, edges)).unwrap()
}

pub fn regex(rng: &mut Rng) -> Regex {
    let alphabet = alphabet(rng);
    let expr = expr(rng, &alphabet, 4);
    Regex::new(alphabet, expr).unwrap()
}

fn expr(rng: &mut Rng, alphabet: &Alphabet, depth: usize) -> Expr {
    let choice = if depth == 0 { rng.usize(..10) } else { rng.usize(..40) };
    let operands = rng.usize(2..=3);
    let mut operand = || expr(rng, alphabet, depth - 1);
    match choice {
        0 => Expr::empty(),
        1 => Expr::epsilon(),
        2..10 => symbol(rng, alphabet).map_or_else(Expr::epsilon, Expr::symbol),
        10..19 => Expr::union((0..operands).map(|_| operand())),
        19..29 => Expr::concat((0..operands).map(|_| operand())),
        29..36 => operand().star(),
        36..38 => operand().plus(),
        _ => operand().optional(),
    }
}

/// With ε-rules, unit cycles, left and right recursion, and useless variables.
pub fn cfg(rng: &mut Rng) -> Cfg {
    let (alphabet, count) = (alphabet(rng), rng.usize(1..=4));
    let mut rules = Vec::new();
    for left in (0..count).map(Variable::new) {
        for _ in 0..[0, 1, 2, 2, 2, 3, 3, 4][rng.usize(..8)] {
            let length = [0, 1, 1, 2, 2, 2, 3, 4][rng.usize(..8)];
            let term = |_| match symbol(rng, &alphabet).filter(|_| rng.bool()) {
                Some(symbol) => Term::Terminal(symbol),
                None => Term::Variable(Variable::new(rng.usize(..count))),
            };
            rules.push(Rule { left, right: (0..length).map(term).collect() });
        }
    }
    let names = ["S", "A", "S'", "C_a"][..count].iter().map(|name| name.to_string()).collect();
    Cfg::new(alphabet, names, Variable::new(0), rules).unwrap()
}
