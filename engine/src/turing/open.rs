//! What a machine with an open input alphabet keeps: a way to make its table for more symbols.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::Tm;
use crate::Result;
use crate::word::Alphabet;

/// Makes a machine's table for the given input alphabet.
pub type Remake = Arc<dyn Fn(&Alphabet) -> Result<Tm> + Send + Sync + RefUnwindSafe>;

/// Machines are compared by their tables, so any two of these are equal.
#[derive(Clone)]
pub(super) struct Open(pub Remake);

impl PartialEq for Open {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Open {}

impl fmt::Debug for Open {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("Open")
    }
}
