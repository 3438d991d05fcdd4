//! The definition of a run, followed to the letter: tapes are maps, and every branch is kept whole.

use std::collections::BTreeMap;

use nerode_engine::turing::{Direction, Ends, Parts, Storage, Tm};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Moment {
    state: usize,
    /// The cells that are not blank, by tape and position.
    cells: BTreeMap<(usize, i64), usize>,
    heads: Vec<i64>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Naive {
    /// With the steps of the shortest accepting branch, or else of the longest, and the first tapes of those.
    Halts {
        accepts: bool,
        steps: u64,
        outputs: Vec<Vec<String>>,
    },
    /// It was still going after the steps allowed.
    Running,
    TooWide,
}

pub fn run(tm: &Tm, input: &[String], max_steps: u64) -> Naive {
    let parts = tm.parts();
    let names = parts.tape_alphabet.names();
    let symbols = input.iter().map(|name| names.iter().position(|own| own == name).unwrap());
    let mut cells: BTreeMap<_, _> = (0..).map(|cell| (0, cell)).zip(symbols).collect();
    let mut first = 0;
    if let Ends::Marked(left, right) = parts.ends {
        cells.extend([((0, -1), left.index()), ((0, input.len() as i64), right.index())]);
        let reads: Vec<_> = parts
            .moves
            .iter()
            .filter(|step| step.from == parts.start)
            .map(|step| step.actions[0].read)
            .collect();
        first = -i64::from(!reads.is_empty() && reads.iter().all(|&read| read == left));
    }
    let (Storage::Tapes(heads) | Storage::Heads(heads)) = parts.storage;
    let mut level = vec![Moment { state: parts.start.index(), cells, heads: vec![first; heads] }];
    for steps in 0..=max_steps {
        let winners: Vec<_> = level
            .iter()
            .filter(|now| parts.accepting.iter().any(|state| state.index() == now.state))
            .collect();
        if !winners.is_empty() {
            return Naive::Halts {
                accepts: true,
                steps,
                outputs: winners.iter().map(|now| output(parts, now)).collect(),
            };
        }
        let mut next: Vec<Moment> = level.iter().flat_map(|now| successors(parts, now)).collect();
        next.sort();
        next.dedup();
        if next.is_empty() {
            return Naive::Halts {
                accepts: false,
                steps,
                outputs: level.iter().map(|now| output(parts, now)).collect(),
            };
        } else if next.len() > 50 {
            return Naive::TooWide;
        }
        level = next;
    }
    Naive::Running
}

fn successors(parts: &Parts, now: &Moment) -> Vec<Moment> {
    let place =
        |head: usize| (if matches!(parts.storage, Storage::Tapes(_)) { head } else { 0 }, now.heads[head]);
    let under = |head| now.cells.get(&place(head)).copied().unwrap_or(parts.blank.index());
    let mut all = Vec::new();
    for step in parts
        .moves
        .iter()
        .filter(|step| step.from.index() == now.state && !parts.rejecting.contains(&step.from))
    {
        if step.actions.iter().enumerate().any(|(head, action)| action.read.index() != under(head)) {
            continue;
        }
        let (mut next, mut changed) = (Moment { state: step.to.index(), ..now.clone() }, Vec::new());
        for (head, action) in step.actions.iter().enumerate() {
            if action.write != action.read && !changed.contains(&place(head)) {
                changed.push(place(head));
                next.cells.insert(place(head), action.write.index());
            }
            match action.direction {
                Direction::Right => next.heads[head] += 1,
                Direction::Left if parts.ends != Ends::OneWay || next.heads[head] > 0 => {
                    next.heads[head] -= 1
                }
                _ => {}
            }
        }
        next.cells.retain(|_, symbol| *symbol != parts.blank.index());
        all.push(next);
    }
    all
}

/// The first tape without its outer blanks and its end markers. A blank inside is the empty text.
fn output(parts: &Parts, now: &Moment) -> Vec<String> {
    let is_marker = |symbol| matches!(parts.ends, Ends::Marked(left, right) if [left.index(), right.index()].contains(&symbol));
    let kept = now
        .cells
        .iter()
        .filter(|&(&(tape, _), &symbol)| tape == 0 && symbol != parts.blank.index() && !is_marker(symbol));
    let kept: BTreeMap<i64, String> =
        kept.map(|(&(_, cell), &symbol)| (cell, parts.tape_alphabet.names()[symbol].clone())).collect();
    let ends = kept.keys().next().zip(kept.keys().next_back());
    ends.into_iter()
        .flat_map(|(&first, &last)| first..=last)
        .map(|cell| kept.get(&cell).cloned().unwrap_or_default())
        .collect()
}
