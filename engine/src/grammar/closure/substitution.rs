//! Homomorphism and substitution.
//!
//! Each terminal on a right side gives way to its image: a word, or the start of a grammar that is put beside this
//! one. The result is linear in the grammars and the images.

use crate::grammar::transform::{Draft, Stage, Step};
use crate::grammar::{Cfg, Term, Variable};
use crate::word::{Alphabet, Word};
use crate::{Budget, Error, Result, Steps};

/// The words of `cfg` with each symbol replaced by its word in `images`. Those are over `target`, one for each
/// symbol in order.
pub fn homomorphism(cfg: &Cfg, images: &[Word], target: &Alphabet, budget: &mut Budget) -> Result<Cfg> {
    check_images(cfg.alphabet(), images.len())?;
    let steps = &mut Steps::off();
    let mut draft = Draft::new(target.clone(), steps);
    draft.start =
        draft.import(cfg, |a| images[a.index()].iter().map(|&b| Term::Terminal(b)).collect(), budget)?;
    draft.finish(budget)
}

/// The words of `cfg` with each symbol replaced by any word of its grammar in `images`, one for each symbol in order.
pub fn substitute(cfg: &Cfg, images: &[&Cfg], budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    check_images(cfg.alphabet(), images.len())?;
    let alphabet = Alphabet::joint(images.iter().map(|image| image.alphabet()));
    let mut draft = Draft::new(alphabet, steps);
    // The outer grammar comes first and keeps its names, so the images' starts must be worked out ahead.
    let mut offset = cfg.names().len();
    let mut starts = Vec::new();
    for image in images {
        starts.push(Term::Variable(Variable::new(offset + image.start().index())));
        offset += image.names().len();
    }
    draft.start = draft.import(cfg, |symbol| vec![starts[symbol.index()]], budget)?;
    let (_, renamed) = draft.gather(images, budget)?;
    draft.end(Stage::Gather(renamed), budget)?;
    draft.finish(budget)
}

pub(super) fn check_images(alphabet: &Alphabet, count: usize) -> Result<()> {
    if count == alphabet.len() { Ok(()) } else { Err(Error::invalid("each symbol needs one image")) }
}
