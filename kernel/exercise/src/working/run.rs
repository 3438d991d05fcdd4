//! A run, typed as its configurations with `⊢`, `|-` or line ends between them.
//!
//! Each configuration must be what some move makes of the one before. They are compared as text, part by part.

use std::collections::HashSet;

use nerode_engine::language::Language;
use nerode_engine::pushdown::{self, Pda};
use nerode_engine::regular::Nfa;
use nerode_engine::turing::{self, Storage, Tm};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Error, Result, StateId};
use nerode_notation::signs;
use nerode_render::view::phrase::{self, counted};
use nerode_render::view::{pushdown::pda, turing::configuration, turing::machine};
use nerode_render::{Text, text};

use super::{chain, piece, stop, typed};
use crate::sets::spelling;
use crate::{Assessment, Model};

const ARROWS: [&str; 5] = ["⊢", "├", "|-", "=>", "⇒"];
/// How far a run is followed to see how much of it the working has.
const MAX_MEASURED: usize = 10_000;

trait Machine {
    type Configuration: Clone;
    /// What the parts of a configuration are called.
    const PARTS: &'static [&'static str];

    fn initial(&self) -> Self::Configuration;
    /// Each move that can be made, in words, with where it leads.
    fn moves(&self, now: &Self::Configuration) -> Vec<(Text, Self::Configuration)>;
    fn accepts_in(&self, now: &Self::Configuration) -> bool;
    fn spell(&self, now: &Self::Configuration) -> Vec<String>;

    /// As a student writes it.
    fn written(&self, now: &Self::Configuration) -> String {
        let parts =
            self.spell(now).into_iter().map(|part| if part.is_empty() { "ε".to_owned() } else { part });
        format!("({})", parts.collect::<Vec<_>>().join(", "))
    }

    /// The parts of a typed configuration, spelled as `spell` does.
    fn read(&self, typed: &str) -> Vec<String> {
        let inner = piece(typed).inside('(').or(piece(typed).inside('[')).unwrap_or(piece(typed));
        // Only the state is cut at the top level, since the input may hold brackets.
        let state = inner.split_top(',')[0].text;
        let rest = inner.text[state.len()..].trim_start().strip_prefix(',');
        let others: Vec<&str> =
            rest.map(|rest| rest.rsplitn(Self::PARTS.len() - 1, ',').collect()).unwrap_or_default();
        std::iter::once(state).chain(others.into_iter().rev()).map(spelling).collect()
    }
}

/// What can be done with the runs of any machine on a word.
pub trait Runs {
    fn check(&self, lines: &[String], budget: &mut Budget) -> Result<Assessment>;
    /// A shortest run that accepts, or else one that halts, as a working.
    fn solve(&self, budget: &mut Budget) -> Result<Vec<String>>;
}

pub fn runs<'r>(model: &'r Model, word: &'r [Symbol], budget: &mut Budget) -> Result<Box<dyn Runs + 'r>> {
    Ok(match model {
        Model::Dfa(dfa) => Box::new(((dfa.to_nfa(), word), dfa.accepts(word, budget)?)),
        Model::Nfa(nfa) => Box::new(((Nfa::clone(nfa), word), nfa.accepts(word, budget)?)),
        Model::Pda(pda) => Box::new(((&**pda, word), pda.accepts(word, budget)?)),
        Model::Tm(tm) if matches!(tm.parts().storage, Storage::Tapes(_)) => {
            Box::new(((&**tm, word), tm.accepts(word, budget)?))
        }
        _ => {
            return Err(Error::Invalid(
                "a run can be checked for a DFA, an NFA, a PDA, or a TM with one head on each tape"
                    .to_owned(),
            ));
        }
    })
}

/// A machine on its word, and whether it accepts.
impl<M: Machine> Runs for (M, bool) {
    fn check(&self, lines: &[String], budget: &mut Budget) -> Result<Assessment> {
        follow(&self.0, self.1, lines, budget)
    }

    fn solve(&self, budget: &mut Budget) -> Result<Vec<String>> {
        let (machine, is_accepted) = self;
        let (mut found, mut seen) = (vec![(machine.initial(), None)], HashSet::new());
        for index in 0..MAX_MEASURED {
            let Some((now, _)) = found.get(index) else { break };
            let moves = machine.moves(now);
            budget.spend(100 * (1 + moves.len()))?;
            if machine.accepts_in(now) || (moves.is_empty() && !is_accepted) {
                let path: Vec<usize> = std::iter::successors(Some(index), |&at| found[at].1).collect();
                return Ok(path.into_iter().rev().map(|at| machine.written(&found[at].0)).collect());
            }
            let fresh = moves.into_iter().filter(|(_, next)| seen.insert(machine.spell(next)));
            found.extend(fresh.map(|(_, next)| (next, Some(index))));
        }
        Err(Error::Invalid("no short run of this machine accepts the word or halts on it".to_owned()))
    }
}

fn follow<M: Machine>(
    machine: &M,
    is_accepted: bool,
    lines: &[String],
    budget: &mut Budget,
) -> Result<Assessment> {
    let typed_run = chain(lines, &ARROWS);
    let (mut now, length) = (machine.initial(), length_if_forced(machine));
    let stop = |place: Text, why: Text, done: usize| {
        length.map_or_else(|| stop(&place, &why, 0, 1), |total| stop(&place, &why, done, total))
    };
    for (done, (number, text)) in typed_run.iter().enumerate() {
        budget.spend(100 + text.len())?;
        let (given, place) = (
            machine.read(text),
            text![format!("configuration {} (line {number}), ", done + 1), typed(text), ":"],
        );
        if done == 0 && given != machine.spell(&now) {
            return Ok(stop(place, text!["the run starts in ", Text::code(machine.written(&now)), "."], 0));
        } else if done > 0 {
            let moves = machine.moves(&now);
            match moves.iter().find(|(_, next)| machine.spell(next) == given) {
                Some((_, next)) => now = next.clone(),
                None => return Ok(stop(place, no_such_move(machine, &moves, &given), done - 1)),
            }
        }
    }
    let Some(done) = typed_run.len().checked_sub(1) else {
        return Ok(Assessment::wrong("the run is empty."));
    };
    let ending = match (machine.accepts_in(&now), machine.moves(&now).is_empty()) {
        (true, _) => "accepts",
        (false, true) if !is_accepted => "stops without accepting",
        (false, true) => {
            return Ok(stop(
                "no move is wrong, but".into(),
                "this run is stuck, and another choice leads to acceptance.".into(),
                done,
            ));
        }
        (false, false) => {
            return Ok(stop("no move is wrong, but".into(), "the run is not over yet.".into(), done));
        }
    };
    Ok(Assessment::right(format!("the machine can make these {}, and then {ending}.", counted(done, "move"))))
}

/// The moves of the only run, if there is never a choice. Where there is one, right moves may lead nowhere.
fn length_if_forced<M: Machine>(machine: &M) -> Option<usize> {
    let mut now = machine.initial();
    for length in 0..MAX_MEASURED {
        let mut moves = machine.moves(&now);
        if machine.accepts_in(&now) || moves.is_empty() {
            return Some(length);
        }
        now = moves.pop().filter(|_| moves.is_empty())?.1;
    }
    None
}

fn no_such_move<M: Machine>(machine: &M, moves: &[(Text, M::Configuration)], given: &[String]) -> Text {
    let differences = |next| {
        let parts = machine.spell(next);
        (0..parts.len()).filter(|&at| given.get(at) != Some(&parts[at])).collect::<Vec<_>>()
    };
    let Some((step, wrong)) =
        moves.iter().map(|(step, next)| (step, differences(next))).min_by_key(|(_, wrong)| wrong.len())
    else {
        return "the machine has no move from the configuration before.".into();
    };
    let which = if moves.len() == 1 {
        "the only move from the configuration before is "
    } else {
        "no move gives this. The nearest is "
    };
    let parts: Vec<Text> = wrong.iter().filter_map(|&at| M::PARTS.get(at)).map(|&part| part.into()).collect();
    match parts.is_empty() {
        true => text![which, step, ", which gives another configuration."],
        false => text![which, step, ", which gives another ", Text::and_list(parts), "."],
    }
}

fn unread(alphabet: &Alphabet, word: &[Symbol]) -> String {
    spelling(&alphabet.spell(word))
}

impl Machine for (Nfa, &[Symbol]) {
    type Configuration = (StateId, usize);
    const PARTS: &'static [&'static str] = &["state", "unread input"];

    fn initial(&self) -> Self::Configuration {
        (self.0.start(), 0)
    }

    fn moves(&self, &(state, read): &Self::Configuration) -> Vec<(Text, Self::Configuration)> {
        let (nfa, word) = self;
        let edges = nfa
            .edges_from(state)
            .iter()
            .filter(|edge| edge.label.is_none() || edge.label == word.get(read).copied());
        let step = |edge: &nerode_engine::regular::Edge| {
            let words = text![
                "the one to ",
                phrase::state(nfa.names(), edge.to),
                " on ",
                phrase::label(nfa.alphabet(), edge.label)
            ];
            (words, (edge.to, read + usize::from(edge.label.is_some())))
        };
        edges.map(step).collect()
    }

    fn accepts_in(&self, &(state, read): &Self::Configuration) -> bool {
        read == self.1.len() && self.0.is_accepting(state)
    }

    fn spell(&self, &(state, read): &Self::Configuration) -> Vec<String> {
        vec![spelling(&self.0.names().name(state)), unread(self.0.alphabet(), &self.1[read..])]
    }
}

impl Machine for (&Pda, &[Symbol]) {
    type Configuration = pushdown::Configuration;
    const PARTS: &'static [&'static str] = &["state", "unread input", "stack"];

    fn initial(&self) -> Self::Configuration {
        self.0.initial()
    }

    fn moves(&self, now: &Self::Configuration) -> Vec<(Text, Self::Configuration)> {
        let allowed = self.0.moves_from(now.state).filter(|(_, step)| now.allows(step, self.1));
        let made = |(_, step)| {
            let mut next = now.clone();
            next.make(step);
            (pda::Typesetter::new(self.0).step(step), next)
        };
        allowed.map(made).collect()
    }

    fn accepts_in(&self, now: &Self::Configuration) -> bool {
        self.0.accepts_in(now, self.1)
    }

    fn spell(&self, now: &Self::Configuration) -> Vec<String> {
        let stack: String = now.stack.iter().rev().map(|&symbol| self.0.stack_name(symbol)).collect();
        vec![
            spelling(&self.0.names().name(now.state)),
            unread(self.0.alphabet(), &self.1[now.read..]),
            spelling(&stack),
        ]
    }
}

/// A tape is written with the state before the scanned cell. Outer blanks, and brackets round the state, may be left out.
impl Machine for (&Tm, &[Symbol]) {
    type Configuration = turing::Configuration;
    const PARTS: &'static [&'static str] = &[];

    fn initial(&self) -> Self::Configuration {
        self.0.initial(&self.0.on_tape(self.1))
    }

    fn moves(&self, now: &Self::Configuration) -> Vec<(Text, Self::Configuration)> {
        let made = |step| {
            let mut next = now.clone();
            self.0.make(step, &mut next);
            (machine::equation(self.0, step), next)
        };
        self.0.choices_in(now).map(made).collect()
    }

    fn accepts_in(&self, now: &Self::Configuration) -> bool {
        self.0.is_accepting(now.state)
    }

    fn spell(&self, now: &Self::Configuration) -> Vec<String> {
        let tape = |(tape, &head): (&turing::Tape, &isize)| {
            let cells = |range: std::ops::Range<isize>| {
                range.map(|cell| self.0.tape_name(tape.get(cell))).collect::<String>()
            };
            let (first, last) = tape.used().into_inner();
            bare_tape(
                self.0,
                &[cells(first..head), self.0.names().name(now.state).into_owned(), cells(head..last + 1)]
                    .concat(),
            )
        };
        now.tapes().iter().zip(now.heads()).map(tape).collect()
    }

    fn written(&self, now: &Self::Configuration) -> String {
        Text::join(configuration::description(self.0, now), ", ").unmarked()
    }

    fn read(&self, typed: &str) -> Vec<String> {
        match self.0.tape_count() {
            1 => vec![bare_tape(self.0, typed)],
            _ => typed.split(',').map(|tape| bare_tape(self.0, tape)).collect(),
        }
    }
}

fn bare_tape(tm: &Tm, text: &str) -> String {
    let is_dressing =
        |c: char| c == ' ' || ("[]()".contains(c) && tm.find_tape_symbol(&c.to_string()).is_none());
    let (text, blank) = (signs::plain_text(text).replace(is_dressing, ""), tm.tape_name(tm.blank()));
    text.trim_start_matches(blank).trim_end_matches(blank).to_owned()
}
