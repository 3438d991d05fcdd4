//! Practice on a given grammar.

use super::{Dice, Draft, Topic, block, within};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "derivation", task: "derive a word, leftmost or rightmost", draw: derivation },
    Topic { name: "ambiguity", task: "find two leftmost derivations of one word", draw: ambiguity },
    Topic { name: "cleanups", task: "remove ε-rules, unit rules and useless variables", draw: cleanups },
    Topic { name: "left_recursion", task: "remove left recursion", draw: left_recursion },
    Topic { name: "cnf", task: "bring a grammar into Chomsky normal form", draw: cnf },
    Topic { name: "gnf", task: "bring a grammar into Greibach normal form", draw: gnf },
    Topic { name: "cyk", task: "fill in a CYK table", draw: cyk },
    Topic {
        name: "first",
        task: "work out FIRST sets",
        draw: |dice, level| lookaheads(dice, level, "first"),
    },
    Topic {
        name: "follow",
        task: "work out FOLLOW sets",
        draw: |dice, level| lookaheads(dice, level, "follow"),
    },
];

const VARIABLES: [char; 4] = ['S', 'A', 'B', 'C'];

/// Shapes of right sides: `t` is any terminal, `V` any variable, and `=` the left side.
const LONG: &[&str] = &["tVt", "VV", "tV", "Vt", "tVV"];
const ENDING: &[&str] = &["t", "tt"];
const MAYBE_EMPTY: &[&str] = &["t", "ε"];

/// A draft in which every variable of G has a right side of a shape from each of `shapes`.
fn grammar(dice: &mut Dice, variables: usize, shapes: &[&[&str]]) -> Draft {
    let rules = VARIABLES[..variables].iter().map(|&left| {
        let mut sides: Vec<String> = Vec::new();
        for choices in shapes {
            let side = dice.pick(choices).chars().map(|place| match place {
                't' => dice.pick(&['a', 'b']),
                'V' => dice.pick(&VARIABLES[..variables]),
                '=' => left,
                other => other,
            });
            let side: String = side.collect();
            if !sides.contains(&side) && side != left.to_string() {
                sides.push(side);
            }
        }
        format!("{left} -> {}", sides.join(" | "))
    });
    Draft::new(block("cfg", "G", rules))
        .provided("not is_finite(G) and count_words(G, 5) < 32 and not subset(G, /a*+b*/, up_to = 6)")
}

fn useful_grammar(dice: &mut Dice, variables: usize, shapes: &[&[&str]]) -> Draft {
    grammar(dice, variables, shapes).provided("size(remove_useless(G)) == size(G)")
}

fn derivation(dice: &mut Dice, level: usize) -> Draft {
    let (word, order) = (dice.word(3 + level), dice.pick(&["leftmost", "rightmost"]));
    useful_grammar(dice, 2 + level / 2, &[&["VV", "tVV", "VtV"], LONG, ENDING])
        .provided(&format!("\"{word}\" in G and \"{word}\" not in /a*+b*/"))
        .ask(&format!("Give a {order} derivation of the word."))
        .with(&format!("given G; answer derivation; of G; word \"{word}\"; order {order}"))
        .hint("Sketch the tree first: how must the word be cut among the symbols of a rule for S?")
        .explain(&format!(
            "Each step rewrites the {order} variable. `tree` shows the same derivation as a tree."
        ))
}

fn ambiguity(dice: &mut Dice, level: usize) -> Draft {
    useful_grammar(dice, 2 + level / 2, &[LONG, LONG, ENDING])
        .provided(&format!("not ambiguous(G, up_to = {}) and ambiguous(G, up_to = {})", level + 1, level + 2))
        .ask("Show that G is ambiguous: give two leftmost derivations of one word.")
        .with("given G; answer two_derivations; of G")
        .hint(&format!("There is such a word with {} symbols, and no shorter one.", level + 2))
        .explain(
            "Two leftmost derivations are two trees, and one word with two trees makes a grammar ambiguous.",
        )
}

fn cleanups(dice: &mut Dice, level: usize) -> Draft {
    grammar(
        dice,
        2 + level.div_ceil(2),
        &[LONG, &["V", "V", "tV", "ε"], &["t", "ε", "t=", "tt"]][..2 + level / 2],
    )
    .provided("\"\" not in G and len(nullable(G)) >= 1")
    .provided("size(remove_units(G)) != size(G) and size(remove_useless(G)) < size(G) or size(G) > 8")
    .provided(&within("size(simplify(G))", [4, 4 + 5 * level]))
    .ask("Clean G up in three stages, and give the grammar after each.")
    .with("given G; answer cleanups; of G; stages remove_epsilon remove_units remove_useless")
    .hint("Find the nullable variables first. Write each rule with and without each of them.")
    .hint("Last, drop the variables that derive no word, and only then those that S cannot reach.")
    .explain("In this order no stage brings back what an earlier one removed.")
}

fn left_recursion(dice: &mut Dice, level: usize) -> Draft {
    let recursive: &[&str] = [&["=t", "=tV"][..], &["=t", "=V", "Vt"], &["Vt", "VV"]][level - 1];
    useful_grammar(dice, 2 + level / 3, &[recursive, &["t", "tV"]])
        .provided("is_left_recursive(G) and size(remove_left_recursion(G)) <= 16")
        .ask("Write a grammar for the language of G that has no left recursion, direct or through other variables.")
        .with("given G; answer no_left_recursion cfg; language G; solution steps(remove_left_recursion(G))")
        .hint("A → Aα | β derives β followed by any number of α. Let a new variable make those from the right.")
        .explain("Substituting earlier variables makes hidden left recursion direct, and a new variable then removes it.")
}

fn cnf(dice: &mut Dice, level: usize) -> Draft {
    let last = if level == 1 { ENDING } else { MAYBE_EMPTY };
    useful_grammar(dice, 2 + level / 3, &[&["tVt", "tVV", "VtV"], last, &["V", "tV"]][..2 + level / 3])
        .provided(&format!("\"\" not in G and len(nullable(G)) >= {} and size(to_cnf(G)) <= 24", level.min(2) - 1))
        .ask("Write a grammar in Chomsky normal form for the language of G.")
        .with("given G; answer cnf; language G; solution steps(to_cnf(G))")
        .hint("Remove ε-rules and unit rules. Then give each terminal a variable, and cut long rules into pairs.")
        .explain("Every rule now has two variables, or one terminal.")
}

fn gnf(dice: &mut Dice, level: usize) -> Draft {
    let recursion = if level == 3 { "" } else { "not " };
    useful_grammar(dice, 2 + (level + 1) % 2, &[LONG, ENDING])
        .provided(&format!("{recursion}is_left_recursive(G) and {}", within("size(to_gnf(G))", [4 + 2 * level, 18])))
        .ask("Write a grammar in Greibach normal form for the language of G.")
        .with("given G; answer gnf; language G; solution steps(to_gnf(G))")
        .hint("Where a rule starts with a variable, put that variable's right sides in its place. Remove left recursion first.")
        .explain("Every rule now has one terminal, and then only variables.")
}

fn cyk(dice: &mut Dice, level: usize) -> Draft {
    let word = dice.word(3 + level);
    let has_part = format!("\"{word}\" in G or \"{}\" in G", &word[1..]);
    useful_grammar(dice, 3 + level / 3, &[&["VV"], &["VV", "t"], &["t"]])
        .provided(&format!("({has_part}) and \"{word}\" not in /a*+b*/"))
        .ask("Fill in the CYK table for the word, from the row of its single symbols to the cell for all of it.")
        .with(&format!("given G; answer cyk_table; of G; word \"{word}\""))
        .hint("For each cell, try every cut of its part of the word in two, and look for a rule that joins the halves.")
        .explain("The word is in the language just if S is in the last cell. `steps(cyk(…))` gives each cell's reason.")
}

fn lookaheads(dice: &mut Dice, level: usize, sets: &str) -> Draft {
    let rule = match sets {
        "first" => {
            "FIRST of a right side goes on to its next symbol for as long as the symbols before can derive ε."
        }
        _ => "After B in A → αBβ comes FIRST of β, and also FOLLOW of A if β can derive ε. After S comes $.",
    };
    useful_grammar(dice, 3 + level / 2, &[&["VV", "Vc", "VVd", "tVc", "dV"], MAYBE_EMPTY])
        .provided(&within("len(nullable(G))", [level, level]))
        .provided(&format!("{sets}(G, \"A\") != {sets}(G, \"B\") and len({sets}(G, \"A\")) >= 2"))
        .ask(&format!("Give the {} set of every variable.", sets.to_uppercase()))
        .with(&format!("given G; answer {sets}_sets; of G"))
        .hint(rule)
        .explain(&format!("{rule} Repeat until no set grows; `steps({sets}(…))` shows the rounds."))
}
