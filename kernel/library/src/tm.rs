//! Turing machines.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use nerode_engine::StateId;
use nerode_engine::turing::{self as engine, Ending, Ends, Parts, Storage, TapeSymbol};
use nerode_engine::word::Symbol;
use nerode_notation::machine::{print_tm, read_lba, read_tm};

use crate::error::{compute, from_engine};
use crate::machine::{Sketch, alphabet_of, builder_methods, machine};
use crate::text::{debug_as_display, read_block, read_word, write_block};
use crate::{Error, Result, State};

/// A Turing machine, which may be nondeterministic. It accepts on entering an accepting state, and rejects when it
/// has no move. Text can also give it several tapes or heads, a one-way tape, or the end markers of an `lba`.
///
/// A question about a run that neither halts within a moment nor is proved endless gives [`Error::Limit`].
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let flip = Tm::builder()
///     .alphabet([0, 1])
///     .start("go")
///     .edge("go", 0, "go", 1, Direction::Right)
///     .edge("go", 1, "go", 0, Direction::Right)
///     .edge("go", '_', "done", '_', Direction::Stay)
///     .accept("done")
///     .build()?;
/// assert_eq!(flip.output("0010")?.as_deref(), Some("1101"));
/// assert_eq!(flip.run("01")?.nth(1).unwrap().to_string(), "1 [go] 1");
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Tm(pub(crate) Arc<engine::Tm>);

machine!(Tm);

impl FromStr for Tm {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read_block(text, &[("tm", read_tm), ("lba", read_lba)]).map(|tm| Tm(tm.into()))
    }
}

impl Display for Tm {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let head = if matches!(self.0.ends(), Ends::Marked(..)) { "lba T" } else { "tm T" };
        write_block(f, head, &print_tm(&self.0))
    }
}

debug_as_display!(Tm);

/// Where a head goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// One cell to the left.
    Left,
    /// One cell to the right.
    Right,
    /// Nowhere.
    Stay,
}

/// A move of a [`Tm`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TmMove<'t> {
    /// The state that it leaves.
    pub from: State,
    /// The state that it enters.
    pub to: State,
    /// For each head: what it reads, what it writes, and where it goes.
    pub actions: Vec<(&'t str, &'t str, Direction)>,
}

impl Tm {
    /// A builder with no states.
    pub fn builder() -> TmBuilder {
        TmBuilder::default()
    }

    /// Whether entering `state` accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.0.is_accepting(state.0)
    }

    /// The symbol in every cell that nothing was written to.
    pub fn blank(&self) -> &str {
        self.0.tape_name(self.0.blank())
    }

    /// Every move that can be made, by source. A state that accepts or rejects has none.
    pub fn moves(&self) -> impl Iterator<Item = TmMove<'_>> {
        let action = |action: &engine::Action| {
            let direction = match action.direction {
                engine::Direction::Left => Direction::Left,
                engine::Direction::Right => Direction::Right,
                engine::Direction::Stay => Direction::Stay,
            };
            (self.0.tape_name(action.read), self.0.tape_name(action.write), direction)
        };
        self.0.names().states().flat_map(|state| self.0.moves_from(state)).map(move |step| TmMove {
            from: State(step.from),
            to: State(step.to),
            actions: step.actions.iter().map(action).collect(),
        })
    }

    /// Whether it never has two moves to choose from.
    pub fn is_deterministic(&self) -> bool {
        self.0.is_deterministic()
    }

    /// The configuration in which a run on `word` begins. The word may have any tape symbol, even blanks.
    pub fn initial(&self, word: &str) -> Result<TmConfiguration> {
        Ok(TmConfiguration { now: self.0.initial(&self.on_tape(word)?), tm: self.clone() })
    }

    /// The configurations of the run on `word`, one by one. The iterator is endless if the run is. For a
    /// nondeterministic machine this is an error: search its [`successors`](TmConfiguration::successors).
    pub fn run(&self, word: &str) -> Result<impl Iterator<Item = TmConfiguration> + use<>> {
        self.require_determinism()?;
        Ok(std::iter::successors(Some(self.initial(word)?), |now| now.successors().next()))
    }

    /// What a deterministic machine leaves on its first tape, without the outer blanks; `None` if it is proved never
    /// to halt.
    pub fn output(&self, word: &str) -> Result<Option<String>> {
        self.require_determinism()?;
        let input = self.on_tape(word)?;
        let run = compute(|budget| self.0.run(&input, budget))?;
        match run.ending {
            Ending::Unknown(limit) => Err(from_engine(limit)),
            ending => Ok(run.last.filter(|_| !ending.is_endless()).map(|last| self.contents(&last))),
        }
    }

    fn contents(&self, now: &engine::Configuration) -> String {
        let markers = if let Ends::Marked(left, right) = self.0.ends() { vec![left, right] } else { vec![] };
        let mut cells = now.tapes()[0].contents();
        cells.retain(|symbol| !markers.contains(symbol));
        let is_written = |symbol: &TapeSymbol| *symbol != self.0.blank();
        cells.truncate(cells.iter().rposition(is_written).map_or(0, |last| last + 1));
        let written = cells.into_iter().skip_while(|symbol| !is_written(symbol));
        self.0
            .parts()
            .tape_alphabet
            .spell(&written.map(|symbol| Symbol::new(symbol.index())).collect::<Vec<_>>())
    }

    fn on_tape(&self, word: &str) -> Result<Vec<TapeSymbol>> {
        read_word(self.0.alphabet(), word).map(|word| self.0.on_tape(&word)).or_else(|foreign| {
            // An end marker in the input would let the head off its tape.
            if matches!(self.0.ends(), Ends::Marked(..)) {
                return Err(foreign);
            }
            let word = read_word(&self.0.parts().tape_alphabet, word)?;
            Ok(word.iter().map(|symbol| TapeSymbol::new(symbol.index())).collect())
        })
    }

    fn require_determinism(&self) -> Result<()> {
        let error =
            || Error::Invalid("the machine is nondeterministic, so a word may have several runs".into());
        self.is_deterministic().then_some(()).ok_or_else(error)
    }
}

/// A moment in a run of a [`Tm`]. It prints as a textbook has it, with the state before the symbol under the head.
#[derive(Clone)]
pub struct TmConfiguration {
    tm: Tm,
    now: engine::Configuration,
}

impl TmConfiguration {
    /// The state.
    pub fn state(&self) -> State {
        State(self.now.state)
    }

    /// The cell that each head is on.
    pub fn heads(&self) -> &[isize] {
        self.now.heads()
    }

    /// The symbol in a cell of a tape. Tapes count from 0, and it panics if the machine lacks that tape.
    pub fn symbol(&self, tape: usize, cell: isize) -> &str {
        self.tm.0.tape_name(self.now.tapes()[tape].get(cell))
    }

    /// The number of cells that heads have been on.
    pub fn space(&self) -> usize {
        self.now.space()
    }

    /// The configurations that one move leads to. There are none if the machine has halted.
    pub fn successors(&self) -> impl Iterator<Item = TmConfiguration> {
        self.tm.0.choices_in(&self.now).map(|step| {
            let mut next = self.clone();
            self.tm.0.make(step, &mut next.now);
            next
        })
    }
}

impl Display for TmConfiguration {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let state = format!("[{}]", self.tm.0.names().name(self.now.state));
        let line = |(head, &position): (usize, &isize)| {
            let tape = self.tm.0.tape_of(head);
            let written = Some(self.now.tapes()[tape].written()).filter(|cells| !cells.is_empty());
            let (first, last) = written.map_or((position, position), |cells| cells.into_inner());
            let cells = (first.min(position)..=last.max(position)).flat_map(|cell| {
                (cell == position).then_some(&*state).into_iter().chain([self.symbol(tape, cell)])
            });
            cells.collect::<Vec<_>>().join(" ")
        };
        f.write_str(&self.heads().iter().enumerate().map(line).collect::<Vec<_>>().join("  |  "))
    }
}

debug_as_display!(TmConfiguration);

/// Builds a [`Tm`] with one tape that is infinite both ways. The input alphabet is just what
/// [`alphabet`](Self::alphabet) is given, since the moves cannot tell it from the tape alphabet.
#[derive(Clone, Debug, Default)]
pub struct TmBuilder {
    sketch: Sketch,
    blank: Option<String>,
    moves: Vec<(StateId, StateId, [String; 2], Direction)>,
}

impl TmBuilder {
    builder_methods!(accept);

    /// Sets the blank, which is otherwise `_`.
    pub fn blank(&mut self, symbol: impl Display) -> &mut Self {
        self.blank = Some(symbol.to_string());
        self
    }

    /// Adds (`to`, `write`, `direction`) to δ(`from`, `read`).
    pub fn edge(
        &mut self,
        from: impl Display,
        read: impl Display,
        to: impl Display,
        write: impl Display,
        direction: Direction,
    ) -> &mut Self {
        let symbols = [read.to_string(), write.to_string()];
        self.moves.push((self.sketch.state(from), self.sketch.state(to), symbols, direction));
        self
    }

    /// The machine. It is an error to have no start or no input symbol.
    pub fn build(&self) -> Result<Tm> {
        let (alphabet, names, start) = self.sketch.finish()?;
        if alphabet.is_empty() {
            return Err(Error::Invalid(
                "the machine has no input symbol: give them to `alphabet`".to_owned(),
            ));
        }
        let blank = self.blank.clone().unwrap_or_else(|| "_".to_owned());
        let used = self.moves.iter().flat_map(|(_, _, symbols, _)| symbols);
        let tape_alphabet = alphabet_of(used.chain(alphabet.names()).chain([&blank]))?;
        let symbol =
            |name: &String| TapeSymbol::new(tape_alphabet.names().partition_point(|known| known < name));
        let moves = self.moves.iter().map(|&(from, to, [ref read, ref write], direction)| {
            let direction = match direction {
                Direction::Left => engine::Direction::Left,
                Direction::Right => engine::Direction::Right,
                Direction::Stay => engine::Direction::Stay,
            };
            let action = engine::Action { read: symbol(read), write: symbol(write), direction };
            engine::Move { from, to, actions: vec![action] }
        });
        let parts = Parts {
            blank: symbol(&blank),
            moves: moves.collect(),
            alphabet,
            tape_alphabet,
            storage: Storage::Tapes(1),
            ends: Ends::TwoWay,
            names,
            start,
            accepting: self.sketch.accepting.clone(),
            rejecting: Vec::new(),
        };
        engine::Tm::new(parts).map(|tm| Tm(tm.into())).map_err(from_engine)
    }
}
