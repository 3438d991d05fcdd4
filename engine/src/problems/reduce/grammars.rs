//! PCP to two questions about context-free grammars.
//!
//! For ambiguity, each list gets a variable that spells a row's side and then its dominoes' numbers, backwards. A
//! word has at most one tree from each, so it has two just if it spells a match. For intersection, one grammar spells
//! `w c wᴿ` and the other a row's top, `c`, and its bottom reversed. Both are linear.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::modified_pcp::with_new_symbols;
use super::{Gadget, Made, Role, add, plainly};
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::names::primed;
use crate::problems::pcp::Pcp;
use crate::problems::{Certificate, Instance};
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Error, Result, Steps};

pub(super) fn ambiguity(pcp: &Arc<Pcp>, steps: &mut Steps<Gadget>) -> Result<Made> {
    // With a letter that no old symbol starts with, a word of the grammar splits into symbols as it was spelled.
    let numbers = (1..=pcp.dominoes().len()).map(|number| format!("{}{number}", free_letter(pcp, "ikn")));
    let (alphabet, old, numbers) = with_new_symbols(pcp.alphabet(), numbers)?;
    let (start, lists) = (Variable::new(0), [1, 2].map(Variable::new));
    let mut rules = Vec::new();
    add(
        &mut rules,
        lists.map(|list| Rule { left: start, right: vec![Term::Variable(list)] }),
        Role::Either,
        steps,
    );
    for (side, list) in lists.into_iter().enumerate() {
        let both = pcp.dominoes().iter().zip(&numbers).flat_map(|(domino, &number)| {
            let word = terminals(&domino[side], &old);
            [&[Term::Variable(list)][..], &[]].map(|inner| [&word, inner, &[Term::Terminal(number)]].concat())
        });
        add(&mut rules, both.map(|right| Rule { left: list, right }), Role::List(side), steps);
    }
    let dominoes: FxHashMap<usize, usize> = numbers.iter().map(|number| number.index()).zip(0..).collect();
    let pcp = Arc::clone(pcp);
    let spell = move |row: &[usize], budget: &mut Budget| {
        let [top, _] = pcp.spelled(row, budget)?;
        let word = top.iter().map(|symbol| old[symbol.index()]);
        Ok(word.chain(row.iter().rev().map(|&domino| numbers[domino])).map(Symbol::index).collect())
    };
    let read = move |word: &[usize]| word.iter().rev().filter_map(|own| dominoes.get(own).copied()).collect();
    Ok(Made(
        Instance::Ambiguity(grammar(&alphabet, &["S", "A", "B"], rules)?),
        Box::new(spell),
        plainly(read),
    ))
}

pub(super) fn intersection(pcp: &Arc<Pcp>, steps: &mut Steps<Gadget>) -> Result<Made> {
    let (alphabet, old, centre) =
        with_new_symbols(pcp.alphabet(), [free_letter(pcp, "c#$").into()].into_iter())?;
    let (left, centre) = (Variable::new(0), centre[0]);
    let around = |top: &[Symbol], inner: Term, bottom: &[Symbol]| {
        let closing = terminals(bottom, &old).into_iter().rev();
        Rule { left, right: terminals(top, &old).into_iter().chain([inner]).chain(closing).collect() }
    };
    let mirrors = pcp.alphabet().symbols().map(|symbol| around(&[symbol], Term::Variable(left), &[symbol]));
    let mirrors = mirrors.chain([around(&[], Term::Terminal(centre), &[])]).collect();
    let inners = [Term::Variable(left), Term::Terminal(centre)];
    let rows = pcp.dominoes().iter().flat_map(|[top, bottom]| inners.map(|inner| around(top, inner, bottom)));
    let grammars = [grammar(&alphabet, &["S"], mirrors)?, grammar(&alphabet, &["S"], rows.collect())?];
    let [first, second] = grammars.each_ref().map(|cfg| cfg.rules().len());
    steps.record(|| Gadget { role: Role::Copy, items: 0..first });
    steps.record(|| Gadget { role: Role::BothLists, items: first..first + second });

    let (pcp, own) = (Arc::clone(pcp), Arc::clone(pcp));
    let mirror = move |row: &[usize], budget: &mut Budget| {
        let top: Vec<Symbol> =
            own.spelled(row, budget)?[0].iter().map(|symbol| old[symbol.index()]).collect();
        Ok(top.iter().chain([&centre]).chain(top.iter().rev()).map(|symbol| symbol.index()).collect())
    };
    let tile = move |word: &[usize], budget: &mut Budget| {
        let half = alphabet.translate(&crate::problems::word_of(&word[..word.len() / 2]), pcp.alphabet());
        tiling(&pcp, &half.unwrap_or_default(), budget)
    };
    Ok(Made(Instance::Intersection(grammars), Box::new(mirror), Box::new(tile)))
}

/// The shortest row whose top and bottom both spell `word`, by a search over how far each has come.
fn tiling(pcp: &Pcp, word: &[Symbol], budget: &mut Budget) -> Result<Certificate> {
    let mut links: FxHashMap<[usize; 2], ([usize; 2], usize)> = FxHashMap::default();
    let mut queue = VecDeque::from([[0, 0]]);
    while let Some(at) = queue.pop_front() {
        if at == [word.len(); 2] {
            let trail = std::iter::successors(links.get(&at), |(before, _)| links.get(before));
            let mut row: Vec<usize> = trail.map(|&(_, domino)| domino).collect();
            row.reverse();
            return Ok(row);
        }
        for (index, [top, bottom]) in pcp.dominoes().iter().enumerate() {
            budget.spend(5 + top.len() + bottom.len())?;
            let next = [at[0] + top.len(), at[1] + bottom.len()];
            if word[at[0]..].starts_with(top)
                && word[at[1]..].starts_with(bottom)
                && !links.contains_key(&next)
            {
                budget.claim(200)?;
                links.insert(next, (at, index));
                queue.push_back(next);
            }
        }
    }
    Err(Error::invalid("the word spells no match"))
}

/// The first of `letters` that starts no symbol, or else the last.
fn free_letter(pcp: &Pcp, letters: &str) -> char {
    let names = pcp.alphabet().names();
    let is_free = |letter: &char| {
        let after = names.partition_point(|name| name.chars().next() < Some(*letter));
        names.get(after).is_none_or(|name| !name.starts_with(*letter))
    };
    letters.chars().find(is_free).or(letters.chars().last()).unwrap_or_default()
}

fn terminals(word: &[Symbol], renamed: &[Symbol]) -> Vec<Term> {
    word.iter().map(|symbol| Term::Terminal(renamed[symbol.index()])).collect()
}

fn grammar(alphabet: &Alphabet, variables: &[&str], rules: Vec<Rule>) -> Result<Arc<Cfg>> {
    let names = variables.iter().map(|name| primed(name.to_string(), |name| alphabet.find(name).is_some()));
    Ok(Arc::new(Cfg::new(alphabet.clone(), names.collect(), Variable::new(0), rules)?))
}
