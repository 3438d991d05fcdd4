//! The moves of a `tm` or `lba` block, in each of the ways that books write them.

use nerode_engine::StateId;
use nerode_engine::turing::Direction;

use super::sheet::Tally;
use super::table::{NO_MOVE, counted};
use super::{Move, States};
use crate::signs::{self, ARROWS};
use crate::{Atom, Diagnostic, Piece, Result, excerpt};

const ONE_HEAD: &str =
    "write it like δ(p, a) = (q, X, R), or `p -> q : a / X, R`: read a, write X, move right";
const SEVERAL_HEADS: &str = "with `tapes 2` or `heads 2`, write δ(p, (a, B)) = (q, (a, a), (R, R)), or \
                             `p -> q : (a, B) / (a, a), (R, R)`";

/// A move whose symbols are still text.
pub(super) struct Typed {
    pub from: StateId,
    pub to: StateId,
    /// What each head reads and writes, and where it goes.
    pub actions: Vec<(Atom, Atom, Direction)>,
}

pub(super) fn moves_of(
    line: &Move,
    heads: usize,
    states: &mut States,
    tally: &mut Tally,
) -> Result<Vec<Typed>> {
    let from = states.id(line.from())?;
    let mut typed = Vec::new();
    match line {
        Move::Edge { to, label, .. } => {
            let (before, after) = sides(*label, heads)?;
            let reads: Vec<Vec<Piece>> = match heads {
                1 => fields(before, |_| true).into_iter().map(|read| vec![read]).collect(),
                _ => vec![flattened(&before.split_top(','))],
            };
            let is_grouped = before.inside('(').is_some();
            let after = fields(after, |parts| heads > 1 || parts.len() <= 2);
            let targets = states.named_targets(*to)?;
            let written =
                after.iter().map(|part| part.text.len()).sum::<usize>() + before.text.len() / reads.len();
            tally.add(targets.len().saturating_mul(reads.len() * heads), written, label.span())?;
            for to in targets {
                for read in &reads {
                    typed.push(Typed {
                        from,
                        to,
                        actions: actions(*label, read, &after, heads, is_grouped)?,
                    });
                }
            }
        }
        Move::Equation { inputs, result, .. } => {
            let read = flattened(inputs);
            for choice in choices(*result, heads)? {
                tally.add(heads, read.iter().map(|symbol| symbol.text.len()).sum(), result.span())?;
                let actions = actions(*result, &read, &choice[1..], heads, inputs.len() == 1)?;
                typed.push(Typed { from, to: states.target(choice[0])?, actions });
            }
        }
    }
    Ok(typed)
}

fn form(heads: usize) -> &'static str {
    if heads == 1 { ONE_HEAD } else { SEVERAL_HEADS }
}

/// What an edge's label reads, and the rest of it. Some books have only commas, as in `a, X, R`.
fn sides(label: Piece, heads: usize) -> Result<(Piece, Piece)> {
    let with_commas = || label.split_once(&[","]).filter(|_| heads == 1 && label.split(',').len() == 3);
    label.split_once(&[&ARROWS[..], &["/"]].concat()).or_else(with_commas).ok_or_else(|| {
        label.error("this label does not say what is written and where the head goes").hint(form(heads))
    })
}

/// The parts between commas. Brackets hold a part together, unless that does not fit and they must be symbols.
fn fields<'a>(text: Piece<'a>, fits: impl Fn(&[Piece]) -> bool) -> Vec<Piece<'a>> {
    let parts = text.split_top(',');
    let is_torn = |part: &Piece| part.inside('(').is_some_and(|inside| inside.text.starts_with(','));
    if fits(&parts) && !parts.iter().any(is_torn) { parts } else { text.split(',') }
}

/// The members of the parts that are tuples, and the other parts as they are.
fn flattened<'a>(parts: &[Piece<'a>]) -> Vec<Piece<'a>> {
    parts.iter().flat_map(|part| part.inside('(').map_or(vec![*part], |inside| inside.split(','))).collect()
}

/// The tuples of `(q, X, R)` or of a set of them, each as its fields. None is empty.
fn choices(result: Piece, heads: usize) -> Result<Vec<Vec<Piece>>> {
    if signs::is_empty_set(result.text) || NO_MOVE.contains(&result.text) {
        return Ok(Vec::new());
    }
    let list = stripped(result, '{', '}').unwrap_or(result);
    let tuples = list.split_top(',').into_iter().map(|tuple| Some(stripped(tuple, '(', ')')?.split_top(',')));
    let tuples = tuples.collect::<Option<Vec<_>>>();
    if let Some(tuples) = tuples.filter(|tuples| heads > 1 || tuples.iter().all(|tuple| tuple.len() == 3)) {
        return Ok(tuples);
    } else if !list.text.starts_with('(') {
        return Ok(vec![fields(list, |parts| heads > 1 || parts.len() == 3)]);
    }
    // Brackets are among the symbols, so only the commas can be trusted.
    let triple = |parts: &[_]| {
        let &[state, write, direction]: &[Piece; 3] = parts.try_into().ok()?;
        Some(vec![
            state.after_any(&["("])?,
            write,
            direction.until(direction.text.strip_suffix(')')?.len()).trim(),
        ])
    };
    list.split(',').chunks(3).map(triple).collect::<Option<_>>().filter(|_| heads == 1).ok_or_else(|| {
        let hint = if heads == 1 && list.text.matches('(').count() > 2 { SEVERAL_HEADS } else { form(heads) };
        result.error("expected a state, what is written and where the head goes").hint(hint)
    })
}

fn stripped(text: Piece, opening: char, closing: char) -> Option<Piece> {
    let inside = text.text.strip_prefix(opening)?.strip_suffix(closing)?;
    Some(text.from(opening.len_utf8()).until(inside.len()).trim())
}

/// Pairs what is read with `rest`: the symbols written and then the directions, or a pair for each head, or only
/// directions. `is_grouped` says that the symbols read stood in one bracket, as they do in the first of those.
fn actions(
    whole: Piece,
    read: &[Piece],
    rest: &[Piece],
    heads: usize,
    is_grouped: bool,
) -> Result<Vec<(Atom, Atom, Direction)>> {
    if read.len() != heads {
        let message = format!(
            "this move reads {} at once, but the machine has {}",
            counted(read.len(), "symbol"),
            counted(heads, "head")
        );
        let hint = match read.len() {
            count @ 2.. if heads == 1 => {
                format!("add the line `tapes {count}`, or `heads {count}` for one tape")
            }
            _ => form(heads).to_owned(),
        };
        return Err(whole.error(message).hint(hint));
    }
    let all = if heads == 1 { rest.to_vec() } else { flattened(rest) };
    let are_directions = |parts: &[Piece]| parts.iter().all(|part| direction(*part).is_ok());
    let (writes, directions): (Vec<Piece>, Vec<Piece>) = if all.len() == heads && are_directions(&all) {
        (read.to_vec(), all)
    } else if all.len() == 2 * heads {
        let in_pairs: (Vec<_>, Vec<_>) = all.chunks(2).map(|pair| (pair[0], pair[1])).unzip();
        let could_be_pairs = rest.len() == heads && are_directions(&in_pairs.1);
        let could_be_halves =
            are_directions(&all[heads..]) && (rest.len() != heads || is_grouped && heads == 2);
        if could_be_pairs && !could_be_halves {
            in_pairs
        } else {
            (all[..heads].to_vec(), all[heads..].to_vec())
        }
    } else {
        return Err(whole.error("a move says what each head writes and where it goes").hint(form(heads)));
    };
    (0..heads)
        .map(|head| Ok((symbol(read[head])?, symbol(writes[head])?, direction(directions[head])?)))
        .collect()
}

pub(super) fn symbol(text: Piece) -> Result<Atom> {
    let atom = text.atom("a tape symbol")?;
    if atom.is_epsilon() {
        return Err(Diagnostic::error(atom.span, "a Turing machine always reads and writes one symbol")
            .hint("an empty cell holds the blank: B, or what the `blank` line says"));
    }
    atom.check_symbol().map(|()| atom)
}

fn direction(text: Piece) -> Result<Direction> {
    match text.text.to_lowercase().as_str() {
        "l" | "left" | "←" => Ok(Direction::Left),
        "r" | "right" | "→" => Ok(Direction::Right),
        "n" | "s" | "stay" => Ok(Direction::Stay),
        _ => Err(text
            .error(format!("`{}` is not a direction", excerpt(text.text)))
            .hint("the direction comes last, and is L, R, or N to stay")),
    }
}
