//! The cell's end of `--in` and `--out`, and its reports to the kernel.

use std::io::Write;

use nerode_automata::prelude::*;
use nerode_notation::quote;

/// Sends content in evcxr's own form, which is also how other crates show things.
pub(crate) fn emit(mime: &str, content: &str) {
    // This runs during a panic too, when a second one would abort.
    _ = writeln!(std::io::stdout(), "EVCXR_BEGIN_CONTENT {mime}\n{content}\nEVCXR_END_CONTENT");
}

/// Lives as long as a cell's code runs.
pub struct Running(());

impl Running {
    pub fn start() -> Self {
        std::panic::set_hook(Box::new(|panic| {
            let text = panic.payload().downcast_ref::<String>().map(String::as_str);
            let message = text.or_else(|| panic.payload().downcast_ref().copied()).unwrap_or("no message");
            let place = panic.location().map(ToString::to_string).unwrap_or_default();
            emit("x-nerode-signal/panic", &format!("{place}\n{message}"));
        }));
        emit("x-nerode-signal/started", "");
        Self(())
    }
}

impl Drop for Running {
    /// What `print!` wrote after its last line break is still in the buffer.
    fn drop(&mut self) {
        _ = std::io::stdout().flush();
    }
}

/// The value that the kernel has written to `path`.
pub fn receive<T: FromNotebook>(path: &str) -> T {
    let text = std::fs::read_to_string(path).expect("the kernel has written the file");
    T::take(&mut Fields(&text))
}

/// Hands `value` to the kernel, as the next of the cell's `--out` names.
pub fn send(value: &impl ToNotebook) {
    emit("x-nerode-signal/out", &value.script());
}

/// Texts, each after its length in bytes and a colon.
pub struct Fields<'a>(&'a str);

impl<'a> Fields<'a> {
    fn next(&mut self) -> &'a str {
        let (length, rest) = self.0.split_once(':').expect("the kernel has written another field");
        let field;
        (field, self.0) = rest.split_at(length.parse().expect("a field starts with its length"));
        field
    }

    fn parsed<T: std::str::FromStr<Err: std::fmt::Display>>(&mut self) -> T {
        self.next().parse().unwrap_or_else(|error| panic!("a value of `--in` could not be read: {error}"))
    }
}

pub trait FromNotebook {
    fn take(fields: &mut Fields) -> Self;
}

#[diagnostic::on_unimplemented(
    message = "a notebook has no value for `{Self}`",
    note = "`--out` takes a machine, an expression, a grammar, a string, an integer, a `bool`, or a `Vec` or `Option` of those"
)]
pub trait ToNotebook {
    /// The value as an expression, after adding to `blocks` any that it must name.
    fn expression(&self, blocks: &mut Vec<String>) -> String;

    /// Statements that end with the value.
    fn script(&self) -> String {
        let mut lines = Vec::new();
        let last = self.expression(&mut lines);
        lines.push(last);
        lines.join("\n")
    }
}

macro_rules! parsed {
    ($($kind:ty),*) => {$(
        impl FromNotebook for $kind {
            fn take(fields: &mut Fields) -> Self {
                fields.parsed()
            }
        }
    )*};
}

parsed!(Dfa, Nfa, Cfg, Pda, Tm, Mealy, Moore, String, i64, bool);

impl FromNotebook for Regex {
    fn take(fields: &mut Fields) -> Self {
        fields.parsed::<Regex>().over(Vec::<String>::take(fields)).expect("the symbols were an alphabet")
    }
}

impl<T: FromNotebook> FromNotebook for Vec<T> {
    fn take(fields: &mut Fields) -> Self {
        (0..fields.parsed::<usize>()).map(|_| T::take(fields)).collect()
    }
}

macro_rules! blocks {
    ($($kind:ty),*) => {$(
        impl ToNotebook for $kind {
            fn expression(&self, blocks: &mut Vec<String>) -> String {
                named_block(&self.to_string(), blocks)
            }
        }
    )*};
}

blocks!(Dfa, Nfa, Cfg, Pda, Tm, Mealy, Moore);

/// Adds `block` under a new name, and gives that name.
fn named_block(block: &str, blocks: &mut Vec<String>) -> String {
    let name = format!("X{}", blocks.len());
    let (keyword, rest) = block.split_once(' ').unwrap_or_default();
    blocks.push(format!("{keyword} {name} {}", rest.split_once(' ').unwrap_or_default().1));
    name
}

macro_rules! literals {
    ($($kind:ty),*) => {$(
        impl ToNotebook for $kind {
            fn expression(&self, _: &mut Vec<String>) -> String {
                self.to_string()
            }
        }
    )*};
}

literals!(bool, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl ToNotebook for Regex {
    fn expression(&self, blocks: &mut Vec<String>) -> String {
        format!("over(/{self}/, {})", self.alphabet().expression(blocks))
    }
}

impl ToNotebook for str {
    fn expression(&self, _: &mut Vec<String>) -> String {
        quote(self)
    }
}

impl ToNotebook for String {
    fn expression(&self, _: &mut Vec<String>) -> String {
        quote(self)
    }
}

impl<T: ToNotebook + ?Sized> ToNotebook for &T {
    fn expression(&self, blocks: &mut Vec<String>) -> String {
        T::expression(self, blocks)
    }
}

impl<T: ToNotebook> ToNotebook for Option<T> {
    fn expression(&self, blocks: &mut Vec<String>) -> String {
        self.as_ref().map_or_else(|| "none".to_owned(), |value| value.expression(blocks))
    }
}

impl<T: ToNotebook> ToNotebook for [T] {
    fn expression(&self, blocks: &mut Vec<String>) -> String {
        format!("[{}]", self.iter().map(|item| item.expression(blocks)).collect::<Vec<_>>().join(", "))
    }
}

impl<T: ToNotebook> ToNotebook for Vec<T> {
    fn expression(&self, blocks: &mut Vec<String>) -> String {
        self[..].expression(blocks)
    }
}
