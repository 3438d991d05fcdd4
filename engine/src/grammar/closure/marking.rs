//! Right quotient by a regular language, and inverse homomorphism.
//!
//! Both go through words over two alphabets: marked symbols are let into the words in every way, a DFA keeps the
//! ways that make sense, and then one kind of symbol is erased. The cost is that of the intersection.

use super::intersection;
use super::substitution::check_images;
use crate::grammar::transform::{Draft, EmptyWord};
use crate::grammar::{Cfg, Term};
use crate::regular::{Dfa, Edge, Nfa};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Names, Result, StateId, Steps};

/// The words x such that xy is in `cfg` for some y that `dfa` accepts, over the symbols of both.
pub fn quotient(cfg: &Cfg, dfa: &Dfa, budget: &mut Budget) -> Result<Cfg> {
    let (cfg, dfa) = (cfg.over(dfa.alphabet()), dfa.over(cfg.alphabet())?);
    let both = TwoAlphabets::new(cfg.alphabet(), cfg.alphabet())?;
    let steps = &mut Steps::off();
    let mut draft = Draft::new(both.joint.clone(), steps);
    let mut either = Vec::new();
    for symbol in cfg.alphabet().symbols() {
        let variable = draft.variable_like("Either");
        draft.keep(variable, vec![Term::Terminal(symbol)], budget)?;
        draft.keep(variable, vec![Term::Terminal(both.erased(symbol))], budget)?;
        either.push(Term::Variable(variable));
    }
    draft.start = draft.import(&cfg, |symbol| vec![either[symbol.index()]], budget)?;

    // Kept symbols, and then erased ones that the DFA accepts.
    let waiting = StateId::new(dfa.state_count());
    let own = |state| if state == waiting { dfa.start() } else { state };
    let next = |state, symbol: Symbol| match symbol.index().checked_sub(both.kept.len()) {
        None => Some(waiting).filter(|_| state == waiting),
        Some(erased) => dfa.next(own(state), Symbol::new(erased)),
    };
    let names = Names::numbered(dfa.state_count() + 1);
    budget.spend(names.len() * both.joint.len())?;
    let filter =
        Dfa::tabulate(both.joint.clone(), names, waiting, |state| dfa.is_accepting(own(state)), next);
    both.filter_and_erase(&draft.finish(budget)?, &filter, budget)
}

/// The words over `source` whose images are in `cfg`. There is one image for each symbol in order, and they are
/// over the alphabet of `cfg`.
pub fn inverse_homomorphism(
    cfg: &Cfg,
    source: &Alphabet,
    images: &[Word],
    budget: &mut Budget,
) -> Result<Cfg> {
    check_images(source, images.len())?;
    let both = TwoAlphabets::new(source, cfg.alphabet())?;
    let steps = &mut Steps::off();
    let mut draft = Draft::new(both.joint.clone(), steps);
    let (start, any) = (draft.variable_like("S"), draft.variable_like("Any"));
    draft.keep(any, Vec::new(), budget)?;
    for symbol in source.symbols() {
        draft.keep(any, vec![Term::Terminal(symbol), Term::Variable(any)], budget)?;
    }
    let old =
        draft.import(cfg, |symbol| vec![Term::Terminal(both.erased(symbol)), Term::Variable(any)], budget)?;
    draft.keep(start, vec![Term::Variable(any), Term::Variable(old)], budget)?;

    // Each kept symbol is followed by its image.
    let (home, mut count, mut edges) = (StateId::new(0), 1, Vec::new());
    for (symbol, image) in source.symbols().zip(images) {
        Edge::pay(1 + image.len(), budget)?;
        let path: Word = [symbol].into_iter().chain(image.iter().map(|&part| both.erased(part))).collect();
        Edge::push_path(&mut edges, home, &path, home, &mut count);
    }
    let filter = Dfa::from_nfa(&Nfa::new(both.joint.clone(), Names::numbered(count), home, &[home], edges)?)?;
    both.filter_and_erase(&draft.finish(budget)?, &filter, budget)
}

/// The symbols that will be kept, under their own numbers, and after them those that will be erased.
struct TwoAlphabets {
    kept: Alphabet,
    joint: Alphabet,
}

impl TwoAlphabets {
    fn new(kept: &Alphabet, erased: &Alphabet) -> Result<Self> {
        let tagged = [kept, erased].into_iter().enumerate();
        let names =
            tagged.flat_map(|(tag, part)| part.names().iter().map(move |name| format!("{tag}{name}")));
        Ok(Self { kept: kept.clone(), joint: Alphabet::new(names)? })
    }

    fn erased(&self, symbol: Symbol) -> Symbol {
        Symbol::new(self.kept.len() + symbol.index())
    }

    fn filter_and_erase(&self, cfg: &Cfg, filter: &Dfa, budget: &mut Budget) -> Result<Cfg> {
        let filtered = intersection(cfg, filter, budget)?;
        let steps = &mut Steps::off();
        let mut draft = Draft::new(self.kept.clone(), steps);
        let image = |symbol: Symbol| {
            Vec::from_iter((symbol.index() < self.kept.len()).then_some(Term::Terminal(symbol)))
        };
        draft.start = draft.import(&filtered, image, budget)?;
        draft.simplify(EmptyWord::Keep, budget)?;
        draft.shorten_names(budget)?;
        draft.finish(budget)
    }
}
