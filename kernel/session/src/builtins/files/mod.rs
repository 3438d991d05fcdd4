//! Keeping values in files. The file's ending picks the format.

mod script;

use nerode_notation::excerpt;
use nerode_render::{Block, Document, Text, text};

use super::{Builtin, Call};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Value, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "save",
        parameters: &["X", "path"],
        options: &[],
        help: "Writes a value to a file. The ending picks the format: `.nrd` for its source, `.svg` for its picture.",
        example: "save(minimize(/a*b/), \"machine.svg\")",
        applies: None,
        run: save,
    },
    Builtin {
        name: "load",
        parameters: &["path"],
        options: &[],
        help: "The last value of a `.nrd` script. The script's names stay out of the notebook.",
        example: "save(/a*b/, \"answer.nrd\")\nassert load(\"answer.nrd\") == /a*b/",
        applies: None,
        run: load,
    },
];

/// Makes the bytes of a file from the call's first argument.
type Writer = fn(&mut Call) -> Result<Vec<u8>>;
/// Makes a value from a file's path and its bytes.
type Reader = fn(&mut Call, &str, &[u8]) -> Result<Value>;

const WRITERS: &[(&str, Writer)] = &[
    ("nrd", script::write),
    // Pictures.
    ("svg", picture),
];

const READERS: &[(&str, Reader)] = &[("nrd", script::read)];

/// The entry of `formats` for the ending of `path`, in capitals or not.
fn by_ending<T: Copy>(formats: &[(&str, T)], path: &str, function: &str) -> Result<T> {
    let ending = path.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default();
    formats.iter().find(|(known, _)| *known == ending).map(|(_, format)| *format).ok_or_else(|| {
        let endings: Vec<String> = formats.iter().map(|(known, _)| format!(".{known}")).collect();
        Failure::new(format!("{function} does not know the ending of `{}`", excerpt(path)))
            .hint(format!("its endings are {}", endings.join(", ")))
    })
}

fn picture(call: &mut Call) -> Result<Vec<u8>> {
    let picture = call.arguments[0].to(|value| {
        Document(value.display()).to_svg().ok_or_else(|| Failure::new("this is not shown as one picture"))
    })?;
    Ok(picture.markup.into_bytes())
}

fn save(call: &mut Call) -> Result<Value> {
    let (path, place) = (call.word(1)?.literal(), call.arguments[1].span);
    let write = by_ending(WRITERS, &path, "save").map_err(|failure| failure.at(place))?;
    let content = write(call)?;
    let written = call.evaluator.session.files.write(&path, &content);
    written.map_err(|reason| Failure::new(format!("{path} could not be written: {reason}")).at(place))?;
    let caption = Block::Caption(text!["Saved to ", Text::code(&path), "."]);
    Ok(Value::from(Word::typed(&path)).displayed_as(vec![caption]))
}

fn load(call: &mut Call) -> Result<Value> {
    let path = call.word(0)?.literal();
    let read = by_ending(READERS, &path, "load")?;
    let bytes = call.evaluator.session.files.read(&path).map_err(|reason| unreadable(&path, &reason))?;
    read(call, &path, &bytes)
}

fn unreadable(path: &str, reason: &str) -> Failure {
    Failure::new(format!("{path} could not be read: {reason}"))
}
