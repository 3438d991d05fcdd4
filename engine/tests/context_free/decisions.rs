//! The shortest word, counting, finiteness, pumping, and recognising regular grammars.

use nerode_engine::grammar::finiteness::{Finiteness, finiteness};
use nerode_engine::grammar::from_regex::from_regex;
use nerode_engine::grammar::pumping::{Pumping, pump};
use nerode_engine::grammar::{Cfg, earley};
use nerode_engine::language::Language;
use nerode_engine::{Budget, Steps};

use crate::{brute, random, written};

fn assert_pumps(cfg: &Cfg, pumping: &Pumping) {
    assert!(pumping.pumped(1).len() > pumping.pumped(0).len());
    assert!((0..3).all(|times| cfg.accepts(&pumping.pumped(times), &mut Budget::default()).unwrap()));
}

#[test]
fn the_shortest_word_and_the_counts_match_the_listing() {
    random::for_seeds(1500, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let words = brute::ordered(brute::cfg(cfg, 5));
        let shortest = cfg.shortest(budget).unwrap();
        assert!(shortest.iter().all(|word| cfg.accepts(word, budget).unwrap()));
        let shortest = shortest.map(|word| brute::text(cfg.alphabet(), &word));
        assert_eq!(shortest.as_ref().filter(|text| text.len() <= 5), words.first());
        let length = rng.usize(..=5);
        let count = words.iter().filter(|word| word.len() == length).count();
        assert_eq!(cfg.count_words(length, budget).unwrap(), count.into());
    });
}

#[test]
fn an_unambiguous_grammar_is_counted_without_listing() {
    let count = written::cfg("S>(S)S|").count_words(100, &mut Budget::new(1_000_000)).unwrap();
    assert_eq!(count.to_string(), "1978261657756160653623774456");
}

#[test]
fn finiteness_comes_with_evidence() {
    random::for_seeds(3000, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        match finiteness(cfg, budget).unwrap() {
            Finiteness::Empty => assert!(brute::cfg(cfg, 8).is_empty()),
            Finiteness::Finite(longest) => {
                assert_eq!(brute::cfg(cfg, 2 * longest + 8).iter().map(String::len).max(), Some(longest));
                assert!(cfg.as_nfa(budget).unwrap().is_some());
            }
            Finiteness::Infinite { example, .. } => assert_pumps(cfg, &example.unwrap()),
        }
    });
}

#[test]
fn a_repeat_in_a_tree_pumps() {
    random::for_seeds(600, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let Some(text) = brute::ordered(brute::cfg(cfg, 5)).pop() else { return };
        let word = cfg.alphabet().read(&text).unwrap();
        let tree =
            earley::parse(cfg, &word, budget).unwrap().unwrap().smallest_trees(1, budget).unwrap().remove(0);
        if let Some(repeat) = pump(cfg, &tree) {
            assert_eq!(tree.nodes()[repeat.upper].term, tree.nodes()[repeat.lower].term);
            assert_eq!(
                (repeat.pumping.pumped(1), &repeat.pumping.parts[2]),
                (word, &tree.yield_of(repeat.lower))
            );
            assert_pumps(cfg, &repeat.pumping);
        }
    });
    let (cfg, budget) = (&written::cfg("S>aSb|c"), &mut Budget::default());
    let forest = earley::parse(cfg, &cfg.alphabet().read("aacbb").unwrap(), budget).unwrap().unwrap();
    let repeat = pump(cfg, &forest.smallest_trees(1, budget).unwrap()[0]).unwrap();
    assert_eq!(repeat.pumping.parts.map(|part| cfg.alphabet().spell(&part)), ["a", "a", "c", "b", "b"]);
}

#[test]
fn an_automaton_for_a_grammar_has_its_words() {
    random::for_seeds(3000, |rng| {
        let cfg = &random::cfg(rng);
        if let Some(nfa) = cfg.as_nfa(&mut Budget::default()).unwrap() {
            assert_eq!(brute::nfa(&nfa, 5), brute::cfg(cfg, 5));
        }
    });
    assert!(written::cfg("S>ABA; A>aA|; B>Bb|A").as_nfa(&mut Budget::default()).unwrap().is_some());
}

#[test]
fn a_grammar_for_an_expression_has_its_words() {
    random::for_seeds(500, |rng| {
        let regex = &random::regex(rng);
        let cfg = from_regex(regex, &mut Budget::default(), &mut Steps::off()).unwrap();
        assert_eq!(brute::cfg(&cfg, 4), brute::regex(regex, 4));
    });
}
