//! The wire counts positions in code points; Rust's strings count bytes. A position past the end is the end.

pub fn to_bytes(code: &str, code_points: usize) -> usize {
    code.char_indices().nth(code_points).map_or(code.len(), |(offset, _)| offset)
}

pub fn to_code_points(code: &str, bytes: usize) -> usize {
    code.char_indices().take_while(|&(offset, _)| offset < bytes).count()
}
