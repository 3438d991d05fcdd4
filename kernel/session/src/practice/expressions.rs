//! Practice on sets of words and regular expressions.

use super::automata::{described, dfa};
use super::properties::Property;
use super::{Dice, Draft, Topic, within};

pub(super) static TOPICS: &[Topic] = &[
    Topic { name: "words", task: "work out a concatenation or a star of finite sets", draw: words },
    Topic { name: "examples", task: "give words that an expression does and does not match", draw: examples },
    Topic { name: "regex", task: "write an expression from a description", draw: write_regex },
    Topic { name: "to_nfa", task: "turn an expression into an NFA", draw: to_nfa },
    Topic { name: "to_regex", task: "turn a DFA into an expression", draw: to_regex },
    Topic { name: "regular_grammar", task: "turn a DFA into a right-linear grammar", draw: regular_grammar },
];

fn words(dice: &mut Dice, level: usize) -> Draft {
    let mut set = |lengths: &[usize]| {
        let members: Vec<String> =
            lengths.iter().map(|&length| format!("\"{}\"", dice.word(length))).collect();
        format!("{{{}}}", members.join(", "))
    };
    let setting = format!("A = {}\nB = {}", set(&[1, 2]), set(&[[1, 0, 2][level - 1], 1, 2]));
    let (wanted, english, how) = [
        ("concat(A, B)", "AB", "Put each word of A before each word of B."),
        (
            "concat(B, A, B)",
            "BAB that have at most 3 symbols",
            "Choose a word of B, one of A, and one of B again.",
        ),
        (
            "concat(star(A), B)",
            "A*B that have at most 3 symbols",
            "Take any number of words of A, even none, and then one of B.",
        ),
    ][level - 1];
    Draft::new(format!("{setting}\nW = words({wanted}, {})", if level == 1 { 4 } else { 3 }))
        .provided(&format!("size(B) == 3 and {}", within("len(W)", [5, 9])))
        .ask(&format!("Give the set of the words of {english}."))
        .with("given A; given B; answer set; equals W")
        .hint(how)
        .explain(&format!("{how} A word that comes about in two ways counts once."))
}

/// A draft in which R has `parts` factors, and is no plainer than it looks.
fn expression(dice: &mut Dice, parts: usize) -> Draft {
    let starred = dice.below(parts);
    let factors = (0..parts).map(|place| {
        let [one, other] = [1, 2].map(|most| dice.between(1, most));
        let [one, other] = [one, other].map(|length| dice.word(length));
        match (place == starred || dice.one_in(3), one == other || dice.one_in(3)) {
            (true, true) if other.len() == 1 => format!("{other}*"),
            (true, true) => format!("({other})*"),
            (true, false) => format!("({one}+{other})*"),
            (false, true) => other,
            (false, false) => format!("({one}+{other})"),
        }
    });
    Draft::new(format!("R = /{}/", factors.collect::<String>()))
        .provided(&format!("size(minimize(R)) >= {} and not subset(R, /a*+b*/)", parts + 2))
}

fn examples(dice: &mut Dice, level: usize) -> Draft {
    expression(dice, level + 1)
        .ask("Give three words that R matches, and three over {a, b} that it does not.")
        .with(&format!("given R; answer examples; language R; count 3; min_length {}", level + 2))
        .hint("For a word of R, choose a side of each + and a number of rounds for each star.")
        .explain("These are the first words of each kind. `run(to_nfa(given(…)), w)` shows why one is matched or not.")
}

fn write_regex(dice: &mut Dice, level: usize) -> Draft {
    let property = Property::draw(dice, level);
    let direct = property.regex.as_ref().filter(|_| level < 3);
    let (draft, solution, how) = match direct {
        Some(regex) => (
            described(&property, level),
            format!("/{regex}/"),
            "Write what every such word must have, and then what may stand before, between and after. An “or” is a +.",
        ),
        None => (
            described(&property, level.min(2))
                .provided(&format!("{} and size(M) <= 5", level == 3 && property.regex.is_none())),
            "steps(to_regex(M))".to_owned(),
            "Expressions have no “and” and no “not”. Build a DFA first, and then eliminate its states.",
        ),
    };
    draft
        .ask(&format!("Write a regular expression for the words that {}.", property.english))
        .with(&format!("answer regex; language L; solution {solution}"))
        .hint(how)
        .explain(how)
}

fn to_nfa(dice: &mut Dice, level: usize) -> Draft {
    expression(dice, level + 1)
        .ask("Build an NFA for R. It may have ε-moves.")
        .with("given R; answer nfa; language R; solution steps(to_nfa(R))")
        .hint("Build a machine for each factor, and join them with ε-moves.")
        .explain("This construction always works. A machine built by hand can be much smaller.")
}

/// D is minimal, and has no dead state.
fn lively_dfa(dice: &mut Dice, states: usize) -> Draft {
    Draft::new(dfa(dice, "D", states)).provided("size(trim(minimize(D))) == size(D)")
}

fn to_regex(dice: &mut Dice, level: usize) -> Draft {
    lively_dfa(dice, level + 1)
        .ask("Write a regular expression for the language of D.")
        .with("given D; answer regex; language D; solution steps(to_regex(D))")
        .hint("Add a new start and a new accepting state, and then take out the old states one by one.")
        .hint("Taking out a state with the loop r turns each way p, q through it into p r* q.")
        .explain("Another order of states gives another expression for the same language.")
}

fn regular_grammar(dice: &mut Dice, level: usize) -> Draft {
    lively_dfa(dice, level + 1)
        .ask("Write a right-linear grammar for the language of D.")
        .with("given D; answer right_linear cfg; language D; solution steps(to_right_linear(D))")
        .hint("Give each state a variable, which derives the words that lead from there to acceptance.")
        .explain("A move from P to Q on a is the rule P → aQ, and a word may end where a state accepts.")
}
