//! Homomorphisms, substitutions and inverse homomorphisms of finite automata. Each changes edges one at a time.

use super::{Dfa, Edge, Nfa};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result, StateId};

/// h(L): each edge on a symbol becomes a path that reads its image. `images` are over `target`, one for each symbol.
pub fn homomorphism(nfa: &Nfa, images: &[Word], target: &Alphabet, budget: &mut Budget) -> Result<Nfa> {
    let (mut edges, mut count) = (Vec::new(), nfa.state_count());
    for edge in nfa.edges() {
        let image = edge.label.map_or(&[][..], |symbol| &images[symbol.index()]);
        Edge::pay(1 + 2 * image.len(), budget)?;
        Edge::push_path(&mut edges, edge.from, image, edge.to, &mut count);
    }
    Ok(Nfa::assemble(
        target.clone(),
        nfa.names().with_fresh(count - nfa.state_count()),
        nfa.start(),
        nfa.accepting(),
        edges,
    ))
}

/// Each edge on a symbol becomes a copy of that symbol's machine, between ε-moves.
pub fn substitute(nfa: &Nfa, images: &[Nfa], budget: &mut Budget) -> Result<Nfa> {
    let alphabet = Alphabet::joint(images.iter().map(|image| image.alphabet()));
    let images: Vec<Nfa> = images.iter().map(|image| image.over(&alphabet)).collect();
    let (mut edges, mut count) = (Vec::new(), nfa.state_count());
    for edge in nfa.edges() {
        let Some(image) = edge.label.map(|symbol| &images[symbol.index()]) else {
            edges.push(*edge);
            continue;
        };
        Edge::pay(image.edges().len() + 2 * image.state_count(), budget)?;
        let shift = |state: StateId| StateId::new(count + state.index());
        edges.push(Edge::epsilon(edge.from, shift(image.start())));
        edges.extend(image.edges().iter().map(|inner| Edge {
            from: shift(inner.from),
            label: inner.label,
            to: shift(inner.to),
        }));
        edges.extend(image.accepting().map(|end| Edge::epsilon(shift(end), edge.to)));
        count += image.state_count();
    }
    Ok(Nfa::assemble(
        alphabet,
        nfa.names().with_fresh(count - nfa.state_count()),
        nfa.start(),
        nfa.accepting(),
        edges,
    ))
}

/// h⁻¹(L): on a symbol of `source`, a state moves to where that symbol's image leads. `images` are over `target`.
pub fn inverse_homomorphism(
    dfa: &Dfa,
    source: &Alphabet,
    images: &[Word],
    target: &Alphabet,
    budget: &mut Budget,
) -> Result<Dfa> {
    budget.spend(dfa.state_count().saturating_mul(images.iter().map(|image| 1 + image.len()).sum()))?;
    budget.claim(dfa.state_count().saturating_mul(4 * source.len()))?;
    let own: Vec<Option<Word>> = images.iter().map(|image| target.translate(image, dfa.alphabet())).collect();
    let next = |state, symbol: Symbol| dfa.after(state, own[symbol.index()].as_ref()?);
    Ok(Dfa::tabulate(source.clone(), dfa.names().clone(), dfa.start(), |state| dfa.is_accepting(state), next))
}
