//! A set for each state or variable: ε-closures, FIRST and FOLLOW. A line reads `q0: {q0, q1}` or `E(q0) = {q0, q1}`.

use std::collections::VecDeque;

use nerode_engine::grammar::parsing::{Lookahead, Sets};
use nerode_engine::grammar::{Cfg, Term};
use nerode_engine::regular::Nfa;
use nerode_engine::{Budget, Result, StateId, Steps};
use nerode_render::view::grammar::parsing_sets::lookahead_name;
use nerode_render::view::phrase;
use nerode_render::{Text, text};

use super::{line, members, numbered, piece, state_names, stop, typed, written_set};
use crate::Assessment;

pub struct Table<'t> {
    /// What a row is about, and what a set holds, each with its article.
    nouns: [&'static str; 2],
    keys: Vec<String>,
    universe: Vec<String>,
    sets: Vec<Vec<usize>>,
    /// Why a member is in a key's set, or is not.
    why: Box<dyn Fn(usize, usize, bool) -> Text + 't>,
}

pub fn closures<'t>(nfa: &'t Nfa, budget: &mut Budget) -> Result<Table<'t>> {
    budget.spend(nfa.state_count() * (nfa.state_count() + nfa.edges().len()))?;
    let name = |state| phrase::state(nfa.names(), StateId::new(state));
    let why = move |from: usize, to: usize, belongs: bool| match belongs {
        _ if from == to => text!["a state is always in its own closure."],
        true => text![
            "ε-moves lead there: ",
            Text::join(epsilon_path(nfa, from, to).into_iter().map(name), " → "),
            "."
        ],
        false => text!["no path of ε-moves alone leads from ", name(from), " to ", name(to), "."],
    };
    let closure = |state| nfa.closure(&[state]).into_iter().map(StateId::index).collect();
    let (names, sets) = (state_names(nfa.names()), nfa.names().states().map(closure).collect());
    Ok(Table { nouns: ["a state"; 2], keys: names.clone(), universe: names, sets, why: Box::new(why) })
}

fn epsilon_path(nfa: &Nfa, from: usize, to: usize) -> Vec<usize> {
    let (mut before, mut pending) = (vec![None; nfa.state_count()], VecDeque::from([from]));
    while let Some(state) = pending.pop_front() {
        for next in nfa.targets(StateId::new(state), None).map(StateId::index) {
            if next != from && before[next].is_none() {
                before[next] = Some(state);
                pending.push_back(next);
            }
        }
    }
    let mut path: Vec<usize> = std::iter::successors(Some(to), |&state| before[state]).collect();
    path.reverse();
    path
}

/// The FIRST sets, or with `is_follow` the FOLLOW sets, where `$` is the end of the input.
pub fn lookaheads<'t>(cfg: &'t Cfg, is_follow: bool, budget: &mut Budget) -> Result<Table<'t>> {
    let found = Sets::new(cfg, budget, [&mut Steps::off(), &mut Steps::off()])?;
    let (epsilon, end) = (cfg.alphabet().len(), cfg.alphabet().len() + 1);
    let end_sign = lookahead_name(cfg, Lookahead::End);
    let universe: Vec<String> =
        cfg.alphabet().names().iter().cloned().chain(["ε", end_sign].map(String::from)).collect();
    let index = |next: &Lookahead| if let Lookahead::Symbol(symbol) = next { symbol.index() } else { end };
    let set = |variable| {
        let (first, is_nullable) = found.first(&[Term::Variable(variable)]);
        match is_follow {
            true => found.follow(variable).iter().map(index).collect(),
            false => first.iter().map(index).chain(is_nullable.then_some(epsilon)).collect(),
        }
    };
    let symbols = universe.clone();
    let why = move |variable: usize, member: usize, belongs: bool| {
        let (variable, symbol) = (Text::name(&cfg.names()[variable]), Text::symbols(&symbols[member]));
        let (can, some) = if belongs { ("can", "some") } else { ("cannot", "no") };
        match (is_follow, member) {
            (true, _) if member == epsilon => text!["ε is never in a FOLLOW set."],
            (true, _) if member == end => {
                text![variable, format!(" {can} stand at the end of a sentential form.")]
            }
            (true, _) => text![symbol, format!(" {can} come just after "), variable, "."],
            (false, _) if member == epsilon => text![variable, format!(" {can} derive ε.")],
            (false, _) => text![variable, format!(" derives {some} form that starts with "), symbol, "."],
        }
    };
    let (keys, sets) = (cfg.names().to_vec(), cfg.variables().map(set).collect());
    Ok(Table { nouns: ["a variable", "a terminal"], keys, universe, sets, why: Box::new(why) })
}

impl Table<'_> {
    pub fn solve(&self) -> Vec<String> {
        let set = |set: &[usize]| written_set(set.iter().map(|&member| self.universe[member].as_str()));
        self.keys.iter().zip(&self.sets).map(|(key, own)| format!("{key}: {}", set(own))).collect()
    }

    pub fn check(&self, lines: &[String]) -> Assessment {
        let mut is_done = vec![false; self.keys.len()];
        let count = |is_done: &[bool]| is_done.iter().filter(|&&done| done).count();
        for (position, (number, text)) in numbered(lines).enumerate() {
            let fault = match self.row(&text) {
                Some((key, set)) => self.fault(key, set).or_else(|| {
                    is_done[key] = true;
                    None
                }),
                None if position == 0 && !text.contains(['{', '∅', '=']) => None,
                None => Some(text![
                    typed(&text),
                    format!(" does not start with {}. Write it like ", self.nouns[0]),
                    Text::code(format!("{}: {{…}}", self.keys[0])),
                    "."
                ]),
            };
            if let Some(fault) = fault {
                return stop(line(number), fault, count(&is_done), is_done.len());
            }
        }
        match is_done.iter().position(|done| !done) {
            Some(key) => stop(
                "no line is wrong, but",
                text![Text::name(&self.keys[key]), " has none yet."],
                count(&is_done),
                is_done.len(),
            ),
            None => Assessment::right("every set is right."),
        }
    }

    /// The key that a line is about, and the text of its set.
    fn row<'l>(&self, text: &'l str) -> Option<(usize, &'l str)> {
        let text = piece(text.trim_matches('|')).trim();
        let (at, separator) = text
            .top_level()
            .into_iter()
            .find(|&(_, c)| ":=|".contains(c))
            .or_else(|| text.top_level().into_iter().find(|&(_, c)| c == ' '))?;
        let (head, set) = (text.until(at).trim().text, text.from(at + separator.len_utf8()).trim().text);
        let argument =
            head.strip_suffix(')').and_then(|head| head.split_once('(')).map(|(_, inner)| inner.trim());
        let key = |name: &str| {
            members(name, &self.keys).ok().filter(|found| found.len() == 1).map(|found| found[0])
        };
        Some((key(head).or_else(|| key(argument?))?, set))
    }

    fn fault(&self, key: usize, set: &str) -> Option<Text> {
        let given = match members(set, &self.universe) {
            Ok(given) => given,
            Err(unknown) => return Some(text![typed(&unknown), format!(" is not {} here.", self.nouns[1])]),
        };
        let wanted = &self.sets[key];
        let extra = given.iter().find(|member| !wanted.contains(member)).map(|&member| (member, false));
        let (member, belongs) =
            extra.or_else(|| Some((*wanted.iter().find(|member| !given.contains(member))?, true)))?;
        let claim = if belongs { " is missing from the set of " } else { " does not belong in the set of " };
        let (name, owner) = (Text::name(&self.universe[member]), Text::name(&self.keys[key]));
        Some(text![name, claim, owner, ", since ", (self.why)(key, member, belongs)])
    }
}
