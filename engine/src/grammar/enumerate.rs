//! The words of a context-free language, one length at a time.
//!
//! Rules are cut into pairs, and ε is taken out, so that a word of a pair splits into two shorter words. A table
//! of which lengths each symbol has is cheap. Sets of words are built only where that table shows that they are
//! part of a word of the start variable, so no set is larger than the answer that it serves.

use rustc_hash::{FxHashMap, FxHashSet};

use super::shortest_yield::shortest_yields;
use super::{Cfg, Term};
use crate::language::{Lengths, pay_for_word};
use crate::word::{Symbol, Word};
use crate::{Budget, Result};

/// A terminal, a variable, or the tail of a rule. Terminals come first, so their numbers are their symbols'.
#[derive(Clone, Default)]
struct Piece {
    is_nullable: bool,
    pairs: Vec<(usize, usize)>,
    /// The pieces whose words are all words of this one.
    units: Vec<usize>,
    /// The pieces that have this one as a unit.
    unit_of: Vec<usize>,
    /// The lengths above 0, so far, at which it has a word; ascending.
    lengths: Vec<usize>,
}

pub(crate) struct CfgLengths {
    terminal_count: usize,
    pieces: Vec<Piece>,
    start: usize,
    next: usize,
    /// The greatest length at which any piece has a word so far.
    longest: usize,
    words: FxHashMap<(usize, usize), Vec<Word>>,
}

impl CfgLengths {
    pub fn new(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        let yields = shortest_yields(cfg, budget)?;
        let terminal_count = cfg.alphabet().len();
        let piece = |term: &Term| match term {
            Term::Terminal(symbol) => symbol.index(),
            Term::Variable(variable) => terminal_count + variable.index(),
        };
        let mut pieces = vec![Piece::default(); terminal_count];
        pieces.extend(
            yields.iter().map(|&length| Piece { is_nullable: length == Some(0), ..Piece::default() }),
        );
        let start = terminal_count + cfg.start().index();
        let mut lengths =
            Self { terminal_count, pieces, start, next: 0, longest: 1, words: FxHashMap::default() };

        // Only useful rules go in, so that the lengths run out just when the language does.
        let mut seen = FxHashSet::from_iter([cfg.start()]);
        let mut pending = vec![cfg.start()];
        while let Some(variable) = pending.pop() {
            for rule in
                cfg.rules_for(variable).filter(|rule| rule.variables().all(|v| yields[v.index()].is_some()))
            {
                budget.spend(20 * rule.right.len())?;
                budget.claim(4 * size_of::<Piece>() * rule.right.len())?;
                pending.extend(rule.variables().filter(|&variable| seen.insert(variable)));
                lengths.add_rule(
                    terminal_count + variable.index(),
                    &rule.right.iter().map(piece).collect::<Vec<_>>(),
                );
            }
        }
        Ok(lengths)
    }

    fn add_rule(&mut self, left: usize, right: &[usize]) {
        match *right {
            [] => {}
            [only] => self.add_unit(left, only),
            [first, ref middle @ .., last] => {
                let mut tail = last;
                for &head in middle.iter().rev() {
                    let is_nullable = self.pieces[head].is_nullable && self.pieces[tail].is_nullable;
                    self.pieces.push(Piece { is_nullable, ..Piece::default() });
                    self.add_pair(self.pieces.len() - 1, head, tail);
                    tail = self.pieces.len() - 1;
                }
                self.add_pair(left, first, tail);
            }
        }
    }

    fn add_pair(&mut self, piece: usize, head: usize, tail: usize) {
        self.pieces[piece].pairs.push((head, tail));
        for (vanishing, other) in [(head, tail), (tail, head)] {
            if self.pieces[vanishing].is_nullable {
                self.add_unit(piece, other);
            }
        }
    }

    fn add_unit(&mut self, piece: usize, unit: usize) {
        self.pieces[piece].units.push(unit);
        self.pieces[unit].unit_of.push(piece);
    }

    /// The lengths that the head can take in a word of the pair. The side with fewer lengths is walked.
    fn splits(
        &self,
        (head, tail): (usize, usize),
        length: usize,
        budget: &mut Budget,
    ) -> Result<impl Iterator<Item = usize> + use<'_>> {
        let (heads, tails) = (&self.pieces[head].lengths, &self.pieces[tail].lengths);
        let by_head = heads.len() <= tails.len();
        let (walked, other) = if by_head { (heads, tails) } else { (tails, heads) };
        budget.spend(4 + 4 * walked.len())?;
        let fitting = walked
            .iter()
            .filter(move |&&part| part < length && other.binary_search(&(length - part)).is_ok());
        Ok(fitting.map(move |&part| if by_head { part } else { length - part }))
    }

    fn note_length(&mut self, length: usize, budget: &mut Budget) -> Result<()> {
        let mut pending: Vec<usize> =
            if length == 1 { (0..self.terminal_count).collect() } else { Vec::new() };
        budget.spend(20 + self.pieces.len())?;
        for (index, piece) in self.pieces.iter().enumerate() {
            for &pair in &piece.pairs {
                if self.splits(pair, length, budget)?.next().is_some() {
                    pending.push(index);
                    break;
                }
            }
        }
        while let Some(index) = pending.pop() {
            let piece = &mut self.pieces[index];
            if piece.lengths.last() != Some(&length) {
                budget.claim(16)?;
                piece.lengths.push(length);
                pending.extend(&piece.unit_of);
                self.longest = length;
            }
        }
        Ok(())
    }

    /// Builds the words of `goal` and of all that they are made from, shorter parts first.
    fn build(&mut self, goal: (usize, usize), budget: &mut Budget) -> Result<()> {
        let mut pending = vec![goal];
        while let Some(&(piece, length)) = pending.last() {
            if self.words.contains_key(&(piece, length)) {
                pending.pop();
                continue;
            }
            let (mut words, mut products) = (Vec::new(), Vec::new());
            let (mut seen, mut sources) = (FxHashSet::from_iter([piece]), vec![piece]);
            while let Some(source) = sources.pop() {
                budget.spend(10 + self.pieces[source].units.len())?;
                sources.extend(self.pieces[source].units.iter().filter(|&&unit| seen.insert(unit)));
                if source < self.terminal_count && length == 1 {
                    words.push(vec![Symbol::new(source)]);
                }
                for &(head, tail) in &self.pieces[source].pairs {
                    products.extend(
                        self.splits((head, tail), length, budget)?
                            .map(|cut| [(head, cut), (tail, length - cut)]),
                    );
                }
            }
            let waiting = pending.len();
            pending.extend(products.iter().flatten().filter(|part| !self.words.contains_key(part)));
            if pending.len() == waiting {
                let words = self.multiply(words, &products, budget)?;
                self.words.insert((piece, length), words);
            }
        }
        Ok(())
    }

    fn multiply(
        &self,
        single: Vec<Word>,
        products: &[[(usize, usize); 2]],
        budget: &mut Budget,
    ) -> Result<Vec<Word>> {
        // A tree keeps the words in order as they come, which an interrupt can cut short and a sort cannot.
        let mut words: std::collections::BTreeSet<Word> = single.into_iter().collect();
        for [heads, tails] in products {
            for head in &self.words[heads] {
                for tail in &self.words[tails] {
                    let length = head.len() + tail.len();
                    budget.spend(100 + length)?;
                    if words.insert([head.as_slice(), tail].concat()) {
                        pay_for_word(length, budget)?;
                    }
                }
            }
        }
        Ok(words.into_iter().collect())
    }
}

impl Lengths for CfgLengths {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        let length = self.next;
        self.next += 1;
        if length == 0 {
            return Ok(Some(if self.pieces[self.start].is_nullable {
                vec![Word::new()]
            } else {
                Vec::new()
            }));
        }
        // A longer word would have a part that is longer than `longest` but at most twice as long.
        if length > 2 * self.longest {
            return Ok(None);
        }
        self.note_length(length, budget)?;
        if self.pieces[self.start].lengths.last() != Some(&length) {
            return Ok(Some(Vec::new()));
        }
        self.build((self.start, length), budget)?;
        Ok(Some(self.words[&(self.start, length)].clone()))
    }
}
