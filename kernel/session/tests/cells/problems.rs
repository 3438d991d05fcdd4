//! Random formulas, graphs and dominoes with awkward names, taken through the cell language.

use fastrand::Rng;

use crate::harness::{self, assert_reads_back, json};

const VARIABLES: [&str; 9] = ["x", "v", "y1", "u_1", "{rain}", "{or}", "{end}", "C1", "α"];
const NODES: [&str; 10] =
    ["a", "b", "1", "x.1", "\"nodes\"", "\"a b\"", "\"-\"", "\"}\"", "\"ε\"", "\"a//:,\""];
const SYMBOLS: [&str; 10] = ["a", "b", "*", "$", "^", "S", "i1", "c", "eps", "\\\""];

/// Its text, and its value when the variables have `values`.
fn formula(rng: &mut Rng, variables: &[&str], values: usize, depth: usize) -> (String, bool) {
    let choice = rng.usize(..if depth == 0 { 1 } else { 6 });
    if choice == 0 {
        let variable = rng.usize(..variables.len());
        return (variables[variable].to_owned(), values >> variable & 1 == 1);
    }
    let [(left, one), (right, other)] = [(); 2].map(|()| formula(rng, variables, values, depth - 1));
    let (signs, value): (&[&str], _) = match choice {
        1 if rng.bool() => return (format!("({left})'"), !one),
        1 => return (format!("{}({left})", rng.choice(["¬", "~", "!", "not "]).unwrap()), !one),
        2 => (&["∧", "&&", "and", "·"], one && other),
        3 => (&["∨", "|", "or", "+"], one || other),
        4 => (&["→", "->", "=>"], !one || other),
        _ => (&["↔", "<->"], one == other),
    };
    (format!("[{left}] {} ({right})", rng.choice(signs).unwrap()), value)
}

fn graph(rng: &mut Rng, link: &str) -> String {
    let nodes = rng.choose_multiple(NODES, 4);
    let pairs =
        (0..16).map(|pair| (pair / 4, pair % 4)).filter(|(from, to)| from < to || link == "->" && from > to);
    let edge = |(from, to): (usize, usize)| {
        (rng.usize(..4) > 0).then(|| format!("{} {link} {} : {}\n", nodes[from], nodes[to], rng.i32(-3..9)))
    };
    let direction = if link == "->" { "directed" } else { "" };
    format!(
        "graph G {{\n{direction}\nnodes {}\n{}}}",
        nodes.join(" "),
        pairs.filter_map(edge).collect::<String>()
    )
}

fn pcp(rng: &mut Rng) -> String {
    let symbols = rng.choose_multiple(SYMBOLS, 2);
    let mut list = |least| {
        let word = |_| {
            format!(
                "\"{}\"",
                (0..rng.usize(least..3)).map(|_| symbols[rng.usize(..2)]).collect::<Vec<_>>().join(" ")
            )
        };
        (0..3).map(word).collect::<Vec<_>>().join(", ")
    };
    let (tops, bottoms, alphabet) = (list(0), list(1), symbols.join("\", \""));
    format!("P = pcp([{tops}], [{bottoms}], alphabet = [\"{alphabet}\"], modified = {})", rng.bool())
}

/// Each reduction can be shown with its working, and a solution goes across and back.
fn assert_carries(definition: &str, problem: &str, targets: &[&str]) {
    let session = &mut harness::session();
    let solution =
        json(session, &format!("{definition}\nX = {problem}\ns = steps(solve(X, max_steps = 100000))"));
    for target in targets {
        let mut code = format!("steps(reduce(X, \"{target}\"))");
        if solution.is_array() {
            code += &format!("\nassert verify(X, carry_back(X, \"{target}\", carry(X, \"{target}\", s)))");
        }
        let (output, went_through) = harness::transcript(session, &code);
        assert!(went_through, "{definition}\n{problem}\n{output}");
    }
}

#[test]
fn a_formula_means_what_it_says_and_reads_back() {
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let (variables, values) = (rng.choose_multiple(VARIABLES, 3), rng.usize(..8));
        let (text, value) = formula(rng, &variables, values, 3);
        let definition = format!("F = formula(\"{text}\")");
        let pair = |(place, name): (usize, &&str)| {
            format!("[\"{}\", {}]", name.replace(['{', '}'], ""), values >> place & 1)
        };
        let assignment = variables.iter().enumerate().map(pair).collect::<Vec<_>>().join(", ");
        let verdict = json(&mut harness::session(), &format!("{definition}\nverify(F, [{assignment}])"));
        assert_eq!(verdict["holds"], value, "{text} under {assignment}");
        let calls = [
            "F",
            "to_cnf(F)",
            "to_dnf(F)",
            "reduce(F, \"3sat\")",
            "reduce(F, \"clique\")",
            "reduce(F, \"dhc\")",
        ];
        assert_reads_back(&definition, &calls);
        assert_carries(&definition, "F", &["3sat", "node_cover", "hamilton_circuit"]);
    }
}

#[test]
fn graphs_and_dominoes_read_back_and_carry_their_solutions() {
    for seed in 0..40 {
        let rng = &mut Rng::with_seed(seed);
        let (undirected, directed, dominoes) = (graph(rng, "-"), graph(rng, "->"), pcp(rng));
        assert_reads_back(
            &undirected,
            &["G", "complement(G)", "colouring(G)", "reduce(clique(G, 5), \"node_cover\")"],
        );
        assert_reads_back(&directed, &["G", "tsp(G, -1)", "reduce(hamilton_circuit(G), \"hc\")"]);
        assert_reads_back(&dominoes, &["P", "reduce(P, \"pcp\")", "reduce(P, \"ambiguity\")"]);
        assert_carries(&undirected, "node_cover(G)", &["clique", "independent_set"]);
        assert_carries(&directed, "hamilton_circuit(G)", &["hamilton_circuit", "tsp"]);
        assert_carries(&dominoes, "P", &["pcp", "ambiguity", "intersection"]);
    }
}

#[test]
fn damaged_text_is_read_or_refused_without_a_panic() {
    let marks: Vec<char> = "\"{}()[],:-> \n_'1v\u{304}ȳ¬₁é".chars().collect();
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let code = match rng.bool() {
            true => graph(rng, "-") + "\nkruskal(G)\nsolve(tsp(G))",
            false => format!("table(formula(\"{}\"))", formula(rng, &VARIABLES[..5], 0, 2).0),
        };
        let mut damaged: Vec<char> = code.chars().collect();
        for _ in 0..rng.usize(1..4) {
            let at = rng.usize(10..damaged.len() - 1);
            damaged.splice(at..at + rng.usize(..2), rng.choice(&marks).copied());
        }
        assert!(!harness::transcript(&mut harness::session(), &String::from_iter(damaged)).0.is_empty());
    }
}
