//! Cook's tableau: acceptance within a number of moves to CNF-SAT.
//!
//! The tableau has a row for each moment and a column for each cell that the head could reach. Variables say what each
//! row's state is (`s`), where its head is (`h`), what each cell holds (`c`) and which move leads on (`m`). The clauses
//! hold just when the rows are an accepting run, whose last row is repeated to fill the tableau. For t moves the size
//! is O(t³), from saying that the head is in one place.

use std::ops::RangeInclusive;
use std::rc::Rc;
use std::sync::Arc;

use super::{Cnf, Gadget, Made, Role, plainly};
use crate::problems::logic::{Formula, Literal};
use crate::problems::{Acceptance, Certificate};
use crate::turing::{Configuration, Ends};
use crate::{Budget, Result, Steps};

/// The variables of one moment.
struct Row {
    states: Vec<Literal>,
    heads: Vec<Literal>,
    /// By column and then by symbol.
    cells: Vec<Vec<Literal>>,
    /// Each with its move's position in the machine. The last row has none.
    moves: Vec<(usize, Literal)>,
}

struct Tableau {
    question: Arc<Acceptance>,
    span: RangeInclusive<isize>,
    rows: Vec<Row>,
}

pub(super) fn reduce(
    question: &Arc<Acceptance>,
    budget: &mut Budget,
    steps: &mut Steps<Gadget>,
) -> Result<Made> {
    let mut cnf = Cnf::default();
    let tableau = Rc::new(Tableau::new(question, &mut cnf)?);
    let (rows, tm) = (&tableau.rows, question.tm());
    let accepting =
        |row: &Row| tm.parts().accepting.iter().map(|state| row.states[state.index()]).collect::<Vec<_>>();
    let pairs = || rows.iter().zip(&rows[1..]);

    for group in rows.iter().flat_map(|row| [&row.states, &row.heads].into_iter().chain(&row.cells)) {
        cnf.add(group.clone(), budget)?;
        at_most_one(group, &mut cnf, budget)?;
    }
    cnf.end_gadget(|| Role::WellFormed, steps);
    tableau.facts(&rows[0], &question.initial()).try_for_each(|fact| cnf.add([fact], budget))?;
    cnf.end_gadget(|| Role::Start, steps);
    for (row, _) in pairs() {
        let moves: Vec<Literal> = row.moves.iter().map(|&(_, made)| made).collect();
        cnf.add([moves.clone(), accepting(row)].concat(), budget)?;
        at_most_one(&moves, &mut cnf, budget)?;
    }
    cnf.end_gadget(|| Role::Choice, steps);
    for (place, (index, _)) in question.usable_moves().enumerate() {
        pairs().try_for_each(|(row, next)| tableau.add_move(row, place, next, &mut cnf, budget))?;
        cnf.end_gadget(|| Role::Move(index), steps);
    }
    for (row, next) in pairs() {
        for (&head, (cell, later)) in row.heads.iter().zip(row.cells.iter().zip(&next.cells)) {
            cell.iter()
                .zip(later)
                .try_for_each(|(now, &then)| cnf.add([head, now.negated(), then], budget))?;
        }
    }
    cnf.end_gadget(|| Role::Copy, steps);
    for (row, next) in pairs() {
        for (halted, still) in accepting(row).into_iter().zip(accepting(next)) {
            cnf.add([halted.negated(), still], budget)?;
            let [now, then] = [row, next].map(|row| row.heads.iter().chain(row.cells.iter().flatten()));
            now.zip(then)
                .try_for_each(|(now, &then)| cnf.add([halted.negated(), now.negated(), then], budget))?;
        }
    }
    cnf.end_gadget(|| Role::Halted, steps);
    cnf.add(accepting(&rows[rows.len() - 1]), budget)?;
    cnf.end_gadget(|| Role::Finish, steps);

    let (own, count) = (Rc::clone(&tableau), cnf.names.len());
    let moves_made = move |values: &[usize]| {
        let moves = own.rows.iter().flat_map(|row| &row.moves);
        moves.filter(|(_, made)| made.value(values)).map(|&(index, _)| index).collect()
    };
    cnf.finish(plainly(move |run| tableau.filled(run, count)), plainly(moves_made))
}

fn at_most_one(group: &[Literal], cnf: &mut Cnf, budget: &mut Budget) -> Result<()> {
    for (place, later) in group.iter().enumerate() {
        group[..place]
            .iter()
            .try_for_each(|earlier| cnf.add([earlier.negated(), later.negated()], budget))?;
    }
    Ok(())
}

impl Tableau {
    fn new(question: &Arc<Acceptance>, cnf: &mut Cnf) -> Result<Self> {
        let (tm, moves) = (question.tm(), question.max_moves().unwrap_or(0));
        Formula::check_size(moves)?;
        let (reach, length) = (moves as isize, question.word().len() as isize);
        let span = match tm.ends() {
            Ends::TwoWay => -reach..=reach.max(length - 1),
            Ends::OneWay => 0..=reach.max(length - 1),
            Ends::Marked(..) => -1..=length,
        };
        let columns = span.clone().count();
        let in_row = columns * (1 + tm.tape_symbols().len()) + tm.state_count() + tm.moves().len();
        Formula::check_size(in_row.saturating_mul(moves + 1))?;
        // A name that could not stand in a variable's goes by its number.
        let part = |name: &str, index: usize| match name.chars().all(|c| c.is_ascii_alphanumeric()) {
            true => name.to_owned(),
            false => format!("_{}", index + 1),
        };
        let states: Vec<String> =
            tm.names().states().map(|own| part(&tm.names().name(own), own.index())).collect();
        let symbols: Vec<String> =
            tm.tape_symbols().map(|own| part(tm.tape_name(own), own.index())).collect();
        // The word starts in cell 1.
        let places: Vec<String> = span.clone().map(|cell| (cell + 1).to_string().replace('-', "n")).collect();
        let row = |time: usize| Row {
            states: states.iter().map(|state| cnf.variable(format!("s_{time}_{state}"))).collect(),
            heads: places.iter().map(|column| cnf.variable(format!("h_{time}_{column}"))).collect(),
            cells: places
                .iter()
                .map(|column| {
                    symbols.iter().map(|own| cnf.variable(format!("c_{time}_{column}_{own}"))).collect()
                })
                .collect(),
            moves: (question.usable_moves().filter(|_| time < moves))
                .map(|(index, _)| (index, cnf.variable(format!("m_{time}_{}", index + 1))))
                .collect(),
        };
        Ok(Self { question: Arc::clone(question), span, rows: (0..=moves).map(row).collect() })
    }

    /// The variables that are true when `row` shows `now`.
    fn facts(&self, row: &Row, now: &Configuration) -> impl Iterator<Item = Literal> {
        let head = row.heads[(now.heads()[0] - self.span.start()) as usize];
        let cells =
            self.span.clone().zip(&row.cells).map(|(cell, own)| own[now.tapes()[0].get(cell).index()]);
        [row.states[now.state.index()], head].into_iter().chain(cells)
    }

    /// What follows if the move at `place` among those of `row` is made.
    fn add_move(
        &self,
        row: &Row,
        place: usize,
        next: &Row,
        cnf: &mut Cnf,
        budget: &mut Budget,
    ) -> Result<()> {
        let (tm, (index, made)) = (self.question.tm(), row.moves[place]);
        let (step, unless) = (&tm.moves()[index], made.negated());
        let action = step.actions[0];
        cnf.add([unless, row.states[step.from.index()]], budget)?;
        cnf.add([unless, next.states[step.to.index()]], budget)?;
        for (column, head) in row.heads.iter().enumerate() {
            let target = column.checked_add_signed(action.direction.offset());
            let target = target.or((tm.ends() == Ends::OneWay).then_some(0));
            let moved = target.and_then(|target| next.heads.get(target)).copied();
            let cells = [row.cells[column][action.read.index()], next.cells[column][action.write.index()]];
            for consequence in [Some(cells[0]), Some(cells[1]), moved] {
                cnf.add([unless, head.negated()].into_iter().chain(consequence).collect::<Vec<_>>(), budget)?;
            }
        }
        Ok(())
    }

    /// The assignment that shows `run`.
    fn filled(&self, run: &[usize], variables: usize) -> Certificate {
        let (mut values, mut now) = (vec![0; variables], self.question.initial());
        for (time, row) in self.rows.iter().enumerate() {
            self.facts(row, &now).for_each(|fact| values[fact.variable] = 1);
            if let Some(&(index, made)) = row.moves.iter().find(|(index, _)| run.get(time) == Some(index)) {
                values[made.variable] = 1;
                self.question.try_move(index, &mut now);
            }
        }
        values
    }
}
