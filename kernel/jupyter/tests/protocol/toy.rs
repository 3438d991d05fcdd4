//! A language of one command a line, with just enough in it to provoke every reply.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use nerode_jupyter::{Bundle, Completeness, Completions, Failure, Handler, Interrupt, Output};

#[derive(Clone, Default)]
pub struct Flag(Arc<AtomicBool>);

impl Interrupt for Flag {
    fn raise(&self) {
        self.0.store(true, Ordering::SeqCst);
    }

    fn clear(&self) {
        self.0.store(false, Ordering::SeqCst);
    }
}

pub struct Toy {
    interrupt: Flag,
    /// An `Rc`, so that the tests do not compile if handlers ever have to be `Send`.
    kept: Rc<str>,
}

impl Toy {
    pub fn new(interrupt: Flag) -> Self {
        Self { interrupt, kept: "".into() }
    }

    fn poll(&self) -> Result<(), Failure> {
        match self.interrupt.0.load(Ordering::SeqCst) {
            true => Err(Failure::new("Interrupted", "stopped".to_owned())),
            false => Ok(()),
        }
    }
}

fn text(text: &str) -> Bundle {
    Bundle::from([("text/plain", text.to_owned())])
}

/// Takes about `kilobytes` of stack.
fn recurse(kilobytes: usize) {
    let frame = [0u8; 1024];
    if kilobytes > 0 {
        recurse(kilobytes - 1);
    }
    std::hint::black_box(&frame);
}

impl Handler for Toy {
    fn execute(&mut self, code: &str, emit: &mut dyn FnMut(Output)) -> Result<(), Failure> {
        for line in code.lines() {
            self.poll()?;
            match line.split_once(' ').unwrap_or((line, "")) {
                ("show", shown) => emit(Output::Display(text(shown))),
                ("print", printed) => emit(Output::Printed(printed.to_owned())),
                ("score", points) => emit(Output::Result(text(points))),
                ("keep", kept) => self.kept = kept.into(),
                ("recall", _) => emit(Output::Display(text(&self.kept))),
                ("recurse", kilobytes) => recurse(kilobytes.parse().unwrap()),
                ("panic", cause) => panic!("{cause}"),
                ("spin", _) => loop {
                    self.poll()?;
                    std::thread::sleep(std::time::Duration::from_millis(1));
                },
                ("hang", _) => loop {
                    std::thread::park();
                },
                (other, _) => return Err(Failure::new("Unknown", other.to_owned())),
            }
        }
        Ok(())
    }

    /// Offers the word before the cursor, doubled.
    fn complete(&self, code: &str, cursor: usize) -> Completions {
        assert_ne!(code, "panic");
        let start = code[..cursor].rfind(' ').map_or(0, |space| space + 1);
        Completions { range: start..cursor, matches: vec![code[start..cursor].repeat(2)] }
    }

    /// Shows what follows the cursor.
    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        (cursor < code.len()).then(|| text(&code[cursor..]))
    }

    fn completeness(&self, code: &str) -> Completeness {
        match code.chars().last() {
            Some('(') => Completeness::Incomplete,
            Some(')') => Completeness::Invalid,
            _ => Completeness::Complete,
        }
    }
}
