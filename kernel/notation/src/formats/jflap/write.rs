//! Objects as JFLAP 7.1 files. What JFLAP would read as another language is refused.
//!
//! JFLAP's symbols are single characters. Stack symbols, tape marks and variables can be renamed, and are; input
//! symbols cannot.

use nerode_engine::StateId;
use nerode_engine::grammar::Term;
use nerode_engine::grammar::unrestricted::{Grammar, Production};
use nerode_engine::pushdown::{Acceptance, Pda, StackSymbol};
use nerode_engine::regular::{Dfa, Expr, Form, Nfa, Regex};
use nerode_engine::transducer::{Mealy, Moore, Transducer};
use nerode_engine::turing::construct::has_plain_tapes;
use nerode_engine::turing::{Action, Direction, TapeSymbol, Tm};
use nerode_engine::word::Alphabet;

use super::blocks::BLANK;
use super::file::{check_symbols, check_text, element, escaped, field, final_mark};
use super::pda::BOTTOM;
use super::transducer::has_prefix;
use super::turing::MAX_TAPES;
use super::{File, Place, expression};
use crate::Result;
use crate::formats::{check_moves, whole_file};

/// Whether JFLAP has machines with such tapes.
pub fn has_its_tapes(tm: &Tm) -> bool {
    has_plain_tapes(tm) && tm.tape_count() <= MAX_TAPES
}

pub fn finite(nfa: &Nfa, places: &[Place]) -> Result<File> {
    let alphabet = nfa.alphabet();
    check_symbols(alphabet, |symbol| (symbol == '[').then_some("starts a range"))?;
    check_moves(nfa.edges().len())?;
    let mut file = File::new("fa", alphabet);
    file.states(nfa.names(), nfa.start(), places, |state| final_mark(nfa.is_accepting(state)))?;
    for edge in nfa.edges() {
        file.transition(
            edge.from,
            edge.to,
            &field("read", edge.label.map_or("", |symbol| alphabet.name(symbol))),
        )?;
    }
    Ok(file.closed())
}

pub fn mealy(mealy: &Mealy, places: &[Place]) -> Result<File> {
    transducer("mealy", mealy, places, |_| String::new())
}

pub fn moore(moore: &Moore, places: &[Place]) -> Result<File> {
    moore.control().names().states().try_for_each(|state| check_text(moore.output(state)))?;
    transducer("moore", moore, places, |state| field("output", moore.output(state)))
}

fn transducer(
    kind: &str,
    machine: &impl Transducer,
    places: &[Place],
    output: impl Fn(StateId) -> String,
) -> Result<File> {
    let control: &Dfa = machine.control();
    let alphabet = control.alphabet();
    alphabet.names().iter().try_for_each(|name| check_text(name))?;
    if has_prefix(alphabet.names()) {
        return Err(whole_file(
            "one input symbol is the start of another, and JFLAP could not tell them apart",
        ));
    }
    let mut file = File::new(kind, alphabet);
    file.states(control.names(), control.start(), places, output)?;
    for from in control.names().states() {
        for (symbol, (to, output)) in
            alphabet.symbols().filter_map(|own| Some((own, machine.step(from, own)?)))
        {
            check_text(output)?;
            file.transition(from, to, &(field("read", alphabet.name(symbol)) + &field("transout", output)))?;
        }
    }
    Ok(file.closed())
}

/// `pda` must accept by final state, which is what JFLAP offers first.
pub fn pushdown(pda: &Pda, places: &[Place]) -> Result<File> {
    if pda.acceptance() != Acceptance::FinalState {
        return Err(whole_file("a JFLAP file cannot say that a machine accepts by empty stack"));
    }
    let alphabet = pda.alphabet();
    check_symbols(alphabet, |_| None)?;
    let mut file = File::new("pda", alphabet);
    // Under a stack that starts empty, JFLAP's Z does no harm as long as nothing pops it.
    let bottom = pda.bottom().map(|bottom| (bottom.index(), BOTTOM));
    let characters = file.characters(pda.stack_names(), bottom, |character| character != BOTTOM)?;
    let stack =
        |symbols: &[StackSymbol]| symbols.iter().map(|symbol| characters[symbol.index()]).collect::<String>();
    file.states(pda.names(), pda.start(), places, |state| final_mark(pda.is_accepting(state)))?;
    for step in pda.moves() {
        let read = field("read", step.read.map_or("", |symbol| alphabet.name(symbol)));
        file.transition(
            step.from,
            step.to,
            &(read + &field("pop", &stack(&step.pop)) + &field("push", &stack(&step.push))),
        )?;
    }
    Ok(file.closed())
}

/// `tm` must pass [`has_its_tapes`].
pub fn turing(tm: &Tm, places: &[Place]) -> Result<File> {
    if !has_its_tapes(tm) {
        return Err(whole_file(format!(
            "JFLAP has up to {MAX_TAPES} tapes, each infinite both ways and with one head"
        )));
    }
    if tm.alphabet().find(tm.tape_name(tm.blank())).is_some() {
        return Err(whole_file("the blank is an input symbol, and JFLAP has no way to say that"));
    }
    let is_sign = |character: char| ['~', '!', '}', BLANK].contains(&character);
    check_symbols(tm.alphabet(), |symbol| {
        is_sign(symbol).then_some("has a meaning of its own in a Turing machine")
    })?;
    let mut file = File::new("turing", tm.alphabet());
    let blank = Some((tm.blank().index(), BLANK));
    let characters =
        file.characters(tm.parts().tape_alphabet.names(), blank, |character| !is_sign(character))?;
    file.renamed.retain(|(_, character)| *character != BLANK);
    let cell = |symbol: TapeSymbol| characters[symbol.index()].to_string().replace(BLANK, "");
    let has_several = tm.tape_count() > 1;
    if has_several {
        file.push(&format!("\t<tapes>{}</tapes>\n", tm.tape_count()))?;
    }
    file.states(tm.names(), tm.start(), places, |state| final_mark(tm.is_accepting(state)))?;
    let head = |(index, action): (usize, &Action)| {
        let direction = if action.direction == Direction::Stay { "S" } else { action.direction.letter() };
        let tape = if has_several { format!(" tape=\"{}\"", index + 1) } else { String::new() };
        [("read", cell(action.read)), ("write", cell(action.write)), ("move", direction.to_owned())]
            .map(|(name, text)| element(name, &tape, &text))
            .concat()
    };
    for step in tm.names().states().flat_map(|state| tm.moves_from(state)) {
        file.transition(step.from, step.to, &step.actions.iter().enumerate().map(head).collect::<String>())?;
    }
    Ok(file.closed())
}

pub fn grammar(grammar: &Grammar) -> Result<File> {
    let (cfg, alphabet) = (grammar.vocabulary(), grammar.vocabulary().alphabet());
    check_symbols(alphabet, |symbol| symbol.is_uppercase().then_some("is a variable, like every capital"))?;
    let mut file = File::new("grammar", alphabet);
    let capitals = file.characters(cfg.names(), None, char::is_uppercase)?;
    let term = |term: &Term| match *term {
        Term::Variable(variable) => capitals[variable.index()].to_string(),
        Term::Terminal(symbol) => alphabet.name(symbol).to_owned(),
    };
    // JFLAP's start is the first rule's left side. A start with no rule gets one that derives nothing.
    let start = vec![Term::Variable(cfg.start())];
    let idle = Production { left: start.clone(), right: start.clone() };
    let first = grammar.productions().iter().find(|rule| rule.left == start).unwrap_or(&idle);
    for rule in std::iter::once(first).chain(grammar.productions().iter().filter(|rule| *rule != first)) {
        let [left, right] = [&rule.left, &rule.right].map(|side| side.iter().map(term).collect::<String>());
        file.push(&format!(
            "\t<production>\n{}{}\t</production>\n",
            field("left", &left),
            field("right", &right)
        ))?;
    }
    file.push("</structure>\n").map(|()| file)
}

pub fn regular_expression(regex: &Regex) -> Result<File> {
    let is_sign = |symbol: char| expression::SIGNS.contains(&symbol) || "ε[".contains(symbol);
    check_symbols(regex.alphabet(), |symbol| is_sign(symbol).then_some("is no symbol in an expression"))?;
    let Some(expr) = plainer(regex.expr()).map_err(whole_file)? else {
        return Err(
            whole_file("JFLAP has no expression for the empty language").hint("save to_dfa(X) in its place")
        );
    };
    let (mut file, mut text) = (File::new("re", regex.alphabet()), String::new());
    spell(&expr, regex.alphabet(), &mut text);
    file.push(&format!("\t<expression>{}</expression>\n</structure>\n", escaped(&text))).map(|()| file)
}

/// The expression without `?`, `^+`, ∅ or a concatenated ε; `None` if its language is empty.
fn plainer(expr: &Expr) -> nerode_engine::Result<Option<Expr>> {
    let operands = expr.operands().iter().map(plainer).collect::<nerode_engine::Result<Vec<_>>>()?;
    let is_whole = operands.iter().all(Option::is_some);
    let (first, present) = (operands.first().cloned().flatten(), operands.into_iter().flatten());
    let plain = match expr.form() {
        Form::Empty => None,
        Form::Epsilon | Form::Symbol(_) => Some(expr.clone()),
        Form::Concat(_) => {
            is_whole.then(|| Expr::concat(present.filter(|factor| *factor.form() != Form::Epsilon)))
        }
        Form::Union(_) => Some(Expr::union(present)).filter(|union| *union.form() != Form::Empty),
        Form::Star(_) => Some(first.map_or_else(Expr::epsilon, Expr::star)),
        Form::Plus(_) => first.map(|inner| Expr::concat([inner.clone(), inner.star()])),
        Form::Optional(_) => Some(Expr::union(present.chain([Expr::epsilon()]))),
    };
    plain.as_ref().map_or(Ok(()), Expr::check_limits).map(|()| plain)
}

fn spell(expr: &Expr, alphabet: &Alphabet, text: &mut String) {
    let is_union = matches!(expr.form(), Form::Union(_));
    let is_star = matches!(expr.form(), Form::Star(_));
    for (index, operand) in expr.operands().iter().enumerate() {
        let is_grouped = match operand.form() {
            Form::Symbol(_) => false,
            Form::Union(_) | Form::Epsilon => !is_union,
            _ => is_star,
        };
        text.extend((is_union && index > 0).then_some('+'));
        text.extend(is_grouped.then_some('('));
        spell(operand, alphabet, text);
        text.extend(is_grouped.then_some(')'));
    }
    match expr.form() {
        Form::Symbol(symbol) => text.push_str(alphabet.name(*symbol)),
        Form::Epsilon => text.push('!'),
        _ => text.extend(is_star.then_some('*')),
    }
}
