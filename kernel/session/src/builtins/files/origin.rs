//! A file that is being loaded, and how what is said about its text reaches the cell.

use nerode_notation::formats::Stored;
use nerode_notation::{Diagnostic, Span};

use crate::Failure;
use crate::builtins::Call;
use crate::execute::MAX_NOTICES;
use crate::failure::{Cause, Result};
use crate::value::Value;

#[derive(Clone, Copy)]
pub(super) struct File<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

impl File<'_> {
    /// Hands a reader's notices to the cell, and makes its error the call's.
    pub fn report<T>(
        self,
        call: &mut Call,
        read: impl FnOnce(&mut Vec<Diagnostic>) -> nerode_notation::Result<T>,
    ) -> Result<T> {
        let mut notices = Vec::new();
        let outcome = read(&mut notices);
        // Finding the line of each takes a pass over the file.
        notices.into_iter().take(MAX_NOTICES).for_each(|notice| self.notice(call, &notice));
        outcome.map_err(|error| {
            let cause = if error.message.contains(" limit") { Cause::Limit } else { Cause::Mistake };
            self.failure(&error).because(cause)
        })
    }

    pub fn notice(self, call: &mut Call, notice: &Diagnostic) {
        let placed = Diagnostic::error(call.arguments[0].span, self.placed(notice));
        call.evaluator.notices.push(Diagnostic {
            severity: notice.severity,
            hint: notice.hint.clone(),
            ..placed
        });
    }

    pub fn failure(self, error: &Diagnostic) -> Failure {
        let mut failure = Failure::new(self.placed(error));
        failure.diagnostic.hint.clone_from(&error.hint);
        failure
    }

    /// `machine.csv, line 3: …`
    fn placed(self, diagnostic: &Diagnostic) -> String {
        match self.text.get(..diagnostic.span.start).filter(|_| diagnostic.span != Span::default()) {
            Some(before) => format!(
                "{}, line {}: {}",
                self.name,
                crate::encoding::line_number(before),
                diagnostic.message
            ),
            None => format!("{}: {}", self.name, diagnostic.message),
        }
    }

    pub fn too_new(self) -> Failure {
        Failure::new(format!("{} was saved by a later version of Nerode", self.name))
            .hint("upgrade Nerode to open it")
    }
}

impl From<Stored> for Value {
    fn from(stored: Stored) -> Self {
        match stored {
            Stored::Dfa(dfa) => Value::object(dfa),
            Stored::Nfa(nfa) => Value::object(nfa),
            Stored::TwoWay(machine) => Value::object(machine),
            Stored::Mealy(mealy) => Value::object(mealy),
            Stored::Moore(moore) => Value::object(moore),
            Stored::Pda(pda) => Value::object(pda),
            Stored::Tm(tm) => Value::object(*tm),
            Stored::Regex(regex) => Value::object(regex),
            Stored::Grammar(grammar) => match grammar.context_free() {
                Some(cfg) => Value::object(cfg.clone()),
                None => Value::object(grammar),
            },
        }
    }
}
