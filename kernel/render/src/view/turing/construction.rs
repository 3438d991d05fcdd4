//! The working of a construction: each group of states or rules, with what it is for.

use nerode_engine::Steps;
use nerode_engine::grammar::Term;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::turing::Tm;
use nerode_engine::turing::construct::{Purpose, Step};
use nerode_engine::turing::to_grammar::{self, Reason};

use super::machine::equation;
use crate::view::{left_out, phrase, working};
use crate::{Block, Frame, Text, text};

const MAX_LINES: usize = 12;
const MAX_NAMED_STATES: usize = 8;

/// The first few of `count` lines.
fn sample(lines: impl Iterator<Item = Text>, count: usize, noun: &str) -> Vec<Block> {
    let lines = (count > 0).then(|| Block::Lines(lines.take(MAX_LINES).collect()));
    lines.into_iter().chain(left_out(count.saturating_sub(MAX_LINES), noun)).collect()
}

pub fn machine(result: &Tm, steps: &Steps<Step>) -> Vec<Block> {
    let frame = |Step { purpose, states }: &Step| {
        let moves = || states.iter().flat_map(|&state| result.moves_from(state));
        let names = match states.len() {
            ..=MAX_NAMED_STATES => phrase::state_list(result.names(), states.iter().copied()),
            count => phrase::counted(count, "state").into(),
        };
        let body = sample(moves().map(|step| equation(result, step)), moves().count(), "move");
        Frame::new(text![sentence(*purpose), " (", names, ")."], body)
    };
    working(steps.kept().iter().map(frame).collect(), steps)
}

fn sentence(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::MarkEnds => "Write a marker at each end that the old tape had",
        Purpose::MarkStart => "Split the first cell into tracks, and mark it",
        Purpose::CopyInput => "Copy the input to the second machine's tape, and go back to its start",
        Purpose::PairWithItself => "Turn the input x into the code of the pair (x, x)",
        Purpose::StartStack => "Put the bottom symbol on the second tape, which holds the stack",
        Purpose::StartQueue => {
            "Make the input the first configuration of a queue, with the state in its scanned cell"
        }
        Purpose::Scan => "Move right as the automaton does, and from an accepting state accept on the blank",
        Purpose::UseStack => {
            "Make the PDA's moves with the second head on top of the stack, and accept as it does once the input is read"
        }
        Purpose::LongMove => "Pop or push the further symbols of a move, one at a time",
        Purpose::Simulate => "Make the moves of the given machine",
        Purpose::Fold => {
            "Make the old moves on the upper track U, and their mirror images on the lower track L, turning at the first cell"
        }
        Purpose::MakeRoom => {
            "Keep the cells in use between two markers, and shift them all to the right when the head reaches the left one"
        }
        Purpose::Gather => "Sweep right, and note in the state the symbol under each head, which is marked ^",
        Purpose::Update => "Sweep left, writing what the move writes and moving each head's mark",
        Purpose::FindChoice => {
            "Find the state in the configuration at the front, and see whether it accepts or has one more choice"
        }
        Purpose::Enqueue => "Copy that configuration to the back of the queue, with the choice made",
        Purpose::Dequeue => "When it has no more choices, erase it",
        Purpose::InStep => "Make one move of each machine at once, so that neither holds up the other",
        Purpose::First => "Run the first machine",
        Purpose::Rewind => {
            "If it accepts, restore the blanks that it went over, and go to the leftmost symbol"
        }
        Purpose::Second => "Run the second machine",
        Purpose::Swap => "Reject where it accepted, and accept where it halted otherwise",
        Purpose::Contradict => "Loop if it accepts, which means \"halts\"; otherwise halt",
        Purpose::TidyUp => "Once it has halted, leave the tape as it would have",
        Purpose::Halt => "Halt with the verdict",
    }
}

pub fn grammar(result: &Grammar, steps: &Steps<to_grammar::Step>) -> Vec<Block> {
    let vocabulary = result.vocabulary();
    let term = |term: &Term| match *term {
        Term::Terminal(symbol) => phrase::symbol(vocabulary.alphabet(), symbol),
        Term::Variable(variable) => Text::name(&vocabulary.names()[variable.index()]),
    };
    let side =
        |terms: &[Term]| if terms.is_empty() { "ε".into() } else { Text::join(terms.iter().map(term), " ") };
    let frame = |step: &to_grammar::Step| {
        let rules = result.productions()[step.rules.clone()].iter();
        let reason = match step.reason {
            Reason::Guess => {
                "Guess a word between the ends L and R. A cell [a,X] remembers the input symbol a, and now holds X."
            }
            Reason::Move => {
                "Make each move of the machine, with the state just before the scanned cell. F stands for any accepting state."
            }
            Reason::Travel => {
                "Finish a move to the left, and add a blank cell at either end when one is needed."
            }
            Reason::Reveal => {
                "After acceptance, go to the left end and turn each cell back into its input symbol."
            }
        };
        Frame::new(
            reason,
            sample(
                rules.map(|rule| text![side(&rule.left), " → ", side(&rule.right)]),
                step.rules.len(),
                "rule",
            ),
        )
    };
    working(steps.kept().iter().map(frame).collect(), steps)
}
