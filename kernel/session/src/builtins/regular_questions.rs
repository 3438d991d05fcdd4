//! Questions about a regular language: finiteness, its classes, the loop that a word takes, and its matches in a text.

use std::ops::Range;

use nerode_engine::Steps;
use nerode_engine::language::Language;
use nerode_engine::regular::classes::Classes;
use nerode_engine::regular::{Dfa, Nfa, count, pumping, search, to_regex, trim};
use nerode_render::view::automaton::{Automaton, emphasis};
use nerode_render::view::phrase::{self, counted};
use nerode_render::view::regular as view;
use nerode_render::{Block, Text, text};

use super::operands::{Form, form_of};
use super::regular_arguments::has_states;
use super::{Builtin, Call};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::kinds::Described;
use crate::value::{Value, Verdict, Word};

/// The classes that get an expression, and those that get a row of suffixes.
const MAX_DESCRIBED_CLASSES: usize = 8;
const MAX_DISTINGUISHED_CLASSES: usize = 24;
/// What is spent on listing words to find out whether they run out.
const PATIENCE: u64 = 50_000_000;
const MAX_TEXT_BYTES: usize = 100 << 20;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "is_finite",
        parameters: &["X"],
        options: &[],
        help: "Whether the language has finitely many words. For a regular one, a no comes with a cycle that can be pumped.",
        example: "assert is_finite(/(a+b)^3/) and not is_finite(/ab*/)",
        applies: None,
        run: |call| Ok(Verdict::or_unknown(finiteness(call))?.into()),
    },
    Builtin {
        name: "classes",
        parameters: &["X"],
        options: &[],
        help: "The Myhill-Nerode classes of a regular language, as the list of their first words. The display gives a suffix that tells each two apart.",
        example: "assert classes(/(a+b)*ab(a+b)*/) == [ε, \"a\", \"ab\"]",
        applies: None,
        run: classes,
    },
    Builtin {
        name: "pump",
        parameters: &["M", "w"],
        options: &[],
        help: "The first loop in a DFA's run on w, as the list `[x, y, z]`, with the word pumped. Any other regular language runs on its minimal DFA.",
        example: "assert pump(/ab*c/, \"abbc\") == [\"a\", \"b\", \"bc\"]",
        applies: None,
        run: pump,
    },
    Builtin {
        name: "search",
        parameters: &["R", "text"],
        options: &[],
        help: "The words of R in a text, from the left, each as long as it can be. Matches do not overlap, and are never empty.",
        example: "assert search(/ab*/, \"a cab, abbey\") == [\"a\", \"ab\", \"abb\"]",
        applies: None,
        run: |call| {
            let (text, matches) = matches(call)?;
            let found = Value::list(matches.iter().map(|range| Word::typed(&text[range.clone()]).into()));
            Ok(found.displayed_as(view::uses::matches(&text, &matches, None)))
        },
    },
    Builtin {
        name: "replace",
        parameters: &["R", "text", "by"],
        options: &[],
        help: "The text with each match that `search` finds replaced.",
        example: "assert replace(/colou?r/, \"a colour, a color\", \"hue\") == \"a hue, a hue\"",
        applies: None,
        run: replace,
    },
];

pub(super) fn finiteness(call: &mut Call) -> Result<Verdict> {
    let language = call.language(0)?;
    if language.as_nfa(&mut call.budget)?.is_some() {
        let nfa = call.small_nfa(0)?;
        call.show_trimming(&nfa, "Only the states on a path to acceptance matter")?;
        return by_cycles(call, &nfa);
    }
    let description = call.value(0).get::<Described>().and_then(|described| described.description.clone());
    if description.map(|description| description.is_finite(&mut call.budget)).transpose()?.flatten()
        == Some(false)
    {
        return Ok(Verdict::exact(
            false,
            "all large enough values of the variables meet the condition, and they make the word as long as you like.",
        ));
    }
    Ok(match call.budget.attempt(PATIENCE, |budget| language.words(usize::MAX, budget))? {
        Some(words) => Verdict::exact(true, format!("the language has {}.", counted(words.len(), "word"))),
        None => Verdict::unknown(
            "its words did not run out within the limit of the search, and its form does not show that they never do.",
        ),
    })
}

fn by_cycles(call: &mut Call, nfa: &Nfa) -> Result<Verdict> {
    let Some(found) = pumping::useful_loop(nfa, &mut call.budget)? else {
        let words = call.budget.attempt(PATIENCE / 10, |budget| nfa.words(usize::MAX, budget))?;
        let count = words.map(|words| {
            let longest =
                words.last().map(|last| text!["; the last is ", phrase::quoted(nfa.alphabet(), last)]);
            text![" The language has ", counted(words.len(), "word"), longest.unwrap_or_default(), "."]
        });
        return Ok(Verdict::exact(
            true,
            text!["no path to acceptance has a cycle that reads a symbol.", count.unwrap_or_default()],
        ));
    };
    let place = if has_states(call.value(0)) {
        text![" at ", phrase::state(nfa.names(), found.state)]
    } else {
        Text::default()
    };
    let reason = text![
        "there is a cycle",
        place,
        " on the way to acceptance, so xy",
        Text::superscript("i"),
        "z is in the language for every i, where ",
        view::uses::loop_parts(nfa.alphabet(), &found),
        "."
    ];
    let picture = nfa.illustration(|state| emphasis(state == found.state), |_| emphasis(false));
    Ok(Verdict::exact(false, reason)
        .with_witness(Word::new(nfa.alphabet(), found.pumped(1)))
        .with_evidence(picture))
}

impl Call<'_, '_> {
    /// Inside `steps(…)`, shows which states of `nfa` are unreachable or dead.
    pub(super) fn show_trimming(&mut self, nfa: &Nfa, heading: &str) -> Result<()> {
        if self.wants_steps() {
            let (reachable, live) =
                (trim::reachable(nfa, &mut self.budget)?, trim::live(nfa, &mut self.budget)?);
            self.show(heading, || view::remove_epsilon::trimming(nfa, &reachable, &live));
        }
        Ok(())
    }

    /// Inside `steps(…)` and for a regular first argument, shows where the words of each length lead its DFA: up to
    /// `length`, or else up to the first length at which a word is accepted or no new state can be reached.
    pub(super) fn show_lengths(&mut self, length: Option<usize>) -> Result<()> {
        if self.wants_steps() && form_of(&self.arguments[0].value, &mut self.budget)? != Form::Other {
            let dfa = self.small_dfa(0)?;
            let (first, mut steps) = (dfa.shortest(&mut self.budget)?, self.recorder());
            let last = length.or(first.map(|word| word.len())).unwrap_or(dfa.state_count() - 1);
            count::count_paths(&dfa, last, &mut self.budget, &mut steps)?;
            self.show("The words of each length, by the state that they lead to", || {
                view::decisions::counts(&dfa, &steps)
            });
        }
        Ok(())
    }
}

fn classes(call: &mut Call) -> Result<Value> {
    let dfa = call.quietly(|call| call.dfa(0))?;
    let classes = Classes::new(&dfa, &mut call.budget)?;
    let (states, budget) = (classes.dfa.names().states(), &mut call.budget);
    let mut expressions = Vec::new();
    for class in states.clone().filter(|_| classes.dfa.state_count() <= MAX_DESCRIBED_CLASSES) {
        expressions.push(to_regex::eliminate(
            &trim::trim(&classes.members(class).to_nfa(), budget)?,
            &[],
            None,
            budget,
            &mut Steps::off(),
        )?);
    }
    let distinguished = if classes.dfa.state_count() <= 100 * MAX_DISTINGUISHED_CLASSES {
        MAX_DISTINGUISHED_CLASSES
    } else {
        0
    };
    let row = |class: nerode_engine::StateId| {
        states
            .clone()
            .take(class.index())
            .map(|earlier| classes.distinguish(earlier, class, budget))
            .collect()
    };
    let suffixes = states.clone().take(distinguished).map(row).collect::<nerode_engine::Result<Vec<_>>>()?;
    call.show("Words that lead the minimal DFA to one state are in one class", || classes.dfa.figure());
    let words = Value::list(
        classes.representatives.iter().map(|word| Word::new(dfa.alphabet(), word.clone()).into()),
    );
    Ok(words.displayed_as(view::decisions::classes(&classes, &expressions, &suffixes)))
}

fn pump(call: &mut Call) -> Result<Value> {
    let dfa = call.small_dfa(0)?;
    let word = call.word_within(1, dfa.alphabet())?;
    let Some(found) = pumping::first_loop(&dfa, &word) else {
        let why = if dfa.after(dfa.start(), &word).is_none() {
            "gets stuck before it repeats a state"
        } else {
            "repeats no state"
        };
        let hint =
            format!("an accepted word of {} or more must take a loop", counted(dfa.state_count(), "symbol"));
        return Err(Failure::new(format!("the run on this word {why}, so it has no loop to pump"))
            .hint(hint)
            .at(call.arguments[1].span));
    };
    if !call.value(0).is::<Dfa>() {
        call.note("The run is that of the language's minimal DFA.");
    }
    let parts = Value::list(found.parts.iter().map(|part| Word::new(dfa.alphabet(), part.clone()).into()));
    Ok(parts.displayed_as(view::uses::pumping(&dfa, &found)))
}

fn matches(call: &mut Call) -> Result<(String, Vec<Range<usize>>)> {
    let (nfa, text) = (call.quietly(|call| call.nfa(0))?, call.word(1)?.text());
    let matches = search::search(&nfa, &text, &mut call.budget)?;
    Ok((text, matches))
}

fn replace(call: &mut Call) -> Result<Value> {
    let ((text, matches), by) = (matches(call)?, call.word(2)?.text());
    if matches.len().saturating_mul(by.len()) > MAX_TEXT_BYTES {
        return Err(Failure::new(format!("the result is past the limit of {} MB", MAX_TEXT_BYTES >> 20))
            .because(Cause::Limit));
    }
    let starts = std::iter::once(0).chain(matches.iter().map(|range| range.end));
    let kept: Vec<&str> = starts
        .zip(matches.iter().map(|range| range.start).chain([text.len()]))
        .map(|(start, end)| &text[start..end])
        .collect();
    let result = Value::from(Word::typed(&kept.join(&by)));
    let display: Vec<Block> = view::uses::matches(&text, &matches, Some(&nerode_notation::excerpt(&by)))
        .into_iter()
        .chain(result.display())
        .collect();
    Ok(result.displayed_as(display))
}
