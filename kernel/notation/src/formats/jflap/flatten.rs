//! A JFLAP Turing machine written out as a plain one.
//!
//! A plain state is a position: a state in each of the blocks that the run is in, and the values of the variables.
//! On each symbol it has the moves of its innermost state that has any, so entering and leaving a block take no
//! step. Only the positions that the file's own states lead to are made, and their moves are capped.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use nerode_engine::turing::{Action, Ends, Move, Parts, Storage, TapeSymbol, Tm};
use nerode_engine::word::Alphabet;
use nerode_engine::{Names, StateId};

use super::Doubts;
use super::blocks::{BLANK, Head, MAX_NESTING, Machine, Pattern, Rule, too_deep};
use crate::formats::{check_moves, whole_file};
use crate::names::unused;
use crate::{Result, excerpt};

const MAX_VARIABLES: usize = 32;

pub(super) struct Program {
    /// The file's own machine is the last.
    pub machines: Vec<Machine>,
    pub tapes: usize,
    pub by_halting: bool,
    pub as_intended: bool,
}

/// One with no path has halted, in a machine that accepts by halting.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Position {
    /// Machines, each with a state of it, outermost first.
    path: Vec<(usize, StateId)>,
    variables: BTreeMap<char, char>,
}

/// The rules that apply to each tuple of symbols, and the level of the path that they belong to.
type Choices<'p> = BTreeMap<Vec<char>, (usize, Vec<&'p Rule>)>;

struct Writer<'p> {
    program: &'p Program,
    /// The tape alphabet, in order.
    symbols: Vec<char>,
    positions: Vec<Position>,
    numbers: HashMap<Position, StateId>,
    /// What has been made or looked at so far, counted in moves.
    work: usize,
}

impl Program {
    pub fn written_out(&self, input: &Alphabet, doubts: &mut Doubts) -> Result<Tm> {
        let inputs =
            input.names().iter().filter_map(|name| name.parse().ok()).filter(|&symbol| symbol != BLANK);
        let inputs: String = inputs.collect::<BTreeSet<char>>().into_iter().collect();
        let (own, top) = (self.machines.len() - 1, &self.machines[self.machines.len() - 1]);
        let variables: BTreeSet<char> = self.heads().filter_map(|head| head.store).collect();
        if variables.len() > MAX_VARIABLES {
            return Err(whole_file(format!("the machine is past the limit of {MAX_VARIABLES} variables")));
        }
        let symbols =
            self.named_symbols().chain(inputs.chars()).collect::<BTreeSet<_>>().into_iter().collect();
        let mut writer =
            Writer { program: self, symbols, positions: Vec::new(), numbers: HashMap::new(), work: 0 };
        let entry = |state| Position { path: vec![(own, state)], ..Position::default() };
        for state in top.names.states().filter(|_| variables.is_empty()) {
            writer.enter(entry(state))?;
        }
        let start = writer.enter(entry(top.start))?;
        let (mut moves, mut done) = (Vec::new(), 0);
        while done < writer.positions.len() {
            writer.add_moves(StateId::new(done), &mut moves, doubts)?;
            done += 1;
        }

        let mut taken = HashSet::new();
        let names = writer.positions.iter().map(|position| unused(self.name(position), &mut taken));
        let names = Names::new(names).map_err(whole_file)?;
        let parts = Parts {
            alphabet: Alphabet::of_chars(&inputs),
            tape_alphabet: Alphabet::of_chars(&String::from_iter(&writer.symbols)),
            blank: writer.symbol(BLANK),
            storage: Storage::Tapes(self.tapes),
            ends: Ends::TwoWay,
            accepting: names
                .states()
                .filter(|state| self.accepts(&writer.positions[state.index()]))
                .collect(),
            rejecting: Vec::new(),
            names,
            start,
            moves,
        };
        Tm::new(parts).map_err(whole_file)
    }

    fn heads(&self) -> impl Iterator<Item = &Head> {
        self.machines.iter().flat_map(|machine| machine.rules.iter().flatten()).flat_map(|rule| &rule.heads)
    }

    /// A variable's name is among them, since it is written as itself until it has a value.
    fn named_symbols(&self) -> impl Iterator<Item = char> {
        let of_head = |head: &Head| match &head.read {
            Pattern::OneOf(symbols) | Pattern::NoneOf(symbols) => {
                symbols.iter().copied().chain(head.write).collect()
            }
            Pattern::Any => Vec::from_iter(head.write),
        };
        self.heads().flat_map(of_head).chain([BLANK])
    }

    /// Final marks inside a block count for nothing.
    fn accepts(&self, position: &Position) -> bool {
        position.path.first().is_none_or(|(machine, state)| {
            !self.by_halting && self.machines[*machine].accepting.binary_search(state).is_ok()
        })
    }

    /// `copy.q1[v=a]`
    fn name(&self, Position { path, variables }: &Position) -> String {
        let part = |&(machine, state): &(usize, StateId)| {
            let name = self.machines[machine].names.name(state);
            if path.len() > 1 || !variables.is_empty() { excerpt(&name) } else { name.into_owned() }
        };
        let name =
            if path.is_empty() { "halt".to_owned() } else { Vec::from_iter(path.iter().map(part)).join(".") };
        let values: Vec<String> =
            variables.iter().map(|(variable, value)| format!("{variable}={value}")).collect();
        if values.is_empty() { name } else { format!("{name}[{}]", values.join(",")) }
    }
}

impl<'p> Writer<'p> {
    fn symbol(&self, character: char) -> TapeSymbol {
        TapeSymbol::new(self.symbols.partition_point(|&other| other < character))
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        check_moves(self.work)
    }

    /// The plain state that the run is in once it has entered the last state of `position`.
    fn enter(&mut self, mut position: Position) -> Result<StateId> {
        let machines = &self.program.machines;
        if self.program.accepts(&position) {
            position.variables.clear();
        } else {
            while let Some(inner) =
                position.path.last().and_then(|&(machine, state)| machines[machine].inner[state.index()])
            {
                if position.path.len() > MAX_NESTING {
                    return Err(too_deep());
                }
                position.path.push((inner, machines[inner].start));
            }
        }
        if let Some(&known) = self.numbers.get(&position) {
            return Ok(known);
        }
        self.spend(position.path.len() + position.variables.len())?;
        self.numbers.insert(position.clone(), StateId::new(self.positions.len()));
        self.positions.push(position);
        Ok(StateId::new(self.positions.len() - 1))
    }

    fn add_moves(&mut self, from: StateId, moves: &mut Vec<Move>, doubts: &mut Doubts) -> Result<()> {
        let position = self.positions[from.index()].clone();
        let choices = self.choices(&position, doubts)?;
        if self.program.by_halting && !position.path.is_empty() {
            let idle = vec![Head::IDLE; self.program.tapes];
            for read in self.tuples(&idle)?.into_iter().filter(|read| !choices.contains_key(read)) {
                let actions = self.actions(&idle, &read, &mut BTreeMap::new());
                moves.push(Move { from, to: self.enter(Position::default())?, actions });
            }
        }
        for (read, (level, rules)) in choices {
            for rule in rules {
                let mut next = position.clone();
                next.path.truncate(level + 1);
                next.path[level].1 = rule.to;
                let actions = self.actions(&rule.heads, &read, &mut next.variables);
                moves.push(Move { from, to: self.enter(next)?, actions });
            }
        }
        Ok(())
    }

    fn actions(&self, heads: &[Head], read: &[char], variables: &mut BTreeMap<char, char>) -> Vec<Action> {
        let action = |(head, &read): (&Head, &char)| {
            variables.extend(head.store.map(|variable| (variable, read)));
            let write = head.write.map_or(read, |write| *variables.get(&write).unwrap_or(&write));
            Action { read: self.symbol(read), write: self.symbol(write), direction: head.direction }
        };
        heads.iter().zip(read).map(action).collect()
    }

    fn choices(&mut self, position: &Position, doubts: &mut Doubts) -> Result<Choices<'p>> {
        let mut choices = Choices::new();
        for (level, &(machine, state)) in position.path.iter().enumerate().rev() {
            for rule in &self.program.machines[machine].rules[state.index()] {
                for read in self.tuples(&rule.heads)? {
                    let (owner, rules) = choices.entry(read).or_insert((level, Vec::new()));
                    rules.extend((*owner == level).then_some(rule));
                }
            }
        }
        choices.values_mut().for_each(|(level, rules)| settle(rules, *level > 0, doubts));
        Ok(choices)
    }

    /// Every tuple of symbols that `heads` match.
    fn tuples(&mut self, heads: &[Head]) -> Result<Vec<Vec<char>>> {
        let matched = |head: &Head| -> Vec<char> {
            match &head.read {
                Pattern::Any => self.symbols.clone(),
                Pattern::OneOf(symbols) => symbols.iter().copied().collect(),
                Pattern::NoneOf(barred) => {
                    self.symbols.iter().copied().filter(|symbol| !barred.contains(symbol)).collect()
                }
            }
        };
        let columns: Vec<Vec<char>> = heads.iter().map(matched).collect();
        self.spend(columns.iter().map(|column| column.len().max(1)).fold(1, usize::saturating_mul))?;
        Ok(columns.iter().fold(vec![Vec::new()], |tuples, column| {
            tuples
                .iter()
                .flat_map(|tuple| column.iter().map(move |&symbol| [&tuple[..], &[symbol]].concat()))
                .collect()
        }))
    }
}

/// Keeps those of `rules`, which all match, that JFLAP may take.
fn settle(rules: &mut Vec<&Rule>, is_in_block: bool, doubts: &mut Doubts) {
    let has = |rule: &Rule, test: fn(&Pattern) -> bool| rule.heads.iter().any(|head| test(&head.read));
    let is_negation = |rule: &&Rule| has(rule, |read| matches!(read, Pattern::NoneOf(_)));
    let is_wild = |rule: &&Rule| has(rule, |read| *read == Pattern::Any);
    if let Some(negation) = rules.iter().copied().find(is_negation).filter(|_| rules.len() > 1) {
        let message = "this `!` move overlaps another, and is taken only where no move without `!` fits; \
                       JFLAP means that too, but may not do it";
        doubts.warn(negation.span, message);
        if !rules.iter().all(is_negation) {
            rules.retain(|rule| !is_negation(rule));
        }
    }
    if let Some(wild) = rules.iter().copied().find(is_wild).filter(|_| !rules.iter().all(is_wild))
        && doubts.prefer(
            wild.span,
            "~",
            "any symbol, even one that has a move of its own",
            "any other symbol",
        )
    {
        rules.retain(|rule| !is_wild(rule));
    }
    if is_in_block && rules.len() > 1 {
        doubts.warn(
            rules[1].span,
            "this move overlaps an earlier one; inside a block JFLAP takes only the first",
        );
        rules.truncate(1);
    }
}
