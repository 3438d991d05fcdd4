//! `.csv` and `.tsv`: a transition table from a spreadsheet.

use nerode_notation::formats::spreadsheet::{self, Kind};

use super::File;
use crate::builtins::{Call, Opt};
use crate::failure::Result;
use crate::value::Value;

pub(super) const KIND: Opt = Opt {
    name: "kind",
    help: "For a table, the kind of machine.",
    choices: &[
        ("auto", "whichever its cells show"),
        ("dfa", "a state in each cell"),
        ("nfa", "a set of states in each cell"),
        ("mealy", "cells such as `q/0`"),
        ("moore", "a last column `output`"),
        ("twoway", "cells such as `(q,R)`"),
        ("tm", "cells such as `(q,X,R)`"),
        ("lba", "the same, between end markers"),
    ],
};

pub(super) fn read(call: &mut Call, file: File) -> Result<Value> {
    let kind = match call.choice(KIND.name) {
        "dfa" => Some(Kind::Dfa),
        "nfa" => Some(Kind::Nfa),
        "mealy" => Some(Kind::Mealy),
        "moore" => Some(Kind::Moore),
        "twoway" => Some(Kind::TwoWay),
        "tm" => Some(Kind::Tm),
        "lba" => Some(Kind::Lba),
        _ => None,
    };
    file.report(call, |notices| spreadsheet::read(file.text, kind, notices)).map(Value::from)
}
