//! `tm` and `lba` blocks.

use std::collections::HashSet;

use nerode_engine::StateId;
use nerode_engine::turing::{self, Action, Ends, Parts, Storage, Tm};

use super::mend::MENDER;
use super::sheet::Tally;
use super::tm_moves::{Typed, moves_of};
use super::tm_symbols::Symbols;
use super::{Move, Sheet, States, keywords, print};
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt};

pub fn read_tm(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Tm> {
    MENDER.read(lines, notices, |lines, notices| read(head, lines, false, notices))
}

pub fn read_lba(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Tm> {
    MENDER.read(lines, notices, |lines, notices| read(head, lines, true, notices))
}

fn read(head: Span, lines: &[Piece], is_lba: bool, notices: &mut Vec<Diagnostic>) -> Result<Tm> {
    let sheet = Sheet::read(head, lines, &keywords::TM, notices)?;
    let (storage, mut ends) = (storage(&sheet)?, tape(&sheet, is_lba)?);
    let (Storage::Tapes(heads) | Storage::Heads(heads)) = storage;
    let mut states = States::new(&sheet)?;
    let (mut typed, mut tally) = (Vec::new(), Tally::default());
    for line in sheet.moves.iter().filter(|line| !is_filler(line)) {
        typed.extend(moves_of(line, heads, &mut states, &mut tally)?);
    }
    let rejecting = rejecting(&sheet, &typed, &mut states, notices)?;
    let named = states.finish(true, notices)?;
    let symbols = Symbols::read(&sheet, &typed, named.start, is_lba, notices)?;
    if let Some([left, right]) = &symbols.markers {
        ends = Ends::Marked(symbols.id(left), symbols.id(right));
    }

    let action = |(read, write, direction): &(Atom, Atom, _)| {
        let action =
            Action { read: symbols.id(&read.text), write: symbols.id(&write.text), direction: *direction };
        ends.check(&action).map(|()| action).map_err(|error| {
            Diagnostic::error(write.span, error.to_string())
                .hint("on a marker, write it back and turn inwards or stay")
        })
    };
    let step = |Typed { from, to, actions }: &Typed| {
        Ok(turing::Move { from: *from, to: *to, actions: actions.iter().map(action).collect::<Result<_>>()? })
    };
    let tm = Tm::new(Parts {
        moves: typed.iter().map(step).collect::<Result<_>>()?,
        blank: symbols.id(&symbols.blank),
        alphabet: symbols.input,
        tape_alphabet: symbols.tape,
        storage,
        ends,
        names: named.names,
        start: named.start,
        accepting: named.accepting,
        rejecting,
    })
    .map_err(|error| Diagnostic::error(head, error.to_string()))?;
    notices.extend(move_after_halting(&tm, &typed));
    Ok(if sheet.alphabet.is_none() { tm.with_guessed_alphabet() } else { tm })
}

fn storage(sheet: &Sheet) -> Result<Storage> {
    let count = |line: Piece| {
        let number = line.after_any(&["="]).unwrap_or(line).text.parse();
        number
            .ok()
            .filter(|count| (1..=Tm::MAX_HEADS).contains(count))
            .ok_or_else(|| line.error(format!("expected a number from 1 to the limit of {}", Tm::MAX_HEADS)))
    };
    let heads = sheet.only_line("heads")?;
    match (sheet.only_line("tapes")?.map_or(Ok(1), count)?, heads.map(count).transpose()?) {
        (1, Some(heads @ 2..)) => Ok(Storage::Heads(heads)),
        (tapes, None | Some(1)) => Ok(Storage::Tapes(tapes)),
        (tapes, Some(heads)) if heads == tapes => Ok(Storage::Tapes(tapes)),
        _ => Err(Diagnostic::error(
            heads.map_or(sheet.head, Piece::span),
            "with several tapes, each has one head",
        )
        .hint("keep either the `tapes` line or the `heads` line")),
    }
}

fn tape(sheet: &Sheet, is_lba: bool) -> Result<Ends> {
    if let Some(line) = sheet.only_line(if is_lba { "tape" } else { "markers" })? {
        return Err(line
            .error("an lba has end markers, and a tm has an infinite tape")
            .hint("leave this line out"));
    }
    let Some(line) = sheet.only_line("tape")? else { return Ok(Ends::TwoWay) };
    match line.text.to_lowercase().replace(['-', ' '], "_").as_str() {
        "one_way" | "semi_infinite" => Ok(Ends::OneWay),
        "two_way" => Ok(Ends::TwoWay),
        _ => Err(line
            .error("this is not a kind of tape")
            .hint("write `tape one_way` or `tape two_way`; `tapes 2` gives their number, and `tape_alphabet` their symbols")),
    }
}

/// Whether this is a cell that only repeats its row's name, which is how some books fill a halting state's row.
fn is_filler(line: &Move) -> bool {
    matches!(line, Move::Equation { from, result, .. } if result.atom("").is_ok_and(|name| name.text == from.text))
}

fn rejecting(
    sheet: &Sheet,
    moves: &[Typed],
    states: &mut States,
    notices: &mut Vec<Diagnostic>,
) -> Result<Vec<StateId>> {
    let items = sheet.lines_of("reject").map(|list| list.after_any(&["= "]).unwrap_or(list));
    let mut rejecting = Vec::new();
    let targets: HashSet<StateId> = moves.iter().map(|step| step.to).collect();
    let rows: HashSet<&String> = sheet.rows.iter().map(|row| &row.text).collect();
    for item in items.flat_map(|list| list.inside('{').unwrap_or(list).items()) {
        let name = item.atom("a state")?;
        let state = states.id(&name)?;
        let is_declared = sheet.declared.is_some() || rows.contains(&name.text);
        if !is_declared && notices.is_empty() && !targets.contains(&state) {
            let message = format!("no move leads to the rejecting state {}", excerpt(&name.text));
            notices.push(
                Diagnostic::note(name.span, message).hint("a machine also rejects when it has no move"),
            );
        }
        rejecting.push(state);
    }
    Ok(rejecting)
}

fn move_after_halting(tm: &Tm, moves: &[Typed]) -> Option<Diagnostic> {
    let step = moves.iter().find(|step| tm.is_accepting(step.from) || tm.is_rejecting(step.from))?;
    let verb = if tm.is_accepting(step.from) { "accepts" } else { "rejects" };
    let name = excerpt(&tm.names().name(step.from));
    let message = format!("this move is never made, since the machine {verb} as soon as it enters {name}");
    Some(
        Diagnostic::warning(step.actions[0].0.span, message)
            .hint("to halt later, give it a new state with no moves"),
    )
}

/// The lines of the block for `tm`, which is an `lba` block if it has end markers.
pub fn print_tm(tm: &Tm) -> Vec<String> {
    let parts = tm.parts();
    let state = |state| print::name(&tm.names().name(state));
    let symbol = |symbol| print::symbol(tm.tape_name(symbol));
    let mut lines = print::common_lines(tm.names(), tm.start(), Some(parts.accepting.clone()), tm.alphabet());
    if !parts.rejecting.is_empty() {
        lines.insert(
            3,
            format!("reject {}", Vec::from_iter(parts.rejecting.iter().copied().map(state)).join(" ")),
        );
    }
    lines.push(format!("tape_alphabet {}", Vec::from_iter(tm.tape_symbols().map(symbol)).join(" ")));
    lines.push(format!("blank {}", symbol(tm.blank())));
    lines.extend(match parts.storage {
        Storage::Tapes(1) => None,
        Storage::Tapes(count) => Some(format!("tapes {count}")),
        Storage::Heads(count) => Some(format!("heads {count}")),
    });
    lines.extend(match tm.ends() {
        Ends::TwoWay => None,
        Ends::OneWay => Some("tape one_way".to_owned()),
        Ends::Marked(left, right) => Some(format!("markers {} {}", symbol(left), symbol(right))),
    });
    for step in tm.moves() {
        let tuple = |part: &dyn Fn(&Action) -> String| match &step.actions[..] {
            [only] => part(only),
            several => format!("({})", Vec::from_iter(several.iter().map(part)).join(", ")),
        };
        let (read, write) = (tuple(&|action| symbol(action.read)), tuple(&|action| symbol(action.write)));
        let directions = tuple(&|action| action.direction.letter().to_owned());
        lines.push(format!("δ({}, {read}) = ({}, {write}, {directions})", state(step.from), state(step.to)));
    }
    lines
}
