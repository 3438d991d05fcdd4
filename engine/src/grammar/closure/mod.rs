//! The operations under which the context-free languages are closed, as constructions on grammars.

mod intersection;
mod joining;
mod marking;
mod substitution;

pub use intersection::intersection;
pub use joining::{concat, plus, power, reverse, star, union};
pub use marking::{inverse_homomorphism, quotient};
pub use substitution::{homomorphism, substitute};
