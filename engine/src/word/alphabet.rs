//! Alphabets, and the passage between text and words.

use std::sync::Arc;

use super::Word;
use crate::id::id;
use crate::{Error, Result};

id! {
    /// A symbol of one alphabet. Symbols compare as their names do, by code point.
    Symbol
}

/// A finite set of named symbols, in code point order. A name may be several characters long, such as `id`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet {
    names: Arc<[String]>,
    longest: usize,
}

/// The part of a text that no symbol of the alphabet matches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ForeignSymbol {
    /// The unknown symbol.
    pub name: String,
    /// The symbols before it.
    pub before: Word,
}

impl Alphabet {
    /// The alphabet of these names, in any order and with any repeats. A name cannot be empty.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self> {
        let names: Vec<String> = names.into_iter().map(Into::into).collect();
        if names.iter().any(String::is_empty) {
            return Err(Error::invalid("the empty word is not a symbol"));
        }
        Ok(Self::sorted(names))
    }

    /// The alphabet with one symbol for each character of `text`.
    pub fn of_chars(text: &str) -> Self {
        let chars: std::collections::BTreeSet<char> = text.chars().collect();
        Self::sorted(chars.into_iter().map(String::from).collect())
    }

    fn sorted(mut names: Vec<String>) -> Self {
        names.sort_unstable();
        names.dedup();
        let longest = names.iter().map(String::len).max().unwrap_or(0);
        Self { names: names.into(), longest }
    }

    /// The number of symbols.
    #[inline]
    pub fn len(&self) -> usize {
        self.names.len()
    }

    /// Whether there is no symbol, so that ε is the only word.
    pub fn is_empty(&self) -> bool {
        self.names.is_empty()
    }

    /// Every symbol, in order.
    pub fn symbols(&self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(Symbol::new)
    }

    /// Every name, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The name of `symbol`.
    pub fn name(&self, symbol: Symbol) -> &str {
        &self.names[symbol.index()]
    }

    /// The symbol called `name`.
    pub fn find(&self, name: &str) -> Option<Symbol> {
        self.names.binary_search_by(|known| known.as_str().cmp(name)).ok().map(Symbol::new)
    }

    /// The symbols of both alphabets.
    pub fn union(&self, other: &Alphabet) -> Alphabet {
        if self == other {
            return self.clone();
        }
        Self::sorted(self.names.iter().chain(other.names.iter()).cloned().collect())
    }

    /// The symbols of all these alphabets.
    pub fn joint<'a>(alphabets: impl IntoIterator<Item = &'a Alphabet>) -> Alphabet {
        alphabets.into_iter().fold(Alphabet::default(), |joint, alphabet| joint.union(alphabet))
    }

    /// For each symbol here, by its index, the symbol of the same name in `self.union(other)`; and that union.
    pub fn widen(&self, other: &Alphabet) -> (Vec<Symbol>, Alphabet) {
        let wider = self.union(other);
        (self.names.iter().filter_map(|name| wider.find(name)).collect(), wider)
    }

    /// A word over this alphabet as a word over `other`, if `other` has all its symbols.
    pub fn translate(&self, word: &[Symbol], other: &Alphabet) -> Option<Word> {
        if self == other {
            return Some(word.to_vec());
        }
        word.iter().map(|&symbol| other.find(self.name(symbol))).collect()
    }

    /// The longest symbol that `text` starts with.
    pub fn longest_match(&self, text: &str) -> Option<Symbol> {
        let mut text = &text.as_bytes()[..self.longest.min(text.len())];
        // The last name that is not after the text is either that symbol, or shares a start with it that holds it.
        loop {
            let index = self.names.partition_point(|name| name.as_bytes() <= text).checked_sub(1)?;
            let name = self.names[index].as_bytes();
            if text.starts_with(name) {
                return Some(Symbol::new(index));
            }
            text = &text[..name.iter().zip(text).take_while(|(own, other)| own == other).count()];
        }
    }

    /// Splits `text` into symbols by longest match. White space only separates, unless it is a symbol here.
    pub fn read(&self, text: &str) -> std::result::Result<Word, ForeignSymbol> {
        let mut word = Word::new();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            if let Some(symbol) = self.longest_match(rest) {
                word.push(symbol);
                rest = &rest[self.name(symbol).len()..];
            } else if first.is_whitespace() {
                rest = &rest[first.len_utf8()..];
            } else {
                return Err(ForeignSymbol { name: first.to_string(), before: word });
            }
        }
        Ok(word)
    }

    /// Text that [`read`](Self::read) turns back into `word`: `abb`, `id+id`, `coin push`. ε is the empty text.
    pub fn spell(&self, word: &[Symbol]) -> String {
        let names = word.iter().map(|&symbol| self.name(symbol));
        if self.longest <= 1 || self.find(" ").is_some() {
            return names.collect();
        }
        let mut text = String::new();
        let mut previous = "";
        for name in names.clone() {
            let is_long = previous.chars().nth(1).is_some() || name.chars().nth(1).is_some();
            if is_long && previous.ends_with(char::is_alphanumeric) && name.starts_with(char::is_alphanumeric)
            {
                text.push(' ');
            }
            text.push_str(name);
            previous = name;
        }
        if self.read(&text).is_ok_and(|again| again == word) {
            text
        } else {
            names.collect::<Vec<_>>().join(" ")
        }
    }
}
