//! Machine blocks.
//!
//! [`Sheet::read`] handles what all kinds share: the common lines, and moves as a table, edges or δ-equations. It
//! leaves labels and targets as text, and each kind's reader gives them their meaning.

mod annotated;
mod finite;
mod header;
pub(crate) mod keywords;
mod labels;
mod mend;
mod pda;
mod pda_stack;
mod pda_table;
mod plain_table;
mod print;
mod sheet;
mod states;
mod table;
mod tm;
mod tm_moves;
mod tm_symbols;

pub use annotated::{print_mealy, print_moore, print_two_way, read_mealy, read_moore, read_two_way};
pub use finite::{print_dfa, print_nfa, read_dfa, read_nfa};
use labels::Labels;
pub use pda::{print_pda, read_pda, way_of_accepting};
pub(crate) use print::name;
use sheet::{Move, Sheet};
use states::States;
pub use tm::{print_tm, read_lba, read_tm};
