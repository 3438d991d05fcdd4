//! Between expressions, NFAs and DFAs.

use std::sync::Arc;

use nerode_engine::regular::determinize::{Scope, determinize};
use nerode_engine::regular::minimize::{Method, Unreachable, minimize};
use nerode_engine::regular::thompson::{Style, thompson};
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_render::view::regular as view;

use super::{Builtin, Call};
use crate::failure::Result;
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "to_nfa",
        parameters: &["X"],
        options: &[],
        help: "An NFA for a regular language.",
        example: "to_nfa(/(a+b)*/)",
        applies: None,
        run: |call| Ok(Value::Object(call.nfa(0)?)),
    },
    Builtin {
        name: "to_dfa",
        parameters: &["X"],
        options: &[],
        help: "A DFA for a regular language.",
        example: "to_dfa(/(a+b)*/)",
        applies: None,
        run: |call| Ok(Value::Object(call.dfa(0)?)),
    },
    Builtin {
        name: "minimize",
        parameters: &["X"],
        options: &[],
        help: "The complete DFA with the fewest states.",
        example: "minimize(/(a+b)*/)",
        applies: None,
        run: |call| {
            let (dfa, mut steps) = (call.dfa(0)?, call.recorder());
            Ok(Value::object(minimize(
                &dfa,
                Method::Hopcroft,
                Unreachable::First,
                &mut call.budget,
                &mut steps,
            )?))
        },
    },
];

impl Call<'_, '_> {
    /// The argument as an NFA. Inside `steps(…)`, a conversion shows its working.
    pub fn nfa(&mut self, index: usize) -> Result<Arc<Nfa>> {
        if let Some(regex) = self.value(index).get::<Regex>() {
            let mut steps = self.recorder();
            let nfa = thompson(&regex, Style::OneAcceptingState, &mut self.budget, &mut steps)?;
            self.show("Thompson's construction", || view::to_nfa::thompson(Style::OneAcceptingState, &steps));
            return Ok(Arc::new(nfa));
        }
        let language = self.language(index)?;
        let nfa = language
            .as_nfa(&mut self.budget)?
            .ok_or_else(|| self.value(index).unexpected("a regular language"))?;
        Ok(Arc::new(nfa.into_owned()))
    }

    /// The argument as a DFA. Inside `steps(…)`, a conversion shows its working.
    pub fn dfa(&mut self, index: usize) -> Result<Arc<Dfa>> {
        if let Some(dfa) = self.value(index).get() {
            return Ok(dfa);
        }
        let (nfa, mut steps) = (self.nfa(index)?, self.recorder());
        let dfa = determinize(&nfa, Scope::Reachable, &mut self.budget, &mut steps)?;
        self.show("The subset construction", || {
            view::determinize::subsets(&nfa, &dfa, Scope::Reachable, &steps)
        });
        Ok(Arc::new(dfa))
    }
}
