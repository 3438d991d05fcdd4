//! References that the students' copy would show under another name, as in `R = /a*b/` and then `language R`.

use std::collections::HashSet;

use nerode_notation::cell::{self, ExprKind, Statement, exercise as syntax};

use super::outline::{self, Outline};
use super::regions::Secrecy;

/// The lines of an exercise that say what is right.
const REFERENCE_LINES: [&str; 6] = ["language", "equals", "computes", "outside", "solution", "let"];

pub(super) struct Leak {
    /// The public definition.
    pub entry: usize,
    /// It is the reference itself, and not only one of the things that the reference is made from.
    pub is_whole: bool,
}

/// The public definitions that the reference of exercise `at` rests on.
pub(super) fn leaks(outline: &Outline, secrecy: &[Option<Secrecy>], at: usize) -> Vec<Leak> {
    let code = outline.code(at);
    let Some(Ok(Statement::Block { lines, .. })) = cell::statements(code).next() else {
        return Vec::new();
    };
    let (mut pending, mut local) = (Vec::new(), HashSet::new());
    for line in syntax::lines(&lines).unwrap_or_default() {
        let keyword = line.keyword.text;
        let (name, text) =
            syntax::definition(line.rest).map_or((None, line.rest), |(name, text)| (Some(name), text));
        let name = name.or(line.block.as_ref().and_then(|block| block.name));
        for expr in syntax::expressions(code, text).ok().filter(|_| line.block.is_none()).unwrap_or_default()
        {
            let is_name = matches!(expr.kind, ExprKind::Name(_));
            let uses = outline::uses(&expr, code).into_iter();
            if REFERENCE_LINES.contains(&keyword) {
                pending.extend(uses.map(|used| (used, at, is_name && keyword != "let")));
            }
        }
        local.extend(name.map(|name| name.text.to_owned()));
    }
    let (mut leaks, mut seen) = (Vec::new(), HashSet::new());
    while let Some((used, user, is_whole)) = pending.pop() {
        let definition = outline.before(&used.name, user).filter(|_| used.is_certain);
        let Some(entry) = definition.filter(|_| !local.contains(&used.name)) else { continue };
        if secrecy[entry].is_none() {
            leaks.push(Leak { entry, is_whole });
        } else if seen.insert(entry) {
            pending.extend(outline.entries[entry].uses.iter().map(|used| (used.clone(), entry, false)));
        }
    }
    leaks
}
