//! A JFLAP Turing machine as it is drawn: building blocks that hold machines, and moves with patterns.

use std::collections::{BTreeSet, HashMap};

use nerode_engine::turing::Direction;
use nerode_engine::{Names, StateId};

use super::automaton::{Transition, is_state};
use super::doubts::OFFER;
use super::xml::Element;
use super::{Automaton, Doubts, finite};
use crate::formats::whole_file;
use crate::{Diagnostic, Result, Span, excerpt};

pub(super) const BLANK: char = '□';
pub(super) const MAX_NESTING: usize = 50;

/// The machine of the file, or of one building block.
pub(super) struct Machine {
    pub names: Names,
    pub start: StateId,
    pub accepting: Vec<StateId>,
    /// For each state, the machine inside it.
    pub inner: Vec<Option<usize>>,
    /// For each state, its moves in the order of the file.
    pub rules: Vec<Vec<Rule>>,
}

pub(super) struct Rule {
    pub to: StateId,
    pub heads: Vec<Head>,
    pub span: Span,
}

#[derive(Clone)]
pub(super) struct Head {
    pub read: Pattern,
    /// The variable that takes the symbol read.
    pub store: Option<char>,
    /// A symbol or a variable; `None` keeps what was read.
    pub write: Option<char>,
    pub direction: Direction,
}

#[derive(Clone, PartialEq)]
pub(super) enum Pattern {
    Any,
    OneOf(BTreeSet<char>),
    NoneOf(BTreeSet<char>),
}

impl Head {
    pub const IDLE: Head = Head { read: Pattern::Any, store: None, write: None, direction: Direction::Stay };
}

/// The machines of a file, each once however many blocks hold it. The file's own is the last.
pub(super) fn machines<'d>(
    root: Element<'d>,
    top: Automaton<'d>,
    tapes: usize,
    doubts: &mut Doubts,
) -> Result<Vec<Machine>> {
    let mut elements = HashMap::new();
    root.descendants().for_each(|element| _ = elements.entry(element.name()).or_insert(element));
    let mut reader =
        Reader { elements, tapes, machines: Vec::new(), known: HashMap::new(), open: Vec::new() };
    reader.add(top, doubts)?;
    Ok(reader.machines)
}

struct Reader<'d> {
    /// The first element of each name.
    elements: HashMap<&'d str, Element<'d>>,
    tapes: usize,
    machines: Vec<Machine>,
    known: HashMap<&'d str, Option<usize>>,
    /// The blocks that are being read, outermost first.
    open: Vec<&'d str>,
}

impl<'d> Reader<'d> {
    fn add(&mut self, automaton: Automaton<'d>, doubts: &mut Doubts) -> Result<usize> {
        let inner =
            automaton.states.iter().map(|&state| self.inside(state, doubts)).collect::<Result<_>>()?;
        let mut rules: Vec<Vec<Rule>> = automaton.states.iter().map(|_| Vec::new()).collect();
        for &Transition { from, to, element } in &automaton.transitions {
            let heads =
                (1..=self.tapes).map(|tape| self.head(element, tape, doubts)).collect::<Result<_>>()?;
            rules[from.index()].push(Rule { to, heads, span: element.span() });
        }
        let Automaton { names, start, accepting, .. } = automaton;
        self.machines.push(Machine { names, start, accepting, inner, rules });
        Ok(self.machines.len() - 1)
    }

    fn inside(&mut self, state: Element<'d>, doubts: &mut Doubts) -> Result<Option<usize>> {
        let tag = state.field("tag");
        // JFLAP takes these characters out of the element's name, but not out of the tag.
        let renamed = || {
            let element = *self.elements.get(tag.replace([' ', '\'', '"', '&', '<', '>'], "").as_str())?;
            let jflap = "a plain state, since JFLAP cannot find a block with such a name again";
            (element.elements().any(|child| is_state(&child))
                && doubts.prefer(state.span(), tag, jflap, "the building block that it was"))
            .then_some(element)
        };
        let Some(element) = self.elements.get(tag).copied().or_else(renamed) else {
            if tag.ends_with(".jff") && !tag.contains(' ') {
                doubts.warn(
                    state.span(),
                    "this block's machine is not in the file, so it is a plain state, as in JFLAP",
                );
            }
            return Ok(None);
        };
        if let Some(&known) = self.known.get(element.name()) {
            return Ok(known);
        }
        if self.open.contains(&element.name()) {
            return Err(state.error(format!(
                "the building block {} holds itself, so it nests past any limit",
                excerpt(tag)
            )));
        }
        if self.open.len() == MAX_NESTING {
            return Err(too_deep());
        }
        let mut machine = None;
        if element.elements().any(|child| is_state(&child)) {
            self.open.push(element.name());
            machine = Some(self.add(Automaton::read(element, doubts)?, doubts)?);
            self.open.pop();
        }
        self.known.insert(element.name(), machine);
        Ok(machine)
    }

    fn head(&self, transition: Element, tape: usize, doubts: &mut Doubts) -> Result<Head> {
        let mut fields = [None; 3];
        for child in transition.elements() {
            let Some(index) = ["read", "write", "move"].iter().position(|name| *name == child.name()) else {
                continue;
            };
            let number = child.attribute("tape").map_or(Some(1), |number| number.trim().parse().ok());
            if number.is_none_or(|number| !(1..=self.tapes).contains(&number)) {
                return Err(
                    child.error(format!("this is for a tape that the machine lacks; it has {}", self.tapes))
                );
            }
            if number == Some(tape) {
                fields[index] = Some(child.text());
            }
        }
        let (read, store) =
            pattern(fields[0].unwrap_or_default(), self.tapes == 1, transition.span(), doubts)?;
        if transition.attribute("block") == Some("true") {
            return Ok(Head { read, store, ..Head::IDLE });
        }
        let write = match fields[1].unwrap_or_default() {
            "~" => None,
            "" => Some(BLANK),
            text => Some(text.parse().map_err(|_| not_one_symbol(text, transition.span()))?),
        };
        let direction = match fields[2].unwrap_or("R").trim() {
            "L" => Direction::Left,
            "R" => Direction::Right,
            "S" => Direction::Stay,
            other => {
                return Err(
                    transition.error(format!("`{}` is not one of the moves L, R and S", excerpt(other)))
                );
            }
        };
        Ok(Head { read, store, write, direction })
    }
}

pub(super) fn too_deep() -> Diagnostic {
    whole_file(format!("the nesting of building blocks is past the limit of {MAX_NESTING}"))
}

fn not_one_symbol(text: &str, span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("`{}` is not one character, so JFLAP refuses this move too", excerpt(text)),
    )
}

/// What `text` matches, and the variable that it sets.
fn pattern(
    text: &str,
    is_only_tape: bool,
    span: Span,
    doubts: &mut Doubts,
) -> Result<(Pattern, Option<char>)> {
    let only = |symbol: char| Pattern::OneOf([symbol].into());
    let listed =
        |list: &str| list.split(',').map(|part| part.trim().chars().next().unwrap_or(BLANK)).collect();
    if let Some(rest) = text.strip_prefix('!') {
        if !is_only_tape
            && !doubts.prefer(span, text, "the symbol `!`, since there are several tapes", "a negation")
        {
            return Ok((only('!'), None));
        }
        let first = rest.chars().next().unwrap_or(BLANK);
        let is_list = rest.chars().nth(1).is_some()
            && doubts.prefer(span, text, &format!("anything but `{first}`"), "anything but all those listed");
        let barred =
            if is_list { rest.chars().filter(|c| !",!".contains(*c)).collect() } else { [first].into() };
        return Ok((Pattern::NoneOf(barred), None));
    }
    if let Some((list, variable)) =
        text.split_once('}').filter(|(list, rest)| !list.is_empty() && !rest.is_empty())
    {
        if !is_only_tape {
            doubts.warn(
                span,
                "with several tapes JFLAP has no variables, and only this label's first character counts",
            );
            return pattern(&text[..text.chars().next().map_or(0, char::len_utf8)], false, span, doubts);
        }
        if list == "~" {
            return Ok((Pattern::Any, variable.chars().next()));
        }
        doubts
            .warn(span, "only the symbols before `}` match this move, though JFLAP lets any symbol through");
        return Ok((Pattern::OneOf(listed(list)), variable.chars().next()));
    }
    let read = match (text, text.parse()) {
        ("", _) => only(BLANK),
        ("~", _) => Pattern::Any,
        (_, Ok(symbol)) => only(symbol),
        _ => {
            let choices =
                finite::choices(text).and_then(|all| all.iter().map(|one| one.parse().ok()).collect());
            let error = not_one_symbol(text, span);
            match choices {
                Some(choices) if doubts.as_intended => Pattern::OneOf(choices),
                Some(_) => return Err(error.hint(format!("to read it as a choice of symbols, {OFFER}"))),
                None => return Err(error),
            }
        }
    };
    Ok((read, None))
}
