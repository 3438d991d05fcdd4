//! The functions on Turing machines, and the arguments that they share.

pub(super) mod constructions;
pub(super) mod measures;
pub(super) mod runs;
pub(super) mod undecidability;

use std::sync::Arc;

use nerode_engine::turing::{Ends, TapeSymbol, Tm};
use nerode_engine::word::{Alphabet, Symbol};

use super::{Argument, Call, arguments};
use crate::failure::Result;
use crate::value::{Verdict, Word};

fn first_is_tm(arguments: &[Argument]) -> bool {
    arguments[0].value.is::<Tm>()
}

/// Tape symbols as a word.
fn tape_word(tm: &Tm, symbols: &[TapeSymbol]) -> Word {
    Word::new(&tm.parts().tape_alphabet, symbols.iter().map(|symbol| Symbol::new(symbol.index())).collect())
}

impl Call<'_, '_> {
    /// The argument, for a function whose answer depends on the very moves.
    pub(super) fn machine(&self, index: usize) -> Result<Arc<Tm>> {
        self.object(index, "a Turing machine").map_err(|failure| match self.value(index).as_object() {
            Some(_) => failure.hint("to_tm(X) makes one from an automaton, an expression or a cfg"),
            None => failure,
        })
    }

    /// The argument as it goes on the tape of `tm`, where it may have blanks unless that is an LBA; or, if it has a
    /// foreign symbol, the verdict that rejects it.
    fn tape_input(&self, index: usize, tm: &Tm) -> Result<std::result::Result<Vec<TapeSymbol>, Verdict>> {
        let word = self.word(index)?;
        let rejection = match arguments::read(&word, tm.alphabet()) {
            Ok(symbols) => return Ok(Ok(tm.on_tape(&symbols))),
            Err(rejection) => rejection,
        };
        let wider = tm.alphabet().union(&Alphabet::new([tm.tape_name(tm.blank())])?);
        let symbols = word.read(&wider).ok().filter(|_| !matches!(tm.ends(), Ends::Marked(..)));
        let on_tape = |symbols: Vec<_>| {
            symbols.into_iter().map(|symbol| tm.find_tape_symbol(wider.name(symbol))).collect()
        };
        Ok(symbols.and_then(on_tape).ok_or(rejection))
    }

    /// As [`tape_input`](Self::tape_input), where a foreign symbol is an error.
    pub(super) fn tape_input_within(&self, index: usize, tm: &Tm) -> Result<Vec<TapeSymbol>> {
        self.tape_input(index, tm)?.or_else(|_| {
            let word = self.word_within(index, tm.alphabet()).map_err(|failure| {
                failure.hint("the machine's `alphabet` line says which symbols an input may have")
            });
            word.map(|word| tm.on_tape(&word))
        })
    }
}
