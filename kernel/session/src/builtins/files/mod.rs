//! Keeping values in files. The file's ending picks the format.

mod jflap;
mod json;
mod origin;
mod pictures;
mod script;
mod table;

use nerode_notation::{Diagnostic, excerpt};
use nerode_render::{Block, Text, text};

use self::origin::File;
use super::{Builtin, Call, Opt};
use crate::failure::Result;
use crate::value::{Value, Word};
use crate::{Decoded, Failure};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "save",
        parameters: &["X", "path"],
        options: &[],
        help: "Writes a value to a file. The ending picks the format: `.nrd` for its source, `.json`, `.jff` for JFLAP, \
               and `.svg`, `.png`, `.dot` or `.tex` for its picture.",
        example: "save(minimize(/a*b/), \"machine.svg\")",
        applies: None,
        run: save,
    },
    Builtin {
        name: "load",
        parameters: &["path"],
        options: &[jflap::BY, jflap::READING, table::KIND],
        help: "The value in a file. The ending picks the format: `.nrd` for a script's last value, `.json`, `.jff` from JFLAP, \
               or `.csv` and `.tsv` for a transition table. A script's names stay out of the notebook.",
        example: "save(/a*b/, \"answer.nrd\")\nassert load(\"answer.nrd\") == /a*b/",
        applies: None,
        run: load,
    },
];

/// Makes the bytes of a file from the call's first argument.
type Writer = fn(&mut Call) -> Result<Vec<u8>>;
type Reader = fn(&mut Call, File) -> Result<Value>;

const WRITERS: &[(&str, Writer)] = &[
    ("nrd", script::write),
    ("json", json::write),
    ("jff", jflap::write),
    // Pictures.
    ("svg", pictures::svg),
    ("png", pictures::png),
    ("dot", pictures::dot),
    ("tex", pictures::tex),
];

/// Each reader, with the options of `load` that it takes.
const READERS: &[(&str, (Reader, &[&str]))] = &[
    ("nrd", (script::read, &[])),
    ("json", (json::read, &[])),
    ("jff", (jflap::read, &[jflap::BY.name, jflap::READING.name])),
    ("csv", (table::read, &[table::KIND.name])),
    ("tsv", (table::read, &[table::KIND.name])),
];

/// The entry of `formats` for the ending of `path`, in capitals or not.
fn by_ending<T: Copy>(formats: &[(&str, T)], path: &str, function: &str) -> Result<T> {
    let ending = path.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default();
    formats.iter().find(|(known, _)| *known == ending).map(|(_, format)| *format).ok_or_else(|| {
        let endings: Vec<String> = formats.iter().map(|(known, _)| format!(".{known}")).collect();
        Failure::new(format!("{function} does not know the ending of `{}`", excerpt(path)))
            .hint(format!("its endings are {}", endings.join(", ")))
    })
}

fn save(call: &mut Call) -> Result<Value> {
    let (path, place) = (call.word(1)?.literal(), call.arguments[1].span);
    let write = by_ending(WRITERS, &path, "save").map_err(|failure| failure.at(place))?;
    let is_read_back = by_ending(READERS, &path, "load").is_ok();
    let content = if is_read_back { crate::encoding::safely_encoded(write(call)?) } else { write(call)? };
    let written = call.evaluator.session.files.write(&path, &content);
    written.map_err(|reason| Failure::new(format!("{path} could not be written: {reason}")).at(place))?;
    let caption = Block::Caption(text!["Saved to ", Text::code(&path), "."]);
    Ok(Value::from(Word::typed(&path)).displayed_as(vec![caption]))
}

fn load(call: &mut Call) -> Result<Value> {
    let path = call.word(0)?.literal();
    let (read, options) = by_ending(READERS, &path, "load")?;
    let is_idle = |option: &&Opt| call.option(option.name).is_some() && !options.contains(&option.name);
    if let Some(idle) = call.builtin.options.iter().find(is_idle) {
        return Err(Failure::new(format!("the option `{}` is not for this kind of file", idle.name))
            .hint("leave it out"));
    }
    let decoded = call.evaluator.session.files.read(&path).and_then(|bytes| Decoded::new(&bytes));
    let Decoded { text, guess } =
        decoded.map_err(|reason| Failure::new(format!("{path} could not be read: {reason}")))?;
    let place = call.arguments[0].span;
    call.evaluator.notices.extend(guess.map(|guess| Diagnostic::warning(place, format!("{path} {guess}"))));
    read(call, File { name: &path, text: &text })
}
