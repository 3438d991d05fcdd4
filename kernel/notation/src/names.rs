//! Sets of names: the longest one at the start of a text, and one that is not yet taken.

use std::cell::Cell;
use std::collections::{BTreeSet, HashSet};
use std::ops::Bound;

use crate::signs::{self, QUOTES, is_space};
use crate::{Piece, Result};

/// Only long names that overlap themselves come near this.
const MAX_RETRACED: usize = 20_000_000;

#[derive(Default)]
pub(crate) struct Names {
    sorted: BTreeSet<String>,
    /// How many bytes were followed in vain, and so will be read again.
    retraced: Cell<usize>,
}

impl Names {
    pub fn insert(&mut self, name: &str) {
        self.sorted.insert(name.to_owned());
    }

    /// The longest name that `text` starts with, and its length in `text`, which may be typeset.
    pub fn longest_match(&self, text: Piece) -> Result<Option<(&str, usize)>> {
        let (mut typed, mut next, mut best) = (String::new(), "", None);
        for (at, character) in text.text.char_indices() {
            // Only a name in angle brackets runs on over a space.
            if QUOTES.contains(&character) || (is_space(character) && !typed.starts_with('<')) {
                break;
            }
            let known = typed.len();
            typed.push(signs::plain(character));
            // `next` is the first name that starts with what has been typed.
            if !next[known..].starts_with(&typed[known..]) {
                let mut later =
                    self.sorted.range::<str, _>((Bound::Included(typed.as_str()), Bound::Unbounded));
                match later.next().filter(|name| name.starts_with(&typed)) {
                    Some(name) => next = name,
                    None => break,
                }
            }
            if next.len() == typed.len() {
                best = Some((next, at + character.len_utf8()));
            }
        }
        self.retraced.set(self.retraced.get() + typed.len() - best.map_or(0, |(name, _)| name.len()));
        if self.retraced.get() > MAX_RETRACED {
            return Err(text
                .error("the work of splitting this into names is past its limit")
                .hint("put spaces between the names"));
        }
        Ok(best)
    }
}

/// `name`, with as many primes as it takes to be new to `taken`, which it joins.
pub(crate) fn unused(mut name: String, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name.push('\'');
    }
    name
}
