//! CNF-SAT to 3SAT.
//!
//! A short clause is padded with new variables in every combination of signs, so that they cannot help. A long one is
//! cut into a chain, whose links are new variables: each may be true, to satisfy its own piece, only if a later piece
//! is satisfied without it. The result is linear in size.

use super::{Cnf, Gadget, Made, Role, plainly};
use crate::problems::logic::Clause;
use crate::{Budget, Result, Steps};

pub(super) fn reduce(old: Cnf, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<Made> {
    let mut cnf = Cnf::over(&old.names);
    for (index, clause) in old.clauses.iter().enumerate() {
        if let [first, second, middle @ .., last_but_one, last] = &clause[..] {
            let mut link = cnf.fresh('u');
            cnf.add([*first, *second, link], budget)?;
            for &literal in middle {
                let previous = std::mem::replace(&mut link, cnf.fresh('u'));
                cnf.add([literal, previous.negated(), link], budget)?;
            }
            cnf.add([*last_but_one, *last, link.negated()], budget)?;
        } else {
            let mut padded: Vec<Clause> = vec![clause.clone()];
            for _ in clause.len()..3 {
                let pad = cnf.fresh('u');
                let both = |short: &Clause| [pad, pad.negated()].map(|sign| [&short[..], &[sign]].concat());
                padded = padded.iter().flat_map(both).collect();
            }
            padded.into_iter().try_for_each(|clause| cnf.add(clause, budget))?;
        }
        cnf.end_gadget(|| Role::Clause(index), steps);
    }
    let count = old.names.len();
    let extend = move |assignment: &[usize]| {
        let mut values = assignment.to_vec();
        for clause in &old.clauses {
            // A link is true until the first true literal has been passed.
            let first_true = clause.iter().position(|literal| literal.value(assignment)).unwrap_or(0);
            let links = 0..clause.len().abs_diff(3);
            values.extend(links.map(|link| usize::from(link + 1 < first_true)));
        }
        values
    };
    cnf.finish(plainly(extend), plainly(move |values| values[..count].to_vec()))
}
