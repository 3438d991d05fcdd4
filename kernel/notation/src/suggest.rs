//! "Did you mean…?"

const MAX_LENGTH: usize = 40;

/// The candidate that `typed` is most likely a slip for. Case is ignored, and a third of the letters may be wrong.
pub fn closest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = typed.chars().count();
    if length > MAX_LENGTH {
        return None;
    }
    let folded = typed.to_lowercase();
    let candidates = candidates.into_iter().filter(|name| *name != typed && name.len() <= 4 * MAX_LENGTH);
    let scored = candidates.map(|name| (strsim::osa_distance(&folded, &name.to_lowercase()), name));
    scored.filter(|(distance, _)| *distance <= length / 3).min().map(|(_, name)| name)
}
