//! A line of text in which each run says what it is: prose, a name, symbols, or code.

/// Joins anything that converts to [`Text`]: `text!["δ(", Text::name(state), ")"]`.
#[macro_export]
macro_rules! text {
    ($($part:expr),* $(,)?) => {
        [$($crate::Text::from($part)),*].into_iter().collect::<$crate::Text>()
    };
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub(crate) runs: Vec<Run>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub text: String,
    pub font: Font,
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Font {
    Prose,
    Name,
    Symbols,
    Code,
    Superscript,
    Subscript,
}

/// How a run stands out. Each has a sign besides its colour, in plain text too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Strong,
    /// The part that a step acts on.
    Focus,
    Added,
    Removed,
}

impl Text {
    /// A state or a variable, set with real subscripts.
    pub fn name(name: impl Into<String>) -> Self {
        Self::run(name, Font::Name)
    }

    /// Symbols of an alphabet, set as typed.
    pub fn symbols(symbols: impl Into<String>) -> Self {
        Self::run(symbols, Font::Symbols)
    }

    /// Something to type in a cell.
    pub fn code(code: impl Into<String>) -> Self {
        Self::run(code, Font::Code)
    }

    pub fn superscript(text: impl Into<String>) -> Self {
        Self::run(text, Font::Superscript)
    }

    pub(crate) fn subscript(text: impl Into<String>) -> Self {
        Self::run(text, Font::Subscript)
    }

    /// Prose in which backticks enclose code.
    pub fn with_code(prose: &str) -> Self {
        prose
            .split('`')
            .enumerate()
            .map(|(index, part)| if index % 2 == 1 { Self::code(part) } else { part.into() })
            .collect()
    }

    pub fn marked(mut self, mark: Mark) -> Self {
        self.runs.iter_mut().for_each(|run| run.mark = Some(mark));
        self
    }

    pub(crate) fn marked_if(self, condition: bool, mark: Mark) -> Self {
        if condition { self.marked(mark) } else { self }
    }

    pub fn join(parts: impl IntoIterator<Item = Text>, separator: &str) -> Self {
        let parts = parts.into_iter().enumerate();
        parts
            .flat_map(|(index, part)| (index > 0).then(|| separator.into()).into_iter().chain([part]))
            .collect()
    }

    /// `a`, `a and b`, or `a, b and c`.
    pub fn and_list(parts: impl IntoIterator<Item = Text>) -> Self {
        let mut parts: Vec<Text> = parts.into_iter().collect();
        match parts.pop() {
            Some(last) if !parts.is_empty() => text![Self::join(parts, ", "), " and ", last],
            last => last.unwrap_or_default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }

    /// The characters alone, as for a picture's label.
    pub fn unmarked(&self) -> String {
        self.runs
            .iter()
            .flat_map(|run| [if run.font == Font::Superscript { "^" } else { "" }, &run.text])
            .collect()
    }

    fn run(text: impl Into<String>, font: Font) -> Self {
        let text = text.into();
        Self { runs: if text.is_empty() { Vec::new() } else { vec![Run { text, font, mark: None }] } }
    }
}

impl FromIterator<Text> for Text {
    fn from_iter<I: IntoIterator<Item = Text>>(parts: I) -> Self {
        let mut runs: Vec<Run> = Vec::new();
        for run in parts.into_iter().flat_map(|part| part.runs) {
            match runs.last_mut() {
                // Two names stay apart, or `q` and `1` would become `q₁`.
                Some(last) if (last.font, last.mark) == (run.font, run.mark) && run.font != Font::Name => {
                    last.text.push_str(&run.text)
                }
                _ => runs.push(run),
            }
        }
        Self { runs }
    }
}

impl From<&str> for Text {
    fn from(prose: &str) -> Self {
        Self::run(prose, Font::Prose)
    }
}

impl From<String> for Text {
    fn from(prose: String) -> Self {
        Self::run(prose, Font::Prose)
    }
}

impl From<usize> for Text {
    fn from(number: usize) -> Self {
        number.to_string().into()
    }
}

impl From<&Text> for Text {
    fn from(text: &Text) -> Self {
        text.clone()
    }
}
