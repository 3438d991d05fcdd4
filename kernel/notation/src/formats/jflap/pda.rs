//! Type `pda`. Each character is a symbol, and the stack starts as one `Z`.

use std::collections::BTreeSet;

use nerode_engine::StateId;
use nerode_engine::pushdown::{Acceptance, Move, Pda, StackSymbol};
use nerode_engine::word::Alphabet;

use super::{Automaton, Doubts, finite};
use crate::formats::{Stored, check_moves, whole_file};
use crate::{Result, Span};

pub(super) const BOTTOM: char = 'Z';

struct Typed {
    from: StateId,
    read: String,
    pop: String,
    to: StateId,
    push: String,
    span: Span,
}

pub(super) fn read(
    automaton: &Automaton,
    over: &Alphabet,
    by: Acceptance,
    doubts: &mut Doubts,
) -> Result<Stored> {
    let mut typed = typed_moves(automaton, doubts)?;
    mend_bottom(&mut typed, doubts);
    if by != Acceptance::EmptyStack {
        let hint = "if it accepts by empty stack, load it with the option `by = \"empty_stack\"`";
        automaton.warn_if_none_accepts(hint, doubts);
    }
    let alphabet =
        Alphabet::of_chars(&typed.iter().map(|step| step.read.as_str()).collect::<String>()).union(over);
    let stacked = typed.iter().flat_map(|step| step.pop.chars().chain(step.push.chars()));
    let stack: Vec<char> = stacked.chain([BOTTOM]).collect::<BTreeSet<_>>().into_iter().collect();
    let symbol = |character: char| StackSymbol::new(stack.partition_point(|&other| other < character));

    // A string is read through new states. The first move pops and the last pushes, which keeps a choice that the
    // stack settles from becoming a guess.
    let (mut moves, mut state_count) = (Vec::new(), automaton.names.len());
    for step in &typed {
        let (mut from, mut pop) = (step.from, step.pop.chars().map(symbol).collect());
        let mut reads = step.read.chars().map(|character| alphabet.find(&character.to_string()));
        let last = reads.next_back().flatten();
        for read in reads {
            let to = StateId::new(state_count);
            moves.push(Move { from, read, pop: std::mem::take(&mut pop), to, push: Vec::new() });
            (from, state_count) = (to, state_count + 1);
        }
        moves.push(Move {
            from,
            read: last,
            pop,
            to: step.to,
            push: step.push.chars().map(symbol).collect(),
        });
    }
    // With the stack emptied half-way through a string, a new state must not accept.
    let between = automaton.names.len()..state_count;
    let mut stack_names: Vec<String> = stack.iter().map(char::to_string).collect();
    if by == Acceptance::EmptyStack && !between.is_empty() {
        let filler = StackSymbol::new(stack_names.len());
        stack_names.push("busy".to_owned());
        for step in &mut moves {
            step.pop.extend(between.contains(&step.from.index()).then_some(filler));
            step.push.extend(between.contains(&step.to.index()).then_some(filler));
        }
    }
    let (names, stack) = (automaton.names.with_fresh(between.len()), (stack_names, Some(symbol(BOTTOM))));
    let pda = Pda::new(alphabet, stack, names, automaton.start, (by, &automaton.accepting), moves);
    pda.map(Stored::Pda).map_err(whole_file)
}

fn typed_moves(automaton: &Automaton, doubts: &mut Doubts) -> Result<Vec<Typed>> {
    let (mut typed, mut size) = (Vec::new(), 0);
    for transition in &automaton.transitions {
        let (element, span) = (transition.element, transition.element.span());
        let [label, pop, push] =
            ["read", "pop", "push"].map(|name| doubts.without_filler(span, element.field(name)));
        let [pop, push] = [pop, push].map(|text| {
            let is_separated =
                text.contains([' ', ',']) && text.chars().filter(|c| c.is_alphanumeric()).count() > 1;
            let jflap = "a string in which each space or comma is a stack symbol";
            match is_separated && doubts.prefer(span, text, jflap, "a list of stack symbols") {
                true => text.replace([' ', ','], ""),
                false => text.to_owned(),
            }
        });
        let choices = finite::choices(label).filter(|_| {
            doubts.prefer(span, label, "symbols that come one after another", "a choice of symbols")
        });
        for read in choices.unwrap_or_else(|| vec![label.to_owned()]) {
            size += read.len().max(1) + (pop.len() + push.len()) / 16;
            check_moves(size)?;
            typed.push(Typed {
                from: transition.from,
                read,
                pop: pop.clone(),
                to: transition.to,
                push: push.clone(),
                span,
            });
        }
    }
    Ok(typed)
}

/// Books call the bottom `Z0`, `z` or `$`. In JFLAP a move that pops such a thing can never be made.
fn mend_bottom(typed: &mut [Typed], doubts: &mut Doubts) {
    const SPELLINGS: [&str; 9] = ["Z0", "Z₀", "Zo", "z0", "z₀", "z", "$", "#", "⊥"];
    for spelling in SPELLINGS {
        let is_made = |step: &Typed| step.push.contains(spelling) && !step.pop.contains(spelling);
        let pops_bottom = |step: &Typed| step.pop.replace(spelling, "").contains(BOTTOM);
        let Some(step) = typed.iter().find(|step| step.pop.contains(spelling)) else { continue };
        if typed.iter().any(|step| is_made(step) || pops_bottom(step)) {
            continue;
        }
        let jflap = "something that is never on the stack, which starts as one capital Z";
        if doubts.prefer(step.span, spelling, jflap, "the bottom of the stack") {
            for text in typed.iter_mut().flat_map(|step| [&mut step.pop, &mut step.push]) {
                *text = text.replace(spelling, &BOTTOM.to_string());
            }
        }
        return;
    }
}
