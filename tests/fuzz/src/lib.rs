//! What the fuzz targets share: the checks of the seeded tests, and an interrupt for inputs that ask for long work.

#[path = "../../../kernel/session/tests/cells/harness.rs"]
pub mod harness;
#[path = "../../../kernel/session/tests/cells/promises.rs"]
pub mod promises;

use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::Duration;

use nerode_session::Interrupt;

const PATIENCE: Duration = Duration::from_millis(100);

/// Runs `work`, and interrupts it if it is slow. Work that ignores that meets the fuzzer's own timeout.
pub fn impatiently(work: impl FnOnce(&Interrupt)) {
    static WATCH: LazyLock<Sender<Interrupt>> = LazyLock::new(|| {
        let (sender, started) = mpsc::channel::<Interrupt>();
        std::thread::spawn(move || {
            let mut running = Interrupt::default();
            loop {
                match started.recv_timeout(PATIENCE) {
                    Ok(next) => running = next,
                    Err(RecvTimeoutError::Timeout) => running.raise(),
                    Err(RecvTimeoutError::Disconnected) => return,
                }
            }
        });
        sender
    });
    let interrupt = Interrupt::default();
    WATCH.send(interrupt.clone()).expect("the watch never ends");
    work(&interrupt);
}

pub fn file(ending: &str, bytes: &[u8]) {
    impatiently(|interrupt| promises::any_file(ending, bytes, interrupt));
}
