//! `cfg` blocks, and the parts of them that any grammar's block has.

mod lines;
mod print;
mod read;
mod slips;
mod split;

pub use print::print_cfg;
pub use read::read_cfg;
