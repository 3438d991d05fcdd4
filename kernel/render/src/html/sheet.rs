//! The style rules that a display may carry. Each display has those that it uses, and must read well without them.

pub(super) const NAME: &str = ".nerode var { font: 108% Cambria, Georgia, serif }";
pub(super) const SYMBOLS: &str = ".nerode samp { font: 100% Menlo, Consolas, monospace }";
pub(super) const COLUMNS: &str = ".nerode .nrd-columns td { padding: 1px 6px; border: 0; max-width: none; vertical-align: baseline; white-space: pre-wrap }";
pub(super) const GRID: &str = ".nerode .nrd-grid :is(td, th) { padding: 3px 12px; border: 1px solid #8886; max-width: none; vertical-align: baseline }
     .nerode .nrd-grid tr { background: none !important }
     .nerode .nrd-grid th { background: #8882 }";
pub(super) const PLAYER: &str = include_str!("player.css");
pub(super) const PRINT: &str = include_str!("print.css");
pub(super) const MOMENT: &str = include_str!("moment.css");

/// Shows one of a run's layers of marks while the player is at a moment that has it.
pub(super) fn layer(layer: usize) -> String {
    format!(
        "@media screen{{.nrd-bar:not(:has(:checked))~:has(>:checked)+.nrd-m{layer}~.nrd-stage>.nrd-l{layer}{{display:block!important}}}}"
    )
}

/// `rules` without comments and needless spaces.
pub(super) fn squeezed(rules: &str) -> String {
    let code = rules.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, after)| after));
    let mut squeezed = String::new();
    for word in code.flat_map(str::split_whitespace) {
        let is_parted = squeezed.is_empty()
            || squeezed.ends_with(['{', '}', ';', ':', ',', '>'])
            || word.starts_with(['{', '}', '>', '!']);
        squeezed += if is_parted { "" } else { " " };
        squeezed += word;
    }
    squeezed
}
