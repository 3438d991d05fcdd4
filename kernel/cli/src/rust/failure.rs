//! Why a Rust cell stopped, told as any other cell's error is.

use nerode_notation::{Diagnostic, Origin, Span};

use super::protocol::{Fault, Problem};

/// Later errors mostly follow from the first ones.
const MAX_PROBLEMS: usize = 8;
const MAX_MESSAGE_LINES: usize = 40;
const INTERRUPTED: &str = "Interrupted";

pub struct Failure {
    name: &'static str,
    /// At least one, and the first is placed or is still to be.
    parts: Vec<Part>,
}

enum Part {
    Diagnostic(Diagnostic),
    /// The rest of a long message, or one more hint.
    Line(String),
}

impl Failure {
    pub fn new(message: impl AsRef<str>) -> Self {
        Self::named("Error", message.as_ref())
    }

    fn named(name: &'static str, message: &str) -> Self {
        let problem = Problem { message: message.to_owned(), labels: Vec::new(), hints: Vec::new() };
        Self { name, parts: parts_of(problem) }
    }

    pub fn interrupted() -> Self {
        Self::named(INTERRUPTED, "interrupted")
    }

    /// A fault of the cell's code, which cost the variables `lost`.
    pub fn of_fault(fault: Fault, lost: &[String]) -> Self {
        let failure = match fault {
            Fault::Compile(problems) if !problems.is_empty() => {
                let left_out = problems.len().saturating_sub(MAX_PROBLEMS);
                let parts = problems.into_iter().take(MAX_PROBLEMS).flat_map(parts_of);
                let more = (left_out > 0).then(|| Part::Line(format!("and {left_out} more")));
                Self { name: "CompileError", parts: parts.chain(more).collect() }
            }
            Fault::Compile(_) => Self::named("CompileError", "the cell does not compile"),
            Fault::Panic(problem) => {
                let message = format!("panicked: {}", problem.message);
                Self { name: "Panic", parts: parts_of(Problem { message, ..problem }) }
            }
            Fault::Interrupt if lost.is_empty() => Self::interrupted().hint("no Rust variables were lost"),
            Fault::Interrupt => Self::interrupted(),
            Fault::Other(message) => Self::new(message),
        };
        if lost.is_empty() {
            return failure;
        }
        let names = lost.join(", ");
        failure.hint(&format!(
            "these Rust variables were lost: {names}. Functions and the notebook's names are kept"
        ))
    }

    /// The session could not read a value that Rust sent. Its place is in text that the user has not seen.
    pub fn of_value(failure: nerode_session::Failure) -> Self {
        match failure.is_interrupt() {
            true => Self::interrupted(),
            false => {
                Self::new(format!("the notebook cannot take this value from Rust: {}", failure.message()))
            }
        }
    }

    /// The same failure, if it arose in the code that sends `name` for `--out`.
    pub fn of_output(self, name: &str) -> Self {
        if self.message().contains("[E0425]") {
            let hint =
                format!("define it with `let {name} = …;`, outside any braces, and do not move it away");
            return Self::new(format!("Rust has no variable `{name}` to take back")).hint(&hint);
        }
        if self.message().contains("[E0277]") {
            let hint = "`--out` takes a machine, an expression, a grammar, a string, an integer, a `bool`, or a \
                        `Vec` or `Option` of those. From a `Result`, take the value with `?`";
            return Self::new(self.message().trim_end_matches(" [E0277]")).hint(hint);
        }
        self
    }

    pub fn hint(mut self, hint: &str) -> Self {
        self.parts.push(Part::Line(format!("  hint: {hint}")));
        self
    }

    /// Places at `span` whatever has no place.
    pub fn or_at(mut self, span: Span) -> Self {
        for part in &mut self.parts {
            if let Part::Diagnostic(diagnostic) = part
                && diagnostic.span == Span::default()
            {
                diagnostic.span = span;
            }
        }
        self
    }

    pub fn is_interrupt(&self) -> bool {
        self.name == INTERRUPTED
    }

    /// Whether the cell reached a `todo!()`.
    pub fn is_todo(&self) -> bool {
        self.message().starts_with("panicked: not yet implemented")
    }

    pub fn name(&self) -> &str {
        self.name
    }

    pub fn message(&self) -> &str {
        match &self.parts[0] {
            Part::Diagnostic(diagnostic) => &diagnostic.message,
            Part::Line(line) => line,
        }
    }

    pub fn text(&self, origin: Origin, colour: bool) -> String {
        let render = |part: &Part| match part {
            Part::Diagnostic(diagnostic) => diagnostic.render(origin, colour),
            Part::Line(line) => line.clone(),
        };
        self.parts.iter().map(render).collect::<Vec<_>>().join("\n")
    }
}

fn parts_of(Problem { message, labels, hints }: Problem) -> Vec<Part> {
    let mut lines = message.lines();
    let mut labels =
        labels.into_iter().map(|(range, label)| (Span { start: range.start, end: range.end }, label));
    let (span, label) = labels.next().unwrap_or_default();
    let mut parts = vec![Part::Diagnostic(Diagnostic::error(span, lines.next().unwrap_or_default()))];
    let rest = lines.take(MAX_MESSAGE_LINES).chain(label.lines());
    parts.extend(rest.map(|line| Part::Line(format!("  {}", line.chars().take(600).collect::<String>()))));
    parts.extend(hints.iter().map(|hint| Part::Line(format!("  hint: {hint}"))));
    let notes = labels.filter(|(_, label)| !label.is_empty());
    parts.extend(notes.map(|(span, label)| Part::Diagnostic(Diagnostic::note(span, label))));
    parts
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { name: "Error", parts: vec![Part::Diagnostic(diagnostic)] }
    }
}

impl From<nerode_session::Failure> for Failure {
    fn from(failure: nerode_session::Failure) -> Self {
        failure.into_diagnostic().into()
    }
}

impl From<anyhow::Error> for Failure {
    fn from(error: anyhow::Error) -> Self {
        Self::new(format!("{error:#}"))
    }
}
