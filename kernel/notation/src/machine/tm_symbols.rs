//! The symbols of a `tm` or `lba` block: its blank, its end markers, and its two alphabets.

use std::collections::{BTreeMap, BTreeSet};

use nerode_engine::StateId;
use nerode_engine::turing::TapeSymbol;
use nerode_engine::word::Alphabet;

use super::Sheet;
use super::tm_moves::{Typed, symbol};
use crate::{Atom, Diagnostic, Result, excerpt, signs};

const BLANKS: [&str; 4] = ["_", "□", "⊔", "␣"];
/// What other books use for the blank.
const OTHER_BLANKS: [&str; 7] = ["Δ", "△", "☐", "▢", "◻", "β", "blank"];

pub(super) struct Symbols {
    pub input: Alphabet,
    pub tape: Alphabet,
    pub blank: String,
    /// An LBA's left and right end markers.
    pub markers: Option<[String; 2]>,
}

impl Symbols {
    pub fn read(
        sheet: &Sheet,
        moves: &[Typed],
        start: StateId,
        is_lba: bool,
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let columns = sheet.columns.iter().map(|column| symbol(*column)).collect::<Result<Vec<_>>>()?;
        let mut used: BTreeMap<&str, &Atom> = BTreeMap::new();
        let in_moves = moves.iter().flat_map(|step| &step.actions).flat_map(|(read, write, _)| [read, write]);
        columns.iter().chain(in_moves).for_each(|atom| _ = used.entry(&atom.text).or_insert(atom));
        let blank = blank(sheet, &used, is_lba, notices)?;
        let markers = if is_lba { Some(markers(sheet, &used, &blank, notices)?) } else { None };
        let reserved: Vec<&str> = markers.iter().flatten().chain([&blank]).map(String::as_str).collect();

        let mut input: Vec<&str> = match &sheet.alphabet {
            Some(declared) => declared.iter().map(|atom| atom.text.as_str()).collect(),
            None => guessed(moves, &columns, start, &blank),
        };
        input.retain(|name| !reserved.contains(name) || *name == blank && sheet.alphabet.is_some());
        if let Some(atom) = sheet.alphabet.iter().flatten().find(|atom| atom.text == blank) {
            let message =
                format!("{} is the blank, so the machine cannot tell where an input ends", excerpt(&blank));
            let hint = "if it is an ordinary symbol, add a line such as `blank _`; otherwise leave it out here, \
                        since `output` and `run` take blanks all the same";
            notices.push(Diagnostic::warning(atom.span, message).hint(hint));
        }

        let declared = sheet.only_line("tape_alphabet")?.map(|line| line.symbols()).transpose()?;
        let mut tape: BTreeSet<&str> = input.iter().chain(&reserved).copied().collect();
        tape.extend(declared.iter().flatten().map(|atom| atom.text.as_str()));
        if let Some(stray) =
            used.values().find(|atom| declared.is_some() && !tape.contains(atom.text.as_str()))
        {
            let message = format!("{} is not in the `tape_alphabet` line", excerpt(&stray.text));
            return Err(Diagnostic::error(stray.span, message).hint("add it there, or leave the line out"));
        }
        if declared.is_none() && sheet.alphabet.is_some() {
            notices.extend(never_there(moves, &tape));
        }
        tape.extend(used.keys());
        let (input, tape) =
            (Alphabet::new(input).unwrap_or_default(), Alphabet::new(tape).unwrap_or_default());
        Ok(Self { input, tape, blank, markers })
    }

    /// The symbol called `name`, which the block must have.
    pub fn id(&self, name: &str) -> TapeSymbol {
        TapeSymbol::new(self.tape.names().partition_point(|other| other.as_str() < name))
    }
}

fn blank(
    sheet: &Sheet,
    used: &BTreeMap<&str, &Atom>,
    is_lba: bool,
    notices: &mut Vec<Diagnostic>,
) -> Result<String> {
    let among = |names: &[&str]| names.iter().filter_map(|name| used.get(name).copied()).collect::<Vec<_>>();
    let blank = match (sheet.only_line("blank")?, &among(&BLANKS)[..]) {
        (Some(line), _) => symbol(line.after_any(&["= "]).unwrap_or(line))?.text,
        (None, []) => "B".to_owned(),
        (None, [only]) => only.text.clone(),
        (None, [first, second, ..]) => {
            let message = format!("either {} or {} could be the blank", first.text, second.text);
            return Err(Diagnostic::error(second.span, message)
                .hint(format!("use one, or add the line `blank {}`", first.text)));
        }
    };
    let is_input = |atom: &&Atom| sheet.alphabet.iter().flatten().any(|input| input.text == atom.text);
    // Often a separator, `#` is suspect only where it is known to be no input symbol.
    let suspects = [&BLANKS[..], &OTHER_BLANKS, if sheet.alphabet.is_some() { &["B", "#"] } else { &["B"] }];
    let likely = among(&suspects.concat()).into_iter().find(|atom| !is_input(atom));
    let declared = sheet.only_line("tape_alphabet")?.map(|line| line.symbols()).transpose()?;
    // A machine that never meets the blank it was given by default most likely has its book's blank in mind.
    let is_default = sheet.only_line("blank")?.is_none()
        && !is_lba
        && declared.iter().flatten().all(|atom| atom.text != blank);
    let from_a_book = among(&["#", "b"]).into_iter().find(|atom| is_default && !is_input(atom));
    let likely = likely.filter(|_| declared.is_none()).or(from_a_book);
    if let Some(likely) = likely.filter(|_| !used.contains_key(blank.as_str())) {
        let message =
            format!("the blank is {}, and {} was read as an ordinary symbol", excerpt(&blank), likely.text);
        notices.push(
            Diagnostic::warning(likely.span, message)
                .hint(format!("if it is the blank, write `blank {}`", likely.text)),
        );
    }
    Ok(blank)
}

fn markers(
    sheet: &Sheet,
    used: &BTreeMap<&str, &Atom>,
    blank: &str,
    notices: &mut Vec<Diagnostic>,
) -> Result<[String; 2]> {
    let hint = "name the left and the right one, as in `markers [ ]`";
    let markers = match sheet.only_line("markers")? {
        None => ["<", ">"].map(String::from),
        Some(line) => <[Atom; 2]>::try_from(line.symbols()?)
            .map_err(|_| line.error("an lba has two end markers").hint(hint))?
            .map(|atom| atom.text),
    };
    if !markers.iter().any(|marker| used.contains_key(marker.as_str())) {
        let [left, right] = markers.each_ref().map(|marker| excerpt(marker));
        let span = used.get(blank).map_or(sheet.head, |atom| atom.span);
        let message = format!(
            "no move reads an end marker, though the input stands between {left} and {right}, with no blanks"
        );
        notices.push(Diagnostic::warning(span, message).hint(format!("for other markers, {hint}")));
    }
    Ok(markers)
}

/// The symbols that look like input. One that the machine never makes can be nothing else. Of those that it does
/// make, digits and early small letters are taken for input and others for marks, unless the start state replaces
/// them.
fn guessed<'a>(moves: &'a [Typed], columns: &'a [Atom], start: StateId, blank: &str) -> Vec<&'a str> {
    let firsts = || {
        moves.iter().map(|step| (step.from, step.actions[0].0.text.as_str(), step.actions[0].1.text.as_str()))
    };
    let made: BTreeSet<&str> =
        firsts().filter(|(_, read, write)| read != write).map(|(_, _, write)| write).collect();
    let is_input = |name: &&str| !made.contains(name) || name.parse().is_ok_and(signs::looks_like_input);
    let read = firsts().map(|(_, read, _)| read).chain(columns.iter().map(|atom| atom.text.as_str()));
    let replaced = firsts().filter(|&(from, read, write)| from == start && read != write && write != blank);
    let at_start = firsts().filter(|&(from, ..)| from == start);
    let mut input: Vec<&str> = read.filter(is_input).chain(replaced.map(|(_, read, _)| read)).collect();
    if input.iter().all(|name| *name == blank) {
        input.extend(at_start.map(|(_, read, _)| read));
    }
    input
}

/// A warning for the first symbol that is read, though it is neither `given` nor ever written.
fn never_there(moves: &[Typed], given: &BTreeSet<&str>) -> Option<Diagnostic> {
    let actions = || moves.iter().flat_map(|step| &step.actions);
    let made: BTreeSet<&str> = actions()
        .filter(|(read, write, _)| read.text != write.text)
        .map(|(_, write, _)| write.text.as_str())
        .collect();
    let (read, ..) = actions()
        .find(|(read, ..)| !given.contains(read.text.as_str()) && !made.contains(read.text.as_str()))?;
    let name = excerpt(&read.text);
    let warning = Diagnostic::warning(
        read.span,
        format!("{name} is read, but it is not an input symbol and no move writes it"),
    );
    Some(warning.hint(format!("add it to the `alphabet` line; or, if it is the blank, write `blank {name}`")))
}
