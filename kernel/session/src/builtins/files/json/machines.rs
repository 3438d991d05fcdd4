//! Machines from JSON.

use std::collections::HashMap;

use nerode_engine::pushdown::{self, Acceptance, Pda, StackSymbol};
use nerode_engine::regular::two_way::{self, TwoWay};
use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::turing::{self, Action, Direction, Ends, Parts, Storage, TapeSymbol, Tm};
use nerode_engine::{Names, StateId};
use nerode_notation::formats::MAX_TABLE_CELLS;
use nerode_notation::machine::way_of_accepting;

use super::fields::{Fields, Item, Numbering};
use crate::Failure;
use crate::builtins::Call;
use crate::failure::{Cause, Result};
use crate::value::Value;

/// By an edge's state and the number of its symbol.
type Extras<T> = HashMap<(StateId, usize), T>;

pub(super) const KINDS: [&str; 8] = ["dfa", "nfa", "twoway", "mealy", "moore", "pda", "tm", "lba"];

/// What every machine has, while its moves are being read.
struct Draft<'f, 'j> {
    fields: &'f Fields<'j>,
    states: Numbering<'j>,
    symbols: Numbering<'j>,
    start: StateId,
    accepting: Vec<StateId>,
}

pub(super) fn read(kind: &str, fields: &Fields, call: &mut Call) -> Result<Value> {
    let (mut states, symbols) = (Numbering::new(fields, "states")?, Numbering::new(fields, "alphabet")?);
    let start = StateId::new(states.number(fields.get("start")?)?);
    let mut draft = Draft { fields, states, symbols, start, accepting: Vec::new() };
    if matches!(kind, "dfa" | "nfa" | "twoway" | "tm" | "lba") {
        fields.get("accept")?;
    }
    draft.accepting = draft.listed_states("accept")?;
    call.budget.spend(draft.states.names.len())?;
    let machine = match kind {
        "nfa" => Value::object(draft.finite::<3>("[from, symbol, to]")?.0),
        "dfa" => Value::object(deterministic(&draft.finite::<3>("[from, symbol, to]")?.0)?),
        "mealy" => {
            let (control, outputs) = draft.annotated("[from, symbol, to, output]", Item::name)?;
            Value::object(Mealy::new(&control, |state, symbol| outputs[&(state, symbol.index())].to_owned()))
        }
        "moore" => Value::object(draft.moore()?),
        "twoway" => {
            let direction = |item: Item| match direction(item)? {
                Direction::Left => Ok(two_way::Direction::Left),
                Direction::Right => Ok(two_way::Direction::Right),
                Direction::Stay => Err(item.is_not("\"L\" or \"R\"")),
            };
            let (control, ways) = draft.annotated("[from, symbol, to, direction]", direction)?;
            let way =
                |state, symbol: nerode_engine::word::Symbol| ways.get(&(state, symbol.index())).copied();
            Value::object(TwoWay::new(control, |state, symbol| {
                way(state, symbol).unwrap_or(two_way::Direction::Right)
            }))
        }
        "pda" => Value::object(draft.pda()?),
        _ => Value::object(draft.tm(kind == "lba")?),
    };
    Ok(machine.pinned(fields.maybe("places", places)?.unwrap_or_default()))
}

fn places(item: Item) -> Result<Vec<(String, (f64, f64))>> {
    let along = |json: &serde_json::Value| json.as_f64().filter(|at| at.abs() < 1e6);
    let place =
        |(name, at): (&String, &serde_json::Value)| Some((name.clone(), (along(&at[0])?, along(&at[1])?)));
    let places = item.json.as_object().and_then(|places| places.iter().map(place).collect());
    places.ok_or_else(|| item.is_not("states with their places, such as {\"p\": [100, 50]}"))
}

fn deterministic(nfa: &Nfa) -> Result<Dfa> {
    if nfa.state_count().saturating_mul(nfa.alphabet().len()) > MAX_TABLE_CELLS {
        let message = format!("the machine's table is past the limit of {MAX_TABLE_CELLS} cells");
        return Err(Failure::new(message).because(Cause::Limit));
    }
    Dfa::from_nfa(nfa)
        .map_err(|error| Failure::from(error).hint("only an \"nfa\" may have ε-moves, or a choice of moves"))
}

fn direction(item: Item) -> Result<Direction> {
    match item.text()? {
        "L" => Ok(Direction::Left),
        "R" => Ok(Direction::Right),
        "N" | "S" => Ok(Direction::Stay),
        _ => Err(item.is_not("\"L\", \"R\" or \"N\"")),
    }
}

impl<'j> Draft<'_, 'j> {
    fn state(&mut self, item: Item<'j>) -> Result<StateId> {
        self.states.number(item).map(StateId::new)
    }

    fn listed_states(&mut self, field: &'static str) -> Result<Vec<StateId>> {
        let items = self.fields.maybe(field, Item::one_or_more)?.unwrap_or_default();
        items.into_iter().map(|item| self.state(item)).collect()
    }

    fn names(&self) -> Result<Names> {
        Ok(Names::new(self.states.names.iter().copied())?)
    }

    /// The automaton of the edges' first three items, and each edge with its last item.
    fn finite<const N: usize>(&mut self, shape: &str) -> Result<(Nfa, Vec<(Edge, Item<'j>)>)> {
        let typed = self.fields.get("edges")?.each(|edge| {
            let items = edge.tuple::<N>(shape)?;
            Ok((self.state(items[0])?, self.symbols.symbol(items[1])?, self.state(items[2])?, items[N - 1]))
        })?;
        let alphabet = self.symbols.alphabet()?;
        let edge = |(from, name, to, last): (_, Option<&str>, _, _)| {
            (Edge { from, label: name.and_then(|name| alphabet.find(name)), to }, last)
        };
        let edges: Vec<(Edge, Item)> = typed.into_iter().map(edge).collect();
        let plain = edges.iter().map(|(edge, _)| *edge).collect();
        Ok((Nfa::new(alphabet, self.names()?, self.start, &self.accepting, plain)?, edges))
    }

    /// A DFA, and what `read` makes of each edge's fourth item, by the edge's state and symbol.
    fn annotated<T: PartialEq + Copy>(
        &mut self,
        shape: &str,
        read: impl Fn(Item<'j>) -> Result<T>,
    ) -> Result<(Dfa, Extras<T>)> {
        let (nfa, edges) = self.finite::<4>(shape)?;
        let (control, mut extras) = (deterministic(&nfa)?, HashMap::new());
        for (edge, item) in edges {
            let (key, extra) = ((edge.from, edge.label.map_or(0, |symbol| symbol.index())), read(item)?);
            if extras.insert(key, extra).is_some_and(|earlier| earlier != extra) {
                return Err(item.error("a state has a second move on one symbol"));
            }
        }
        Ok((control, extras))
    }

    fn moore(&mut self) -> Result<Moore> {
        self.fields.get("states")?;
        let control = deterministic(&self.finite::<3>("[from, symbol, to]")?.0)?;
        let field = self.fields.get("outputs")?;
        let outputs = field.names()?;
        if outputs.len() != control.state_count() {
            return Err(field.is_not(&format!("an output for each of the {} states", control.state_count())));
        }
        Ok(Moore::new(&control, |state| outputs[state.index()].to_owned()))
    }

    fn pda(&mut self) -> Result<Pda> {
        let mut stack = Numbering::new(self.fields, "stack")?;
        let bottom = self.fields.maybe("bottom", |item| stack.number(item))?.map(StackSymbol::new);
        let way = |item: Item| {
            let typed = item.text()?.replace('_', " ");
            let mut ways = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both].into_iter();
            ways.find(|&way| way_of_accepting(way) == typed).ok_or_else(|| {
                item.is_not("\"final state\", \"empty stack\" or \"final state and empty stack\"")
            })
        };
        let by = way(self.fields.get("by")?)?;
        if by != Acceptance::EmptyStack {
            self.fields.get("accept")?;
        }
        let typed = self.fields.get("moves")?.each(|step| {
            let [from, read, pop, to, push] = step.tuple("[from, symbol, [popped], to, [pushed]]")?;
            let mut string = |list: Item<'j>| list.each(|item| stack.number(item).map(StackSymbol::new));
            let (pop, push) = (string(pop)?, string(push)?);
            Ok((
                self.symbols.symbol(read)?,
                pushdown::Move { from: self.state(from)?, read: None, pop, to: self.state(to)?, push },
            ))
        })?;
        let alphabet = self.symbols.alphabet()?;
        let moves = typed
            .into_iter()
            .map(|(name, step)| pushdown::Move { read: name.and_then(|name| alphabet.find(name)), ..step });
        let moves = moves.collect();
        Ok(Pda::new(
            alphabet,
            (stack.owned(), bottom),
            self.names()?,
            self.start,
            (by, &self.accepting),
            moves,
        )?)
    }

    fn tm(&mut self, is_lba: bool) -> Result<Tm> {
        let fields = self.fields;
        let (mut tape, blank) = (Numbering::new(fields, "tape_alphabet")?, fields.get("blank")?);
        let markers = is_lba.then(|| fields.get("markers")?.tuple::<2>("[left, right]")).transpose()?;
        let given =
            fields.get("alphabet")?.each(Ok)?.into_iter().chain([blank]).chain(markers.into_iter().flatten());
        given.into_iter().try_for_each(|item| tape.number(item).map(drop))?;
        let typed = fields.get("edges")?.each(|edge| {
            let [from, reads, to, writes, directions] =
                edge.tuple("[from, [read], to, [written], [directions]]")?;
            let (reads, writes, directions) =
                (reads.one_or_more()?, writes.one_or_more()?, directions.one_or_more()?);
            if reads.len() != writes.len() || reads.len() != directions.len() {
                return Err(edge.error("the three lists differ in length"));
            }
            let action = |head: usize| {
                Ok((tape.number(reads[head])?, tape.number(writes[head])?, direction(directions[head])?))
            };
            Ok((
                self.state(from)?,
                self.state(to)?,
                (0..reads.len()).map(action).collect::<Result<Vec<_>>>()?,
            ))
        })?;

        let tape_alphabet = tape.alphabet()?;
        let named = |name: &str| {
            TapeSymbol::new(tape_alphabet.names().partition_point(|other| other.as_str() < name))
        };
        let action = |&(read, write, direction): &(usize, usize, _)| Action {
            read: named(tape.names[read]),
            write: named(tape.names[write]),
            direction,
        };
        let moves = typed.iter().map(|(from, to, actions)| turing::Move {
            from: *from,
            to: *to,
            actions: actions.iter().map(action).collect(),
        });
        let ends = match (markers, fields.optional("tape")) {
            (Some([left, right]), _) => Ends::Marked(named(left.name()?), named(right.name()?)),
            (None, Some(kind)) if kind.text()? == "one_way" => Ends::OneWay,
            (None, Some(kind)) if kind.text()? != "two_way" => {
                return Err(kind.is_not("\"one_way\" or \"two_way\""));
            }
            _ => Ends::TwoWay,
        };
        let storage =
            match (fields.maybe("tapes", Item::integer)?.unwrap_or(1), fields.maybe("heads", Item::integer)?)
            {
                (1, Some(heads @ 2..)) => Storage::Heads(heads),
                (tapes, heads) if heads.is_none_or(|heads| heads == tapes) => Storage::Tapes(tapes),
                _ => return Err(Failure::new("with several tapes, `heads` must equal `tapes`")),
            };
        Ok(Tm::new(Parts {
            moves: moves.collect(),
            blank: named(blank.name()?),
            alphabet: self.symbols.alphabet()?,
            rejecting: self.listed_states("reject")?,
            names: self.names()?,
            start: self.start,
            accepting: self.accepting.clone(),
            tape_alphabet: tape_alphabet.clone(),
            storage,
            ends,
        })?)
    }
}
