//! Seeded property tests. Each algorithm is held to a brute-force meaning that shares no code with it.

mod brute;
mod closure;
mod parsing;
mod pumping;
mod random;
mod regular;
mod with_extras;
