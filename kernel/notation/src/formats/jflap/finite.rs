//! Type `fa`. A label is a string, read one character after another, or a range of characters.

use nerode_engine::language::Language;
use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, StateId};

use super::{Automaton, Doubts, expression};
use crate::formats::{MAX_TABLE_CELLS, Stored, check_moves, whole_file};
use crate::signs::{is_epsilon, is_space};
use crate::{Diagnostic, Result, Span, excerpt};

/// Edges whose labels are still characters, and the number of states that they need.
struct Draft {
    edges: Vec<(StateId, Option<char>, StateId)>,
    state_count: usize,
}

pub(super) fn read(automaton: &Automaton, over: &Alphabet, doubts: &mut Doubts) -> Result<Stored> {
    let mut draft = Draft { edges: Vec::new(), state_count: automaton.names.len() };
    let mut has_epsilon_move = vec![false; draft.state_count];
    for transition in automaton.transitions.iter().filter(|own| own.element.field("read").is_empty()) {
        has_epsilon_move[transition.from.index()] = true;
    }
    for transition in &automaton.transitions {
        let (span, ends) = (transition.element.span(), (transition.from, transition.to));
        let label = doubts.without_filler(span, transition.element.field("read"));
        if label.contains('[') && has_epsilon_move[transition.to.index()] {
            doubts.warn(span, "the λ-moves after this range were kept, though JFLAP's usual run loses them");
        }
        match spliced(label, span, doubts) {
            Some(inner) => draft.splice(ends, &inner),
            None => words(label, span, doubts).iter().try_for_each(|word| draft.path(ends, word))?,
        }
        check_moves(draft.edges.len())?;
    }
    automaton.warn_if_none_accepts("in JFLAP, right-click a state and choose Final", doubts);

    let used: String = draft.edges.iter().filter_map(|edge| edge.1).collect();
    let alphabet = Alphabet::of_chars(&used).union(over);
    let edge = |&(from, read, to): &(StateId, Option<char>, StateId)| Edge {
        from,
        label: read.and_then(|read| alphabet.find(&read.to_string())),
        to,
    };
    let edges = draft.edges.iter().map(edge).collect();
    let names = automaton.names.with_fresh(draft.state_count - automaton.names.len());
    let nfa = Nfa::new(alphabet, names, automaton.start, &automaton.accepting, edges).map_err(whole_file)?;
    let fits = nfa.state_count().saturating_mul(nfa.alphabet().len()) <= MAX_TABLE_CELLS;
    Ok(fits.then(|| Dfa::from_nfa(&nfa).ok()).flatten().map_or(Stored::Nfa(nfa), Stored::Dfa))
}

impl Draft {
    fn path(&mut self, (mut from, to): (StateId, StateId), word: &str) -> Result<()> {
        check_moves(self.edges.len() + word.chars().count())?;
        let mut characters = word.chars();
        let last = characters.next_back();
        for character in characters {
            let between = StateId::new(self.state_count);
            self.state_count += 1;
            self.edges.push((std::mem::replace(&mut from, between), Some(character), between));
        }
        self.edges.push((from, last, to));
        Ok(())
    }

    fn splice(&mut self, (from, to): (StateId, StateId), inner: &Nfa) {
        let first = self.state_count;
        self.state_count += inner.state_count();
        let moved = |state: StateId| StateId::new(first + state.index());
        let character =
            |edge: &Edge| edge.label.and_then(|symbol| inner.alphabet().name(symbol).chars().next());
        self.edges.push((from, None, moved(inner.start())));
        self.edges
            .extend(inner.edges().iter().map(|edge| (moved(edge.from), character(edge), moved(edge.to))));
        self.edges.extend(inner.accepting().map(|state| (moved(state), None, to)));
    }
}

/// The automaton of a label that is a regular expression, if it is to be read as one.
fn spliced(label: &str, span: Span, doubts: &mut Doubts) -> Option<Nfa> {
    const MAX_BYTES: usize = 1000;
    let has_operators = label.contains(['*', '(']) && label.contains(char::is_alphanumeric);
    if !has_operators || label.contains(['[', ',']) || label.len() > MAX_BYTES {
        return None;
    }
    let regex = expression::parse(label, span, true).ok()?;
    let jflap = "plain characters, one after another";
    doubts.prefer(span, label, jflap, "a regular expression").then_some(())?;
    Some(regex.as_nfa(&mut Budget::default()).ok()??.into_owned())
}

/// The words on which the move can be made.
fn words(label: &str, span: Span, doubts: &mut Doubts) -> Vec<String> {
    if let Some((_, inside)) = label.split_once('[') {
        let mut characters = inside.chars();
        let Some((first, last)) = characters.next().zip(characters.nth(1)) else {
            doubts.warn(
                span,
                "JFLAP takes `[` for the start of a range and fails on this label; it was read as it looks",
            );
            return class(label).unwrap_or_else(|| vec![label.to_owned()]);
        };
        if label != format!("[{first}-{last}]") || first > last {
            let jflap = format!("one character from `{first}` to `{last}`");
            match class(label) {
                Some(class) if doubts.prefer(span, label, &jflap, "a whole class of characters") => {
                    return class;
                }
                Some(_) => {}
                None => doubts.once("range", || {
                    let message = format!("`{}` was read as JFLAP reads it, as {jflap}", excerpt(label));
                    Diagnostic::warning(span, message)
                        .hint("a range is written like [a-z], alone in its label")
                }),
            }
        }
        return range(first, last);
    }
    if let Some(choices) = choices(label).filter(|_| !label.contains('+') || !label.contains(['*', '('])) {
        let jflap = format!("{} symbols, one after another", label.chars().count());
        if doubts.prefer(span, label, &jflap, "a choice of symbols") {
            return choices;
        }
    } else if label.chars().nth(1).is_some() {
        let message = format!("as in JFLAP, `{}` is read one character after another", excerpt(label));
        doubts.once("string", || {
            Diagnostic::note(span, message).hint("the states between them are t1, t2 and so on")
        });
    }
    vec![label.to_owned()]
}

/// JFLAP's characters end at U+FFFF.
fn range(first: char, last: char) -> Vec<String> {
    (first..=last.min('\u{ffff}')).map(String::from).collect()
}

/// The members of `a,b`, `a|b`, `a+b`, `a b` or `0-9`.
pub(super) fn choices(label: &str) -> Option<Vec<String>> {
    let split = |separator: char| {
        let parts: Vec<&str> = label.split(separator).map(|part| part.trim_matches(is_space)).collect();
        let fits = |part: &&str| if separator == ' ' { part.chars().count() == 1 } else { !part.is_empty() };
        (parts.len() > 1 && parts.iter().all(fits)).then_some(parts)
    };
    let members = |part: &str| match part.chars().take(4).collect::<Vec<_>>()[..] {
        [first, '-', last]
            if first.is_ascii_alphanumeric() && last.is_ascii_alphanumeric() && first < last =>
        {
            range(first, last)
        }
        _ => vec![if is_epsilon(part) { String::new() } else { part.to_owned() }],
    };
    let parts = [',', '|', '+', ';', ' '].into_iter().find_map(split).unwrap_or(vec![label]);
    let mut choices: Vec<String> =
        parts.into_iter().collect::<std::collections::BTreeSet<_>>().into_iter().flat_map(members).collect();
    choices.dedup();
    (choices != [label] && !is_epsilon(label)).then_some(choices)
}

/// The members of a label such as `[a-zA-Z_]` or `[0,1]`, as a programmer means it.
fn class(label: &str) -> Option<Vec<String>> {
    const MAX_BYTES: usize = 200;
    let inside =
        label.strip_prefix('[')?.strip_suffix(']').filter(|inside| (1..MAX_BYTES).contains(&inside.len()))?;
    if inside.starts_with('^') || inside.contains(['[', ']']) {
        return None;
    }
    if let Some(listed) = choices(inside).filter(|_| inside.contains(',')) {
        return Some(listed);
    }
    let (characters, mut members) = (inside.chars().collect::<Vec<_>>(), Vec::new());
    let mut rest = &characters[..];
    while let [first, after @ ..] = rest {
        rest = match after {
            ['-', last, after @ ..] if last.is_ascii() => {
                members.extend(range(*first, *last));
                after
            }
            _ => {
                members.push(first.to_string());
                after
            }
        };
    }
    Some(members)
}
