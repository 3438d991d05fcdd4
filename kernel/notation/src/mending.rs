//! Reading on past a block's first error, and finding the line that was meant.
//!
//! A reader stops at its first error. The block is then read again with that line mended, or else without it, and so
//! on. A mended line is shown only if the reader gets past it.

use crate::signs::{self, is_space};
use crate::{Diagnostic, Piece, Result};

const MAX_ERRORS: usize = 5;
/// A larger block was not typed, and is read only once.
const MAX_BLOCK_BYTES: usize = 100_000;
pub(crate) const MAX_LINE_BYTES: usize = 400;
/// Where mended lines seem to stand: far past the end of any text.
const ELSEWHERE: usize = usize::MAX / 2;

/// The lines that may take the place of one.
pub(crate) type Mended = Vec<String>;

/// What one family of blocks knows about its lines.
pub(crate) struct Mender {
    /// For each line, whether the others mean the same without it.
    pub stands_alone: fn(&[Piece]) -> Vec<bool>,
    /// What a faulty line may have been meant as, the likeliest first.
    pub mend: fn(Piece, &Diagnostic) -> Vec<Mended>,
}

impl Mender {
    /// What `read` makes of `lines`; or its first errors, the later ones inside the first.
    pub fn read<T>(
        &self,
        lines: &[Piece],
        notices: &mut Vec<Diagnostic>,
        read: impl Fn(&[Piece], &mut Vec<Diagnostic>) -> Result<T>,
    ) -> Result<T> {
        read(lines, notices).map_err(|first| {
            if lines.iter().map(|line| line.text.len()).sum::<usize>() > MAX_BLOCK_BYTES {
                return first;
            }
            let mut errors = self.errors(lines, first, &|lines| read(lines, &mut Vec::new()).err());
            errors.sort_by_key(|error| error.span.start);
            let first = errors.remove(0);
            Diagnostic { further: errors.into(), ..first }
        })
    }

    fn errors(
        &self,
        lines: &[Piece],
        mut error: Diagnostic,
        first_error: &dyn Fn(&[Piece]) -> Option<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let stands_alone = (self.stands_alone)(lines);
        let place = |error: &Diagnostic| {
            lines.iter().position(|line| (line.start..=line.span().end).contains(&error.span.start))
        };
        let mut changes: Vec<Option<Mended>> = vec![None; lines.len()];
        let (mut errors, mut is_whole) = (Vec::new(), true);
        while let Some(index) = place(&error) {
            let is_short = lines[index].text.len() <= MAX_LINE_BYTES;
            let candidates = if is_short { (self.mend)(lines[index], &error) } else { Vec::new() };
            let mended = candidates.into_iter().find(|candidate| {
                changes[index] = Some(candidate.clone());
                first_error(&changed(lines, &changes)).is_none_or(|next| next.span.start < ELSEWHERE)
            });
            let goes_on = mended.is_some() || stands_alone[index];
            is_whole &= mended.is_some();
            errors.push(match &mended {
                Some(lines) => error.corrected(lines),
                None => error,
            });
            changes[index] = Some(mended.unwrap_or_default());
            // Once a line is gone, a fault of the header or of the whole block may come from that alone.
            let is_real = |next: &Diagnostic| match place(next) {
                Some(index) => is_whole || stands_alone[index],
                None => is_whole && next.span.start < ELSEWHERE,
            };
            let next = (goes_on && errors.len() < MAX_ERRORS).then(|| first_error(&changed(lines, &changes)));
            match next.flatten().filter(is_real) {
                Some(next) => error = next,
                None => return errors,
            }
        }
        errors.push(error);
        errors
    }
}

fn changed<'a>(lines: &[Piece<'a>], changes: &'a [Option<Mended>]) -> Vec<Piece<'a>> {
    let (mut result, mut start) = (Vec::new(), ELSEWHERE);
    for (line, change) in lines.iter().zip(changes) {
        let Some(mended) = change else {
            result.push(*line);
            continue;
        };
        for text in mended {
            result.push(Piece { text, start }.without_comment());
            start += text.len() + 1;
        }
    }
    result.retain(|line| !line.is_empty());
    result
}

/// The slips that any block can have: LaTeX, a comment in another style, and punctuation at the end.
pub(crate) fn of_any_line(line: Piece) -> Vec<Mended> {
    let arrows = signs::without_latex(line.text).replace("- >", "->");
    let unpunctuated = line.text.trim_end_matches([',', ';', '.']).trim_end().to_owned();
    let mended = [Some(arrows), with_comment(line), Some(unpunctuated)];
    mended.into_iter().flatten().filter(|text| text != line.text).map(|text| vec![text]).collect()
}

/// The line with `//` before a remark that starts with `#`, `%` or `←`, or stands in square brackets.
fn with_comment(line: Piece) -> Option<String> {
    line.unquoted().find_map(|(at, sign)| {
        let (code, after) = (&line.text[..at], &line.text[at + sign.len_utf8()..]);
        let remark = match sign {
            '#' | '%' | '←' => after,
            '[' => after.strip_suffix(']')?,
            _ => return None,
        };
        let has_word =
            remark.split(is_space).any(|word| word.chars().filter(|c| c.is_alphabetic()).count() > 1);
        (has_word && (code.is_empty() || code.ends_with(is_space)))
            .then(|| format!("{code}// {}", remark.trim()))
    })
}
