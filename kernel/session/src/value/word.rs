//! Words as values. A typed word has no alphabet until it meets an object, which splits it by longest match.

use std::cmp::Ordering;
use std::rc::Rc;

use nerode_engine::word::{self, Alphabet, ForeignSymbol};
use nerode_notation::signs::{self, EPSILON_SIGNS, is_space};
use nerode_render::Text;
use nerode_render::view::phrase;

#[derive(Clone)]
pub(crate) enum Word {
    Typed(Rc<str>),
    /// A word that came from an object, and knows its symbols.
    Split(Alphabet, Rc<[word::Symbol]>),
}

impl Word {
    pub fn typed(text: &str) -> Self {
        Word::Typed(text.into())
    }

    pub fn new(alphabet: &Alphabet, symbols: word::Word) -> Self {
        Word::Split(alphabet.clone(), symbols.into())
    }

    /// The text, with its spaces if it was typed with them.
    pub fn text(&self) -> String {
        match self {
            Word::Typed(text) if text.strip_prefix(EPSILON_SIGNS) == Some("") => String::new(),
            Word::Typed(text) => text.to_string(),
            Word::Split(alphabet, symbols) => alphabet.spell(symbols),
        }
    }

    /// The text exactly as it was typed, for a name or a symbol that may look like ε.
    pub fn literal(&self) -> String {
        if let Word::Typed(text) = self { text.to_string() } else { self.text() }
    }

    /// The word by itself. With no alphabet to go by, each character is a symbol.
    pub fn split(&self) -> (Alphabet, word::Word) {
        match self {
            Word::Split(alphabet, symbols) => (alphabet.clone(), symbols.to_vec()),
            Word::Typed(text) => {
                let characters: String = text
                    .chars()
                    .map(signs::upright)
                    .filter(|&c| !is_space(c) && !EPSILON_SIGNS.contains(&c))
                    .collect();
                let alphabet = Alphabet::of_chars(&characters);
                let symbols = alphabet.read(&characters).unwrap_or_default();
                (alphabet, symbols)
            }
        }
    }

    /// The word over `alphabet`. A sign for ε or a subscript is taken literally if the alphabet has it so.
    pub fn read(&self, alphabet: &Alphabet) -> Result<word::Word, ForeignSymbol> {
        if let Word::Split(own, symbols) = self
            && let Some(word) = own.translate(symbols, alphabet)
        {
            return Ok(word);
        }
        let text = self.literal();
        alphabet.read(&text).or_else(|_| match signs::is_epsilon(text.trim()) {
            true => Ok(Vec::new()),
            false => alphabet.read(
                &signs::plain_text(&text)
                    .replace(|c| EPSILON_SIGNS.contains(&c) && alphabet.find(&c.to_string()).is_none(), ""),
            ),
        })
    }

    /// Spaces only separate, so they make no difference.
    pub fn is_same(&self, other: &Word) -> bool {
        let run_together = |text: String| signs::plain_text(&text).replace(' ', "");
        run_together(self.literal()) == run_together(other.literal())
            || run_together(self.names().concat()) == run_together(other.names().concat())
    }

    /// Shortest first, then by code point.
    pub fn order(&self, other: &Word) -> Ordering {
        let (own, others) = (self.names(), other.names());
        if self.is_same(other) {
            Ordering::Equal
        } else {
            own.len().cmp(&others.len()).then_with(|| own.cmp(&others))
        }
    }

    fn names(&self) -> Vec<String> {
        let (alphabet, symbols) = self.split();
        symbols.into_iter().map(|symbol| alphabet.name(symbol).to_owned()).collect()
    }

    /// In quotes, or ε; cut short to stand in a sentence.
    pub fn quoted(&self) -> Text {
        match self {
            Word::Split(alphabet, symbols) => phrase::quoted(alphabet, symbols),
            Word::Typed(_) => {
                let (text, alphabet) = (self.text(), Alphabet::of_chars(&self.text()));
                phrase::quoted(&alphabet, &alphabet.read(&text).unwrap_or_default())
            }
        }
    }
}
