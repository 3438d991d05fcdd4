//! Types `turing` and `turingbb`.
//!
//! The file has no alphabet: JFLAP runs any word, and `~` and `!` match symbols that the file never names. So the
//! machine is written out for a guessed alphabet, and keeps its [`Program`] to be written out again for a wider one.

use std::collections::BTreeSet;
use std::sync::Arc;

use nerode_engine::Error;
use nerode_engine::turing::Tm;
use nerode_engine::word::Alphabet;

use super::blocks::{self, BLANK, Head, Machine, Pattern};
use super::flatten::Program;
use super::xml::Element;
use super::{Automaton, Doubts};
use crate::formats::Stored;
use crate::{Diagnostic, Result, Span, signs};

pub(super) const MAX_TAPES: usize = 5;

pub(super) fn read<'d>(
    root: Element<'d>,
    top: Automaton<'d>,
    declared: Option<Alphabet>,
    by_halting: bool,
    doubts: &mut Doubts,
) -> Result<Stored> {
    let tapes = tapes(root, doubts)?;
    if !by_halting {
        top.warn_if_none_accepts(
            "if it accepts by halting, load it with the option `by = \"halting\"`",
            doubts,
        );
        let is_final = |state| top.accepting.binary_search(&state).is_ok();
        if let Some(transition) = top.transitions.iter().find(|transition| is_final(transition.from)) {
            let message = "this move leaves a final state, so it is never made; by default JFLAP refuses such a machine";
            doubts.warn(transition.element.span(), message);
        }
    }
    let mut machines = blocks::machines(root, top, tapes, doubts)?;
    if declared.is_none() {
        mend_blank(&mut machines, doubts);
    }
    let program = Program { machines, tapes, by_halting, as_intended: doubts.as_intended };
    let tm = match declared {
        Some(alphabet) => program.written_out(&alphabet, doubts)?,
        None => {
            let tm = program.written_out(&guessed_alphabet(&program.machines), doubts)?;
            let again = move |alphabet: &Alphabet| {
                let tm =
                    program.written_out(alphabet, &mut Doubts::new(program.as_intended, &mut Vec::new()));
                tm.map_err(|error| Error::Invalid(error.message))
            };
            Tm::with_open_alphabet(tm, Arc::new(again))
        }
    };
    Ok(Stored::Tm(Box::new(tm)))
}

fn tapes(root: Element, doubts: &mut Doubts) -> Result<usize> {
    let Some(element) = root.descendants().find(|element| element.name() == "tapes") else { return Ok(1) };
    let count = element.text().trim().parse().ok().filter(|count| (1..=MAX_TAPES).contains(count));
    let count = count
        .ok_or_else(|| element.error(format!("expected from 1 to JFLAP's limit of {MAX_TAPES} tapes")))?;
    if count > 1 {
        let message =
            "the input goes on the first tape and the others start blank, where JFLAP asks for each";
        doubts.once(message, || Diagnostic::note(Span::default(), message));
    }
    Ok(count)
}

/// A machine that never meets the blank most likely has its book's sign for it.
fn mend_blank(machines: &mut [Machine], doubts: &mut Doubts) {
    const SPELLINGS: [char; 11] = ['_', '⊔', '␣', '☐', 'Δ', 'β', ' ', 'λ', 'ε', '#', 'B'];
    let first_to_read = |symbol: char| {
        let reads = |head: &Head| match &head.read {
            Pattern::OneOf(symbols) => symbols.contains(&symbol),
            Pattern::Any | Pattern::NoneOf(_) => symbol == BLANK,
        };
        machines
            .iter()
            .flat_map(|machine| machine.rules.iter().flatten())
            .find(|rule| rule.heads.iter().any(reads))
    };
    let found = SPELLINGS.into_iter().find_map(|sign| Some((sign, first_to_read(sign)?.span)));
    let Some((sign, span)) = found.filter(|_| first_to_read(BLANK).is_none()) else { return };
    if doubts.prefer(
        span,
        &sign.to_string(),
        "an ordinary symbol, so that no move reads a blank",
        "the blank",
    ) {
        let mended = |symbol: char| if symbol == sign { BLANK } else { symbol };
        let rules = machines.iter_mut().flat_map(|machine| machine.rules.iter_mut().flatten());
        for head in rules.flat_map(|rule| &mut rule.heads) {
            head.write = head.write.map(mended);
            if let Pattern::OneOf(symbols) = &mut head.read {
                *symbols = symbols.iter().copied().map(mended).collect();
            }
        }
    }
}

/// The symbols that the first head looks for, but for marks: those that the machine itself makes, unless they are
/// digits or early small letters.
fn guessed_alphabet(machines: &[Machine]) -> Alphabet {
    let (mut named, mut made) = (BTreeSet::new(), BTreeSet::new());
    for rule in machines.iter().flat_map(|machine| machine.rules.iter().flatten()) {
        let Head { read, write, .. } = &rule.heads[0];
        if let Pattern::OneOf(symbols) | Pattern::NoneOf(symbols) = read {
            named.extend(symbols);
        }
        made.extend(write.filter(|&symbol| *read != Pattern::OneOf([symbol].into())));
    }
    named.retain(|&symbol: &char| {
        symbol != BLANK && (!made.contains(&symbol) || signs::looks_like_input(symbol))
    });
    Alphabet::of_chars(&String::from_iter(named))
}
