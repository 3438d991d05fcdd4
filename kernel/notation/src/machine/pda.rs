//! `pda` blocks.

use nerode_engine::StateId;
use nerode_engine::pushdown::{self, Acceptance, Pda, StackSymbol};

use super::mend::MENDER;
use super::pda_stack::Stack;
use super::sheet::{Layout, Tally};
use super::{Labels, Move, Sheet, States, keywords, print};
use crate::signs::{self, ARROWS};
use crate::{Atom, Diagnostic, Piece, Result, Span, quote};

const EDGE_FORM: &str =
    "a pda's edge is written `p -> q : a, Z / AZ`: read a, pop Z, push AZ; ε stands for nothing";
const EQUATION_FORM: &str =
    "write it like δ(p, a, Z) = (q, AZ), or = {(q, AZ), (r, ε)}; ε stands for nothing";

/// A move whose symbols are still text.
struct Typed<'a> {
    from: StateId,
    read: Atom,
    pop: Piece<'a>,
    to: StateId,
    push: Piece<'a>,
}

pub fn read_pda(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Pda> {
    MENDER.read(lines, notices, |lines, notices| pda(head, lines, notices))
}

fn pda(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Pda> {
    let sheet = Sheet::read_as(Layout::Pushdown, head, lines, &keywords::PDA, notices)?;
    let columns = sheet.columns.iter().map(|column| column_input(*column)).collect::<Result<Vec<_>>>()?;
    let acceptance = acceptance(&sheet)?;
    let mut states = States::new(&sheet)?;
    let (mut typed, mut tally) = (Vec::new(), Tally::default());
    for line in &sheet.moves {
        typed.extend(moves_of(line, &mut states, &mut tally)?);
    }

    // What is popped must be known before what is pushed can be split.
    let mut stack = Stack::new(&sheet)?;
    let pops = typed.iter().map(|step| stack.popped(step.pop)).collect::<Result<Vec<_>>>()?;
    let mut labels = Labels::new(&sheet);
    columns.iter().try_for_each(|input| labels.add(input).map(drop))?;
    let reads = typed.iter().map(|step| labels.add(&step.read)).collect::<Result<Vec<_>>>()?;
    let alphabet = labels.finish(notices);
    let mut moves = Vec::new();
    for ((step, pop), read) in typed.iter().zip(pops).zip(reads) {
        let (read, push) = (read.and_then(|name| alphabet.find(&name)), stack.pushed(step.push)?);
        moves.push(pushdown::Move { from: step.from, read, pop, to: step.to, push });
    }

    let ends = states.finish(false, notices)?;
    notices.extend(stack.slips(&moves, ends.start));
    notices.extend(acceptance_slip(&sheet, acceptance, !ends.accepting.is_empty(), stack.has_bottom()));
    Pda::new(alphabet, stack.finish(), ends.names, ends.start, (acceptance, &ends.accepting), moves)
        .map_err(|error| Diagnostic::error(head, error.to_string()))
}

/// The `a` of a table's column `a, Z`.
fn column_input(column: Piece) -> Result<Atom> {
    match column.split(',')[..] {
        [input, _] => input.atom("an input symbol"),
        _ => Err(column.error("a column of a pda's table names an input symbol and what is popped").hint(
            "head the columns like `a,Z` with cells like `(q,AZ)`, or list the moves under `state input stack move`",
        )),
    }
}

fn acceptance(sheet: &Sheet) -> Result<Acceptance> {
    let hint =
        "write `by final state`, `by empty stack` or `by final state and empty stack`, on a line of its own";
    if let [by, _, ..] = sheet.accepting.iter().skip_while(|item| item.text != "by").collect::<Vec<_>>()[..] {
        return Err(by.error("`accept` lists the accepting states, not the way of accepting").hint(hint));
    }
    let mut lines = sheet.lines_of("by");
    let Some(way) = lines.next() else { return Ok(Acceptance::default()) };
    if let Some(second) = lines.next() {
        return Err(second.error("the way of accepting is given twice").hint(hint));
    }
    match way.text.to_lowercase().replace('_', " ").split_whitespace().collect::<Vec<_>>()[..] {
        ["final" | "accepting", "state" | "states"] => Ok(Acceptance::FinalState),
        ["empty" | "null", "stack" | "store"] => Ok(Acceptance::EmptyStack),
        ["final", "state", "and", "empty", "stack"] | ["empty", "stack", "and", "final", "state"] => {
            Ok(Acceptance::Both)
        }
        _ => Err(way.error("this is not a way of accepting").hint(hint)),
    }
}

fn acceptance_slip(
    sheet: &Sheet,
    way: Acceptance,
    has_accepting: bool,
    has_bottom: bool,
) -> Option<Diagnostic> {
    let (message, hint) = match way {
        Acceptance::EmptyStack if has_accepting => (
            "this machine accepts by empty stack, so its accepting states do not matter",
            "if both are needed, write `by final state and empty stack`",
        ),
        Acceptance::EmptyStack if !has_bottom => (
            "the stack starts empty, so this machine accepts ε before it makes a move",
            "if that is not meant, add a line such as `bottom Z`",
        ),
        // Books write F = ∅ for a machine that accepts by empty stack.
        Acceptance::FinalState | Acceptance::Both
            if !has_accepting && (!sheet.has_accept_line || !sheet.accepting.is_empty()) =>
        {
            (
                "there is no accepting state, so this machine accepts nothing",
                "add a line such as `accept q2`, or the line `by empty stack`",
            )
        }
        _ => return None,
    };
    Some(Diagnostic::warning(sheet.head, message).hint(hint))
}

fn moves_of<'a>(line: &Move<'a>, states: &mut States, tally: &mut Tally) -> Result<Vec<Typed<'a>>> {
    let from = states.id(line.from())?;
    let (inputs, results, form) = match line {
        Move::Edge { to, label, .. } => {
            let separators = [&ARROWS[..], &["/"]].concat();
            let (before, push) = label
                .split_once(&separators)
                .ok_or_else(|| label.error("this label does not say what is pushed").hint(EDGE_FORM))?;
            if push.split_once(&separators).is_some() {
                return Err(push
                    .error("an edge has one move")
                    .hint("give each move a line; the slash as a symbol is \"/\""));
            }
            (
                before.split(','),
                states.named_targets(*to)?.into_iter().map(|to| (to, push)).collect(),
                EDGE_FORM,
            )
        }
        Move::Equation { inputs, result, .. } => {
            let targets = pairs(*result)?.into_iter().map(|(to, push)| Ok((states.target(to)?, push)));
            // Brackets are symbols here, so they do not hold commas together.
            let inputs = inputs.iter().flat_map(|input| input.split(',')).collect();
            (inputs, targets.collect::<Result<Vec<_>>>()?, EQUATION_FORM)
        }
    };
    let [read, pop] = inputs[..] else {
        let span = inputs.first().zip(inputs.last()).map_or(line.from().span, |(x, y)| x.span().to(y.span()));
        return Err(
            Diagnostic::error(span, "a move names one input symbol, and then what it pops").hint(form)
        );
    };
    if let Some(missing) =
        [read, pop].into_iter().chain(results.iter().map(|(_, push)| *push)).find(|p| p.is_empty())
    {
        return Err(missing.error("something is missing here").hint(form));
    }
    for (_, push) in &results {
        tally.add(1, 4 * (read.text.len() + pop.text.len() + push.text.len()), push.span())?;
    }
    let read = read.atom("an input symbol")?;
    Ok(results.into_iter().map(|(to, push)| Typed { from, read: read.clone(), pop, to, push }).collect())
}

/// The states and pushed strings of `(q, AZ)` or of a set of such pairs. Since brackets may be pushed, a pair ends
/// only at a `)` that the end or another pair follows.
fn pairs(result: Piece) -> Result<Vec<(Piece, Piece)>> {
    if signs::is_empty_set(result.text) {
        return Ok(Vec::new());
    }
    let malformed = |text: Piece| text.error("expected a state and what is pushed").hint(EQUATION_FORM);
    if !result.text.starts_with(['(', '{']) {
        return bare_pair(result).map(|pair| vec![pair]).ok_or_else(|| malformed(result));
    }
    let is_set = result.text.starts_with('{') && result.text.ends_with('}');
    let mut rest = if is_set { result.until(result.text.len() - 1).from(1).trim() } else { result };
    let (mut pairs, mut wrong_joint) = (Vec::new(), None);
    while !rest.is_empty() {
        let inside = rest.after_any(&["("]).ok_or_else(|| malformed(rest))?;
        let mut closings = inside.unquoted().filter(|&(_, c)| c == ')');
        let (pair, after) = closings
            .find_map(|(at, _)| {
                let after = inside.from(at + 1).trim();
                let next = after.after_any(&[","]).filter(|next| next.text.starts_with('('));
                let pair = inside.until(at);
                let other = pair_after_joint(pair, after).filter(|_| next.is_none());
                let may_end = next.or(other).is_some() || after.is_empty();
                let parts = may_end.then(|| pair.split_top(','))?;
                let other = other.filter(|_| parts.len() > 1);
                wrong_joint =
                    wrong_joint.or(other.map(|other| inside.until(other.start + 1 - inside.start).from(at)));
                let after = next.or(other).or(after.is_empty().then_some(after))?;
                (parts.len() > 1).then(|| ((parts[0], pair.from(parts[1].start - pair.start).trim()), after))
            })
            .ok_or_else(|| malformed(rest))?;
        pairs.push(pair);
        rest = after;
    }
    if let Some(joint) = wrong_joint {
        let set = Vec::from_iter(pairs.iter().map(|(to, push)| format!("({}, {})", to.text, push.text)));
        let error = joint.error("a choice of moves is a set, with commas between its pairs");
        return Err(error.hint(format!("write `{{{}}}`", crate::excerpt(&set.join(", ")))));
    }
    Ok(pairs)
}

/// `q, AZ`, or the last two cells of a row.
fn bare_pair(result: Piece) -> Option<(Piece, Piece)> {
    let is_joint = |c: char| c == ',' || signs::plain(c) == '|' || signs::is_space(c);
    let (end, _) = result.top_level().into_iter().find(|&(_, c)| is_joint(c))?;
    let push = result.from(end + result.from(end).take_while(is_joint).text.len());
    (push.split('|').len() == 1).then_some((result.until(end), push))
}

/// The next pair, where `after` joins it to `pair` with a bar, a word or nothing. Brackets that are only pushed
/// have no comma after them, or else belong to a symbol such as `(p,q)`.
fn pair_after_joint<'a>(pair: Piece, after: Piece<'a>) -> Option<Piece<'a>> {
    let joint = after.take_while(|c| signs::is_space(c) || "|∣∪∨+/;,{}".contains(c));
    let next = after.after_any(&["or", "and", "U"]).unwrap_or(after.from(joint.text.len()));
    let state = next.after_any(&["("])?.take_while(|c| !"(),".contains(c));
    let has_comma = next.text[state.span().end - next.start..].starts_with(',');
    let is_in_symbol = next.start == after.start && pair.text.contains('(');
    (has_comma && !state.text.contains(signs::QUOTES) && !is_in_symbol).then_some(next)
}

/// The lines of the block for `pda`.
pub fn print_pda(pda: &Pda) -> Vec<String> {
    let has_accept_line = pda.acceptance() != Acceptance::EmptyStack || pda.accepting().next().is_some();
    let accepting = has_accept_line.then(|| pda.accepting().collect());
    let mut lines = print::common_lines(pda.names(), pda.start(), accepting, pda.alphabet());
    let stack = |symbols: &[StackSymbol]| match symbols {
        [] => "ε".to_owned(),
        _ => symbols.iter().map(|&top| symbol(pda.stack_name(top))).collect::<Vec<_>>().join(" "),
    };
    if !pda.stack_names().is_empty() {
        lines.push(format!(
            "stack {}",
            stack(&Vec::from_iter((0..pda.stack_names().len()).map(StackSymbol::new)))
        ));
    }
    lines.extend(pda.bottom().map(|bottom| format!("bottom {}", stack(&[bottom]))));
    lines.push(format!("by {}", way_of_accepting(pda.acceptance())));
    for step in pda.moves() {
        let [from, to] = [step.from, step.to].map(|state| print::name(&pda.names().name(state)));
        let read = step.read.map_or_else(|| "ε".to_owned(), |read| symbol(pda.alphabet().name(read)));
        lines.push(format!("δ({from}, {read}, {}) = ({to}, {})", stack(&step.pop), stack(&step.push)));
    }
    lines
}

/// What follows `by` in a block.
pub fn way_of_accepting(acceptance: Acceptance) -> &'static str {
    match acceptance {
        Acceptance::FinalState => "final state",
        Acceptance::EmptyStack => "empty stack",
        Acceptance::Both => "final state and empty stack",
    }
}

fn symbol(text: &str) -> String {
    if text.starts_with(['(', '[', '{']) { quote(text) } else { print::name(text) }
}
