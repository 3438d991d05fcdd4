//! The states of a machine block: their order, the start, the accepting ones, and the slips in naming them.

use std::collections::{HashMap, HashSet};

use nerode_engine::{Names, StateId};

use super::table::NO_MOVE;
use super::{Sheet, keywords};
use crate::{Atom, Diagnostic, Piece, Result, excerpt};

const EMPTY_SET: &str = "∅";
const MAX_WARNINGS: usize = 5;

/// States are numbered as declared, then by row, then as they have moves, and last as they are only led to.
pub(super) struct States<'s> {
    sheet: &'s Sheet<'s>,
    names: Vec<String>,
    ids: HashMap<String, StateId>,
    /// Whether a `states` line has fixed the list.
    is_closed: bool,
    /// Where the states that nothing but a move's target names were first seen.
    only_targets: Vec<Atom>,
    is_target: Vec<bool>,
    /// The items of `accept` lines, which may name states that no move has named yet.
    listed: HashSet<String>,
}

/// The names, the start and the accepting states of a finished machine.
pub(super) struct Ends {
    pub names: Names,
    pub start: StateId,
    pub accepting: Vec<StateId>,
}

impl<'s> States<'s> {
    pub fn new(sheet: &'s Sheet<'s>) -> Result<Self> {
        let mut states = Self {
            sheet,
            names: Vec::new(),
            ids: HashMap::new(),
            is_closed: false,
            only_targets: Vec::new(),
            is_target: Vec::new(),
            listed: sheet.accepting.iter().filter_map(|item| Some(item.atom("").ok()?.text)).collect(),
        };
        let named =
            || sheet.rows.iter().chain(&sheet.starts).chain(sheet.moves.iter().map(|typed| typed.from()));
        if let Some(declared) = &sheet.declared {
            let set = declared.first().filter(|only| {
                declared.len() == 1
                    && !only.atom("").is_ok_and(|whole| named().any(|name| name.text == whole.text))
            });
            for item in set.and_then(|only| only.inside('{')).map_or_else(|| declared.clone(), Piece::items) {
                states.id(&item.atom("a state")?)?;
            }
            states.is_closed = true;
        }
        named().try_for_each(|name| states.id(name).map(drop))?;
        Ok(states)
    }

    /// The state called `name`, which is added if it is new.
    pub fn id(&mut self, name: &Atom) -> Result<StateId> {
        let text = name.text.as_str();
        if let Some(&id) = self.ids.get(text) {
            return Ok(id);
        }
        if text.is_empty() {
            return Err(Diagnostic::error(name.span, "a state needs a name"));
        }
        if self.is_closed {
            let error =
                Diagnostic::error(name.span, format!("{} is not in the `states` line", excerpt(text)));
            return Err(error
                .hint("add it there, or leave the line out")
                .suggest(text, self.names.iter().map(String::as_str)));
        }
        self.ids.insert(text.to_owned(), StateId::new(self.names.len()));
        self.names.push(text.to_owned());
        self.is_target.push(false);
        Ok(StateId::new(self.names.len() - 1))
    }

    /// The one state that a move leads to.
    pub fn target(&mut self, text: Piece) -> Result<StateId> {
        let (name, known) = (text.atom("a state")?, self.names.len());
        if !name.quoted && name.text.len() > 1 && (name.text.starts_with('*') || name.text.ends_with('*')) {
            return Err(text
                .error("a star marks an accepting state only at the start of its row")
                .hint("leave it out here, or write a line such as `accept q2`"));
        }
        let is_stray = name.is_epsilon() || name.text == "=" || name.text.ends_with(['.', ';', ':']);
        if is_stray && !name.quoted && !self.ids.contains_key(&name.text) {
            let error = text.error(format!("`{}` does not look like a state", excerpt(&name.text)));
            return Err(error.hint("write ∅ for no move, and no punctuation after a name; a state that is really called so goes in quotes"));
        }
        let id = self.id(&name)?;
        self.is_target[id.index()] = true;
        self.only_targets.extend((self.names.len() > known).then_some(name));
        Ok(id)
    }

    /// The states of a set such as `{p, q}`, `p, q`, `p` or `∅`.
    pub fn targets(&mut self, text: Piece) -> Result<Vec<StateId>> {
        if crate::signs::is_empty_set(text.text) || NO_MOVE.contains(&text.text) {
            return Ok(Vec::new());
        }
        let mut items = text.inside('{').unwrap_or(text).items();
        items.retain(|item| !crate::signs::is_empty_set(item.text) || self.ids.contains_key(EMPTY_SET));
        items.into_iter().map(|item| self.target(item)).collect()
    }

    /// The states that `text` names where braces make a name, as they do in a DFA. It is a set all the same when
    /// no state has that name and its members are states; and `∅` is no state unless it has moves of its own.
    pub fn named_targets(&mut self, text: Piece) -> Result<Vec<StateId>> {
        let is_known = |states: &Self, piece: Piece| {
            piece.atom("").is_ok_and(|name| states.ids.contains_key(&name.text))
        };
        if crate::signs::is_empty_set(text.text) {
            return if self.ids.contains_key(EMPTY_SET) {
                self.target(text).map(|id| vec![id])
            } else {
                Ok(Vec::new())
            };
        }
        let is_accepting = |piece: Piece| piece.atom("").is_ok_and(|name| self.listed.contains(&name.text));
        let is_state = |piece: Piece| is_known(self, piece) || is_accepting(piece);
        let is_set = text
            .inside('{')
            .is_some_and(|inside| !is_state(text) && inside.items().into_iter().any(is_state));
        if is_set || text.split_top(',').len() > 1 || (!text.is_empty() && NO_MOVE.contains(&text.text)) {
            self.targets(text)
        } else {
            self.target(text).map(|id| vec![id])
        }
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    /// Ends the reading. `needs_accepting` says whether a machine with no accepting state deserves a warning.
    pub fn finish(mut self, needs_accepting: bool, notices: &mut Vec<Diagnostic>) -> Result<Ends> {
        let start = self.start(notices)?;
        let accepting = self.accepting(notices)?;
        if needs_accepting && accepting.is_empty() && !self.sheet.has_accept_line {
            let warning = Diagnostic::warning(
                self.sheet.head,
                "there is no accepting state, so this machine accepts nothing",
            );
            notices.push(warning.hint("put * before a row's name, or add a line such as `accept q2`"));
        }
        self.check_targets(notices)?;
        let names =
            Names::new(self.names).map_err(|error| Diagnostic::error(self.sheet.head, error.to_string()))?;
        Ok(Ends { names, start, accepting })
    }

    fn start(&mut self, notices: &mut Vec<Diagnostic>) -> Result<StateId> {
        let sheet = self.sheet;
        let Some(start) = sheet.starts.first() else {
            let first = excerpt(self.names.first().map_or("q0", String::as_str));
            let hint = if let Some(row) = sheet.rows.iter().find_map(|row| row.text.strip_prefix('>')) {
                format!("the arrow is `->`, as in `->{}`", excerpt(row))
            } else if sheet.rows.is_empty() {
                format!("add a line such as `start {first}`")
            } else {
                format!("put an arrow before its row, as in `->{first}`")
            };
            return Err(Diagnostic::error(sheet.head, "this machine has no start state").hint(hint));
        };
        if let Some(second) = sheet.starts.iter().find(|other| other.text != start.text) {
            let error = Diagnostic::error(
                second.span,
                format!("the start state is already {}", excerpt(&start.text)),
            );
            return Err(
                error.hint("a machine has one start; in an nfa, give a new start ε-moves to the others")
            );
        }
        let id = self.id(start)?;
        let has_moves = sheet
            .rows
            .iter()
            .chain(sheet.moves.iter().map(|typed| typed.from()))
            .any(|name| name.text == start.text);
        if !has_moves && !self.is_target[id.index()] && !sheet.moves.is_empty() && !self.is_closed {
            notices.push(self.unused(start, "the start state"));
        }
        Ok(id)
    }

    fn accepting(&mut self, notices: &mut Vec<Diagnostic>) -> Result<Vec<StateId>> {
        let mut accepting = Vec::new();
        for &item in &self.sheet.accepting {
            let whole = item.atom("a state")?;
            let is_state = self.ids.contains_key(&whole.text);
            let members = if whole.is_empty_set() && !is_state {
                Some(Vec::new())
            } else {
                item.inside('{').filter(|_| !is_state).map(Piece::items)
            };
            for member in members.unwrap_or(vec![item]) {
                let name = member.atom("a state")?;
                if !self.ids.contains_key(&name.text) && notices.len() < MAX_WARNINGS {
                    notices.push(self.unused(&name, "the accepting state"));
                }
                accepting.push(self.id(&name)?);
            }
        }
        Ok(accepting)
    }

    fn unused(&self, name: &Atom, role: &str) -> Diagnostic {
        let warning = Diagnostic::warning(name.span, format!("{role} {} is in no move", excerpt(&name.text)));
        match self.twin(&name.text) {
            Some(twin) => warning.hint(format!("did you mean `{}`?", excerpt(twin))),
            None if ["state", "states"].contains(&name.text.as_str()) => {
                warning.hint("leave this word out, as in `accept q1 q2`")
            }
            None => {
                warning.hint("check its spelling").suggest(&name.text, self.names.iter().map(String::as_str))
            }
        }
    }

    /// Another state whose name differs only in case, or as `q_1`, `{q1}` and `(q1)` do from `q1`.
    fn twin(&self, name: &str) -> Option<&String> {
        let core = |name: &str| name.replace(['_', '{', '}', '(', ')', '[', ']'], "").to_ascii_lowercase();
        let own = core(name);
        self.names.iter().find(|other| *other != name && core(other) == own)
    }

    /// In a table, a state with no row is likely a slip. So is one that has a twin.
    fn check_targets(&self, notices: &mut Vec<Diagnostic>) -> Result<()> {
        let has_table = !self.sheet.rows.is_empty();
        for name in self.only_targets.iter().take(MAX_WARNINGS) {
            let text = excerpt(&name.text);
            if has_table && keywords::COMMON.contains(&name.text.as_str()) {
                return Err(Diagnostic::error(
                    name.span,
                    format!("a line that starts with `{text}` is not a row"),
                )
                .hint(format!("put the row's name in quotes: \"{text}\"")));
            }
            let warning = Diagnostic::warning(
                name.span,
                format!(
                    "{text} has no {}, so it is a new state with no way out",
                    if has_table { "row" } else { "moves" }
                ),
            );
            match self.twin(&name.text) {
                Some(twin) if has_table && *twin == format!("({})", name.text) => notices.push(
                    warning.hint(format!("a star takes the place of a circle: call the row `*{text}`")),
                ),
                Some(twin) => notices.push(warning.hint(format!("did you mean `{}`?", excerpt(twin)))),
                None if has_table => notices.push(warning.hint("add its row, or write - for no move")),
                None => {}
            }
        }
        Ok(())
    }
}
