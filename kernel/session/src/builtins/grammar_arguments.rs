//! A call's arguments as grammars and pushdown automata, converted where they are something else.

use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::grammar::from_regex::from_regex;
use nerode_engine::grammar::linear::{self, Side};
use nerode_engine::grammar::unrestricted::{Grammar, chomsky_type};
use nerode_engine::grammar::{Cfg, Term};
use nerode_engine::pushdown::to_cfg::to_cfg;
use nerode_engine::pushdown::{self, Pda, from_cfg};
use nerode_engine::regular::Regex;
use nerode_engine::word::Alphabet;
use nerode_notation::excerpt;
use nerode_render::view::{grammar as grammar_view, pushdown as pushdown_view};
use nerode_render::{Text, text};

use super::{Argument, Call};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Value, Word};

/// Whether the value is a `cfg` or a `grammar`.
pub(super) fn is_grammar(value: &Value) -> bool {
    value.is::<Cfg>() || value.is::<Grammar>()
}

/// Whether the value is a context-free grammar or a pushdown automaton.
pub(super) fn is_context_free(value: &Value) -> bool {
    value.is::<Cfg>()
        || value.is::<Pda>()
        || value.get::<Grammar>().is_some_and(|grammar| grammar.context_free().is_some())
}

pub(super) fn first_is_context_free(arguments: &[Argument]) -> bool {
    is_context_free(&arguments[0].value)
}

/// Names as a list of words, in the order of words.
pub(super) fn name_list<'n>(names: impl IntoIterator<Item = &'n str>) -> Value {
    let mut words: Vec<Word> = names.into_iter().map(Word::typed).collect();
    words.sort_by(Word::order);
    Value::list(words.into_iter().map(Value::from))
}

impl Call<'_, '_> {
    /// The argument as a context-free grammar. Inside `steps(…)`, a conversion shows its working.
    pub fn cfg(&mut self, index: usize) -> Result<Arc<Cfg>> {
        self.cfg_of(&self.arguments[index].clone(), true)
    }

    /// As [`cfg`](Self::cfg), for a function whose answer depends on the very rules.
    pub fn rules(&mut self, index: usize) -> Result<Arc<Cfg>> {
        let cfg = self.quietly(|call| call.cfg(index))?;
        if !is_grammar(self.value(index)) {
            let name = self.name_of(index, "the argument");
            self.note(text![
                "This is about the grammar that ",
                Text::code("to_cfg"),
                " makes of ",
                name,
                "."
            ]);
        }
        Ok(cfg)
    }

    /// With `rename`, the triples of a pushdown automaton become letters.
    pub(super) fn cfg_of(&mut self, argument: &Argument, rename: bool) -> Result<Arc<Cfg>> {
        if let Some(cfg) = argument.value.get() {
            return Ok(cfg);
        }
        if let Some(pda) = argument.value.get::<Pda>() {
            let mut steps = self.recorder();
            let cfg = to_cfg(&pda, rename, &mut self.budget, &mut steps)?;
            self.show("From a PDA to a grammar, by triples", || {
                pushdown_view::conversion::triples(&pda, &steps)
            });
            return Ok(Arc::new(cfg));
        }
        if let Some(regex) = argument.value.get::<Regex>() {
            let mut steps = self.recorder();
            let cfg = from_regex(&regex, &mut self.budget, &mut steps)?;
            self.show("From an expression to a grammar, by its parts", || {
                grammar_view::from_regex::parts(&cfg, &steps)
            });
            return Ok(Arc::new(cfg));
        }
        let language = argument.to(Value::language)?;
        if let Some(cfg) = language.as_cfg(&mut self.budget)? {
            return Ok(Arc::new(cfg.into_owned()));
        }
        match language.as_nfa(&mut self.budget)? {
            Some(nfa) => {
                Ok(Arc::new(linear::from_nfa(&nfa, Side::Right, &mut self.budget, &mut Steps::off())?))
            }
            None => Err(no_grammar(&argument.value).at(argument.span)),
        }
    }

    /// The argument as a pushdown automaton: a finite automaton's by ignoring the stack, and any other by `method`.
    pub(super) fn pda(&mut self, index: usize, method: from_cfg::Method) -> Result<Arc<Pda>> {
        let has_method = self.option("method").is_some();
        if let Some(pda) = self.value(index).get().filter(|_| !has_method) {
            return Ok(pda);
        }
        let (language, mut steps) = (self.language(index)?, self.recorder());
        let is_by_rules = is_grammar(self.value(index)) || self.value(index).is::<Regex>() || has_method;
        let nfa = if is_by_rules { None } else { language.as_nfa(&mut self.budget)? };
        let (pda, heading) = match nfa {
            Some(nfa) => {
                (pushdown::from_nfa(&nfa, &mut self.budget, &mut steps)?, "From a finite automaton to a PDA")
            }
            None => {
                let cfg = self.cfg(index)?;
                (from_cfg::from_cfg(&cfg, method, &mut self.budget, &mut steps)?, "From a grammar to a PDA")
            }
        };
        self.show(heading, || pushdown_view::conversion::moves(&pda, &steps));
        Ok(Arc::new(pda))
    }

    /// The argument as variables and terminals of `cfg`, split by longest match.
    pub(super) fn form(&self, index: usize, cfg: &Cfg) -> Result<Vec<Term>> {
        let names = Alphabet::new(cfg.names().iter().chain(cfg.alphabet().names()))?;
        let symbols = Word::typed(&self.word(index)?.literal()).read(&names).map_err(|foreign| {
            let message =
                format!("{} is neither a variable nor a terminal of the grammar", excerpt(&foreign.name));
            Failure::new(message).at(self.arguments[index].span)
        })?;
        let term = |name: &str| {
            let variable =
                || cfg.variables().find(|&variable| cfg.name(variable) == name).map(Term::Variable);
            cfg.alphabet().find(name).map(Term::Terminal).or_else(variable)
        };
        Ok(symbols.into_iter().filter_map(|symbol| term(names.name(symbol))).collect())
    }
}

fn no_grammar(value: &Value) -> Failure {
    if let Some(grammar) = value.get::<Grammar>() {
        let number = chomsky_type(&grammar).number();
        return Failure::new(format!("this needs context-free rules, and the grammar is of type {number}"))
            .hint("chomsky_type names the rule that is in the way");
    }
    Failure::new(format!("there is no general construction of a context-free grammar for {}", value.noun()))
        .hint(
            "its language may have no such grammar at all: a^n b^n c^m and a^m b^n c^n are context-free, but \
         their intersection a^n b^n c^n is not, and by De Morgan's law a complement can fail too. \
         Membership, `words` and comparison still work; if you know a grammar, write it and compare the \
         two",
        )
}
