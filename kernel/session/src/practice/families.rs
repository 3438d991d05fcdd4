//! Practice on languages that count: grammars and PDAs for them, and pumping against them.

use super::{Dice, Draft, Topic};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "pumping", task: "choose the word that shows a language not regular", draw: pumping },
    Topic { name: "cfg", task: "write a grammar for a language", draw: write_grammar },
    Topic { name: "pda", task: "build a PDA for a language", draw: build_pda },
    Topic {
        name: "cf_pumping",
        task: "choose the word that shows a language not context-free",
        draw: cf_pumping,
    },
];

/// `a^n`, `a^(2n+1)`
pub(super) fn power(symbol: char, times: usize, variable: char, more: usize) -> String {
    match (times, more) {
        (1, 0) => format!("{symbol}^{variable}"),
        (1, _) => format!("{symbol}^({variable}+{more})"),
        (_, 0) => format!("{symbol}^({times}{variable})"),
        _ => format!("{symbol}^({times}{variable}+{more})"),
    }
}

fn repeated(symbol: char, times: usize) -> String {
    symbol.to_string().repeat(times)
}

/// A draft in which the grammar G has the language L, with the idea of G.
fn context_free(dice: &mut Dice, level: usize) -> (Draft, String) {
    let [x, y, z] = dice.shuffled(['a', 'b', 'c']);
    let (left, right, more) = (dice.between(1, 3), dice.between(1, 2), dice.below(3));
    let (xs, ys) = (repeated(x, left), repeated(y, right));
    let (xn, yn) = (power(x, left, 'n', 0), power(y, right, 'n', 0));
    let pair = format!("Each round puts `{xs}` on the left and `{ys}` on the right");
    let (language, rules, idea) = match (level, dice.below(3)) {
        (1, _) => (
            format!("{xn} {} | n >= 0", power(y, right, 'n', more)),
            format!("S -> {xs}S{ys} | {}", if more == 0 { "ε".to_owned() } else { repeated(y, more) }),
            format!("{pair}, and what is left over goes in the middle."),
        ),
        (2, 0) => (
            format!("{xn} {z}^m {yn} | n >= 0, m >= 1"),
            format!("S -> {xs}S{ys} | M; M -> {z}M | {z}"),
            format!("{pair}. The `{z}`s in the middle need no count."),
        ),
        (2, 1) => (
            format!("{xn} {yn} {z}^m | n >= 1, m >= 0"),
            format!("S -> S{z} | P; P -> {xs}P{ys} | {xs}{ys}"),
            format!("The `{z}`s at the end need no count. {pair} of the rest."),
        ),
        (2, _) => (
            format!("{xn} {y}^m | n >= 0, m > {}", if right == 1 { "n" } else { "2n" }),
            format!("S -> {xs}S{ys} | M; M -> {y}M | {y}"),
            format!("{pair}, and then at least one more `{y}` goes in the middle."),
        ),
        (_, 0) => (
            format!("{xn} {z}^m {y}^(m+{}) | n >= 0, m >= 0", if right == 1 { "n" } else { "2n" }),
            format!("S -> {xs}S{ys} | M; M -> {z}M{y} | ε"),
            format!("{pair}. Inside, each `{z}` is paired with one more `{y}`."),
        ),
        (_, 1) => (
            format!("{xn} {y}^(n+m) {} | n >= 0, m >= 0", power(z, right, 'm', 0)),
            format!("S -> PQ; P -> {xs}P{y} | ε; Q -> {y}Q{} | ε", repeated(z, right)),
            format!(
                "Cut the `{y}`s in two: the first n go with the `{x}`s, and the other m with the `{z}`s."
            ),
        ),
        _ => (
            format!("{x}^n {y}^m | n <= m, m <= {}n", right + 1),
            format!(
                "S -> {} | ε",
                (1..=right + 1)
                    .map(|count| format!("{x}S{}", repeated(y, count)))
                    .collect::<Vec<_>>()
                    .join(" | ")
            ),
            format!("Each `{x}` brings at least one `{y}`, and at most {}.", right + 1),
        ),
    };
    (Draft::new(format!("L = {{ {language} }}\ncfg G {{ {rules} }}")), idea)
}

fn write_grammar(dice: &mut Dice, level: usize) -> Draft {
    let (draft, idea) = context_free(dice, level);
    draft
        .ask("Write a context-free grammar for L.")
        .with("given L; answer cfg; language L; solution G")
        .hint("Which symbols must be made together? One rule makes them, on either side of a variable.")
        .explain(&idea)
}

fn build_pda(dice: &mut Dice, level: usize) -> Draft {
    let (draft, idea) = context_free(dice, level);
    draft
        .ask("Build a PDA for L. It may accept by final state or by empty stack.")
        .with("given L; answer pda; language L; solution steps(to_pda(G))")
        .hint("Let the stack count what is still owed, and let the state say which part of the word is being read.")
        .explain(&format!("One sure way is to write a grammar, and let the PDA guess its derivations. {idea}"))
}

fn pumping_word(language: &str, n: usize, lemma: &str, idea: &str) -> Draft {
    Draft::new(format!("L = {{ {language} }}"))
        .ask("The adversary has chosen the pumping length. Give a word of L with which you beat every legal split.")
        .with(&format!("given L; answer pumping_word; language L; lemma {lemma}; pumping_length {n}"))
        .hint(idea)
        .explain(&format!("{idea} Check this word to see an exponent for each split."))
}

fn pumping(dice: &mut Dice, level: usize) -> Draft {
    let ([x, y, z], times, n) = (dice.shuffled(['a', 'b', 'c']), dice.between(1, 3), dice.between(3, 7));
    let (language, idea) = match (level, dice.below(2)) {
        (1, _) => (
            format!("{x}^k {} | k >= 0", power(y, times, 'k', dice.below(3))),
            format!("Start with at least {n} `{x}`s, so that the repeated part has nothing else."),
        ),
        (2, 0) => (
            format!("{x}^i {y}^j | i > j + {times}"),
            format!("Start with at least {n} `{x}`s, have none to spare, and pump down."),
        ),
        (2, _) => (
            format!("w in {{{x},{y}}}* | count(w, \"{x}\") == {times} * count(w, \"{y}\") + 1"),
            "Put all of one symbol first, so that the repeated part cannot keep the balance.".to_owned(),
        ),
        (_, 0) => (
            format!("w {z} reverse(w) | w in {{{x},{y}}}*"),
            format!("Keep the `{z}` out of the first {n} symbols, so that only one side changes."),
        ),
        _ => (
            format!("w w | w in {{{x},{y}}}*"),
            format!(
                "Let w be {n} copies of one symbol and then the other symbol, which marks where a half ends."
            ),
        ),
    };
    pumping_word(&language, n, "regular", &idea)
}

fn cf_pumping(dice: &mut Dice, level: usize) -> Draft {
    let ([x, y, z], n) = (dice.shuffled(['a', 'b', 'c']), dice.between(3, 5));
    let (language, idea) = match level {
        1 => (
            format!("{x}^k {} {z}^k | k >= 0", power(y, dice.between(1, 2), 'k', 0)),
            format!("Make the middle block so long that a window of {n} symbols cannot touch both ends."),
        ),
        2 => (
            format!("{x}^i {y}^j {z}^k | i {} j, j {} k", dice.pick(&["<", "<="]), dice.pick(&["<", "<="])),
            "Make every block long, and both inequalities as tight as they can be. Some splits are pumped down.".to_owned(),
        ),
        _ => (
            format!("w {} w | w in {{{x},{y}}}*", if dice.one_in(2) { z } else { ' ' }),
            format!("Let w have {n} of one symbol and then {n} of the other, so that no window covers two blocks that match."),
        ),
    };
    pumping_word(&language, n, "context_free", &idea)
}
