//! The parts of a JSON value as the types that a reader needs, with errors that say which part is wrong.

use std::cell::RefCell;
use std::collections::HashMap;

use nerode_engine::word::{self, Alphabet};
use nerode_notation::{Diagnostic, closest, excerpt};
use serde_json::{Map, Value as Json};

use crate::Failure;
use crate::failure::Result;

/// A value, with the field that it is in and its position in that field's list.
#[derive(Clone, Copy)]
pub(super) struct Item<'j> {
    pub json: &'j Json,
    field: &'static str,
    position: Option<usize>,
}

impl<'j> Item<'j> {
    pub fn root(json: &'j Json) -> Self {
        Self { json, field: "value", position: None }
    }

    pub fn place(self) -> String {
        match self.position {
            Some(position) => format!("item {} of `{}`", position + 1, self.field),
            None => format!("`{}`", self.field),
        }
    }

    pub fn error(self, fault: impl AsRef<str>) -> Failure {
        Failure::new(format!("in {}, {}", self.place(), fault.as_ref()))
    }

    pub fn is_not(self, wanted: &str) -> Failure {
        let found = match self.json {
            Json::Array(items) => format!("a list of {}", items.len()),
            Json::Object(_) => "an object".to_owned(),
            other => excerpt(&other.to_string()),
        };
        self.error(format!("expected {wanted}, but found {found}"))
    }

    pub fn text(self) -> Result<&'j str> {
        self.json.as_str().ok_or_else(|| self.is_not("text in quotes"))
    }

    /// A state or a symbol. A number stands for its digits.
    pub fn name(self) -> Result<&'j str> {
        if let Json::Number(number) = self.json { Ok(number.as_str()) } else { self.text() }
    }

    pub fn names(self) -> Result<Vec<&'j str>> {
        self.each(Item::name)
    }

    /// A list of names, or one name by itself.
    pub fn one_or_more(self) -> Result<Vec<Self>> {
        if self.json.is_array() { self.each(Ok) } else { Ok(vec![self]) }
    }

    pub fn flag(self) -> Result<bool> {
        self.json.as_bool().ok_or_else(|| self.is_not("true or false"))
    }

    pub fn integer<T: TryFrom<i128>>(self) -> Result<T> {
        let number = self.json.as_number().and_then(|number| number.as_i128());
        number
            .and_then(|number| number.try_into().ok())
            .ok_or_else(|| self.is_not("a whole number that is in range"))
    }

    pub fn each<T>(self, mut read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        let items = self.json.as_array().ok_or_else(|| self.is_not("a list"))?.iter().enumerate();
        items
            .map(|(position, json)| read(Self { json, position: self.position.or(Some(position)), ..self }))
            .collect()
    }

    /// A list of exactly `N` items, whose `shape` is shown if it is not.
    pub fn tuple<const N: usize>(self, shape: &str) -> Result<[Self; N]> {
        self.each(Ok).ok().and_then(|items| items.try_into().ok()).ok_or_else(|| self.is_not(shape))
    }

    /// Text, or a list of symbols.
    pub fn word(self, alphabet: &Alphabet) -> Result<word::Word> {
        let foreign = |name: &str| self.error(format!("`{}` is not in `alphabet`", excerpt(name)));
        match self.json {
            Json::Array(_) => self.each(|item| {
                alphabet.find(item.name()?).ok_or_else(|| foreign(item.name().unwrap_or_default()))
            }),
            _ => alphabet.read(self.text()?).map_err(|symbol| foreign(&symbol.name)),
        }
    }
}

/// An object that remembers which of its fields were asked for, so that a misspelt one is noticed.
pub(super) struct Fields<'j> {
    map: &'j Map<String, Json>,
    asked: RefCell<Vec<&'static str>>,
}

impl<'j> Fields<'j> {
    pub fn new(item: Item<'j>, passed_over: &[&'static str]) -> Result<Self> {
        let map = item.json.as_object().ok_or_else(|| item.is_not("an object"))?;
        Ok(Self { map, asked: RefCell::new(passed_over.to_vec()) })
    }

    /// `null` is as good as absent.
    pub fn optional(&self, field: &'static str) -> Option<Item<'j>> {
        self.asked.borrow_mut().push(field);
        self.map.get(field).filter(|json| !json.is_null()).map(|json| Item { json, field, position: None })
    }

    pub fn get(&self, field: &'static str) -> Result<Item<'j>> {
        self.optional(field).ok_or_else(|| {
            let failure = Failure::new(format!("the field `{field}` is missing"));
            match self
                .map
                .keys()
                .find(|key| *key != field && (key.starts_with(field) || closest(key, [field]).is_some()))
            {
                Some(near) => failure.hint(format!("rename `{}` to `{field}`", excerpt(near))),
                None => failure,
            }
        })
    }

    pub fn maybe<T>(
        &self,
        field: &'static str,
        read: impl FnOnce(Item<'j>) -> Result<T>,
    ) -> Result<Option<T>> {
        self.optional(field).map(read).transpose()
    }

    /// A warning for the first field that nothing asked for.
    pub fn unread(&self) -> Option<Diagnostic> {
        let asked = self.asked.borrow();
        let stray = self.map.keys().find(|key| !asked.contains(&key.as_str()))?;
        let warning = Diagnostic::warning(
            Default::default(),
            format!("the field `{}` means nothing here, and was passed over", excerpt(stray)),
        );
        Some(warning.suggest(stray, asked.iter().copied()))
    }
}

/// Numbers names in the order in which they are met. If a field lists them, no others are allowed.
pub(super) struct Numbering<'j> {
    pub names: Vec<&'j str>,
    numbers: HashMap<&'j str, usize>,
    listed_in: Option<&'static str>,
}

impl<'j> Numbering<'j> {
    pub fn new(fields: &Fields<'j>, field: &'static str) -> Result<Self> {
        let mut numbering = Self { names: Vec::new(), numbers: HashMap::new(), listed_in: None };
        numbering.listed_in =
            fields.maybe(field, |list| list.each(|item| numbering.number(item)))?.map(|_| field);
        Ok(numbering)
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub fn number(&mut self, item: Item<'j>) -> Result<usize> {
        let name = item.name()?;
        if let Some(number) = self.find(name) {
            return Ok(number);
        }
        if name.is_empty() {
            return Err(item.error("a name is empty"));
        }
        if let Some(field) = self.listed_in {
            return Err(item.error(format!("`{}` is not in `{field}`", excerpt(name))));
        }
        self.numbers.insert(name, self.names.len());
        self.names.push(name);
        Ok(self.names.len() - 1)
    }

    /// The name of a symbol, or `None` for ε. A sign for ε is a symbol only if it is listed as one.
    pub fn symbol(&mut self, item: Item<'j>) -> Result<Option<&'j str>> {
        let name = if item.json.is_null() { "" } else { item.name()? };
        if name.is_empty() || (nerode_notation::signs::is_epsilon(name) && self.find(name).is_none()) {
            return Ok(None);
        }
        self.number(item).map(|_| Some(name))
    }

    pub fn alphabet(&self) -> Result<Alphabet> {
        Ok(Alphabet::new(self.names.iter().copied())?)
    }

    pub fn owned(&self) -> Vec<String> {
        self.names.iter().map(|name| (*name).to_owned()).collect()
    }
}
