//! The table of the subset construction. Rows may come in any order, and go by their subsets or by any names.
//!
//! A name such as `{p,q}`, or a line `A = {p,q}`, says which subset a row stands for. A row with a free name stands
//! for the subset of the first cell that leads to it.

use std::collections::{HashMap, VecDeque};

use nerode_engine::regular::{Dfa, Edge, Nfa, determinize, remove_epsilon};
use nerode_engine::word::Symbol;
use nerode_engine::{Budget, Result, StateId, Steps};
use nerode_notation::{Piece, Span, machine, signs};
use nerode_render::view::phrase;
use nerode_render::{Text, text};

use super::{bracketed, line, members, numbered, piece, state_names, stop, typed};
use crate::Assessment;

type Subset = Vec<StateId>;

/// Reads `lines` as a `dfa` block does, but for those that name a subset.
pub fn check_lines(nfa: &Nfa, lines: &[String], budget: &mut Budget) -> Result<Assessment> {
    let lines: Vec<(usize, String)> = numbered(lines).collect();
    let (mut legend, mut rows, mut start) = (HashMap::new(), Vec::new(), 0);
    for (number, text) in &lines {
        match piece(text).split_once(&["="]).filter(|(name, _)| !name.text.contains(['(', ' ', '|'])) {
            Some((name, subset)) => _ = legend.insert(name.text.to_owned(), subset.text.to_owned()),
            None => rows.push((*number, Piece { text, start })),
        }
        start += text.len() + 1;
    }
    if rows.len() < 2 && !rows.iter().any(|(_, row)| row.text.contains(['>', '→'])) {
        return Ok(Assessment::wrong(Text::with_code(
            "the table has no rows yet; begin with the start's, marked `->`.",
        )));
    }
    let pieces: Vec<Piece> = rows.iter().map(|&(_, row)| row).collect();
    match machine::read_dfa(Span::default(), &pieces, &mut Vec::new()) {
        Ok(table) => check(nfa, &table, &legend, budget),
        Err(error) => {
            let number =
                rows.iter().rfind(|(_, row)| row.start <= error.span.start).map_or(1, |&(number, _)| number);
            let hint = error.hint.map(|hint| format!("; {hint}")).unwrap_or_default();
            Ok(stop(line(number), Text::with_code(&format!("{}{hint}.", error.message)), 0, 1))
        }
    }
}

/// `legend` has the subsets of some of the table's names, as typed.
pub fn check(
    nfa: &Nfa,
    table: &Dfa,
    legend: &HashMap<String, String>,
    budget: &mut Budget,
) -> Result<Assessment> {
    let declared = match declared(nfa, table, legend) {
        Ok(declared) => declared,
        Err(fault) => return Ok(Assessment::wrong(fault)),
    };
    if let Some(symbol) = table.alphabet().names().iter().find(|name| nfa.alphabet().find(name).is_none()) {
        return Ok(Assessment::wrong(text!["the NFA has no symbol ", Text::symbols(symbol), "."]));
    }
    let table = &table.over(nfa.alphabet())?;
    let passes = |nfa: &Nfa, table: &Dfa, budget: &mut Budget| -> Result<bool> {
        Ok(Walk::new(nfa, table, &declared).first_fault(budget)?.is_none())
    };
    let Some((done, mut fault)) = Walk::new(nfa, table, &declared).first_fault(budget)? else {
        return Ok(Assessment::right("every row of the table is right."));
    };
    // Some books take the ε-moves out first, which gives other subsets.
    if nfa.has_epsilon_moves() && passes(&remove_epsilon::by_closures(nfa, budget)?, table, budget)? {
        return Ok(Assessment::right("every row is right, for the NFA with its ε-moves taken out first."));
    }
    // With free names a wrong cell may only show later, as a row with two meanings.
    if declared.iter().any(Option::is_none) {
        let edges: Vec<Edge> = table.edges().collect();
        let culprit = budget.attempt(budget.steps_left().min(2_000_000), |budget| {
            for (index, to) in
                (0..edges.len()).flat_map(|index| table.names().states().map(move |to| (index, to)))
            {
                let (mut changed, accepting) = (edges.clone(), Vec::from_iter(table.accepting()));
                changed[index].to = to;
                let changed = Nfa::new(
                    table.alphabet().clone(),
                    table.names().clone(),
                    table.start(),
                    &accepting,
                    changed,
                )?;
                let changed = Dfa::from_nfa(&changed)?;
                let mut walk = Walk::new(nfa, &changed, &declared);
                if walk.first_fault(budget)?.is_none() {
                    return Ok(edges[index]
                        .label
                        .map(|symbol| walk.wrong_cell(edges[index].from, symbol, Some(edges[index].to))));
                }
            }
            Ok(None)
        })?;
        fault = culprit.flatten().unwrap_or(fault);
    }
    let rows = determinize::determinize(nfa, determinize::Scope::Reachable, budget, &mut Steps::off())?
        .state_count();
    Ok(Assessment::wrong(fault).near(crate::credit::share(done, (rows * nfa.alphabet().len()).max(done) + 1)))
}

/// The subset that each row's name spells, if it does.
fn declared(
    nfa: &Nfa,
    table: &Dfa,
    legend: &HashMap<String, String>,
) -> std::result::Result<Vec<Option<Subset>>, Text> {
    let (known, names) = (state_names(nfa.names()), state_names(table.names()));
    let is_subset = |name: &str| bracketed(piece(name)).is_some();
    // Where no name has brackets, `q1` is a new name and not the NFA's state.
    let has_subsets = names.iter().any(|name| is_subset(name));
    let subset = |name: &String| {
        let spelled = legend.get(name).unwrap_or(name);
        let is_declared = legend.contains_key(name) || is_subset(name) || signs::is_empty_set(name);
        match members(spelled, &known) {
            Ok(states) if is_declared || has_subsets => {
                Ok(Some(states.into_iter().map(StateId::new).collect()))
            }
            Err(unknown) if is_declared => {
                Err(text!["in ", typed(spelled), ", ", typed(&unknown), " is not a state of the NFA."])
            }
            _ => Ok(None),
        }
    };
    names.iter().map(subset).collect()
}

struct Walk<'w> {
    nfa: &'w Nfa,
    table: &'w Dfa,
    subsets: Vec<Option<Subset>>,
}

impl<'w> Walk<'w> {
    fn new(nfa: &'w Nfa, table: &'w Dfa, declared: &[Option<Subset>]) -> Self {
        Self { nfa, table, subsets: declared.to_vec() }
    }

    /// The number of cells that are right before the first fault, and that fault.
    fn first_fault(&mut self, budget: &mut Budget) -> Result<Option<(usize, Text)>> {
        let (nfa, table) = (self.nfa, self.table);
        let start = nfa.closure(&[nfa.start()]);
        if !self.stands_for(table.start(), &start) {
            let why = if nfa.has_epsilon_moves() { "the ε-closure of the NFA's start, " } else { "" };
            return Ok(Some((
                0,
                text![
                    "the start is ",
                    self.row(table.start()),
                    ", but it must be ",
                    why,
                    self.set(&start),
                    "."
                ],
            )));
        }
        let (mut waiting, mut done) = (VecDeque::from_iter(table.names().states()), 0);
        let mut owners: HashMap<Subset, StateId> = HashMap::new();
        // Rows go in the order typed, except that one with a free name waits until a cell has led to it.
        while let Some(row) = waiting
            .iter()
            .position(|row| self.subsets[row.index()].is_some())
            .and_then(|at| waiting.remove(at))
        {
            let subset = self.subsets[row.index()].clone().unwrap_or_default();
            budget.spend(waiting.len() + (1 + nfa.edges().len()) * nfa.alphabet().len())?;
            if let Some(twin) = owners.insert(subset.clone(), row) {
                let rows = text![self.name(twin), " and ", self.name(row)];
                return Ok(Some((
                    done,
                    text![rows, " both stand for ", self.set(&subset), ", which needs one row only."],
                )));
            }
            if table.moves_from(row).next().is_none()
                && nfa.alphabet().symbols().any(|symbol| !self.after(&subset, symbol).is_empty())
            {
                return Ok(Some((
                    done,
                    text!["no cell is wrong so far, but ", self.row(row), " has no row yet."],
                )));
            }
            for symbol in nfa.alphabet().symbols() {
                let (wanted, given) = (self.after(&subset, symbol), table.next(row, symbol));
                if !given.map_or(wanted.is_empty(), |given| self.stands_for(given, &wanted)) {
                    return Ok(Some((done, self.wrong_cell(row, symbol, given))));
                }
                done += 1;
            }
        }
        if let Some(&row) = waiting.front() {
            return Ok(Some((done, text!["no cell leads to the row ", self.name(row), "."])));
        }
        Ok(table.names().states().find_map(|row| self.wrong_star(row)).map(|fault| (done, fault)))
    }

    /// Whether `row` stands for `subset`. One that has no meaning yet takes this one.
    fn stands_for(&mut self, row: StateId, subset: &Subset) -> bool {
        self.subsets[row.index()].get_or_insert_with(|| subset.clone()) == subset
    }

    fn after(&self, subset: &[StateId], symbol: Symbol) -> Subset {
        self.nfa.closure(&determinize::moved(self.nfa, subset, symbol))
    }

    fn wrong_cell(&self, row: StateId, symbol: Symbol, given: Option<StateId>) -> Text {
        let (nfa, from) = (self.nfa, self.subsets[row.index()].clone().unwrap_or_default());
        let (wanted, label) = (self.after(&from, symbol), phrase::symbol(nfa.alphabet(), symbol));
        let written = given.and_then(|given| self.subsets[given.index()].clone()).unwrap_or_default();
        let state = |state| phrase::state(nfa.names(), state);
        let why = match wanted.iter().find(|own| !written.contains(own)) {
            Some(&missing) => {
                match from.iter().find(|&&own| nfa.targets(own, Some(symbol)).any(|to| to == missing)) {
                    Some(&source) => {
                        text![state(missing), " is missing: ", state(source), " goes there on ", &label]
                    }
                    None => text![state(missing), " is missing: ε-moves lead there after the ", &label],
                }
            }
            None => {
                let extra = written.iter().find(|own| !wanted.contains(own)).map(|&extra| state(extra));
                text![
                    extra.unwrap_or_default(),
                    " does not belong: no state of the row leads there on ",
                    &label
                ]
            }
        };
        let has = given.map_or_else(|| text!["is empty"], |given| text!["has ", self.row(given)]);
        text!["in row ", self.row(row), ", the cell for ", label, " ", has, ", but ", why, "."]
    }

    fn wrong_star(&self, row: StateId) -> Option<Text> {
        let accepting =
            self.subsets[row.index()].iter().flatten().find(|&&state| self.nfa.is_accepting(state));
        let why = match (accepting, self.table.is_accepting(row)) {
            (Some(&state), false) => {
                text![" must accept, since it holds ", phrase::state(self.nfa.names(), state), "."]
            }
            (None, true) => text![" must not accept, since it holds no accepting state."],
            _ => return None,
        };
        Some(text!["the cells are right, but ", self.row(row), why])
    }

    fn name(&self, row: StateId) -> Text {
        phrase::state(self.table.names(), row)
    }

    fn set(&self, subset: &[StateId]) -> Text {
        phrase::states(self.nfa.names(), subset)
    }

    /// The row's name, with its subset unless the name shows that.
    fn row(&self, row: StateId) -> Text {
        let name = self.table.names().name(row);
        match &self.subsets[row.index()] {
            Some(subset) if bracketed(piece(&name)).is_none() && !signs::is_empty_set(&name) => {
                text![self.name(row), " = ", self.set(subset)]
            }
            _ => self.name(row),
        }
    }
}
