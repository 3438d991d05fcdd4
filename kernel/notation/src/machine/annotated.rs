//! `mealy`, `moore` and `twoway` blocks: each is a DFA with an output or a direction laid over it.

use std::collections::HashMap;

use nerode_engine::StateId;
use nerode_engine::regular::Dfa;
use nerode_engine::regular::two_way::{Direction, TwoWay};
use nerode_engine::transducer::{Mealy, Moore, Transducer};
use nerode_engine::word::Symbol;

use super::finite::{Arc, arcs, deterministic, one_input, symbol_list};
use super::mend::MENDER;
use super::sheet::{Layout, Tally};
use super::{Move, Sheet, States, keywords, print};
use crate::signs::{self, RULE_ARROWS};
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt};

/// What a move has besides its target, by its source and its symbol's name.
type Extras = HashMap<(StateId, String), Atom>;

/// Lists of symbols, each with its extra part.
type Groups<'a> = Vec<(Piece<'a>, Piece<'a>)>;

/// How one kind writes the extra part of a move.
struct Extra {
    noun: &'static str,
    example: &'static str,
    /// The symbols of an edge's label, each with its extra part.
    split_label: fn(Piece) -> Option<Groups>,
}

const OUTPUT: Extra = Extra {
    noun: "an output",
    example: "write `q0 -> q1 : a / 0`, `δ(q0, a) = (q1, 0)`, or `q1/0` in a table",
    split_label: with_outputs,
};
const DIRECTION: Extra = Extra {
    noun: "a direction",
    example: "write `q0 -> q1 : a, R` or `δ(q0, a) = (q1, R)`, with L or R",
    split_label: with_direction,
};

pub fn read_mealy(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Mealy> {
    MENDER.read(lines, notices, |lines, notices| mealy(head, lines, notices))
}

fn mealy(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Mealy> {
    let sheet = Sheet::read_as(Layout::WithOutputs, head, lines, &[], notices)?;
    refuse_accepting(&sheet)?;
    let (control, outputs) = read_moves(&sheet, &OUTPUT, false, notices)?;
    let texts = outputs
        .iter()
        .map(|(key, output)| Ok((key, output_text(output)?)))
        .collect::<Result<HashMap<_, _>>>()?;
    Ok(Mealy::new(&control, |state, symbol| texts[&key(&control, state, symbol)].clone()))
}

pub fn read_two_way(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<TwoWay> {
    MENDER.read(lines, notices, |lines, notices| two_way(head, lines, notices))
}

fn two_way(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<TwoWay> {
    let sheet = Sheet::read(head, lines, &[], notices)?;
    let (control, directions) = read_moves(&sheet, &DIRECTION, true, notices)?;
    if let Some(other) = directions
        .values()
        .filter(|way| !["L", "R", "l", "r"].contains(&way.text.as_str()))
        .min_by_key(|way| way.span.start)
    {
        return Err(Diagnostic::error(other.span, format!("`{}` is not a direction", excerpt(&other.text)))
            .hint("the head of a two-way automaton moves L or R"));
    }
    let direction = |state, symbol| {
        if directions[&key(&control, state, symbol)].text.eq_ignore_ascii_case("L") {
            Direction::Left
        } else {
            Direction::Right
        }
    };
    Ok(TwoWay::new(control.clone(), direction))
}

pub fn read_moore(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Moore> {
    MENDER.read(lines, notices, |lines, notices| moore(head, lines, notices))
}

fn moore(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Moore> {
    let mut sheet = Sheet::read_as(Layout::WithOutputs, head, lines, &keywords::MOORE, notices)?;
    refuse_accepting(&sheet)?;
    let mut given = Vec::new();
    if let Some(column) =
        sheet.columns.pop_if(|last| last.text.eq_ignore_ascii_case("output") || last.text == "λ")
    {
        let is_output = |typed: &mut Move| matches!(typed, Move::Equation { inputs, .. } if inputs.first().is_some_and(|input| input.start == column.start));
        given.extend(sheet.moves.extract_if(.., is_output).filter_map(|typed| {
            if let Move::Equation { from, result, .. } = typed { Some((from, result)) } else { None }
        }));
    }
    for equation in &sheet.outputs {
        match equation {
            Move::Equation { from, inputs, result } if inputs.is_empty() => {
                given.push((from.clone(), *result))
            }
            _ => {
                let error = Diagnostic::error(
                    equation.from().span,
                    "a Moore machine's output depends on its state alone",
                );
                return Err(error.hint("write it like `λ(q0) = 1`, or use a `mealy` block"));
            }
        }
    }
    for line in sheet.lines_of("output") {
        let (names, output) = line
            .split_once(&RULE_ARROWS)
            .ok_or_else(|| line.error("an output line is written `output q0 = 1`"))?;
        names
            .items()
            .into_iter()
            .try_for_each(|name| name.atom("a state").map(|name| given.push((name, output))))?;
    }
    let mut states = States::new(&sheet)?;
    let arcs = arcs(&sheet.moves, &mut states, States::named_targets)?;
    let (mut outputs, mut tally) = (HashMap::new(), Tally::default());
    for (name, output) in given {
        tally.add(1, output.text.len(), output.span())?;
        let text = output_text(&output.atom("an output")?)?;
        if outputs.insert(states.id(&name)?, text.clone()).is_some_and(|earlier| earlier != text) {
            return Err(output.error(format!("{} already has another output", excerpt(&name.text))));
        }
    }
    let control = deterministic(&sheet, states, &arcs, false, notices)?;
    if let Some(state) = control.names().states().find(|state| !outputs.contains_key(state)) {
        let name = excerpt(&control.names().name(state));
        if let Some((state, output)) = name.split_once('/') {
            let hint = format!("call the row `{state}`, and put its {output} in a last column `output`");
            return Err(
                Diagnostic::error(head, format!("{name} was read as one name, and has no output")).hint(hint)
            );
        }
        return Err(Diagnostic::error(head, format!("{name} has no output")).hint(format!(
            "add `output {name} = 0`, or a last column `output`; write ε for none, and \"-\" for a minus"
        )));
    }
    Ok(Moore::new(&control, |state| outputs[&state].clone()))
}

fn key(control: &Dfa, state: StateId, symbol: Symbol) -> (StateId, String) {
    (state, control.alphabet().name(symbol).to_owned())
}

fn refuse_accepting(sheet: &Sheet) -> Result<()> {
    sheet.accepting.first().map_or(Ok(()), |state| {
        Err(state
            .error("a machine with output has no accepting states")
            .hint("leave out the star or the `accept` line"))
    })
}

fn output_text(output: &Atom) -> Result<String> {
    if output.is_epsilon() { Ok(String::new()) } else { output.check_symbol().map(|()| output.text.clone()) }
}

fn read_moves(
    sheet: &Sheet,
    extra: &Extra,
    accepts: bool,
    notices: &mut Vec<Diagnostic>,
) -> Result<(Dfa, Extras)> {
    let mut states = States::new(sheet)?;
    let (mut arcs, mut extras, mut tally) = (Vec::new(), Extras::new(), Tally::default());
    let apart = outputs_apart(sheet)?;
    let missing = |place: Piece| place.error(format!("this move needs {}", extra.noun)).hint(extra.example);
    for typed in &sheet.moves {
        let (target, labels) = match typed {
            Move::Edge { to, label, .. } => {
                let groups = (extra.split_label)(*label).ok_or_else(|| missing(*label))?;
                (
                    *to,
                    groups
                        .into_iter()
                        .map(|(symbols, part)| Ok((symbol_list(symbols)?, part)))
                        .collect::<Result<Vec<_>>>()?,
                )
            }
            Move::Equation { result, .. } if signs::is_empty_set(result.text) => continue,
            Move::Equation { from, inputs, result } => {
                let input = one_input(from, inputs)?;
                let (target, part) = match apart.get(&(from.text.as_str(), input.text.clone())) {
                    Some(output) if result.split_top('/').len() > 1 => {
                        return Err(output.error("this move has an output already"));
                    }
                    Some(output) => (*result, *output),
                    None => pair(*result).ok_or_else(|| missing(*result))?,
                };
                (target, vec![(vec![input], part)])
            }
        };
        let (from, targets) = (states.id(typed.from())?, states.named_targets(target)?);
        for (symbols, part) in labels {
            let part = part.atom(extra.noun)?;
            for label in symbols {
                tally.add(targets.len().max(1), label.text.len() + part.text.len(), label.span)?;
                if extras
                    .insert((from, label.text.clone()), part.clone())
                    .is_some_and(|earlier| earlier.text != part.text)
                {
                    return Err(Diagnostic::error(
                        part.span,
                        format!("{} has two moves on {}", excerpt(states.name(from)), excerpt(&label.text)),
                    ));
                }
                arcs.extend(targets.iter().map(|&to| Arc {
                    from,
                    label: label.clone(),
                    to,
                    span: target.span(),
                }));
            }
        }
    }
    for output in &sheet.outputs {
        if let Move::Equation { from, inputs, result } = output {
            let (state, symbol) = (states.id(from)?, one_input(from, inputs)?.text);
            let own = extras.get(&(state, symbol.clone()));
            if own.is_none_or(|own| result.atom("").is_ok_and(|given| given.text != own.text)) {
                let fault = if own.is_some() { "another output" } else { "no move" };
                return Err(result.error(format!(
                    "{} has {fault} on {}",
                    excerpt(&from.text),
                    excerpt(&symbol)
                )));
            }
        }
    }
    Ok((deterministic(sheet, states, &arcs, accepts, notices)?, extras))
}

/// The outputs that λ gives, by the names of the state and the symbol.
fn outputs_apart<'s>(sheet: &'s Sheet) -> Result<HashMap<(&'s str, String), Piece<'s>>> {
    let entry = |output: &'s Move| match output {
        Move::Equation { from, inputs, result } if inputs.len() == 1 => {
            Ok(((from.text.as_str(), one_input(from, inputs)?.text), *result))
        }
        _ => Err(Diagnostic::error(
            output.from().span,
            "a Mealy machine's output depends on a state and a symbol",
        )
        .hint("write it like `λ(q0, a) = 1`, or use a `moore` block")),
    };
    sheet.outputs.iter().map(entry).collect()
}

/// The two parts of `(q, x)`, `q, x` or `q/x`, which may stand in braces.
fn pair(result: Piece) -> Option<(Piece, Piece)> {
    let result = result.inside('{').unwrap_or(result);
    let inside = result.inside('(').unwrap_or(result);
    ['/', ',']
        .into_iter()
        .find_map(|sign| {
            <[Piece; 2]>::try_from(inside.split_top(sign))
                .ok()
                .filter(|parts| !parts.iter().any(|part| part.is_empty() || part.text.ends_with(',')))
        })
        .map(Into::into)
}

/// `a / 0`, `a, b / 0` or `a/0, b/1`.
fn with_outputs(mut label: Piece) -> Option<Groups> {
    let mut groups = Vec::new();
    loop {
        let (symbols, rest) = label.split_once(&["/"])?;
        let Some((output, more)) = rest.split_once(&[",", ";"]) else {
            groups.push((symbols, rest));
            return Some(groups);
        };
        groups.push((symbols, output));
        label = more;
    }
}

/// `a, R`, `a / R` or `a, b, R`.
fn with_direction(label: Piece) -> Option<Groups> {
    let (at, _) = label.unquoted().filter(|&(_, c)| c == ',' || c == '/').last()?;
    Some(vec![(label.until(at).trim(), label.from(at + 1).trim())])
}

/// The lines of the block for `mealy`.
pub fn print_mealy(mealy: &Mealy) -> Vec<String> {
    print_moves(mealy.control(), None, |state, symbol| {
        format!(" / {}", print_output(mealy.step(state, symbol).map_or("", |(_, output)| output)))
    })
}

/// The lines of the block for `moore`.
pub fn print_moore(moore: &Moore) -> Vec<String> {
    let names = moore.control().names();
    let mut lines = print_moves(moore.control(), None, |_, _| String::new());
    lines.extend(names.states().map(|state| {
        format!("output {} = {}", print::name(&names.name(state)), print_output(moore.output(state)))
    }));
    lines
}

/// The lines of the block for `machine`.
pub fn print_two_way(machine: &TwoWay) -> Vec<String> {
    let direction = |state, symbol| {
        if matches!(machine.next(state, symbol), Some((_, Direction::Left))) { ", L" } else { ", R" }
            .to_owned()
    };
    print_moves(machine.control(), Some(machine.control().accepting().collect()), direction)
}

fn print_output(output: &str) -> String {
    if output.is_empty() { "ε".to_owned() } else { print::symbol(output) }
}

fn print_moves(
    control: &Dfa,
    accepting: Option<Vec<StateId>>,
    extra: impl Fn(StateId, Symbol) -> String,
) -> Vec<String> {
    let (names, alphabet) = (control.names(), control.alphabet());
    let mut lines = print::common_lines(names, control.start(), accepting, alphabet);
    for from in names.states() {
        let edge = |(symbol, to)| {
            format!(
                "{} -> {} : {}{}",
                print::name(&names.name(from)),
                print::name(&names.name(to)),
                print::symbol(alphabet.name(symbol)),
                extra(from, symbol)
            )
        };
        lines.extend(control.moves_from(from).map(edge));
    }
    lines
}
