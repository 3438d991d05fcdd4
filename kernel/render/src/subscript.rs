//! Which parts of a name are set as subscripts: the `0` of `q0`, the `ij` of `q_ij`, both digits of `{q0,q1}`.

/// A run of a name's text, on the line or below it.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub text: String,
    pub lowered: bool,
}

/// Splits the name of a state or a variable into runs. Only a lone letter takes a subscript, so `state1` and
/// `even_zeros` stay as typed.
pub(crate) fn runs(name: &str) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut push = |text: &str, lowered: bool| match runs.last_mut() {
        Some(last) if last.lowered == lowered => last.text.push_str(text),
        _ => runs.push(Run { text: text.to_owned(), lowered }),
    };
    let in_token = |character: char| character.is_alphanumeric() || character == '_';
    let mut rest = name;
    while let Some(first) = rest.chars().next() {
        let end = if in_token(first) {
            rest.find(|c| !in_token(c)).unwrap_or(rest.len())
        } else {
            first.len_utf8()
        };
        let (token, after) = rest.split_at(end);
        let (letter, tail) = token.split_at(first.len_utf8());
        let index = match tail.strip_prefix('_') {
            Some(index) => Some(index).filter(|index| !index.contains('_') && index.chars().count() <= 6),
            None => Some(tail).filter(|tail| tail.bytes().all(|byte| byte.is_ascii_digit())),
        };
        match index {
            Some(index) if first.is_alphabetic() && !index.is_empty() => {
                push(letter, false);
                push(index, true);
            }
            _ => push(token, false),
        }
        rest = after;
    }
    runs
}

#[cfg(test)]
mod tests {
    use super::runs;

    fn marked(name: &str) -> String {
        runs(name)
            .iter()
            .map(|run| if run.lowered { format!("<{}>", run.text) } else { run.text.clone() })
            .collect()
    }

    #[test]
    fn a_lone_letter_takes_digits_or_an_underscored_index() {
        assert_eq!(marked("q10'"), "q<10>'");
        assert_eq!(marked("{q0,C_a}"), "{q<0>,C<a>}");
    }

    #[test]
    fn other_names_stay_as_typed() {
        for name in ["state1", "even_zeros", "12", "q_", "q0a", "_1", "<b>", ""] {
            assert_eq!(marked(name), name);
        }
    }
}
