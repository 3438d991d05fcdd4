//! What the kernel and this program say to each other, as one line of JSON a message. The kernel compiles this
//! file too. Ranges are bytes of the cell's code.

use std::ops::Range;

use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub enum Request {
    /// Answered by any number of `Printed` and `Shown`, and then `Done`.
    Execute(Cell),
    /// Answered by `Completions`. The number is the cursor's place.
    Complete(Cell, usize),
    /// Stops the request before it, if that is still being served.
    Interrupt,
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Cell {
    /// One line of statements that run ahead of the code.
    pub preamble: String,
    pub code: String,
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Event {
    /// Sent once, when requests can be served.
    Ready,
    Printed(String),
    Shown {
        mime: String,
        content: String,
    },
    Completions {
        range: Range<usize>,
        matches: Vec<String>,
    },
    /// With a fault come the variables that it cost.
    Done(Result<(), (Fault, Vec<String>)>),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Fault {
    Compile(Vec<Problem>),
    Panic(Problem),
    Interrupt,
    Other(String),
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Problem {
    pub message: String,
    /// The places in the cell, the main one first, and what is to be said about each.
    pub labels: Vec<(Range<usize>, String)>,
    pub hints: Vec<String>,
}
