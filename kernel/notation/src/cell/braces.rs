//! What braces hold: a set of words, a mapping, or a description of a language.

use super::cursor::{Cursor, MAX_NESTING, is_line_end, too_deep};
use super::pattern::MAX_NAMES;
use super::syntax::{Comparison, Description, Expr, ExprKind, Pattern};
use crate::signs::{self, ARROWS, QUOTES, is_space};
use crate::{Diagnostic, Result};

impl<'a> Cursor<'a> {
    /// Reads from just after `{` to just before `}`.
    pub fn braces(&mut self) -> Result<ExprKind<'a>> {
        let starts_with_domain = self.is_at_name_before(&["in", "∈"]);
        let bar = self.own_bar()?;
        if !starts_with_domain && bar.is_none() {
            return self.set_or_mapping();
        }
        let outer = std::mem::replace(&mut self.in_description, true);
        let description = match bar.filter(|_| !starts_with_domain) {
            Some(bar) => self.pattern_description(bar),
            None => self.domain_description(),
        };
        self.in_description = outer;
        Ok(ExprKind::Description(Box::new(description?)))
    }

    /// The offset of the first `|` that belongs to these braces, or else of a colon after an exponent. A bar after an
    /// arrow is in a mapping's expression.
    fn own_bar(&self) -> Result<Option<usize>> {
        let rest = self.rest();
        let (mut depth, mut in_comment, mut has_exponent, mut colon) = (0usize, false, false, None);
        for (at, character) in rest.unquoted() {
            match signs::plain(character) {
                _ if in_comment => in_comment = !is_line_end(character),
                '/' => in_comment = rest.text[at..].starts_with("//"),
                '{' | '(' | '[' if depth == MAX_NESTING => return Err(too_deep(rest.from(at).until(1))),
                '{' | '(' | '[' => depth += 1,
                '}' if depth == 0 => return Ok(colon),
                ':' if depth == 0 && has_exponent => colon = colon.or(Some(rest.start + at)),
                sign if sign == '^' || signs::is_raised(sign) => has_exponent = true,
                '}' | ')' | ']' => depth = depth.saturating_sub(1),
                '|' if depth == 0 => return Ok(Some(rest.start + at)),
                _ if ARROWS.iter().any(|arrow| rest.text[at..].starts_with(arrow)) => break,
                _ => {}
            }
        }
        Ok(None)
    }

    /// `w in D | conditions`
    fn domain_description(&mut self) -> Result<Description<'a>> {
        let variable = self.primary()?;
        self.eat(&["in", "∈"]);
        let domain = self.sum()?;
        let ExprKind::Name(name) = &variable.kind else {
            return Err(Diagnostic::error(variable.span, "expected a name for the word, such as w"));
        };
        let pattern = vec![Pattern::Variable(name.clone())];
        let mut conditions = vec![self.finish(
            variable.span.start,
            ExprKind::Comparison(Box::new(variable), vec![(Comparison::In, domain)]),
        )];
        if self.eat(&["|", "∣", ":"]) {
            self.conditions(&mut conditions)?;
        }
        Ok(Description { pattern, word_variables: word_variables(&conditions), conditions })
    }

    /// `pattern | conditions`. The conditions are read first, since they tell the pattern's variables from symbols.
    fn pattern_description(&mut self, bar: usize) -> Result<Description<'a>> {
        let start = std::mem::replace(&mut self.at, bar);
        self.take(self.next_token());
        let mut conditions = Vec::new();
        self.conditions(&mut conditions)?;
        // In { a^n | n in {1,2} } the set holds numbers.
        let typed = &self.code.text[start..bar];
        let is_exponent =
            |name: &str| ["^", "^(", "^{"].iter().any(|lead| typed.contains(&format!("{lead}{name}")));
        let mut word_variables = word_variables(&conditions);
        word_variables.retain(|name| {
            !is_exponent(name)
                || ["len(", "count(", "value(", "R", "r"].iter().any(|other| other.starts_with(name.as_str()))
        });
        let end = std::mem::replace(&mut self.at, start);
        let pattern = self.pattern(bar, &word_variables, &conditions)?;
        self.at = end;
        Ok(Description { pattern, conditions, word_variables })
    }

    fn conditions(&mut self, conditions: &mut Vec<Expr<'a>>) -> Result<()> {
        let hint = "a condition is a formula, such as n >= 1, prime(n) or count(w, \"a\") % 2 == 0";
        let result =
            self.separated('}', |cursor| cursor.expression().map(|condition| conditions.push(condition)));
        result.map_err(|error| if error.hint.is_none() { error.hint(hint) } else { error })
    }

    fn set_or_mapping(&mut self) -> Result<ExprKind<'a>> {
        let (mut members, mut pairs) = (Vec::new(), Vec::new());
        self.separated('}', |cursor| {
            let member = cursor.member()?;
            if cursor.eat(&ARROWS) {
                pairs.push((member, cursor.image()?));
            } else {
                members.push(member);
            }
            Ok(())
        })?;
        match members.first() {
            Some(member) if !pairs.is_empty() => {
                Err(Diagnostic::error(member.span, "this member of the mapping has no arrow"))
            }
            None if !pairs.is_empty() => Ok(ExprKind::Mapping(pairs)),
            _ => Ok(ExprKind::Set(members)),
        }
    }

    /// What follows a mapping's arrow. A bracket is a symbol there, unless it opens a list of numbers.
    fn image(&mut self) -> Result<Expr<'a>> {
        let inside = self.ahead().text.strip_prefix('[').unwrap_or_default();
        let rest =
            inside.trim_start_matches(|c: char| c.is_ascii_digit() || is_space(c) || "-−.,".contains(c));
        let is_list = rest.starts_with(']') && inside[..inside.len() - rest.len()].contains(',');
        if is_list { self.sum() } else { self.member() }
    }

    /// Unquoted text is a member as it stands, so that `{0,1}`, `{01, 10}` and `{a, #}` read as in a book.
    fn member(&mut self) -> Result<Expr<'a>> {
        self.count_term()?;
        let ahead = self.ahead();
        let run = ahead.take_while(|c| !is_space(c) && !matches!(c, ',' | '{' | '}') && !QUOTES.contains(&c));
        let run = run.split_once(&ARROWS).map_or(run, |(key, _)| key);
        let is_regex = run.text.starts_with('/') && run.text.len() > 1;
        if run.is_empty() || is_regex || signs::is_empty_set(run.text) || self.is_at_name_before(&["(", "["])
        {
            return self.sum();
        }
        if run.text.len() > 1 && run.text.contains('^') {
            return Err(run
                .error("a set with exponents needs a bar and its conditions")
                .hint("write it like { a^n b^n | n >= 0 }"));
        }
        if run.text == "..." || run.text == "…" {
            return Err(run
                .error("a set lists all its words")
                .hint("for an endless one, write /a*/ or { a^n | n >= 0 }"));
        }
        self.take(run);
        Ok(self.finish(run.start, ExprKind::Bare(signs::plain_text(run.text))))
    }
}

/// The names that get a domain: `w` in `w in D`, and both in `x, y in D`. A list such as `[1, 2]` is no domain.
fn word_variables(conditions: &[Expr]) -> Vec<String> {
    let (mut variables, mut sharing) = (Vec::new(), Vec::new());
    let mut pending: Vec<&Expr> = conditions.iter().rev().collect();
    while let Some(condition) = pending.pop() {
        match &condition.kind {
            ExprKind::Name(name) => sharing.push(name),
            ExprKind::And(parts) => pending.extend(parts.iter().rev()),
            ExprKind::Comparison(first, rest) => {
                if let (ExprKind::Name(name), [(Comparison::In, domain)]) = (&first.kind, rest.as_slice())
                    && !is_list_of_numbers(domain)
                {
                    sharing.push(name);
                    for name in &sharing {
                        // With more names than this, the description is refused in any case.
                        if variables.len() <= MAX_NAMES && !variables.contains(*name) {
                            variables.push((*name).clone());
                        }
                    }
                }
                sharing.clear();
            }
            _ => sharing.clear(),
        }
    }
    variables
}

fn is_list_of_numbers(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::List(items) if items.iter().any(|item| matches!(item.kind, ExprKind::Number(_))))
}
