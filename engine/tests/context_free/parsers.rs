//! CYK, FIRST and FOLLOW, the LL(1) and SLR(1) tables, their traces, and ambiguity.

use std::collections::BTreeSet;

use nerode_engine::compare::Bound;
use nerode_engine::grammar::ambiguity::{Ambiguity, Proof, ambiguity};
use nerode_engine::grammar::parsing::trace::{self, Move, Parser};
use nerode_engine::grammar::parsing::{Lookahead, Sets, cyk, ll1, slr};
use nerode_engine::grammar::transform::cnf;
use nerode_engine::grammar::{Cfg, Term, earley};
use nerode_engine::{Budget, Steps};

use crate::{brute, random, written};

#[test]
fn a_cyk_cell_holds_the_variables_that_derive_its_part() {
    random::for_seeds(200, |rng| {
        let budget = &mut Budget::default();
        let cfg = cnf::to_cnf(&random::cfg(rng), cnf::Options::default(), budget, &mut Steps::off()).unwrap();
        let derived = brute::variables(&cfg, 4);
        for text in brute::all_words(cfg.alphabet(), 4) {
            let table = cyk::Table::new(&cfg, &cfg.alphabet().read(&text).unwrap(), budget).unwrap();
            assert_eq!(table.accepts(), derived[cfg.start().index()].contains(&text));
            for (start, end) in (1..=text.len()).flat_map(|end| (0..end).map(move |start| (start, end))) {
                let expected = cfg.variables().filter(|v| derived[v.index()].contains(&text[start..end]));
                assert_eq!(table.cell(start, end - start), expected.collect::<Vec<_>>());
            }
        }
    });
}

/// The pairs of terms that stand side by side in some form derived from `root`, with `None` beyond its ends.
/// Rewriting one term of a pair, or erasing a nullable one between two, gives them all.
fn neighbours(cfg: &Cfg, root: Term) -> BTreeSet<[Option<Term>; 2]> {
    let mut triples = BTreeSet::from([[None, Some(root), None]]);
    let mut pending = vec![[None, Some(root), None]];
    let nullable = brute::variables(cfg, 0);
    let mut pairs = BTreeSet::new();
    while let Some([before, middle, after]) = pending.pop() {
        pairs.extend([[before, middle], [middle, after]]);
        let Some(Term::Variable(variable)) = middle else { continue };
        for rule in cfg.rules_for(variable) {
            let form: Vec<_> =
                [before].into_iter().chain(rule.right.iter().copied().map(Some)).chain([after]).collect();
            let vanishes =
                |t: &Option<Term>| matches!(t, Some(Term::Variable(v)) if !nullable[v.index()].is_empty());
            for place in 1..form.len() - 1 {
                let lefts = (0..place).filter(|&left| form[left + 1..place].iter().all(vanishes));
                for left in lefts {
                    for right in
                        (place + 1..form.len()).filter(|&right| form[place + 1..right].iter().all(vanishes))
                    {
                        let triple = [form[left], form[place], form[right]];
                        pending.extend(triples.insert(triple).then_some(triple));
                    }
                }
            }
        }
    }
    pairs
}

#[test]
fn first_and_follow_match_the_sentential_forms() {
    random::for_seeds(600, |rng| {
        let cfg = &random::cfg(rng);
        let sets = Sets::new(cfg, &mut Budget::default(), [&mut Steps::off(), &mut Steps::off()]).unwrap();
        let first = |term: Term| -> BTreeSet<Lookahead> {
            let fronts = neighbours(cfg, term).into_iter().filter(|[before, _]| before.is_none());
            fronts.filter_map(|[_, front]| front?.terminal()).map(Lookahead::Symbol).collect()
        };
        let pairs = neighbours(cfg, Term::Variable(cfg.start()));
        for variable in cfg.variables() {
            let term = Term::Variable(variable);
            assert_eq!(sets.first(&[term]).0, first(term));
            let after = pairs.iter().filter(|[before, _]| *before == Some(term));
            let follow =
                after.flat_map(|[_, next]| next.map_or(BTreeSet::from([Lookahead::End]), first)).collect();
            assert_eq!(*sets.follow(variable), follow);
        }
    });
}

#[test]
fn a_table_without_conflicts_parses_the_language() {
    random::for_seeds(2000, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let (ll1, slr) = (ll1::Table::new(cfg, budget).unwrap(), slr::Table::new(cfg, budget).unwrap());
        let language = brute::cfg(cfg, 4);
        for text in brute::all_words(cfg.alphabet(), 4) {
            let word = &cfg.alphabet().read(&text).unwrap();
            let forest = earley::parse(cfg, word, budget).unwrap().ok();
            let tree = forest.map(|forest| forest.smallest_trees(1, budget).unwrap().remove(0));
            let check = |moves: Vec<Move>, from_tree: Option<Vec<Move>>| {
                assert_eq!(moves.last() == Some(&Move::Accept), language.contains(&text));
                assert!(from_tree.is_none_or(|from_tree| from_tree == moves));
            };
            if ll1.conflicts().next().is_none() {
                check(trace::by_ll1(cfg, &ll1, word, budget).unwrap(), tree.as_ref().map(trace::top_down));
            }
            if slr.conflicts().next().is_none() {
                check(
                    trace::by_slr(cfg, &slr, word, budget).unwrap(),
                    tree.as_ref().map(trace::shift_reduce),
                );
            }
            if let Some(tree) = tree {
                let mut parser = Parser::default();
                trace::shift_reduce(&tree).into_iter().for_each(|step| parser.make(step, cfg, word));
                assert_eq!(parser, Parser { stack: vec![Term::Variable(cfg.start())], read: word.len() });
            }
        }
    });
}

#[test]
fn the_expression_grammar_has_its_well_known_tables() {
    let (cfg, budget) = (&written::cfg("E>E+T|T; T>T*F|F; F>(E)|i"), &mut Budget::default());
    assert_eq!(ll1::Table::new(cfg, budget).unwrap().conflicts().count(), 4);
    let table = slr::Table::new(cfg, budget).unwrap();
    assert_eq!((table.automaton().states().len(), table.conflicts().count()), (12, 0));
    assert_eq!(ambiguity(cfg, Bound::UpTo(3), budget).unwrap(), Ambiguity::Unambiguous(Proof::Slr1));
    let assignments = slr::Table::new(&written::cfg("S>L=R|R; L>*R|i; R>L"), budget).unwrap();
    assert_eq!(assignments.conflicts().count(), 1);
    let palindromes = &written::cfg("S>aSa|bSb|");
    assert_eq!(ambiguity(palindromes, Bound::UpTo(6), budget).unwrap(), Ambiguity::CheckedUpTo(6));
}

#[test]
fn ambiguity_finds_the_first_word_with_two_trees() {
    random::for_seeds(1500, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let first = brute::ordered(brute::cfg(cfg, 5)).into_iter().find(|text| {
            let forest = earley::parse(cfg, &cfg.alphabet().read(text).unwrap(), budget).unwrap().unwrap();
            forest.count(budget).unwrap() != Some(1u8.into())
        });
        match ambiguity(cfg, Bound::UpTo(5), budget).unwrap() {
            Ambiguity::Ambiguous(word, [one, other]) => {
                assert_eq!(Some(brute::text(cfg.alphabet(), &word)), first);
                assert!(one != other && one.yield_of(0) == word && other.yield_of(0) == word);
            }
            Ambiguity::Unambiguous(_) | Ambiguity::CheckedUpTo(5) => assert_eq!(first, None),
            other => panic!("{other:?}"),
        }
    });
}
