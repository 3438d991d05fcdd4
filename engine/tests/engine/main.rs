//! Seeded property tests. Each algorithm is held to a brute-force meaning that shares no code with it.

mod brute;
mod parsing;
mod random;
