//! Why a wrong answer is wrong, where a reason can be found.

use std::collections::{HashMap, HashSet, VecDeque};
use std::sync::Arc;

use nerode_engine::compare::Witness;
use nerode_engine::language::{Combination, Language, Operator, WithoutEpsilon};
use nerode_engine::regular::classes::Classes;
use nerode_engine::regular::{Dfa, Nfa};
use nerode_engine::word::Word;
use nerode_engine::{Budget, Result, StateId};
use nerode_render::picture::Emphasis;
use nerode_render::view::automaton::Automaton;
use nerode_render::view::grammar::cfg::Typesetter;
use nerode_render::view::phrase::{self, counted};
use nerode_render::view::{pushdown::pda, turing::machine};
use nerode_render::{Block, Mark, Text, text};

use super::edits::{Edit, Repair};
use super::sample::Sample;
use super::{Case, Finding, PATIENCE, SECOND_LOOK, judge};
use crate::{Model, Standing};

const MAX_LISTED_CLASSES: usize = 12;

pub(super) fn diagnose(
    case: &Case,
    first: &Witness,
    sample: &Sample,
    repair: Option<Repair>,
    budget: &mut Budget,
) -> Result<Vec<Block>> {
    let mut blocks = Vec::from_iter(foreign_symbols(case));
    let relative = relative(case, first, sample, budget)?;
    blocks.extend(relative.clone());
    match (&repair, case.model) {
        (Some(Repair { edit: Some(edit), standing, .. }), _) => {
            blocks.extend(one_edit(case, *edit, *standing))
        }
        (_, Model::Dfa(dfa)) if relative.is_none() => {
            blocks.extend(budget.attempt(SECOND_LOOK, |budget| confused_words(case, dfa, budget))?.flatten())
        }
        _ => {}
    }
    if relative.is_none() && repair.is_some_and(|repair| repair.edit.is_none()) {
        blocks.push(finding("Close", "two changes to its moves, start or accepting states would mend it."));
    }
    Ok(blocks)
}

fn finding(title: &str, reason: impl Into<Text>) -> Block {
    Block::paragraph(text![text![title, ":"].marked(Mark::Strong), " ", reason.into()])
}

fn as_far_as(standing: Standing) -> String {
    match standing {
        Standing::CheckedUpTo(length) => format!(", as far as checked up to length {length}"),
        _ => String::new(),
    }
}

fn foreign_symbols(case: &Case) -> Option<Block> {
    let wanted = case.target.language.alphabet();
    let names = case.answer.alphabet().names().iter();
    let foreign: Vec<Text> =
        names.filter(|name| wanted.find(name).is_none()).take(8).map(Text::symbols).collect();
    let long =
        wanted.names().iter().find(|name| case.answer.alphabet().read(name).is_ok_and(|word| word.len() > 1));
    let advice = long.map(|name| text![" To make ", Text::symbols(name), " one symbol, put it in quotes."]);
    (!foreign.is_empty()).then(|| {
        let uses = text![case.model.yours(), " uses ", Text::and_list(foreign)];
        let reason = text![uses, ", but the language is over ", phrase::alphabet(wanted), "."];
        finding("Other symbols", text![reason, advice.unwrap_or_default()])
    })
}

/// Whether the answer is the language but for ε, or its complement or reversal, or takes everything or nothing.
fn relative(case: &Case, first: &Witness, sample: &Sample, budget: &mut Budget) -> Result<Option<Block>> {
    let (reference, yours) = (&case.target.language, case.model.yours());
    let same = |one: &dyn Language, other: &dyn Language, budget: &mut Budget| -> Result<Option<String>> {
        Ok(match budget.attempt(PATIENCE, |budget| judge(one, other, case.target.up_to, budget))? {
            Some(Finding::Same(standing)) => Some(as_far_as(standing)),
            _ => None,
        })
    };
    let wrong: Vec<_> =
        sample.entries.iter().filter(|entry| entry.is_accepted != Some(entry.is_member)).collect();
    if first.word.is_empty()
        && wrong.len() == 1
        && let [one, other] = [reference, &case.answer].map(|side| WithoutEpsilon(Arc::clone(side)))
        && let Some(hedge) = same(&one, &other, budget)?
    {
        return Ok(Some(finding("Right but for ε", format!("{yours} is right on every other word{hedge}."))));
    }
    if wrong.len() == sample.entries.len()
        && let complement = Combination::new(Arc::clone(reference), Operator::Complement, budget)?
        && let Some(hedge) = same(&complement, &*case.answer, budget)?
    {
        let reason = format!("{yours} {} just the words that it should not{hedge}.", case.model.verb(true));
        return Ok(Some(finding("The complement", reason)));
    }
    if sample.is_constant() {
        let takes_all = sample.entries.iter().filter(|entry| entry.is_accepted == Some(true)).count() > 2;
        let reason =
            format!("{yours} {} every word that was tried, which earns nothing.", case.model.verb(takes_all));
        return Ok(Some(finding(if takes_all { "Everything" } else { "Nothing" }, reason)));
    }
    let membership: HashMap<&Word, bool> =
        sample.entries.iter().map(|entry| (&entry.word, entry.is_member)).collect();
    let is_mirrored = sample.entries.iter().all(|entry| {
        let mirror = membership.get(&entry.word.iter().rev().copied().collect::<Word>());
        mirror.is_none_or(|&is_member| entry.is_accepted == Some(is_member))
    });
    if is_mirrored
        && let reversal = Combination::new(Arc::clone(reference), Operator::Reverse, budget)?
        && let Some(hedge) = same(&reversal, &*case.answer, budget)?
    {
        return Ok(Some(finding(
            "Back to front",
            format!("{yours} has the right words, each reversed{hedge}."),
        )));
    }
    Ok(None)
}

/// The parts of a machine that a diagnosis names.
struct Anatomy {
    names: nerode_engine::Names,
    start: StateId,
    display: Vec<Block>,
    /// The move at an index: its ends, and the words for it.
    step: Box<dyn Fn(usize) -> (StateId, StateId, Text)>,
}

fn anatomy(case: &Case) -> Option<Anatomy> {
    let automaton = |nfa: Nfa| Anatomy {
        names: nfa.names().clone(),
        start: nfa.start(),
        display: nfa.figure(),
        step: Box::new(move |index| {
            let edge = nfa.edges()[index];
            let (from, label) =
                (phrase::state(nfa.names(), edge.from), phrase::label(nfa.alphabet(), edge.label));
            (
                edge.from,
                edge.to,
                text!["the move from ", from, " on ", label, " to ", phrase::state(nfa.names(), edge.to)],
            )
        }),
    };
    Some(match case.model.clone() {
        Model::Dfa(dfa) => automaton(dfa.to_nfa().over(&case.alphabet)),
        Model::Nfa(nfa) => automaton(nfa.over(&case.alphabet)),
        Model::Pda(own) => Anatomy {
            names: own.names().clone(),
            start: own.start(),
            display: pda::display(&own),
            step: Box::new(move |index| {
                let step = &own.moves()[index];
                (step.from, step.to, text!["the move ", pda::Typesetter::new(&own).step(step)])
            }),
        },
        Model::Tm(tm) => Anatomy {
            names: tm.names().clone(),
            start: tm.start(),
            display: machine::display(&tm),
            step: Box::new(move |index| {
                let step = &tm.moves()[index];
                (step.from, step.to, text!["the move ", machine::equation(&tm, step)])
            }),
        },
        _ => return None,
    })
}

fn one_edit(case: &Case, edit: Edit, standing: Standing) -> Vec<Block> {
    let one_change = |change: Text| {
        finding("One change away", text![change, format!(" would make it right{}.", as_far_as(standing))])
    };
    if let (Edit::ExtraRule(index), Model::Cfg(cfg)) = (edit, case.model) {
        return vec![one_change(text!["leaving out ", Typesetter::new(cfg).rule(&cfg.rules()[index])])];
    }
    let Some(Anatomy { names, start, display, step }) = anatomy(case) else { return Vec::new() };
    let name = |state| phrase::state(&names, state);
    let (change, state) = match edit {
        Edit::Acceptance(state) => (text!["changing whether ", name(state), " accepts"], Some(state)),
        Edit::Start => (text!["starting in another state than ", name(start)], Some(start)),
        Edit::Move(index) => (text![step(index).2, " is wrong, and replacing it"], None),
        Edit::ExtraMove(index) => (text!["leaving out ", step(index).2], None),
        Edit::MissingMove(state, label) => (
            text!["one more move from ", name(state), " on ", phrase::label(&case.alphabet, label)],
            Some(state),
        ),
        Edit::WayOfAccepting | Edit::ExtraRule(_) => {
            return vec![one_change(Text::with_code("another way of accepting, on a `by …` line,"))];
        }
    };
    let mut blocks = vec![one_change(change)];
    if let Some(Block::Diagram { mut diagram, .. }) = display.into_iter().next() {
        state.into_iter().for_each(|state| diagram.nodes[state.index()].emphasis = Emphasis::Marked);
        if let Edit::Move(index) | Edit::ExtraMove(index) = edit {
            let (from, to, _) = step(index);
            // A diagram that leaves some moves out has the others at other indices.
            let drawn = diagram
                .edges
                .get_mut(index)
                .filter(|edge| (edge.from, edge.to) == (from.index(), to.index()));
            drawn.into_iter().for_each(|edge| edge.emphasis = Emphasis::Marked);
        }
        blocks.push(Block::Diagram { diagram, instead: Vec::new() });
    }
    blocks
}

/// Two words that `dfa` takes to one state although some suffix tells them apart.
fn confused_words(case: &Case, dfa: &Dfa, budget: &mut Budget) -> Result<Option<Block>> {
    let Some(reference) = case.target.language.as_dfa(budget)? else { return Ok(None) };
    let (classes, dfa) = (Classes::new(&reference.over(&case.alphabet)?, budget)?, dfa.over(&case.alphabet)?);
    let quoted = |word: &[_]| phrase::quoted(&case.alphabet, word);
    let start = (dfa.start(), classes.dfa.start());
    let (mut pending, mut seen) = (VecDeque::from([(start, Word::new())]), HashSet::from([start]));
    let mut firsts: HashMap<StateId, (StateId, Word)> = HashMap::new();
    let mut confusion = None;
    while let Some(((state, class), word)) = pending.pop_front().filter(|_| confusion.is_none()) {
        budget.spend((1 + word.len()) * case.alphabet.len())?;
        let (first_class, first) = firsts.entry(state).or_insert_with(|| (class, word.clone()));
        if let Some(suffix) = classes.distinguish(*first_class, class, budget)? {
            let [inside, outside] = if suffix.in_left { [&*first, &word] } else { [&word, &*first] };
            let [inside, outside] =
                [inside, outside].map(|prefix| quoted(&[&prefix[..], &suffix.word].concat()));
            let both = text![
                quoted(first),
                " and ",
                quoted(&word),
                " both lead to ",
                phrase::state(dfa.names(), state)
            ];
            let apart = text![inside, " is in the language and ", outside, " is not."];
            let after = if suffix.word.is_empty() {
                Text::default()
            } else {
                text!["with ", quoted(&suffix.word), " added, "]
            };
            confusion =
                Some(text![both, ", so your DFA treats them alike from there on. Yet ", after, apart]);
        }
        for (symbol, next) in dfa.moves_from(state) {
            let pair = classes.dfa.next(class, symbol).map(|class| (next, class));
            pending.extend(
                pair.filter(|&pair| seen.insert(pair)).map(|pair| (pair, [&word[..], &[symbol]].concat())),
            );
        }
    }
    // A missing move does the work of a dead state.
    let is_dead = |class: StateId| {
        !classes.dfa.is_accepting(class) && classes.dfa.moves_from(class).all(|(_, next)| next == class)
    };
    let needed: Vec<&Word> = (classes.dfa.names().states().zip(&classes.representatives))
        .filter(|&(class, _)| dfa.is_complete() || !is_dead(class))
        .map(|(_, word)| word)
        .collect();
    if dfa.state_count() >= needed.len() {
        return Ok(confusion.map(|reason| finding("Two cases share a state", reason)));
    }
    let listed = &needed[..needed.len().min(dfa.state_count() + 1)];
    let words = match listed.len() <= MAX_LISTED_CLASSES {
        true => text!["the words ", Text::and_list(listed.iter().map(|word| quoted(word)))],
        false => text![counted(listed.len(), "word")],
    };
    let count =
        format!(" all need telling apart, and your DFA has {}. ", counted(dfa.state_count(), "state"));
    Ok(Some(finding("Too few states", text![words, count, confusion.unwrap_or_default()])))
}
