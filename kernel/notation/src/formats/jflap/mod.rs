//! JFLAP's `.jff` files, versions 4 to 7.1.
//!
//! A file is read as JFLAP runs it. Where its author likely meant something else, [`Doubts`] warns, and takes the
//! other reading if that was asked for.

mod automaton;
mod blocks;
mod doubts;
mod expression;
mod file;
mod finite;
mod flatten;
mod grammar;
mod pda;
mod transducer;
mod turing;
pub mod write;
mod xml;

use automaton::Automaton;
use doubts::Doubts;
pub use file::File;
use nerode_engine::pushdown::Acceptance;
use nerode_engine::word::Alphabet;
use xml::Element;

use super::{Stored, whole_file};
use crate::{Diagnostic, Result, excerpt};

/// The largest file that is read or written.
const MAX_BYTES: usize = 32 << 20;
/// An element of ours, which JFLAP passes over and drops when it saves. It lists the input symbols.
const OWN_ELEMENT: &str = "nerode";
const OWN_VERSION: u32 = 1;

/// What JFLAP asks at run time, and so is not in the file.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Take the likely meaning wherever it is not JFLAP's.
    pub as_intended: bool,
    pub pda_accepts: Acceptance,
    pub tm_accepts_by_halting: bool,
}

/// A state's name, and its x and y in pixels.
pub type Place = (String, (f64, f64));

pub fn read(text: &str, options: Options, notices: &mut Vec<Diagnostic>) -> Result<(Stored, Vec<Place>)> {
    let (document, offset) = xml::parse(text)?;
    let root = Element::root(&document, offset);
    let (kind, declared) = (kind(root)?, own_alphabet(root)?);
    let doubts = &mut Doubts::new(options.as_intended, notices);
    let over = declared.clone().unwrap_or_default();
    let machine = root.child("automaton").unwrap_or(root);
    let stored = match kind {
        "grammar" => return Ok((grammar::read(root, &over, doubts)?, Vec::new())),
        "re" => return Ok((Stored::Regex(expression::read(root, doubts)?.over(&over)), Vec::new())),
        _ => Automaton::read(machine, doubts)?,
    };
    let places = stored.places();
    let stored = match kind {
        "fa" => finite::read(&stored, &over, doubts)?,
        "mealy" => transducer::mealy(&stored, &over, doubts)?,
        "moore" => transducer::moore(&stored, &over, doubts)?,
        "pda" => pda::read(&stored, &over, options.pda_accepts, doubts)?,
        _ => turing::read(root, stored, declared, options.tm_accepts_by_halting, doubts)?,
    };
    Ok((stored, places))
}

/// The file's type, if it is one that is read.
fn kind<'d>(root: Element<'d>) -> Result<&'d str> {
    const READ: &str = "the types that are read are fa, pda, turing, turingbb, mealy, moore, grammar and re";
    if root.name() != "structure" {
        let message = format!("this is not a JFLAP file: its root is <{}>", excerpt(root.name()));
        return Err(root.error(message).hint("a JFLAP file starts with <structure>"));
    }
    let Some(element) = root.child("type") else {
        return Err(match root.attribute("type") {
            Some(_) => root.error("this is a JFLAP 8 file, and that format is not read").hint(
                "files from JFLAP 4 to 7.1 are read; draw it again in JFLAP 7.1, or type it as a block",
            ),
            None => root.error("this file has no <type>, so it is not known what it holds").hint(READ),
        });
    };
    let held = match element.text().trim() {
        kind @ ("fa" | "pda" | "turing" | "turingbb" | "mealy" | "moore" | "grammar" | "re") => {
            return Ok(kind);
        }
        "lsystem" => "an L-system (type `lsystem`)".to_owned(),
        other if other.contains("pumping") => format!("a game of JFLAP's (type `{}`)", excerpt(other)),
        other => format!("something of type `{}`", excerpt(other)),
    };
    Err(element.error(format!("this file holds {held}, which is not read")).hint(READ))
}

fn own_alphabet(root: Element) -> Result<Option<Alphabet>> {
    let Some(own) = root.child(OWN_ELEMENT) else { return Ok(None) };
    if own.attribute("version") != Some(&OWN_VERSION.to_string()) {
        return Err(own
            .error("this file was saved by a later version of Nerode")
            .hint("upgrade Nerode to open it"));
    }
    Alphabet::new(own.children("symbol").map(Element::text)).map(Some).map_err(whole_file)
}
