//! `.jff`: JFLAP's files, both ways.

use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::pushdown::{self, Acceptance, Pda};
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::turing::{Ends, Tm, construct};
use nerode_notation::formats::Stored;
use nerode_notation::formats::jflap::{self, Options, Place, write};
use nerode_notation::machine::way_of_accepting;
use nerode_render::{Text, text};

use super::File;
use crate::Failure;
use crate::builtins::{Call, Opt};
use crate::failure::Result;
use crate::value::Value;

pub(super) const BY: Opt = Opt {
    name: "by",
    help: "For a JFLAP machine, how it accepts, which its file does not say.",
    choices: &[
        ("final_state|final", "in a final state"),
        ("empty_stack|empty", "a PDA, with its stack empty"),
        ("final_state_and_empty_stack|both", "a PDA, with both"),
        ("halting", "a Turing machine, wherever it has no move"),
    ],
};

pub(super) const READING: Opt = Opt {
    name: "reading",
    help: "For a JFLAP file, what to make of a label such as `a,b` or a typed `λ`.",
    choices: &[
        ("jflap", "what JFLAP makes of it, with a warning"),
        ("intended", "what its author likely meant"),
    ],
};

pub(super) fn read(call: &mut Call, file: File) -> Result<Value> {
    let by = call.choice(BY.name);
    let options = Options {
        as_intended: call.choice(READING.name) == "intended",
        tm_accepts_by_halting: by == "halting",
        pda_accepts: match by {
            "empty_stack" => Acceptance::EmptyStack,
            "final_state_and_empty_stack" => Acceptance::Both,
            _ => Acceptance::FinalState,
        },
    };
    let (stored, places) = file.report(call, |notices| jflap::read(file.text, options, notices))?;
    let suits = match &stored {
        Stored::Pda(_) => !options.tm_accepts_by_halting,
        Stored::Tm(_) => options.pda_accepts == Acceptance::FinalState,
        _ => by == "final_state",
    };
    let value = Value::from(stored);
    if let Some(option) = call.option(BY.name).filter(|_| !suits) {
        let message = format!("{} holds {}, which cannot accept in this way", file.name, value.noun());
        return Err(Failure::new(message).at(option.span));
    }
    if value.is::<Pda>() && call.option(BY.name).is_none() {
        call.note(Text::with_code(
            "A JFLAP file does not say how a PDA accepts, so final state was taken; the other way is `by = \"empty_stack\"`.",
        ));
    }
    if value.get::<Tm>().is_some_and(|tm| tm.is_alphabet_open()) {
        call.note(
            "As in JFLAP, a word may have any other symbol too; the alphabet widens when it meets one.",
        );
    }
    Ok(value.pinned(places))
}

pub(super) fn write(call: &mut Call) -> Result<Vec<u8>> {
    let (given, place) = (call.arguments[0].value.clone(), call.arguments[0].span);
    let value = as_jflap_has_it(call, given).map_err(|failure| failure.at(place))?;
    let file = written(&value, &places(&value)).ok_or_else(|| no_type_for(&value).at(place))?;
    let file = file.map_err(|refusal| {
        let mut failure = Failure::new(format!("this cannot be saved for JFLAP: {}", refusal.message));
        failure.diagnostic.hint = refusal.hint;
        failure.at(place)
    })?;
    if !file.renamed.is_empty() {
        const MAX_SHOWN: usize = 8;
        let pair = |(name, character): &(String, char)| {
            text![Text::symbols(nerode_notation::excerpt(name)), " as ", Text::symbols(*character)]
        };
        let (pairs, more) = (
            file.renamed.iter().take(MAX_SHOWN).map(pair),
            if file.renamed.len() > MAX_SHOWN { ", and more" } else { "" },
        );
        call.note(text!["To suit JFLAP, the file has ", Text::join(pairs, ", "), more, "."]);
    }
    Ok(file.into_text().into_bytes())
}

fn no_type_for(value: &Value) -> Failure {
    Failure::new(format!("JFLAP has no type of file for {}", value.noun())).hint("save it as .nrd or .json")
}

fn written(value: &Value, places: &[Place]) -> Option<nerode_notation::Result<jflap::File>> {
    (value.get::<Dfa>().map(|dfa| write::finite(&dfa.to_nfa(), places)))
        .or_else(|| value.get::<Nfa>().map(|nfa| write::finite(&nfa, places)))
        .or_else(|| value.get::<Mealy>().map(|mealy| write::mealy(&mealy, places)))
        .or_else(|| value.get::<Moore>().map(|moore| write::moore(&moore, places)))
        .or_else(|| value.get::<Pda>().map(|pda| write::pushdown(&pda, places)))
        .or_else(|| value.get::<Tm>().map(|tm| write::turing(&tm, places)))
        .or_else(|| value.get::<Cfg>().map(|cfg| write::grammar(&Grammar::from_cfg(&cfg))))
        .or_else(|| value.get::<Grammar>().map(|grammar| write::grammar(&grammar)))
        .or_else(|| value.get::<Regex>().map(|regex| write::regular_expression(&regex)))
}

/// The value itself, or one with the same language that JFLAP has a type for.
fn as_jflap_has_it(call: &mut Call, value: Value) -> Result<Value> {
    let budget = &mut call.budget;
    let (converted, note) = if let Some(pda) =
        value.get::<Pda>().filter(|pda| pda.acceptance() != Acceptance::FinalState)
    {
        let way = way_of_accepting(pda.acceptance());
        let note = format!(
            "A JFLAP file cannot say \"by {way}\", so it holds a PDA for the same language by final state."
        );
        (Value::object(pushdown::to_final_state(&pda, budget, &mut Steps::off())?), note)
    } else if let Some(mut tm) = value.get::<Tm>().filter(|tm| !write::has_its_tapes(tm)) {
        if tm.ends() != Ends::TwoWay {
            tm = Arc::new(construct::to_two_way(&tm, budget, &mut Steps::off())?);
        }
        if !write::has_its_tapes(&tm) {
            tm = Arc::new(construct::to_single_tape(&tm, budget, &mut Steps::off())?);
        }
        (
            Value::Object(tm),
            "JFLAP has no such tapes, so the file holds another machine for the same language.".to_owned(),
        )
    } else if has_a_type(&value) {
        return Ok(value);
    } else {
        let language = value.language().map_err(|_| no_type_for(&value))?;
        let nfa = language.as_nfa(budget)?.ok_or_else(|| no_type_for(&value))?.into_owned();
        (
            Value::object(nfa),
            format!("JFLAP has no type for {}, so the file holds a finite automaton for it.", value.noun()),
        )
    };
    call.note(note);
    Ok(converted)
}

fn has_a_type(value: &Value) -> bool {
    let is_finite = value.is::<Dfa>() || value.is::<Nfa>() || value.is::<Mealy>() || value.is::<Moore>();
    is_finite
        || value.is::<Pda>()
        || value.is::<Tm>()
        || value.is::<Cfg>()
        || value.is::<Grammar>()
        || value.is::<Regex>()
}

/// The places that the machine was given, if they are complete; otherwise those of its diagram, clear of the edge
/// of JFLAP's canvas and spread for its larger labels.
fn places(value: &Value) -> Vec<Place> {
    const MARGIN: f64 = 80.0;
    const SPREAD: f64 = 1.3;
    let pins = value.arrangement().map(|arrangement| arrangement.pins.clone()).unwrap_or_default();
    let is_on_canvas =
        pins.iter().all(|(_, (x, y))| x.min(*y) >= 0.0) && pins.iter().any(|(_, (x, y))| x.max(*y) >= MARGIN);
    if is_on_canvas && value.as_object().and_then(|machine| machine.size()) == Some(pins.len()) {
        return pins;
    }
    let places = value.places().unwrap_or_default();
    let (left, top) =
        places.iter().fold((f64::MAX, f64::MAX), |(left, top), (_, (x, y))| (left.min(*x), top.min(*y)));
    places
        .into_iter()
        .map(|(name, (x, y))| (name, (MARGIN + SPREAD * (x - left), MARGIN + SPREAD * (y - top))))
        .collect()
}
