//! Modified PCP to PCP.
//!
//! A star goes after each symbol of a top and before each symbol of a bottom. Then no domino can start a match but a
//! copy of the first with one more star, and a last domino supplies the star that the bottom lacks. If some word is
//! empty, a star alone would not keep the others from starting, so that copy gets a mark of its own. It is linear.

use std::sync::Arc;

use super::{Gadget, Made, Role, add, plainly};
use crate::names::primed;
use crate::problems::Instance;
use crate::problems::pcp::{Domino, Pcp};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Result, Steps};

pub(super) fn reduce(pcp: &Pcp, steps: &mut Steps<Gadget>) -> Result<Made> {
    let has_empty_word = pcp.dominoes().iter().flatten().any(Vec::is_empty);
    let signs = &["*", "$", "^"][..2 + usize::from(has_empty_word)];
    let (alphabet, old, signs) = with_new_symbols(pcp.alphabet(), signs.iter().map(|sign| sign.to_string()))?;
    let (star, end, mark) = (signs[0], signs[1], &signs[2..]);
    let starred = |[top, bottom]: &Domino| -> Domino {
        [
            top.iter().flat_map(|symbol| [old[symbol.index()], star]).collect(),
            bottom.iter().flat_map(|symbol| [star, old[symbol.index()]]).collect(),
        ]
    };
    // The old dominoes keep their numbers.
    let mut dominoes = Vec::new();
    add(&mut dominoes, pcp.dominoes().iter().map(starred), Role::Starred, steps);
    let [top, bottom] = starred(&pcp.dominoes()[0]);
    let opening = [[mark, &[star], &top].concat(), [mark, &bottom].concat()];
    let first = add(&mut dominoes, [opening], Role::Start, steps).start;
    let last = add(&mut dominoes, [[vec![end], vec![star, end]]], Role::Finish, steps).start;
    let across = move |row: &[usize]| [&[first], &row[1..], &[last]].concat();
    let back = move |row: &[usize]| {
        let inner = row[1..].iter().copied().take_while(|&domino| domino != last);
        std::iter::once(0).chain(inner).collect()
    };
    Ok(Made(Instance::Pcp(Arc::new(Pcp::new(alphabet, dominoes, false)?)), plainly(across), plainly(back)))
}

/// `alphabet` with more symbols, which get primes where they clash; and the old symbols and the new ones in it.
pub(super) fn with_new_symbols(
    alphabet: &Alphabet,
    wanted: impl Iterator<Item = String>,
) -> Result<(Alphabet, Word, Vec<Symbol>)> {
    let mut taken: std::collections::HashSet<String> = alphabet.names().iter().cloned().collect();
    let mut names = Vec::new();
    for name in wanted {
        let name = primed(name, |name| taken.contains(name));
        taken.insert(name.clone());
        names.push(name);
    }
    let (old, wider) = alphabet.widen(&Alphabet::new(&names)?);
    let new = names.iter().filter_map(|name| wider.find(name)).collect();
    Ok((wider, old, new))
}
