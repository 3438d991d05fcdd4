//! Tests that read the finished SVG, as a browser would, and share no geometry with the code that made it.

mod arrangements;
mod diagrams;
mod machines;
mod networks;
mod reader;
mod trees;
