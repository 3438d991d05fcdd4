//! Marking a Turing machine that should compute a function, by running it on a list of inputs.

use std::collections::HashMap;
use std::hash::Hash;

use nerode_engine::language::Language;
use nerode_engine::turing::{Ending, Run, TapeSymbol, Tm};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Error, Result};
use nerode_notation::signs;
use nerode_render::view::phrase::counted;
use nerode_render::view::turing::outcome::outcome;
use nerode_render::{Text, text};

use crate::credit::{beyond_guessing, share};
use crate::language::spelled;
use crate::{Assessment, Runner, Standing};

/// Without a stated length, inputs are taken a length at a time until there are this many, or they are this long.
const ENOUGH_INPUTS: usize = 200;
const MAX_LENGTH: usize = 24;
const MAX_INPUTS: usize = 20_000;
const STEPS_FOR_A_RUN: u64 = 5_000_000;
/// After this many runs with no end in sight, the other inputs are not tried.
const MAX_UNSETTLED: usize = 3;
const BLANKS: [&str; 5] = ["B", "_", "□", "⊔", "␣"];

/// A tape's contents by the names of its symbols, with `None` for a blank, since machines spell that differently.
type Contents = Vec<Option<String>>;

/// The inputs to try, each with the output that is wanted.
pub struct Table {
    cases: Vec<(Contents, Contents)>,
    /// The length up to which these are all the inputs; `None` if the function has no others.
    up_to: Option<usize>,
}

impl Table {
    /// From typed pairs, in which `B` and `_` stand for the blank.
    pub fn of_pairs<'p>(pairs: impl IntoIterator<Item = (&'p str, &'p str)>) -> Self {
        let contents = |text: &str| {
            let symbols = text.chars().filter(|&c| !signs::is_space(c)).map(String::from);
            symbols.map(|name| Some(name).filter(|name| !BLANKS.contains(&name.as_str()))).collect()
        };
        Self {
            cases: pairs.into_iter().map(|(input, output)| (contents(input), contents(output))).collect(),
            up_to: None,
        }
    }

    /// From a machine, on those of `inputs` on which it halts without rejecting.
    pub fn of_machine(
        tm: &Tm,
        inputs: &dyn Language,
        up_to: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (mut table, mut lengths) = (Self { cases: Vec::new(), up_to: None }, inputs.by_length(budget)?);
        for length in 0.. {
            let Some(words) = lengths.next_length(budget)? else { break };
            if table.cases.len() + words.len() > MAX_INPUTS {
                return Err(Error::TooLarge { what: "the number of inputs to try", limit: MAX_INPUTS });
            }
            for word in words {
                let names = word.iter().map(|&symbol| inputs.alphabet().name(symbol));
                let is_blank = |name| {
                    name == tm.tape_name(tm.blank())
                        || (BLANKS.contains(&name) && tm.find_tape_symbol(name).is_none())
                };
                let input: Contents = names.map(|name| (!is_blank(name)).then(|| name.to_owned())).collect();
                let tm = widened(tm, &input)?;
                let run = run(&tm, &input, budget)?;
                if let Ending::Unknown(_) = run.ending {
                    return Err(Error::Invalid(format!(
                        "the reference does not halt on \"{}\"",
                        spell(&tm, &input)
                    )));
                }
                let is_refused = run.ending != Ending::Accepts && !tm.parts().accepting.is_empty();
                table.cases.extend(output(&tm, &run).filter(|_| !is_refused).map(|output| (input, output)));
            }
            if up_to.map_or(table.cases.len() >= ENOUGH_INPUTS || length >= MAX_LENGTH, |most| length >= most)
            {
                table.up_to = Some(length);
                break;
            }
        }
        Ok(table)
    }

    pub fn is_empty(&self) -> bool {
        self.cases.is_empty()
    }
}

pub fn mark(tm: &Tm, table: &Table, runner: Runner, budget: &mut Budget) -> Result<Assessment> {
    if !tm.is_deterministic() {
        return Ok(Assessment::wrong(
            "a machine that computes a function must be deterministic, and yours has a choice.",
        ));
    }
    let tm = &widened(tm, table.cases.iter().flat_map(|(input, _)| input))?;
    let (mut results, mut fault, mut unsettled) = (Vec::new(), None, 0);
    let mut doubt = None;
    for (input, wanted) in &table.cases {
        let run = (unsettled < MAX_UNSETTLED).then(|| run(tm, input, budget)).transpose()?;
        let is_unsettled = run.as_ref().is_some_and(|run| run.ending.verdict().is_none());
        unsettled += usize::from(is_unsettled);
        let given = run.as_ref().and_then(|run| output(tm, run));
        if let Some(run) = run.filter(|_| fault.is_none() && given.as_ref() != Some(wanted)) {
            let quoted = |contents| spelled(&spell(tm, contents));
            let summary = match &given {
                Some(given) => text![
                    "on ",
                    quoted(input),
                    " your machine leaves ",
                    quoted(given),
                    ", but it should leave ",
                    quoted(wanted),
                    "."
                ],
                None => text![outcome(tm, &run), " It should halt and leave ", quoted(wanted), "."],
            };
            if is_unsettled { &mut doubt } else { &mut fault }.get_or_insert((summary, spell(tm, input)));
        }
        results.push((wanted.clone(), given));
    }
    let Some((summary, input)) = fault else {
        // A machine that is still running may only be slow.
        return Ok(match doubt {
            Some((summary, input)) => {
                Assessment::new(Standing::Undecided, summary).with_details(runner(&input))
            }
            None => right(table),
        });
    };
    let unchanged =
        share(table.cases.iter().filter(|(input, output)| input == output).count(), results.len());
    let assessment = Assessment::wrong(summary).near(beyond_one_output(&results, unchanged));
    Ok(assessment.with_details(runner(&input)).with_witness(input).with_fingerprint(&results))
}

fn right(table: &Table) -> Assessment {
    let longest = table.cases.iter().map(|(input, _)| input.len()).max().unwrap_or(0);
    let tried = counted(table.cases.len(), "input");
    let scope = match table.up_to {
        Some(length) => format!("all {tried} of at most {}", counted(length, "symbol")),
        None => format!("the task's {tried}"),
    };
    let summary =
        Text::from(format!("your machine leaves the right output on {scope}. Other inputs were not tried."));
    Assessment::new(Standing::CheckedUpTo(table.up_to.unwrap_or(longest)), summary)
}

/// How far the share of right outputs goes beyond that of always giving the commonest, and beyond `baseline`.
pub(crate) fn beyond_one_output<T: Eq + Hash>(results: &[(T, Option<T>)], baseline: f64) -> f64 {
    let mut counts = HashMap::new();
    results.iter().for_each(|(wanted, _)| *counts.entry(wanted).or_insert(0) += 1);
    let commonest = share(counts.into_values().max().unwrap_or(0), results.len());
    let right = results.iter().filter(|(wanted, given)| given.as_ref() == Some(wanted)).count();
    beyond_guessing(share(right, results.len()), commonest.max(baseline))
}

/// `tm`, with any of these symbols that its tape lacks.
fn widened<'c>(tm: &Tm, cells: impl IntoIterator<Item = &'c Option<String>>) -> Result<Tm> {
    tm.over(&Alphabet::new(cells.into_iter().flatten().filter(|name| tm.find_tape_symbol(name).is_none()))?)
}

fn run(tm: &Tm, input: &Contents, budget: &mut Budget) -> Result<Run> {
    let symbol = |cell: &Option<String>| {
        cell.as_ref().and_then(|name| tm.find_tape_symbol(name)).unwrap_or(tm.blank())
    };
    let input: Vec<TapeSymbol> = input.iter().map(symbol).collect();
    budget.for_a_moment(STEPS_FOR_A_RUN, 1, |budget| tm.run(&input, budget))
}

/// The first tape of a run that halted.
fn output(tm: &Tm, run: &Run) -> Option<Contents> {
    let last = run.last.as_ref().filter(|_| matches!(run.ending, Ending::Accepts | Ending::Rejects))?;
    let name = |symbol| (symbol != tm.blank()).then(|| tm.tape_name(symbol).to_owned());
    Some(tm.output(&last.tapes()[0]).into_iter().map(name).collect())
}

fn spell(tm: &Tm, contents: &Contents) -> String {
    contents.iter().map(|cell| cell.as_deref().unwrap_or(tm.tape_name(tm.blank()))).collect()
}
