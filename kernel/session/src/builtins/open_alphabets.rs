//! A Turing machine from JFLAP has no input alphabet, so it takes on the symbols of whatever it is asked about.

use std::collections::BTreeSet;

use nerode_engine::turing::Tm;
use nerode_engine::word::Alphabet;

use super::{Argument, Builtin};
use crate::failure::Result;
use crate::value::Value;

/// Widens each such machine among a call's arguments by the symbols of the others.
pub(super) fn widen(builtin: &Builtin, arguments: &mut [Argument]) -> Result<()> {
    for index in 0..arguments.len() {
        let Some(tm) = arguments[index].value.get::<Tm>().filter(|tm| tm.is_alphabet_open()) else {
            continue;
        };
        let mut symbols = BTreeSet::new();
        for (position, argument) in arguments.iter().enumerate() {
            // Other text, such as a path or a state's name, is no input.
            let is_input = builtin.parameters.get(position).is_some_and(|name| name.starts_with('w'));
            if is_input || !matches!(argument.value.plain(), Value::Word(_)) {
                collect(&argument.value, &mut symbols);
            }
        }
        symbols.retain(|name| name != tm.tape_name(tm.blank()) && tm.alphabet().find(name).is_none());
        if !symbols.is_empty() {
            arguments[index].value = Value::object(tm.over(&Alphabet::new(symbols)?)?);
        }
    }
    Ok(())
}

fn collect(value: &Value, symbols: &mut BTreeSet<String>) {
    match value.plain() {
        Value::Word(word) => symbols.extend(word.split().0.names().iter().cloned()),
        Value::List(items) => items.iter().for_each(|item| collect(item, symbols)),
        other => {
            symbols.extend(other.language().iter().flat_map(|language| language.alphabet().names().to_vec()))
        }
    }
}
