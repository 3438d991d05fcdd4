//! Finds the places in a cell that the compiler's errors and a panic refer to.
//!
//! evcxr is given the preamble on a line of its own and then the cell's code, so its line 2 is the cell's first.

use std::ops::Range;

use evcxr::CompilationError;

use crate::protocol::Problem;

pub fn compile_problem(error: &CompilationError, code: &str) -> Problem {
    let mut spanned: Vec<_> = error.spanned_messages().iter().collect();
    spanned.sort_by_key(|message| !message.is_primary);
    let label = |span: &Span, label: &str| {
        // Where rustc has no label, evcxr repeats the message.
        Some((span.in_cell(code)?, if label.starts_with("error: ") { "" } else { label }.to_owned()))
    };
    let labels = spanned.iter().filter_map(|message| {
        let span = message.span?;
        let span = Span([(span.start_line, span.start_column), (span.end_line, span.end_column)]);
        label(&span, &message.label)
    });
    let mut problem = Problem {
        message: error.message() + &error.code().map(|code| format!(" [{code}]")).unwrap_or_default(),
        labels: labels.collect(),
        hints: error.help().iter().map(|help| with_replacement(help)).collect(),
    };
    problem.hints.extend(error.evcxr_extra_hint().map(str::to_owned));
    // evcxr has no place for an error in a `use`, or in a function of an earlier cell.
    if let (true, Some(line)) =
        (problem.labels.is_empty(), error.json["spans"][0]["text"][0]["text"].as_str())
    {
        place_by_text(&mut problem, &[line], 0, 1, code);
    }
    problem
}

/// evcxr puts the code that rustc suggests under the help, after an empty line.
fn with_replacement(help: &str) -> String {
    match help.split_once("\n\n") {
        Some((help, "")) => help.to_owned(),
        Some((help, replacement)) => format!("{help}: `{}`", replacement.trim()),
        None => help.to_owned(),
    }
}

/// The problem for the prelude's `report` of a panic, where `compiled` is the file that evcxr made of the cell.
pub fn panic_problem(report: &str, compiled: &str, code: &str) -> Problem {
    let (place, message) = report.split_once('\n').unwrap_or_default();
    let mut problem = Problem { message: message.to_owned(), labels: Vec::new(), hints: Vec::new() };
    if let Some((line, column)) = place.strip_prefix("src/lib.rs:").and_then(|place| place.split_once(':'))
        && let (Ok(line @ 1..), Ok(column)) = (line.parse::<usize>(), column.parse())
    {
        place_by_text(&mut problem, &compiled.lines().collect::<Vec<_>>(), line - 1, column, code);
    }
    problem
}

/// evcxr copies statements unchanged, so a compiled line is found in the cell by its text. Among equal lines, that
/// with the most equal neighbours is taken.
fn place_by_text(problem: &mut Problem, compiled: &[&str], index: usize, column: usize, code: &str) {
    let Some(line) = compiled.get(index).filter(|line| !line.trim().is_empty() && !is_generated(line)) else {
        return;
    };
    let own: Vec<&str> = code.lines().collect();
    let is_same = |(left, right): &(&&str, &&str)| left.trim() == right.trim();
    let likeness = |at: usize| {
        let before = own[..at].iter().rev().zip(compiled[..index].iter().rev()).take_while(is_same).count();
        before + own[at..].iter().zip(&compiled[index..]).take_while(is_same).count()
    };
    let best =
        (0..own.len()).rev().filter(|&at| own[at].contains(line.trim())).max_by_key(|&at| likeness(at));
    let Some(at) = best else {
        return problem.hints.push(format!("this is in code from another cell: `{}`", line.trim()));
    };
    let indent = line.chars().take_while(|character| character.is_whitespace()).count();
    let lead = own[at].split(line.trim()).next().unwrap_or_default().chars().count();
    let place = (at + 2, (lead + column).saturating_sub(indent));
    problem.labels.extend(Span([place, place]).in_cell(code).map(|range| (range, String::new())));
}

fn is_generated(line: &str) -> bool {
    line.contains("evcxr_variable_store") || line.contains("nerode_prelude::")
}

/// Two places in what evcxr was given, as lines and characters counted from 1.
struct Span([(usize, usize); 2]);

impl Span {
    fn in_cell(&self, code: &str) -> Option<Range<usize>> {
        let [start, end] = self.0.map(|(line, column)| {
            let mut lines = code.split_inclusive('\n');
            let before: usize = lines.by_ref().take(line.checked_sub(2)?).map(str::len).sum();
            let text = lines.next()?.trim_end_matches(['\r', '\n']);
            Some(before + text.char_indices().nth(column.saturating_sub(1)).map_or(text.len(), |(at, _)| at))
        });
        Some(start?..end?)
    }
}
