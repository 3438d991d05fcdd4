//! Practice on finite automata.

use super::properties::Property;
use super::{Dice, Draft, Topic, block, within};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "dfa", task: "build a DFA from a description", draw: build_dfa },
    Topic { name: "nfa", task: "build a small NFA from a description", draw: build_nfa },
    Topic { name: "closures", task: "find every state's ε-closure", draw: closures },
    Topic { name: "subsets", task: "write the table of the subset construction", draw: subsets },
    Topic { name: "minimize", task: "minimise a DFA", draw: minimize },
    Topic { name: "partitions", task: "write the partitions of a minimisation", draw: partitions },
    Topic { name: "suffix", task: "tell two words apart by a suffix", draw: suffix },
    Topic { name: "product", task: "combine two DFAs", draw: product },
    Topic { name: "to_moore", task: "turn a Mealy machine into a Moore machine", draw: to_moore },
    Topic { name: "to_mealy", task: "turn a Moore machine into a Mealy machine", draw: to_mealy },
];

fn state(number: usize) -> String {
    format!("q{number}")
}

/// A table over {a, b} in which each state but the first is led to from an earlier one.
fn targets(dice: &mut Dice, states: usize) -> Vec<[usize; 2]> {
    let mut table = vec![[None; 2]; states];
    for next in 1..states {
        let free: Vec<usize> = (0..2 * next).filter(|cell| table[cell / 2][cell % 2].is_none()).collect();
        let cell = dice.pick(&free);
        table[cell / 2][cell % 2] = Some(next);
    }
    table.into_iter().map(|row| row.map(|cell| cell.unwrap_or_else(|| dice.below(states)))).collect()
}

/// The lines of a machine, with `label` for what stands on an edge with a given symbol.
fn edges(table: &[[usize; 2]], mut label: impl FnMut(char) -> String) -> Vec<String> {
    let states: Vec<String> = (0..table.len()).map(state).collect();
    let mut lines = vec![format!("states {}", states.join(" ")), "start q0".to_owned()];
    for (from, row) in table.iter().enumerate() {
        for (to, symbol) in row.iter().zip(['a', 'b']) {
            lines.push(format!("q{from} -> q{to} : {}", label(symbol)));
        }
    }
    lines
}

fn accepting(dice: &mut Dice, states: usize) -> String {
    let sure = dice.between(1, states - 1);
    let chosen: Vec<String> = (0..states).filter(|&own| own == sure || dice.one_in(4)).map(state).collect();
    format!("accept {}", chosen.join(" "))
}

pub(super) fn dfa(dice: &mut Dice, name: &str, states: usize) -> String {
    let lines = edges(&targets(dice, states), String::from);
    block("dfa", name, lines.into_iter().chain([accepting(dice, states)]))
}

/// An NFA called N, whose states lie on one path to the accepting one.
fn nfa(dice: &mut Dice, states: usize, epsilon_moves: usize) -> String {
    let mut lines = vec!["alphabet a b".to_owned(), "start q0".to_owned(), format!("accept q{}", states - 1)];
    lines.extend((1..states).map(|to| format!("q{} -> q{to} : {}", to - 1, dice.word(1))));
    for _ in 0..states {
        lines.push(format!("q{} -> q{} : {}", dice.below(states), dice.below(states), dice.word(1)));
    }
    for _ in 0..epsilon_moves {
        let from = dice.below(states);
        lines.push(format!("q{from} -> q{} : ε", (from + dice.between(1, states - 1)) % states));
    }
    block("nfa", "N", lines)
}

/// A draft in which L has a property, and a minimal DFA that suits the level.
pub(super) fn described(property: &Property, level: usize) -> Draft {
    let sizes = [[3, 5], [4, 6], [7, 10]][level - 1];
    Draft::new(format!("L = {}\nM = minimize(L)", property.language())).provided(&within("size(M)", sizes))
}

fn build_dfa(dice: &mut Dice, level: usize) -> Draft {
    let property = Property::draw(dice, level);
    described(&property, level)
        .ask(&format!("Build a DFA for the words that {}.", property.english))
        .with("answer dfa; language L; solution M")
        .hint("Decide first what each state stands for. The moves then follow.")
        .hint(&format!("Keep track of {}.", property.memory))
        .explain(&format!("It is enough to keep track of {}.", property.memory))
        .explain("Cases with the same future share a state, and `classes` gives a word that leads to each.")
}

fn build_nfa(dice: &mut Dice, level: usize) -> Draft {
    let mut lines = vec!["start s".to_owned(), "s -> s : a, b".to_owned()];
    let (mut clauses, mut regexes, mut ends, mut states) = (Vec::new(), Vec::new(), Vec::new(), 1);
    for branch in &["p", "q", "r"][..level] {
        let length = dice.between(if level == 1 { 3 } else { 2 }, if level == 1 { 5 } else { 3 });
        let (piece, kind) = (dice.word(length), dice.below(3));
        let mut from = "s".to_owned();
        for (symbol, place) in piece.chars().zip(1..) {
            let label = if kind == 2 && place > 1 { "a, b".to_owned() } else { symbol.to_string() };
            lines.push(format!("{from} -> {branch}{place} : {label}"));
            from = format!("{branch}{place}");
        }
        lines.extend((kind == 0).then(|| format!("{from} -> {from} : a, b")));
        let ordinal = ["second", "third", "fourth", "fifth"][length - 2];
        let (clause, regex) = match kind {
            0 => (format!("contain the substring `{piece}`"), format!("{piece}(a+b)*")),
            1 => (format!("end in `{piece}`"), piece),
            _ => (
                format!("have `{}` as their {ordinal} symbol from the end", &piece[..1]),
                format!("{}(a+b)^{}", &piece[..1], length - 1),
            ),
        };
        clauses.push(clause);
        regexes.push(format!("/(a+b)*{regex}/"));
        states += length;
        ends.push(from);
    }
    lines.push(format!("accept {}", ends.join(" ")));
    let pairs = (0..level)
        .flat_map(|one| (0..level).filter(move |&other| other != one).map(move |other| (one, other)));
    let each_adds_words: String =
        pairs.map(|(one, other)| format!(" and not subset({}, {})", regexes[one], regexes[other])).collect();
    Draft::new(block("nfa", "N", lines))
        .provided(&format!("size(minimize(N)) >= 4{each_adds_words}"))
        .ask(&format!("Build an NFA for the words that {}.", clauses.join(", or that ")))
        .with(&format!("answer nfa; language N; max_states {states}; solution N"))
        .hint("Let the start state loop on both symbols, and guess where the part that matters begins.")
        .explain(
            "The machine waits in `s`, and guesses when to leave. Each path out of `s` checks one condition.",
        )
}

fn closures(dice: &mut Dice, level: usize) -> Draft {
    let states = 3 + level;
    let sizes: Vec<String> = (0..states).map(|own| format!("len(closure(N, \"q{own}\"))")).collect();
    Draft::new(nfa(dice, states, 2 * level))
        .provided(&format!("{} >= 3", sizes.join(" >= 3 or ")))
        .provided(&format!("{} == 1", sizes.join(" == 1 or ")))
        .ask("Give the ε-closure of every state.")
        .with("given N; answer closures; of N")
        .hint("A state is always in its own closure. Follow ε-moves as far as they go, and no other moves.")
        .explain(
            "Each set starts with the state itself, and grows along ε-moves until none leads to a new state.",
        )
}

fn subsets(dice: &mut Dice, level: usize) -> Draft {
    Draft::new(nfa(dice, [3, 4, 4][level - 1], level - 1))
        .provided(&within("size(to_dfa(N))", [[4, 5], [5, 6], [7, 9]][level - 1]))
        .provided("size(minimize(N)) >= 4")
        .ask("Write the table of the subset construction. Name each row by its set of states, as in `{q0,q1}`.")
        .with("given N; answer subset_table; of N; solution steps(to_dfa(N))")
        .hint("The first row is the ε-closure of the start. Every new set in a cell gets a row of its own.")
        .explain("A row accepts if its set has an accepting state of N.")
}

/// D has states to merge, and states that are not told apart at once.
fn redundant_dfa(dice: &mut Dice, level: usize) -> Draft {
    let states = [5, 6, 8][level - 1];
    Draft::new(dfa(dice, "D", states))
        .provided(&within("size(minimize(D))", [2 + level, states - 1 - level / 2]))
}

fn minimize(dice: &mut Dice, level: usize) -> Draft {
    redundant_dfa(dice, level)
        .ask("Give a DFA with the language of D and as few states as possible.")
        .with("given D; answer minimal dfa; language D; solution steps(minimize(D))")
        .hint("Start with two blocks: the accepting states, and the others.")
        .hint("Split a block when one symbol takes two of its states into different blocks.")
        .explain("When no block splits any more, each block becomes one state.")
}

fn partitions(dice: &mut Dice, level: usize) -> Draft {
    redundant_dfa(dice, level)
        .ask("Minimise D, and write down the partition of its states after each round.")
        .with("given D; answer partitions; of D")
        .hint("The first partition has the accepting states in one block, and the others in another.")
        .explain("Two states stay together while every symbol takes them into one block of the line before.")
}

fn suffix(dice: &mut Dice, level: usize) -> Draft {
    let property = Property::draw(dice, level);
    let [one, other] = [level + 1, level + 2].map(|length| dice.word(length));
    let after = |word: &str| format!("reverse(quotient(reverse(M), reverse({{\"{word}\"}})))");
    described(&property, level)
        .provided(&format!("(\"{one}\" in M and \"{other}\" in M) or (\"{one}\" not in M and \"{other}\" not in M)"))
        .provided(&format!("{} != {}", after(&one), after(&other)))
        .ask(&format!("L is the set of words over {{a, b}} that {}.", property.english))
        .ask("Give a suffix that takes just one of the two words into L.")
        .with(&format!("answer suffix; language L; words \"{one}\", \"{other}\""))
        .hint(&format!("After each word, work out {}.", property.memory))
        .explain("With this suffix one word is in L and the other is not, so no DFA for L takes both to one state.")
}

fn product(dice: &mut Dice, level: usize) -> Draft {
    let [one, other] = [[2, 2], [2, 3], [3, 3]][level - 1];
    let (operation, words, rule) = dice.pick(&[
        ("intersection", "both A and B accept", "both of its states accept"),
        ("union", "A or B accepts, or both", "at least one of its states accepts"),
        ("difference", "A accepts and B rejects", "its state of A accepts and its state of B does not"),
    ]);
    Draft::new(format!("{}\n{}\nL = {operation}(A, B)", dfa(dice, "A", one), dfa(dice, "B", other)))
        .provided(&format!("size(minimize(L)) >= {} and L != A and L != B", one + other))
        .ask(&format!("Build a DFA for the words that {words}."))
        .with(&format!("given A; given B; answer dfa; language L; solution steps({operation}(A, B))"))
        .hint("Run both machines at once: a state is a pair of their states.")
        .explain(&format!("A pair accepts if {rule}."))
}

fn to_moore(dice: &mut Dice, level: usize) -> Draft {
    let table = targets(dice, level + 1);
    Draft::new(block("mealy", "M", edges(&table, |symbol| format!("{symbol} / {}", dice.below(2)))))
        .provided(&format!("size(minimize(M)) == size(M) and size(to_moore(M)) >= {}", level + 3))
        .ask(
            "Build a Moore machine that writes what M writes. Its start state's first output does not count.",
        )
        .with("given M; answer moore; computes M; solution steps(to_moore(M))")
        .hint("Split each state into one copy for each output that an edge into it has.")
        .explain(
            "A state of the Moore machine is a state of M, with the output that was written on the way in.",
        )
}

fn to_mealy(dice: &mut Dice, level: usize) -> Draft {
    let states = level + 2;
    let lines = edges(&targets(dice, states), String::from);
    let outputs = (0..states).map(|own| format!("output q{own} = {}", dice.below(2)));
    Draft::new(block("moore", "M", lines.into_iter().chain(outputs)))
        .provided("size(minimize(M)) == size(M)")
        .ask("Build a Mealy machine that writes what M writes, but for the start state's first output.")
        .with("given M; answer mealy; computes M; solution steps(to_mealy(M))")
        .hint("Keep the states and the moves. Where should each state's output go?")
        .explain("Each edge writes the output of the state that it leads to.")
}
