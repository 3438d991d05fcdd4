//! Earley's parser, the forest, derivations, and the words of a grammar.

use std::collections::{BTreeSet, HashMap};

use nerode_engine::Budget;
use nerode_engine::grammar::{Cfg, Order, Rule, Term, Variable, earley, sentential};
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol};

use crate::{brute, random};

const MANY: u64 = 1 << 40;

/// The number of trees of each height at most, for every variable and part of the word; capped at `MANY`.
fn trees_by_height(cfg: &Cfg, word: &[Symbol], heights: usize) -> Vec<u64> {
    type Counts = HashMap<(Variable, usize, usize), u64>;
    fn ways(terms: &[Term], word: &[Symbol], from: usize, to: usize, lower: &Counts) -> u64 {
        match terms.split_first() {
            None => u64::from(from == to),
            Some((Term::Terminal(symbol), rest)) if from < to && word[from] == *symbol => {
                ways(rest, word, from + 1, to, lower)
            }
            Some((Term::Terminal(_), _)) => 0,
            Some((Term::Variable(variable), rest)) => (from..=to)
                .filter_map(|cut| {
                    Some(
                        lower
                            .get(&(*variable, from, cut))?
                            .saturating_mul(ways(rest, word, cut, to, lower))
                            .min(MANY),
                    )
                })
                .sum(),
        }
    }
    let mut counts = Counts::new();
    let grow = |_| {
        let mut higher = Counts::new();
        for rule in cfg.rules() {
            for (from, to) in (0..=word.len()).flat_map(|to| (0..=to).map(move |from| (from, to))) {
                let more = ways(&rule.right, word, from, to, &counts);
                if more > 0 {
                    let total = higher.entry((rule.left, from, to)).or_default();
                    *total = (*total + more).min(MANY);
                }
            }
        }
        counts = higher;
        counts.get(&(cfg.start(), 0, word.len())).copied().unwrap_or(0)
    };
    (0..heights).map(grow).collect()
}

#[test]
fn membership_and_listing_match_the_definition() {
    random::for_seeds(1500, |rng| {
        let cfg = random::cfg(rng);
        let (expected, budget) = (brute::cfg(&cfg, 5), &mut Budget::default());
        let listed: Vec<String> =
            cfg.words(5, budget).unwrap().iter().map(|word| brute::text(cfg.alphabet(), word)).collect();
        assert_eq!(listed, brute::ordered(expected.clone()));
        for text in brute::all_words(cfg.alphabet(), 4) {
            assert_eq!(
                cfg.accepts(&cfg.alphabet().read(&text).unwrap(), budget).unwrap(),
                expected.contains(&text),
                "{text}"
            );
        }
    });
}

#[test]
fn the_forest_holds_exactly_the_trees() {
    random::for_seeds(500, |rng| {
        let (cfg, budget) = (random::cfg(rng), &mut Budget::default());
        for text in brute::cfg(&cfg, 4).into_iter().rev().take(3) {
            let word = cfg.alphabet().read(&text).unwrap();
            let forest = earley::parse(&cfg, &word, budget).unwrap().unwrap();
            // A tree that is higher than this repeats a variable over the same part of the word.
            let height = cfg.names().len() * (word.len() + 1) + 1;
            let counts = trees_by_height(&cfg, &word, 2 * height + 1);
            let expected = Some(counts[height]).filter(|&count| count < MANY && count == counts[2 * height]);
            assert_eq!(forest.count(budget).unwrap(), expected.map(Into::into), "{text}");

            let trees = forest.smallest_trees(6, budget).unwrap();
            assert_eq!(trees.len() as u64, expected.unwrap_or(6).min(6));
            let sizes: Vec<usize> = trees.iter().map(|tree| tree.derivation(Order::Leftmost).len()).collect();
            assert!(sizes.is_sorted());
            assert_eq!(
                forest.smallest_trees(1, budget).unwrap()[0].derivation(Order::Leftmost).len(),
                sizes[0]
            );
            for (index, tree) in trees.iter().enumerate() {
                assert_eq!(tree.yield_of(0), word);
                assert!(!trees[..index].contains(tree));
            }
        }
    });
}

#[test]
fn derivations_rewrite_the_variable_that_their_order_names() {
    random::for_seeds(400, |rng| {
        let (cfg, budget) = (random::cfg(rng), &mut Budget::default());
        let Some(text) = brute::cfg(&cfg, 5).pop_last() else { return };
        let word = cfg.alphabet().read(&text).unwrap();
        let tree =
            earley::parse(&cfg, &word, budget).unwrap().unwrap().smallest_trees(1, budget).unwrap().remove(0);
        for order in [Order::Leftmost, Order::Rightmost] {
            let mut form = vec![Term::Variable(cfg.start())];
            for step in tree.derivation(order) {
                let mut places = (0..form.len()).filter(|&place| form[place].variable().is_some());
                assert_eq!(
                    Some(step.position),
                    if order == Order::Leftmost { places.next() } else { places.next_back() }
                );
                assert_eq!(form[step.position], Term::Variable(cfg.rules()[step.rule].left));
                step.apply(&cfg, &mut form);
            }
            assert_eq!(form, word.iter().map(|&symbol| Term::Terminal(symbol)).collect::<Vec<_>>());
        }
    });
}

#[test]
fn a_rejection_never_stops_before_a_true_prefix_ends() {
    random::for_seeds(400, |rng| {
        let (cfg, budget) = (random::cfg(rng), &mut Budget::default());
        let language = brute::cfg(&cfg, 6);
        for text in brute::all_words(cfg.alphabet(), 3).difference(&language) {
            let rejection =
                earley::rejection(&cfg, &cfg.alphabet().read(text).unwrap(), budget).unwrap().unwrap();
            let prefix = &text[..rejection.read];
            assert_eq!(rejection.could_end, language.contains(prefix));
            for next in language.iter().filter_map(|word| word.strip_prefix(prefix)?.get(..1)) {
                assert!(rejection.expected.contains(&cfg.alphabet().find(next).unwrap()));
                assert!(!text[rejection.read..].starts_with(next));
            }
        }
    });
}

#[test]
fn deep_recursion_on_either_side_takes_linear_steps_and_no_stack() {
    let (a, s) = (Term::Terminal(Symbol::new(0)), Term::Variable(Variable::new(0)));
    for right in [vec![a, s], vec![s, a]] {
        let rules = [right, vec![]].map(|right| Rule { left: Variable::new(0), right });
        let cfg =
            Cfg::new(Alphabet::of_chars("a"), vec!["S".into()], Variable::new(0), rules.to_vec()).unwrap();
        let word = vec![Symbol::new(0); 100_000];
        let budget = &mut Budget::new(1000 * word.len() as u64);
        let forest = earley::parse(&cfg, &word, budget).unwrap().unwrap();
        assert_eq!(forest.count(budget).unwrap(), Some(1u8.into()));
        assert_eq!(forest.smallest_trees(1, budget).unwrap()[0].yield_of(0), word);
    }
}

#[test]
fn the_grammar_of_forms_derives_what_rewriting_reaches() {
    random::for_seeds(200, |rng| {
        let (cfg, budget) = (random::cfg(rng), &mut Budget::default());
        // Without ε-rules no form shrinks, so rewriting up to a length finds them all.
        let rules = cfg.rules().iter().filter(|rule| !rule.right.is_empty()).cloned().collect();
        let cfg = Cfg::new(cfg.alphabet().clone(), cfg.names().to_vec(), cfg.start(), rules).unwrap();
        let (mut reached, mut pending) = (BTreeSet::new(), vec![vec![Term::Variable(cfg.start())]]);
        while let Some(form) = pending.pop() {
            if form.len() <= 4 && reached.insert(form.clone()) {
                for (place, rule) in
                    (0..form.len()).flat_map(|place| cfg.rules().iter().map(move |rule| (place, rule)))
                {
                    if form[place] == Term::Variable(rule.left) {
                        pending.push([&form[..place], &rule.right, &form[place + 1..]].concat());
                    }
                }
            }
        }
        let forms = sentential::grammar_of_forms(&cfg).unwrap();
        let listed: BTreeSet<Vec<&str>> = forms
            .words(4, budget)
            .unwrap()
            .iter()
            .map(|word| word.iter().map(|&symbol| forms.alphabet().name(symbol)).collect())
            .collect();
        assert_eq!(
            listed,
            reached.iter().map(|form| form.iter().map(|&term| cfg.term_name(term)).collect()).collect()
        );
    });
}
