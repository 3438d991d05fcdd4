//! Random grammars and pushdown automata with awkward names, taken through the cell language.

use fastrand::Rng;

use crate::harness::{self, assert_reads_back, json};

const TERMINALS: [&str; 20] = [
    "a", "b", "0", "1", "id", "(", ")", "+", "/", ",", "|", "$", "}", "Z", "ε", "eps", "-", ">", "a b",
    "\\\"",
];
const NAMES: [&str; 12] = ["S", "A", "S0", "S'", "C_a", "D1", "A1", "<noun>", "[p,X,q]", "q", "X0", "Stmt"];

/// Terminals that the reader takes for slips in some places, and a variable.
const LOOKALIKES: [&str; 20] = [
    "e", "^", "n", "null", "'", "_", "1", ";", ",", ".", "#", "(", ")", "[", "]", "/", "*", "\\\\", "a", "S",
];

#[test]
fn the_source_of_a_grammar_reads_back_without_a_warning() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let count = rng.usize(2..6);
        let names = rng.choose_multiple(LOOKALIKES, count);
        let side = |rng: &mut Rng| -> String {
            let term = |name| if name == "S" { "S ".to_owned() } else { format!("\"{name}\" ") };
            (0..rng.usize(1..5)).map(|_| term(names[rng.usize(..names.len())])).collect()
        };
        let sides = Vec::from_iter((0..rng.usize(1..4)).map(|_| side(rng)));
        let kind = ["cfg", "grammar"][rng.usize(..2)];
        let session = &mut harness::session();
        let object = json(session, &format!("{kind} X {{\nS -> {}\n}}", sides.join("| ")));
        let source = json(session, "source(X)");
        let source = source.as_str().unwrap();
        let (printed, _) = harness::transcript(session, source);
        assert!(!printed.contains("warning"), "{printed}");
        assert_eq!(json(session, source), object, "{source}");
    }
}

const GRAMMAR_CALLS: [&str; 16] = [
    "X",
    "remove_epsilon(X)",
    "remove_units(X)",
    "remove_useless(X)",
    "remove_left_recursion(X)",
    "left_factor(X)",
    "to_cnf(X)",
    "to_gnf(X)",
    "to_gnf(X, method = \"polynomial\")",
    "union(X, X)",
    "intersection(X, /(a+b)*a/)",
    "to_pda(X)",
    "to_pda(X, method = \"two_states\")",
    "to_pda(X, method = \"bottom_up\")",
    "to_cfg(to_pda(X), rename = false)",
    "over(X, [\"S\", \"x\"])",
];
const PDA_CALLS: [&str; 6] = [
    "X",
    "to_final_state(X)",
    "to_empty_stack(X)",
    "to_cfg(X)",
    "to_cfg(X, rename = false)",
    "intersection(X, /a*/)",
];

fn pick<'a>(rng: &mut Rng, pool: &[&'a str], count: usize) -> Vec<&'a str> {
    rng.choose_multiple(pool.iter().copied(), count)
}

fn string(rng: &mut Rng, symbols: &[String], least: usize, most: usize) -> String {
    let picked: Vec<&str> =
        (0..rng.usize(least..=most)).map(|_| symbols[rng.usize(..symbols.len())].as_str()).collect();
    if picked.is_empty() { "ε".to_owned() } else { picked.join(" ") }
}

fn quoted(names: Vec<&str>) -> Vec<String> {
    names.iter().map(|name| format!("\"{name}\"")).collect()
}

fn grammar(rng: &mut Rng, keyword: &str) -> String {
    let variables = pick(rng, &NAMES, 3);
    let terms =
        [quoted(pick(rng, &TERMINALS, 3)), variables.iter().map(|name| name.to_string()).collect()].concat();
    let mut lines =
        vec![format!("{keyword} X {{\nvariables {}\nstart {}", variables.join(" "), variables[0])];
    for _ in 0..rng.usize(..8) {
        let left =
            if keyword == "cfg" { variables[rng.usize(..3)].to_owned() } else { string(rng, &terms, 1, 2) };
        lines.push(format!("{left} -> {}", string(rng, &terms, 0, 3)));
    }
    lines.join("\n") + "\n}"
}

fn pda(rng: &mut Rng) -> String {
    let (states, inputs) =
        (quoted(pick(rng, &["p", "q", "s", "e", "by", "[p,q]", "a,b"], 2)), quoted(pick(rng, &TERMINALS, 2)));
    let stack = quoted([pick(rng, &TERMINALS, 1), pick(rng, &NAMES, 2)].concat());
    let way = ["final state", "empty stack", "final state and empty stack"][rng.usize(..3)];
    let mut lines =
        vec![format!("pda X {{\nstart {}\naccept {}\nby {way}", states[0], string(rng, &states, 1, 1))];
    lines.extend(rng.bool().then(|| format!("bottom {}", stack[0])));
    for _ in 0..rng.usize(..7) {
        let [from, to] = [(); 2].map(|()| string(rng, &states, 1, 1));
        let (read, pop, push) =
            (string(rng, &inputs, 0, 1), string(rng, &stack, 0, 2), string(rng, &stack, 0, 2));
        lines.push(match rng.bool() {
            true => format!("{from} -> {to} : {read}, {pop} / {push}"),
            false => format!("δ({from}, {read}, {pop}) = ({to}, {push})"),
        });
    }
    lines.join("\n") + "\n}"
}

#[test]
fn every_source_reads_back_as_the_same_object() {
    for seed in 0..150 {
        let rng = &mut Rng::with_seed(seed);
        assert_reads_back(&grammar(rng, "cfg"), &GRAMMAR_CALLS);
        assert_reads_back(&grammar(rng, "grammar"), &["X"]);
        assert_reads_back(&pda(rng), &PDA_CALLS);
    }
}

/// The parsers and the runs must all agree with membership, and none of their displays may fail.
#[test]
fn every_working_can_be_shown_and_ends_in_the_verdict_of_membership() {
    for seed in 0..100 {
        let rng = &mut Rng::with_seed(seed);
        for (block, calls) in [(grammar(rng, "cfg"), &GRAMMAR_CALLS[1..]), (pda(rng), &PDA_CALLS[1..])] {
            let mut cell = format!(
                "{block}\nformal(X)\nis_finite(X)\nambiguous(X, up_to = \
                 3)\nll1(X)\nslr(X)\nsteps(follow(X))\n"
            );
            cell.extend(calls.iter().map(|call| format!("steps({call})\n")));
            let session = &mut harness::session();
            json(session, &cell);
            let longest = json(session, "words(X, 4)").as_array().unwrap().last().cloned();
            for word in
                longest.iter().map(ToString::to_string).chain(["ε", "\"a\"", "\"(+\""].map(String::from))
            {
                for function in ["run", "tree", "cyk", "top_down", "shift_reduce"] {
                    json(session, &format!("V = steps({function}(X, {word}))\nassert V == ({word} in X)\nV"));
                }
            }
        }
    }
}

#[test]
fn a_damaged_block_is_read_or_refused_without_a_panic() {
    let mut outcomes = [0; 2];
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let block = if rng.bool() { pda(rng) } else { grammar(rng, "grammar") };
        let mut characters: Vec<char> = block.chars().filter(|&c| c != '"').collect();
        for _ in 0..rng.usize(..4) {
            let place = rng.usize(8..characters.len());
            characters.splice(
                place..place + rng.usize(..2),
                rng.choice("(){},/\"ε∅₀ →Z'\u{a0}".chars().collect::<Vec<_>>()),
            );
        }
        let (_, went_through) = harness::transcript(&mut harness::session(), &String::from_iter(characters));
        outcomes[usize::from(went_through)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}
