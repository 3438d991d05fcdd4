//! The conversions between automata and expressions, minimisation, and the decisions.

use nerode_engine::grammar::linear::{self, Side};
use nerode_engine::language::Language;
use nerode_engine::regular::classes::Classes;
use nerode_engine::regular::determinize::{Scope, determinize};
use nerode_engine::regular::equivalence::{Relation, compare};
use nerode_engine::regular::minimize::{self, Method, Unreachable};
use nerode_engine::regular::run::{self, Ending};
use nerode_engine::regular::thompson::{Style, thompson};
use nerode_engine::regular::{
    Dfa, Edge, Expr, Nfa, Regex, congruence, derivatives, joining, positions, pumping, remove_epsilon,
    search, simplify, splitting, to_regex, trim,
};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Error, Interrupt, Names, StateId, Steps};

use crate::brute::{self, Words};
use crate::random;

const LENGTH: usize = 5;

fn budget() -> Budget {
    Budget::default()
}

/// Membership, listing, counting and the first word all agree with `expected`.
pub fn assert_language(language: &dyn Language, expected: &Words, length: usize) {
    let alphabet = language.alphabet();
    let listed: Vec<String> = language
        .words(length, &mut budget())
        .unwrap()
        .iter()
        .map(|word| brute::text(alphabet, word))
        .collect();
    assert_eq!(listed, brute::ordered(expected.clone()));
    for text in brute::all_words(alphabet, length.min(4)) {
        assert_eq!(
            language.accepts(&alphabet.read(&text).unwrap(), &mut budget()).unwrap(),
            expected.contains(&text),
            "{text:?}"
        );
    }
    assert_eq!(
        language.count_words(length, &mut budget()).unwrap(),
        expected.iter().filter(|word| word.len() == length).count().into()
    );
    if let Some(first) = listed.first() {
        assert_eq!(&brute::text(alphabet, &language.shortest(&mut budget()).unwrap().unwrap()), first);
    }
}

#[test]
fn machines_and_expressions_have_the_words_of_their_definition() {
    random::for_seeds(400, |rng| {
        let (nfa, dfa, regex) = (random::nfa(rng), random::dfa(rng), random::regex(rng));
        assert_language(&nfa, &brute::nfa(&nfa, LENGTH), LENGTH);
        assert_language(&dfa, &brute::dfa(&dfa, LENGTH), LENGTH);
        assert_language(&regex, &brute::regex(&regex, LENGTH), LENGTH);
        assert_eq!(
            nfa.shortest(&mut budget()).unwrap().is_none(),
            brute::nfa(&nfa, nfa.state_count()).is_empty()
        );
    });
}

#[test]
fn every_method_turns_an_expression_into_its_language() {
    random::for_seeds(600, |rng| {
        let regex = random::regex(rng);
        let by_positions = positions::positions(&regex, &mut budget()).unwrap();
        assert!(!by_positions.has_epsilon_moves());
        let machines = [
            thompson(&regex, Style::OneAcceptingState, &mut budget(), &mut Steps::keeping(9)).unwrap(),
            thompson(&regex, Style::KeepAcceptingStates, &mut budget(), &mut Steps::keeping(9)).unwrap(),
            splitting::split_edges(&regex, &mut budget(), &mut Steps::keeping(9)).unwrap(),
            derivatives::derivatives(&regex, &mut budget(), &mut Steps::off()).unwrap().to_nfa(),
            by_positions,
        ];
        let subsets =
            |nfa| determinize(nfa, Scope::Reachable, &mut budget(), &mut Steps::off()).unwrap().numbered();
        assert_eq!(subsets(&machines[0]), subsets(&machines[4]), "{regex}");
        let expected = brute::regex(&regex, 4);
        for machine in &machines {
            assert_eq!(brute::nfa(machine, 4), expected, "{regex}");
            assert!(is_equivalent(machine, &machines[0]), "{regex}");
        }
    });
}

fn is_equivalent(left: &Nfa, right: &Nfa) -> bool {
    compare(left, right, Relation::Equal, &mut budget(), &mut Steps::off()).unwrap().is_ok()
}

#[test]
fn determinising_removing_epsilon_and_trimming_keep_the_language() {
    random::for_seeds(800, |rng| {
        let nfa = random::nfa(rng);
        let expected = brute::nfa(&nfa, LENGTH);
        for scope in [Scope::Reachable, Scope::PowerSet] {
            let dfa = determinize(&nfa, scope, &mut budget(), &mut Steps::keeping(3)).unwrap();
            assert_eq!(brute::dfa(&dfa, LENGTH), expected);
            assert!(
                dfa.is_complete()
                    && (scope == Scope::Reachable || dfa.state_count() == 1 << nfa.state_count())
            );
            assert!(
                dfa.names().states().all(|state| dfa.names().find(&dfa.names().name(state)) == Some(state))
            );
        }
        for result in [
            remove_epsilon::by_closures(&nfa, &mut budget()),
            remove_epsilon::arc_by_arc(&nfa, &mut budget(), &mut Steps::keeping(3)),
        ]
        .map(Result::unwrap)
        {
            assert_eq!(brute::nfa(&result, LENGTH), expected);
            assert!(!result.has_epsilon_moves() && result.names() == nfa.names());
        }
        let trimmed = trim::trim(&nfa, &mut budget()).unwrap();
        assert_eq!(brute::nfa(&trimmed, LENGTH), expected);
        assert_eq!(trim::trim(&trimmed, &mut budget()).unwrap(), trimmed);
    });
}

/// The number of distinct sets of suffixes, over all prefixes. Words as long as the machine reach and part all states.
fn residuals(dfa: &Dfa) -> usize {
    let words = |length| {
        brute::all_words(dfa.alphabet(), length).into_iter().map(|text| dfa.alphabet().read(&text).unwrap())
    };
    let suffixes: Vec<_> = words(dfa.state_count()).collect();
    let reached: std::collections::BTreeSet<_> =
        suffixes.iter().map(|prefix| dfa.after(dfa.start(), prefix)).collect();
    let accepted = |state: Option<_>| {
        suffixes
            .iter()
            .map(|suffix| {
                state.and_then(|state| dfa.after(state, suffix)).is_some_and(|end| dfa.is_accepting(end))
            })
            .collect::<Vec<_>>()
    };
    reached.into_iter().map(accepted).collect::<std::collections::BTreeSet<_>>().len()
}

#[test]
fn every_method_of_minimising_gives_one_state_for_each_residual() {
    random::for_seeds(600, |rng| {
        let dfa = random::dfa(rng);
        let minimized = |method, when| {
            minimize::minimize(&dfa, method, when, &mut budget(), &mut Steps::keeping(50)).unwrap()
        };
        let fast = minimized(Method::Hopcroft, Unreachable::First);
        assert_eq!(
            (fast.state_count(), brute::dfa(&fast, LENGTH)),
            (residuals(&dfa), brute::dfa(&dfa, LENGTH))
        );
        assert!(fast.is_complete());
        assert_eq!(minimized(Method::Partitions, Unreachable::First), fast);
        assert_eq!(minimized(Method::TableFilling, Unreachable::First), fast);
        assert_eq!(minimized(Method::EqualRows, Unreachable::First).numbered(), fast.clone().numbered());
        let late = minimized(Method::Partitions, Unreachable::Last);
        assert!(late.state_count() == fast.state_count() && is_equivalent(&late.to_nfa(), &fast.to_nfa()));
    });
}

#[test]
fn the_words_of_the_pair_table_and_of_the_classes_tell_states_apart() {
    random::for_seeds(300, |rng| {
        let dfa = trim::complete(&random::dfa(rng));
        let accepts = |dfa: &Dfa, state, word: &[Symbol]| dfa.is_accepting(dfa.after(state, word).unwrap());
        let mut steps = Steps::keeping(99);
        minimize::minimize(&dfa, Method::TableFilling, Unreachable::Last, &mut budget(), &mut steps).unwrap();
        let passes = steps
            .kept()
            .iter()
            .filter_map(|step| if let minimize::Step::Marked(pairs) = step { Some(pairs) } else { None });
        for (pass, pairs) in passes.enumerate() {
            assert!(
                pairs
                    .iter()
                    .all(|(p, q, word)| word.len() == pass
                        && accepts(&dfa, *p, word) != accepts(&dfa, *q, word))
            );
        }
        let classes = Classes::new(&dfa, &mut budget()).unwrap();
        assert_eq!(classes.representatives.len(), residuals(&dfa));
        for (one, x) in classes.dfa.names().states().zip(&classes.representatives) {
            assert_eq!(classes.members(one).shortest(&mut budget()).unwrap().as_ref(), Some(x));
            for (other, y) in classes.dfa.names().states().zip(&classes.representatives).take(one.index()) {
                let suffix = classes.distinguish(one, other, &mut budget()).unwrap().unwrap();
                let [first, second] = [x, y]
                    .map(|prefix| accepts(&dfa, dfa.start(), &[prefix.as_slice(), &suffix.word].concat()));
                assert!(first != second && first == suffix.in_left);
            }
        }
    });
}

#[test]
fn comparison_finds_the_first_word_that_differs() {
    random::for_seeds(1500, |rng| {
        let (left, right) = (random::nfa(rng), random::nfa(rng));
        let (lefts, rights, alphabet) =
            (brute::nfa(&left, 6), brute::nfa(&right, 6), left.alphabet().union(right.alphabet()));
        for (relation, breaking) in
            [(Relation::Equal, &lefts ^ &rights), (Relation::Subset, &lefts - &rights)]
        {
            let witness = compare(&left, &right, relation, &mut budget(), &mut Steps::keeping(3))
                .unwrap()
                .err()
                .filter(|witness| witness.word.len() <= 6);
            let expected =
                brute::ordered(breaking).into_iter().next().map(|word| (lefts.contains(&word), word));
            assert_eq!(
                witness.map(|witness| (witness.in_left, brute::text(&alphabet, &witness.word))),
                expected
            );
        }
    });
}

#[test]
fn a_large_subset_construction_ends_where_the_nfa_does() {
    random::for_seeds(40, |rng| {
        let (count, alphabet) = (rng.usize(11..200), Alphabet::new(["a", "b"]).unwrap());
        // A window of ten symbols makes many subsets, and scattering its states makes them of every shape.
        let mut states: Vec<StateId> = (0..count).map(StateId::new).collect();
        rng.shuffle(&mut states);
        let [a, b] = [0, 1].map(|index| Some(Symbol::new(index)));
        let edge = |from: usize, label, to: usize| Edge { from: states[from], label, to: states[to] };
        let mut edges = vec![edge(0, a, 0), edge(0, b, 0), edge(0, a, 1)];
        edges.extend((1..10).flat_map(|from| [edge(from, a, from + 1), edge(from, b, from + 1)]));
        edges.extend((11..count).map(|to| edge(rng.usize(1..11), [a, b, None][rng.usize(..3)], to)));
        let accepting = [states[10], states[count - 1]];
        let nfa = Nfa::new(alphabet, Names::numbered(count), states[0], &accepting, edges).unwrap();
        let dfa = determinize(&nfa, Scope::Reachable, &mut budget(), &mut Steps::off()).unwrap();
        assert!(dfa.state_count() >= 1024);
        assert!(
            dfa.names().states().all(|state| !dfa.names().name(state).ends_with('\'')),
            "a subset is there twice"
        );
        assert_eq!(brute::dfa(&dfa, 11), brute::nfa(&nfa, 11));
    });
}

#[test]
fn the_fast_minimiser_agrees_with_partitions_on_shallow_and_deep_machines() {
    random::for_seeds(300, |rng| {
        let (count, is_deep) = (rng.usize(1..120), rng.bool());
        let (period, jump) = (rng.usize(1..=count), rng.usize(..count));
        let targets = |state: usize| match is_deep {
            true => [(state + 1) % count, if state == jump { 0 } else { state }],
            false => [rng.usize(..count), rng.usize(..period)],
        };
        let table: Vec<_> = (0..count).flat_map(targets).map(|to| Some(StateId::new(to))).collect();
        let accepting = (0..count).map(|state| state % period == 0).collect();
        let (alphabet, start) = (Alphabet::new(["a", "b"]).unwrap(), StateId::new(0));
        let dfa = Dfa::from_table(alphabet, Names::numbered(count), start, accepting, &table).unwrap();
        let [fast, slow] = [Method::Hopcroft, Method::Partitions].map(|method| {
            minimize::minimize(&dfa, method, Unreachable::First, &mut budget(), &mut Steps::off()).unwrap()
        });
        assert_eq!(fast, slow);
    });
}

#[test]
fn pruning_keeps_the_first_word_that_differs() {
    random::for_seeds(1500, |rng| {
        // Random machines mostly differ at once, so the right one often has the left as a part.
        let (one, other) = (random::regex(rng), random::regex(rng));
        let alphabet = one.alphabet().union(other.alphabet());
        let [one, other] = [one, other].map(|regex| regex.to_nfa(&mut budget()).unwrap().over(&alphabet));
        let both = joining::union(&[&one, &other], &mut budget()).unwrap().nfa;
        let machines = [one, both, random::nfa(rng), random::nfa(rng)];
        for (left, right) in machines.iter().flat_map(|left| machines.iter().map(move |right| (left, right)))
        {
            for relation in [Relation::Equal, Relation::Subset] {
                let whole = compare(left, right, relation, &mut budget(), &mut Steps::keeping(1)).unwrap();
                let (left, right) = (left.over(right.alphabet()), right.over(left.alphabet()));
                for way in [congruence::Direction::Forwards, congruence::Direction::Backwards] {
                    let pruned = congruence::compare(&left, &right, relation, way, u64::MAX, &mut budget());
                    assert_eq!(pruned.unwrap().unwrap().err(), whole.clone().err());
                }
            }
        }
    });
}

#[test]
fn every_method_turns_a_machine_into_an_expression_or_a_grammar_for_its_language() {
    random::for_seeds(250, |rng| {
        let nfa = if rng.bool() { random::nfa(rng) } else { random::dfa(rng).to_nfa() };
        let mut order: Vec<_> = nfa.names().states().collect();
        rng.shuffle(&mut order);
        let expressions = [
            to_regex::eliminate(&nfa, &[], None, &mut budget(), &mut Steps::keeping(3)),
            to_regex::eliminate(&nfa, &order[1..], Some(nfa.start()), &mut budget(), &mut Steps::off()),
            to_regex::kleene(&nfa, &mut budget(), &mut Steps::keeping(3)),
        ];
        for regex in expressions.map(Result::unwrap) {
            assert_eq!(brute::regex(&regex, 3), brute::nfa(&nfa, 3), "{regex}");
            assert!(is_equivalent(&regex.to_nfa(&mut budget()).unwrap(), &nfa), "{regex}");
        }
        for side in [Side::Right, Side::Left] {
            let cfg = linear::from_nfa(&nfa, side, &mut budget(), &mut Steps::keeping(3)).unwrap();
            assert!(cfg.rules().iter().all(|rule| linear::fits(rule, side)));
            assert_eq!(brute::cfg(&cfg, 4), brute::nfa(&nfa, 4));
            assert!(is_equivalent(
                &linear::Digraph::new(&cfg, side).unwrap().to_nfa(&mut budget()).unwrap(),
                &nfa
            ));
        }
    });
}

#[test]
fn each_law_keeps_the_language_and_the_result_is_no_larger() {
    random::for_seeds(1500, |rng| {
        let (regex, mut steps) = (random::regex(rng), Steps::keeping(999));
        let simpler = simplify::simplify(&regex, &mut budget(), &mut steps).unwrap();
        let machine = |expr: &Expr| {
            Regex::new(regex.alphabet().clone(), expr.clone()).unwrap().to_nfa(&mut budget()).unwrap()
        };
        for step in steps.kept() {
            assert!(
                is_equivalent(&machine(&step.before), &machine(&step.after)),
                "{} in {regex}",
                step.law.statement
            );
        }
        assert_eq!(steps.kept().last().map_or(regex.expr(), |step| &step.whole), simpler.expr());
        assert_eq!(brute::regex(&simpler, 3), brute::regex(&regex, 3), "{regex}");
        assert!(simpler.expr().size() <= regex.expr().size(), "{regex}");
    });
}

#[test]
fn loops_pump_and_exist_just_in_infinite_languages() {
    random::for_seeds(500, |rng| {
        let (nfa, dfa) = (random::nfa(rng), random::dfa(rng));
        let found = pumping::useful_loop(&nfa, &mut budget()).unwrap();
        let count = nfa.state_count();
        if nfa.alphabet().len() < 3 {
            assert_eq!(found.is_some(), brute::nfa(&nfa, 2 * count).iter().any(|word| word.len() >= count));
        }
        assert!(found.iter().all(|found| !found.parts[1].is_empty()
            && (0..3).all(|times| nfa.accepts(&found.pumped(times), &mut budget()).unwrap())));
        for word in dfa
            .words(dfa.state_count(), &mut budget())
            .unwrap()
            .into_iter()
            .filter(|word| word.len() == dfa.state_count())
            .take(3)
        {
            let found = pumping::first_loop(&dfa, &word).unwrap();
            assert!(found.pumped(1) == word && !found.parts[1].is_empty());
            assert!((0..3).all(|times| dfa.accepts(&found.pumped(times), &mut budget()).unwrap()));
        }
    });
}

#[test]
fn the_computation_tree_has_an_accepting_path_just_for_accepted_words() {
    random::for_seeds(400, |rng| {
        let nfa = random::nfa(rng);
        let language = brute::nfa(&nfa, 2);
        for text in brute::all_words(nfa.alphabet(), 2) {
            let tree = run::computation(&nfa, &nfa.alphabet().read(&text).unwrap(), 5000);
            let has = |ending| tree.branches.iter().any(|branch| branch.ending == Some(ending));
            assert!(has(Ending::CutOff) || has(Ending::Accepts) == language.contains(&text));
        }
    });
}

#[test]
fn search_takes_the_longest_match_from_the_leftmost_place() {
    random::for_seeds(400, |rng| {
        let nfa = random::nfa(rng);
        let (language, text) = (
            brute::nfa(&nfa, 6),
            (0..6).map(|_| rng.choice(['a', 'a', 'b', 'b', ' ']).unwrap()).collect::<String>(),
        );
        let (mut expected, mut start) = (Vec::new(), 0);
        while start < text.len() {
            let end = (start + 1..=text.len()).rfind(|&end| language.contains(&text[start..end]));
            expected.extend(end.map(|end| start..end));
            start = end.unwrap_or(start + 1);
        }
        assert_eq!(search::search(&nfa, &text, &mut budget()).unwrap(), expected);
    });
}

#[test]
fn a_spent_budget_and_an_interrupt_are_errors_of_their_own() {
    let any = Expr::union([0, 1].map(|index| Expr::symbol(Symbol::new(index))));
    let expr = Expr::concat([any.clone().star(), Expr::symbol(Symbol::new(0)), any.power(11).unwrap()]);
    let nfa = Regex::new(Alphabet::of_chars("ab"), expr).unwrap().to_nfa(&mut budget()).unwrap();
    let run = |mut budget: Budget| determinize(&nfa, Scope::Reachable, &mut budget, &mut Steps::off());
    assert_eq!(minimize::minimal(&run(budget()).unwrap(), &mut budget()).unwrap().state_count(), 1 << 12);
    assert_eq!(run(Budget::new(1000)), Err(Error::OutOfSteps { max_steps: 1000 }));
    let interrupt = Interrupt::default();
    interrupt.raise();
    assert_eq!(run(Budget::with_interrupt(u64::MAX, interrupt)), Err(Error::Interrupted));
}
