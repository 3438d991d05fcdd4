//! Practice on finding certificates.

use super::{Dice, Draft, Topic, block};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "pcp", task: "find a match for a set of dominoes", draw: pcp },
    Topic { name: "sat", task: "satisfy a formula", draw: sat },
    Topic { name: "clique", task: "find a clique in a graph", draw: clique },
];

/// Cuts one word in two ways, so that a match is known, and lays the dominoes out in another order.
fn pcp(dice: &mut Dice, level: usize) -> Draft {
    let count = 2 + level;
    let tops: Vec<String> = (0..count)
        .map(|_| dice.between(1, 3))
        .collect::<Vec<_>>()
        .into_iter()
        .map(|length| dice.word(length))
        .collect();
    let (whole, mut cut) = (tops.concat(), 0);
    let mut dominoes = Vec::new();
    for (place, top) in tops.iter().enumerate() {
        let end = if place + 1 == count { whole.len() } else { whole.len().min(cut + dice.between(1, 3)) };
        dominoes.insert(dice.below(place + 1), (top.as_str(), &whole[cut..end]));
        cut = end;
    }
    let are_fit = dominoes.iter().all(|(top, bottom)| top != bottom && (1..=4).contains(&bottom.len()));
    let (tops, bottoms): (Vec<&str>, Vec<&str>) = dominoes.into_iter().unzip();
    Draft::new(format!("assert {are_fit}\nP = pcp({tops:?}, {bottoms:?})"))
        .provided(&format!("len(solve(P)) == {count}"))
        .ask("Find a match: a row of dominoes whose top and bottom spell the same word. A domino may be used again.")
        .with("given P; answer match; of P; solution steps(solve(P))")
        .hint("A match starts with a domino on which one side is a prefix of the other. Then track what one side is ahead by.")
        .explain("The search keeps only the part by which one side is ahead. A match leaves none.")
}

fn sat(dice: &mut Dice, level: usize) -> Draft {
    let variables = 2 + level;
    let mut clauses: Vec<Vec<(usize, bool)>> = (0..3 * variables - 3)
        .map(|_| {
            let chosen = dice.shuffled([0, 1, 2, 3, 4]).into_iter().filter(|&variable| variable < variables);
            let mut chosen: Vec<usize> = chosen.take(dice.between(2, 3)).collect();
            chosen.sort_unstable();
            chosen.into_iter().map(|variable| (variable, dice.one_in(2))).collect()
        })
        .collect();
    clauses.sort();
    clauses.dedup();
    let holds = |values: &usize| {
        clauses.iter().all(|clause| clause.iter().any(|&(at, sign)| (values >> at & 1 == 1) == sign))
    };
    let models: Vec<usize> = (0..1 << variables).filter(holds).collect();
    let is_fit = matches!(models[..], [only] if only != 0 && only + 1 != 1 << variables);
    let literal = |&(at, sign): &(usize, bool)| {
        format!("{}{}", if sign { "" } else { "¬" }, ['p', 'q', 'r', 's', 't'][at])
    };
    let written: Vec<String> = clauses
        .iter()
        .map(|clause| format!("({})", clause.iter().map(literal).collect::<Vec<_>>().join(" ∨ ")))
        .collect();
    Draft::new(format!("assert {is_fit}\nF = formula(\"{}\")", written.join(" ∧ ")))
        .ask("Find values that make F true. Write them as in `{p -> 1, q -> 0, …}`.")
        .with("given F; answer certificate; of F; solution steps(solve(F))")
        .hint("Guess one variable. A clause with one literal left then forces the next; if one has none left, go back.")
        .explain("No other assignment satisfies F.")
}

fn clique(dice: &mut Dice, level: usize) -> Draft {
    let (nodes, size) = (&['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h'][..5 + level], 3 + level / 2);
    let mut lines =
        vec![format!("nodes {}", nodes.iter().map(char::to_string).collect::<Vec<_>>().join(" "))];
    for (place, one) in nodes.iter().enumerate() {
        lines
            .extend(nodes[..place].iter().filter(|_| dice.one_in(2)).map(|other| format!("{other} - {one}")));
    }
    let is_dense = lines.len() > nodes.len() + 2 * level;
    Draft::new(format!("assert {is_dense}\n{}\nP = clique(G, {size})", block("graph", "G", lines)))
        .provided(&format!("solve(P) != none and solve(clique(G, {})) == none", size + 1))
        .ask(&format!("Find {size} nodes of which every two are joined. Write them as in `{{a, b, …}}`."))
        .with("answer certificate; of P; solution steps(solve(P))")
        .hint(&format!(
            "A node with fewer than {} neighbours is in no such clique. Strike those out first.",
            size - 1
        ))
        .explain("Finding the nodes takes a search, but checking them takes only a look at each pair.")
}
