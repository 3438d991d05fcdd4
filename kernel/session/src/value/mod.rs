//! The values of the cell language.

mod display;
mod json;
mod long_symbols;
mod object;
mod places;
mod source;
mod verdict;
mod word;

use std::any::Any;
use std::rc::Rc;
use std::sync::Arc;

pub(crate) use long_symbols::has_long_symbol;
use nerode_engine::language::Language;
use nerode_render::Block;
use num_bigint::BigInt;
pub(crate) use object::Object;
pub(crate) use source::{Part, Source, block};
pub(crate) use verdict::Verdict;
pub(crate) use word::Word;

use crate::Failure;
use crate::exercise::{Exercise, Grade};
use crate::failure::Result;

#[derive(Clone)]
pub(crate) enum Value {
    Word(Word),
    Number(BigInt),
    Infinite,
    None,
    Todo,
    List(Rc<List>),
    Verdict(Rc<Verdict>),
    Object(Arc<dyn Object>),
    Exercise(Rc<Exercise>),
    /// Something that is only to be looked at, such as a table. The text is its `kind` in JSON.
    Page(&'static str, Rc<[Block]>),
    /// A value with a display of its own, such as a result under its working. To everything else it is the value.
    Displayed(Rc<(Value, Vec<Block>)>),
}

/// The items of a list, and how deep lists lie inside it.
pub(crate) struct List {
    items: Vec<Value>,
    /// Counting the items of inner lists, each time that they occur.
    weight: usize,
    depth: usize,
}

impl std::ops::Deref for List {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.items
    }
}

impl Value {
    pub fn object(object: impl Object) -> Self {
        Value::Object(Arc::new(object))
    }

    pub fn list(items: impl IntoIterator<Item = Value>) -> Self {
        let items: Vec<Value> = items.into_iter().collect();
        let inner = || {
            items
                .iter()
                .filter_map(|item| if let Value::List(list) = item.plain() { Some(list) } else { None })
        };
        let weight = inner().map(|list| list.weight).fold(items.len(), usize::saturating_add);
        Value::List(Rc::new(List {
            depth: 1 + inner().map(|list| list.depth).max().unwrap_or(0),
            weight,
            items,
        }))
    }

    /// Definitions such as `L = [L, L]` could otherwise build a list that nothing can print or compare.
    pub fn within_limits(self) -> Result<Self> {
        const MAX_DEPTH: usize = 100;
        const MAX_ITEMS: usize = 10_000_000;
        match &self {
            Value::List(list) if list.depth > MAX_DEPTH || list.weight > MAX_ITEMS => Err(Failure::new(
                format!("the list is past the limit of {MAX_DEPTH} levels or {MAX_ITEMS} items"),
            )),
            _ => Ok(self),
        }
    }

    pub fn page(kind: &'static str, blocks: Vec<Block>) -> Self {
        Value::Page(kind, blocks.into())
    }

    pub fn displayed_as(self, blocks: Vec<Block>) -> Self {
        match self.plain() {
            Value::Page(kind, _) => Value::page(kind, blocks),
            plain => Value::Displayed(Rc::new((plain.clone(), blocks))),
        }
    }

    /// The value, without any display of its own.
    pub fn plain(&self) -> &Value {
        if let Value::Displayed(displayed) = self { &displayed.0 } else { self }
    }

    /// What it is, as in "expected a word, but this is a number".
    pub fn noun(&self) -> &'static str {
        match self {
            Value::Word(_) => "a word",
            Value::Number(_) => "a number",
            Value::Infinite => "`infinite`",
            Value::None => "`none`",
            Value::Todo => "`todo`",
            Value::List(_) => "a list",
            Value::Verdict(_) => "a verdict",
            Value::Object(object) => object.noun(),
            Value::Exercise(_) => "an exercise",
            Value::Page(..) => "a display",
            Value::Displayed(displayed) => displayed.0.noun(),
        }
    }

    pub fn unexpected(&self, wanted: &str) -> Failure {
        match self.plain() {
            Value::Todo => Failure::new(format!("expected {wanted}, but this is still `todo`"))
                .hint("put your answer in its place, and run that cell again"),
            _ => Failure::new(format!("expected {wanted}, but this is {}", self.noun())),
        }
    }

    pub fn word(&self) -> Result<Word> {
        match self.plain() {
            Value::Word(word) => Ok(word.clone()),
            Value::Number(number) if number.bits() < 100 => {
                Err(self.unexpected("a word").hint(format!("a word goes in quotes: \"{number}\"")))
            }
            _ => Err(self.unexpected("a word")),
        }
    }

    pub fn number(&self) -> Result<BigInt> {
        if let Value::Number(number) = self.plain() {
            Ok(number.clone())
        } else {
            Err(self.unexpected("a number"))
        }
    }

    pub fn verdict(&self) -> Result<Verdict> {
        if let Value::Verdict(verdict) = self.plain() {
            Ok(Verdict::clone(verdict))
        } else {
            self.get::<Grade>().map(|grade| grade.verdict()).ok_or_else(|| self.unexpected("a yes or a no"))
        }
    }

    pub fn as_object(&self) -> Option<&Arc<dyn Object>> {
        if let Value::Object(object) = self.plain() { Some(object) } else { None }
    }

    /// The object, if it is a `T`.
    pub fn get<T: Object>(&self) -> Option<Arc<T>> {
        (Arc::clone(self.as_object()?) as Arc<dyn Any + Send + Sync>).downcast().ok()
    }

    pub fn is<T: Object>(&self) -> bool {
        self.get::<T>().is_some()
    }

    /// The language of an object, or of a list of words.
    pub fn language(&self) -> Result<Arc<dyn Language>> {
        match self.plain() {
            Value::Object(object) => {
                Arc::clone(object).language().ok_or_else(|| self.unexpected("a language"))
            }
            Value::List(_) => Ok(Arc::new(crate::kinds::word_set(&self.words()?)?)),
            Value::Word(_) => Err(self.unexpected("a language").hint(
                "a regular expression goes between slashes, as in /a*b/, and a set of words in braces",
            )),
            _ => Err(self.unexpected("a language")),
        }
    }

    /// The words of a list or of a finite set.
    pub fn words(&self) -> Result<Vec<Word>> {
        match (self.plain(), self.get::<nerode_engine::language::WordSet>()) {
            (Value::List(items), _) => items.iter().map(Value::word).collect(),
            (_, Some(set)) => {
                Ok(set.members().iter().map(|word| Word::new(set.alphabet(), word.clone())).collect())
            }
            _ => Err(self.unexpected("a list of words")),
        }
    }
}

impl From<Word> for Value {
    fn from(word: Word) -> Self {
        Value::Word(word)
    }
}

impl From<Verdict> for Value {
    fn from(verdict: Verdict) -> Self {
        Value::Verdict(Rc::new(verdict))
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Self {
        Value::Number(number.into())
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(option: Option<T>) -> Self {
        option.map_or(Value::None, Into::into)
    }
}
