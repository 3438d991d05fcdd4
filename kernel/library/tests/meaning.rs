//! The library's answers, held to a direct reading of what was given to its builders.

use std::collections::BTreeSet;

use fastrand::Rng;
use nerode_automata::prelude::*;
use nerode_automata::{Error, Result};

const LENGTH: usize = 5;

fn all_words() -> Vec<String> {
    let word =
        |length, bits: u32| (0..length).rev().map(|at| ["a", "b"][(bits >> at & 1) as usize]).collect();
    (0..=LENGTH).flat_map(|length| (0..1 << length).map(move |bits| word(length, bits))).collect()
}

/// An NFA over {a, b} with start 0, and its short words as a search of its edges finds them.
fn random_nfa(rng: &mut Rng) -> Result<(Nfa, Vec<String>)> {
    let edges: Vec<_> =
        (0..7).map(|_| (rng.u8(..4), ["a", "b", "a", "b", ""][rng.usize(..5)], rng.u8(..4))).collect();
    let accepting = rng.u8(..4);
    let accepts = |word: &String| {
        let (mut waiting, mut seen) = (vec![(0, word.as_str())], BTreeSet::new());
        while let Some((state, rest)) = waiting.pop() {
            let leaving = edges.iter().filter(|edge| edge.0 == state);
            if seen.insert((state, rest)) {
                waiting.extend(leaving.filter_map(|&(_, symbol, to)| Some((to, rest.strip_prefix(symbol)?))));
            }
        }
        seen.contains(&(accepting, ""))
    };
    let mut builder = Nfa::builder();
    builder.alphabet(["b", "a"]).accept(accepting).start(0);
    edges.iter().for_each(|&(from, symbol, to)| _ = builder.edge(from, symbol, to));
    Ok((builder.build()?, all_words().into_iter().filter(accepts).collect()))
}

#[test]
fn every_conversion_keeps_the_language() -> Result<()> {
    let mut rng = Rng::with_seed(1);
    for _ in 0..60 {
        let (nfa, words) = random_nfa(&mut rng)?;
        let (dfa, regex, cfg) = (nfa.to_dfa()?, nfa.to_regex()?, nfa.to_cfg()?);
        let pda = cfg.to_pda()?;
        let forms: [&dyn Language; 22] = [
            &nfa,
            &nfa.remove_epsilon()?,
            &nfa.to_string().parse::<Nfa>()?,
            &dfa.minimize()?,
            &dfa.complete(),
            &dfa.to_nfa(),
            &dfa.to_regex()?,
            &dfa.to_string().parse::<Dfa>()?,
            &regex.simplify()?,
            &regex.to_nfa()?,
            &regex.to_dfa()?,
            &regex.to_cfg()?,
            &regex.to_string().parse::<Regex>()?,
            &cfg.simplify()?,
            &cfg.to_cnf()?,
            &cfg.to_gnf()?,
            &cfg.to_string().parse::<Cfg>()?,
            &pda,
            &pda.to_final_state()?,
            &pda.to_final_state()?.to_empty_stack()?,
            &pda.to_cfg()?,
            &pda.to_string().parse::<Pda>()?,
        ];
        for (index, form) in forms.into_iter().enumerate() {
            assert_eq!(form.words_up_to(LENGTH)?, words, "form {index} of {nfa}");
            assert_eq!(form.words().take(words.len()).collect::<Result<Vec<_>>>()?, words);
        }
        assert_eq!(nfa.shortest()?.as_ref(), words.first());
        assert_eq!(nfa.count_words(3)?, words.iter().filter(|word| word.len() == 3).count() as u128);
        for word in all_words() {
            let is_in = words.contains(&word);
            assert_eq!(nfa.accepts(&word)?, is_in);
            assert_eq!(dfa.run(&word)?.last().is_some_and(|state| dfa.is_accepting(state)), is_in);
            assert_eq!(nfa.run(&word)?.last().unwrap().iter().any(|&state| nfa.is_accepting(state)), is_in);
            assert_eq!(cfg.tree(&word)?.map(|tree| tree.root().word()), is_in.then(|| word.clone()));
        }
    }
    Ok(())
}

#[test]
fn operations_and_comparisons_mean_what_they_say() -> Result<()> {
    let mut rng = Rng::with_seed(2);
    for _ in 0..100 {
        let ((left, lefts), (right, rights)) = (random_nfa(&mut rng)?, random_nfa(&mut rng)?);
        let (l, r) = (
            |word: &str| lefts.iter().any(|own| own == word),
            |word: &str| rights.iter().any(|own| own == word),
        );
        let those = |test: &dyn Fn(&str) -> bool| {
            all_words().into_iter().filter(|word| test(word)).collect::<Vec<_>>()
        };
        let (dfas, regexes) = ([left.to_dfa()?, right.to_dfa()?], [left.to_regex()?, right.to_regex()?]);

        let either = those(&|word| l(word) || r(word));
        let joined = those(&|word| (0..=word.len()).any(|cut| l(&word[..cut]) && r(&word[cut..])));
        let repeated = those(&|word| {
            let reach = |ends: Vec<usize>, end| match ends.iter().any(|&start| l(&word[start..end])) {
                true => [ends, vec![end]].concat(),
                false => ends,
            };
            (1..=word.len()).fold(vec![0], reach).contains(&word.len())
        });
        let cases: [(&dyn Language, &[String]); 11] = [
            (&left.union(&right)?, &either),
            (&dfas[0].union(&dfas[1])?, &either),
            (&regexes[0].union(&regexes[1])?, &either),
            (&left.concat(&right)?, &joined),
            (&regexes[0].concat(&regexes[1])?, &joined),
            (&left.star()?, &repeated),
            (&regexes[0].star()?, &repeated),
            (&left.reverse()?, &those(&|word| l(&word.chars().rev().collect::<String>()))),
            (&dfas[0].intersection(&dfas[1])?, &those(&|word| l(word) && r(word))),
            (&dfas[0].difference(&dfas[1])?, &those(&|word| l(word) && !r(word))),
            (&dfas[0].complement(), &those(&|word| !l(word))),
        ];
        for (index, (result, words)) in cases.into_iter().enumerate() {
            assert_eq!(result.words_up_to(LENGTH)?, words, "case {index} of {left} and {right}");
        }
        if let Some(first) = those(&|word| l(word) != r(word)).into_iter().next() {
            assert_eq!(left.equivalent(&right)?, Verdict::Refuted(first));
        }
        if let Some(first) = those(&|word| l(word) && !r(word)).into_iter().next() {
            assert_eq!(left.is_subset(&right)?, Verdict::Refuted(first));
        }
        assert_eq!(left.is_subset(&left.union(&right)?)?, Verdict::Proved);
    }
    Ok(())
}

#[test]
fn a_bounded_check_is_never_a_proof() -> Result<()> {
    let balanced: Cfg = "S -> aSbS | ε".parse()?;
    let nested: Cfg = "S -> SS | aSb | ε".parse()?;
    assert_eq!(balanced.equivalent_up_to(&nested, 6)?, Verdict::CheckedUpTo(6));
    assert_eq!(nested.count_trees("ab")?, None);
    assert_eq!(nested.count_trees("abc")?, Some(0));
    Ok(())
}

#[test]
fn a_listing_ends_and_a_large_count_is_an_error() -> Result<()> {
    let finite: Regex = "b + ε + aa".parse()?;
    assert_eq!(finite.words().collect::<Result<Vec<_>>>()?, ["", "b", "aa"]);
    assert!(finite.accepts("ε")? && !finite.accepts("c")?);
    let all: Regex = "(a+b)*".parse()?;
    assert_eq!(all.count_words(127), Ok(1 << 127));
    assert!(matches!(all.count_words(128), Err(Error::Limit(_))));
    Ok(())
}

#[test]
fn builders_refuse_what_is_no_machine() {
    let message = |error: Option<Error>| error.map(|error| error.to_string()).unwrap_or_default();
    assert_eq!(message(Dfa::builder().edge(0, 'a', 1).build().err()), "the machine has no start state");
    assert_eq!(message(Dfa::builder().start(0).edge(0, "ε", 1).build().err()), "0 has an ε-move");
    assert_eq!(
        message(Dfa::builder().start(0).edge(0, 'a', 1).edge(0, 'a', 0).build().err()),
        "0 has two moves on a"
    );
    let two_outputs = Mealy::builder().start(0).edge(0, 'a', 0, 1).edge(0, 'a', 0, 2).build();
    assert_eq!(message(two_outputs.err()), "0 has two moves on a");
    assert_eq!(message(Nfa::builder().start("").build().err()), "a state needs a name");
    assert_eq!(message(Cfg::builder().build().err()), "the grammar has no variable");
    assert!(message(Tm::builder().start(0).build().err()).contains("no input symbol"));
}

#[test]
fn text_is_read_whole_or_as_lines_and_errors_have_their_place() -> Result<()> {
    assert_eq!(
        "cfg G { S -> aS | b }".parse::<Cfg>()?.to_string(),
        "S -> aS | b".parse::<Cfg>()?.to_string()
    );
    let place =
        |error| if let Some(Error::Syntax { line, column, .. }) = error { (line, column) } else { (0, 0) };
    assert_eq!(place("start p\np -> q : a\np -> p : a".parse::<Dfa>().err()).0, 3);
    assert_eq!(place("dfa M {\nstart p\np -> q : a\np -> p : a\n}".parse::<Dfa>().err()).0, 4);
    assert_eq!(place("\n nfa N { start p }".parse::<Dfa>().err()), (2, 2));
    assert_eq!(place("cfg G { S -> a }\nG".parse::<Cfg>().err()).0, 2);
    assert!("S -> a\n}\nS -> b".parse::<Cfg>().is_err());
    Ok(())
}

#[test]
fn any_names_survive_printing() -> Result<()> {
    let names =
        ["0", "-1", "{1, 2}", "a b", "start", "∅", "q₀", "\"", "[State(0)]", "//", "->*", "x\ny", "}"];
    let mut builder = Nfa::builder();
    builder.start(names[0]).accept(names[3]);
    for (index, name) in names.iter().enumerate() {
        builder.edge(name, names[(index + 2) % names.len()], names[(index + 1) % names.len()]);
    }
    let nfa = builder.build()?;
    let edges = |nfa: &Nfa| -> Vec<_> {
        nfa.edges().map(|(from, symbol, to)| [nfa.name(from), symbol.to_owned(), nfa.name(to)]).collect()
    };
    assert_eq!(edges(&nfa.to_string().parse()?), edges(&nfa));
    let dfa = nfa.to_dfa()?;
    assert_eq!(edges(&dfa.to_string().parse::<Dfa>()?.to_nfa()), edges(&dfa.to_nfa()));
    Ok(())
}

#[test]
fn a_turing_machine_that_never_halts_has_no_output() -> Result<()> {
    let mut builder = Tm::builder();
    builder.alphabet(['a']).start("go").edge("go", 'a', "go", 'b', Direction::Right);
    assert_eq!(builder.build()?.output("aa_a")?.as_deref(), Some("bb_a"));
    assert_eq!(builder.build()?.output("c"), Err(Error::ForeignSymbol("c".into())));

    let endless = builder.edge("go", '_', "go", '_', Direction::Right).build()?;
    assert_eq!((endless.output("a")?, endless.accepts("a")?), (None, false));
    assert_eq!(endless.run("a")?.nth(1000).map(|now| now.heads()[0]), Some(1000));
    assert_eq!(endless.to_string().parse::<Tm>()?.to_string(), endless.to_string());

    let guessing = builder.edge("go", 'a', "yes", 'a', Direction::Stay).accept("yes").build()?;
    assert!(guessing.accepts("a")? && guessing.run("a").is_err());
    assert_eq!(guessing.initial("a")?.successors().count(), 2);
    Ok(())
}

#[test]
fn transducers_write_the_same_after_conversion() -> Result<()> {
    let mut rng = Rng::with_seed(3);
    for _ in 0..30 {
        let table: Vec<(usize, u8)> = (0..6).map(|_| (rng.usize(..3), rng.u8(..2))).collect();
        let mut builder = Mealy::builder();
        for (cell, (to, output)) in table.iter().enumerate() {
            builder.edge(cell / 2, ["a", "b"][cell % 2], to, output);
        }
        let mealy = builder.start(0).build()?;
        let moore: Moore = mealy.to_moore()?.minimize()?.to_string().parse()?;
        let again: Mealy = moore.to_mealy().minimize()?.to_string().parse()?;
        for word in all_words() {
            let outputs = word.bytes().scan(0, |state, symbol| {
                let output;
                (*state, output) = table[2 * *state + usize::from(symbol - b'a')];
                Some(output.to_string())
            });
            let written: String = outputs.collect();
            for outputs in [mealy.outputs(&word)?, moore.outputs(&word)?, again.outputs(&word)?] {
                assert_eq!(outputs.concat(), written);
            }
        }
    }
    let partial = Mealy::builder().start(0).edge(0, 'a', 1, 'x').build()?;
    assert!(matches!(partial.outputs("aa"), Err(Error::Invalid(_))));
    Ok(())
}

#[test]
fn the_slashes_round_an_expression_are_no_symbols() -> Result<()> {
    assert_eq!(" /a+b/ ".parse::<Regex>()?.words_up_to(3)?, ["a", "b"]);
    let slashed: Regex = r"\/a\/".parse()?;
    assert_eq!(slashed.to_string().parse::<Regex>()?.words_up_to(3)?, ["/a/"]);
    assert!(matches!("/a)/".parse::<Regex>(), Err(Error::Syntax { column: 3, .. })));
    Ok(())
}

#[test]
fn a_stack_that_starts_with_epsilon_is_empty() -> Result<()> {
    for nothing in ["", "ε"] {
        let pda = Pda::builder().start(0).bottom(nothing).accept_by(Acceptance::EmptyStack).build()?;
        assert!(pda.bottom().is_none() && pda.accepts("")?);
    }
    Ok(())
}
