//! Acceptance by a Turing machine to modified PCP.
//!
//! A match spells a run: each configuration starts with `¢` and ends with `#`. The bottom is always one configuration
//! ahead, and the only way for the top to copy it is to write its successor below. Once the state accepts, it eats the
//! tape, and the top catches up. There are O(moves × tape symbols) dominoes.

use std::ops::Range;
use std::sync::Arc;

use super::modified_pcp::with_new_symbols;
use super::{Gadget, Made, Role, add, plainly};
use crate::problems::pcp::{Domino, Pcp};
use crate::problems::{Acceptance, Certificate, Instance};
use crate::turing::{Direction, Ends, Move, TapeSymbol, Tm};
use crate::word::{Symbol, Word};
use crate::{Budget, Error, Result, Steps};

/// The symbols of the dominoes.
struct Signs {
    tape: Word,
    states: Word,
    left: Symbol,
    end: Symbol,
}

pub(super) fn reduce(question: &Acceptance, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<Made> {
    let tm = question.tm();
    let states = tm.names().states().map(|state| tm.names().name(state).into_owned());
    let wanted = ["¢", "#", "▷"].map(String::from).into_iter().chain(states);
    let (alphabet, tape, new) = with_new_symbols(&tm.parts().tape_alphabet, wanted)?;
    let signs = Signs { tape, left: new[0], end: new[1], states: new[3..].to_vec() };
    let Signs { left, end, .. } = signs;

    let initial = question.initial();
    let (cells, length) = (&initial.tapes()[0], question.word().len() as isize);
    let span = if matches!(tm.ends(), Ends::Marked(..)) { -1..length + 1 } else { 0..length };
    let mut first: Word = span.clone().map(|cell| signs.tape[cells.get(cell).index()]).collect();
    first.insert((initial.heads()[0] - span.start) as usize, signs.states[tm.start().index()]);
    let first = [&[left], &first[..], &[end]].concat();

    let mut dominoes = Vec::new();
    // With a symbol of its own, the first domino cannot be laid again to start a second run inside the first.
    add(&mut dominoes, [[vec![new[2]], [&[new[2]], &first[..]].concat()]], Role::Start, steps);
    let copied: Word = signs.tape.iter().copied().chain([left, end]).collect();
    let mut copies = vec![0; alphabet.len()];
    let range = add(&mut dominoes, copied.iter().map(|&own| [vec![own], vec![own]]), Role::Copy, steps);
    copied.iter().zip(range).for_each(|(symbol, domino)| copies[symbol.index()] = domino);
    let mut pay = || budget.spend(100 * copied.len()).and_then(|()| budget.claim(1000 * copied.len()));
    let mut moves = vec![0..0; tm.moves().len()];
    for (index, step) in question.usable_moves() {
        pay()?;
        moves[index] = add(&mut dominoes, signs.of_move(tm, step), Role::Move(index), steps);
    }
    let accepting: Word = tm.parts().accepting.iter().map(|state| signs.states[state.index()]).collect();
    accepting.iter().try_for_each(|_| pay())?;
    let eaten = accepting.iter().flat_map(|&state| {
        let pairs = signs.tape.iter().flat_map(move |&own| [vec![own, state], vec![state, own]]);
        pairs.chain([vec![left, state]]).map(move |top| [top, vec![state]])
    });
    let erase = add(&mut dominoes, eaten, Role::Erase, steps);
    let endings = accepting.iter().map(|&state| [vec![state, end, end], vec![end]]);
    let finish = add(&mut dominoes, endings, Role::Finish, steps);

    let pcp = Arc::new(Pcp::new(alphabet, dominoes, true)?);
    let mut move_of = vec![None; pcp.dominoes().len()];
    moves.iter().enumerate().for_each(|(index, range)| move_of[range.clone()].fill(Some(index)));
    let endings = finish.start;
    let moves_made = move |row: &[usize]| {
        row.iter().take_while(|&&domino| domino < endings).filter_map(|&domino| move_of[domino]).collect()
    };
    let tiler = Tiler { pcp: Arc::clone(&pcp), first, copies, moves, erase, finish };
    Ok(Made(Instance::Pcp(pcp), Box::new(move |run, budget| tiler.row(run, budget)), plainly(moves_made)))
}

impl Signs {
    /// One domino for each way that the cells round the head can look.
    fn of_move(&self, tm: &Tm, step: &Move) -> Vec<Domino> {
        let (action, symbol) = (step.actions[0], |own: TapeSymbol| self.tape[own.index()]);
        let [from, to] = [step.from, step.to].map(|state| self.states[state.index()]);
        let (written, blank) = (symbol(action.write), symbol(tm.blank()));
        let pairs: Vec<Domino> = match action.direction {
            Direction::Right => vec![[vec![from], vec![written, to]]],
            Direction::Stay => vec![[vec![from], vec![to, written]]],
            Direction::Left => {
                let at_edge = match tm.ends() {
                    Ends::TwoWay => vec![self.left, to, blank, written],
                    _ => vec![self.left, to, written],
                };
                let inside = self.tape.iter().map(|&before| [vec![before, from], vec![to, before, written]]);
                inside.chain([[vec![self.left, from], at_edge]]).collect()
            }
        };
        let with = |word: &Word, last: Symbol| [&word[..], &[last]].concat();
        let reading = pairs.iter().map(|[top, bottom]| [with(top, symbol(action.read)), bottom.clone()]);
        // Past the last cell that is written out, the head reads a blank.
        let past_end = pairs.iter().map(|pair| pair.each_ref().map(|word| with(word, self.end)));
        reading.chain(past_end.filter(|_| action.read == tm.blank())).collect()
    }
}

/// Lays the dominoes for a run.
struct Tiler {
    pcp: Arc<Pcp>,
    first: Word,
    /// For each symbol, the domino that copies it; 0 for a state.
    copies: Vec<usize>,
    moves: Vec<Range<usize>>,
    erase: Range<usize>,
    finish: Range<usize>,
}

impl Tiler {
    fn row(&self, run: &[usize], budget: &mut Budget) -> Result<Certificate> {
        let (mut row, mut now) = (vec![0], self.first.clone());
        for &index in run {
            now = self.advance(&now, self.moves[index].clone(), &mut row, budget)?;
        }
        while now.len() > 2 {
            now = self.advance(&now, self.erase.clone(), &mut row, budget)?;
        }
        row.extend(self.finish.clone().find(|&domino| self.pcp.dominoes()[domino][0][0] == now[0]));
        Ok(row)
    }

    /// Covers `now` with copies and with the one of `choices` that fits at its state. Gives what that spells below.
    fn advance(
        &self,
        now: &Word,
        choices: Range<usize>,
        row: &mut Vec<usize>,
        budget: &mut Budget,
    ) -> Result<Word> {
        budget.spend(4 * (now.len() + choices.len()))?;
        budget.claim(100 * now.len())?;
        let state_in = |word: &Word| word.iter().position(|symbol| self.copies[symbol.index()] == 0);
        let (head, copy) = (state_in(now).unwrap_or(0), |symbol: &Symbol| self.copies[symbol.index()]);
        for domino in choices {
            let [top, bottom] = &self.pcp.dominoes()[domino];
            let start = state_in(top).and_then(|offset| head.checked_sub(offset));
            if let Some(start) = start.filter(|&start| now[start..].starts_with(top)) {
                let (before, after) = (&now[..start], &now[start + top.len()..]);
                row.extend(before.iter().map(copy).chain([domino]).chain(after.iter().map(copy)));
                return Ok([before, bottom, after].concat());
            }
        }
        Err(Error::invalid("the moves are no accepting run"))
    }
}
