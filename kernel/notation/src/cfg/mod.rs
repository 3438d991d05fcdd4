//! `cfg` and `grammar` blocks.

mod grammar;
mod lines;
mod lookalikes;
mod mend;
mod print;
mod read;
mod slips;
mod split;

pub use grammar::{print_grammar, read_grammar};
pub use print::print_cfg;
pub use read::read_cfg;
