//! The XML under a JFLAP file: parsed within limits, and looked at as JFLAP looks at it.

use roxmltree::{Document, Error, Node, ParsingOptions};

use super::MAX_BYTES;
use crate::formats::whole_file;
use crate::signs::is_space;
use crate::{Diagnostic, Result, Span, excerpt};

const MAX_DEPTH: usize = 200;
const MAX_NODES: u32 = 5_000_000;
/// The parser compares each attribute or namespace of an element with all the others.
const MAX_ATTRIBUTES: usize = 200;

/// The document, and the bytes of white space before it.
pub(super) fn parse(text: &str) -> Result<(Document<'_>, usize)> {
    if text.len() > MAX_BYTES {
        return Err(whole_file(format!("the file is past the limit of {} MB", MAX_BYTES >> 20)));
    }
    let xml = text.trim_start_matches(is_space);
    let offset = text.len() - xml.len();
    if !xml.starts_with('<') {
        let fault =
            if xml.is_empty() { "the file is empty" } else { "this is not a JFLAP file: it is not XML" };
        return Err(whole_file(fault));
    }
    let is_crowded = |tag: &str| tag.bytes().filter(|&byte| byte == b'=').count() > MAX_ATTRIBUTES;
    if xml.split('<').any(|tag| is_crowded(tag) && tag.matches(['"', '\'']).count() > 2 * MAX_ATTRIBUTES)
        || xml.matches("xmlns").count() > MAX_ATTRIBUTES
    {
        return Err(whole_file(format!(
            "the XML is past the limit of {MAX_ATTRIBUTES} attributes to an element"
        )));
    }
    let options = ParsingOptions { nodes_limit: MAX_NODES, ..ParsingOptions::default() };
    let document = Document::parse_with_options(xml.trim_end_matches(is_space), options);
    let document = document.map_err(|error| malformed(&error, xml, offset))?;
    let is_deep = |node: &Node| node.is_element() && node.ancestors().nth(MAX_DEPTH + 1).is_some();
    if document.descendants().any(|node| is_deep(&node)) {
        return Err(whole_file(format!("the XML's nesting is past the limit of {MAX_DEPTH}")));
    }
    Ok((document, offset))
}

fn malformed(error: &Error, xml: &str, offset: usize) -> Diagnostic {
    match error {
        Error::DtdDetected => {
            whole_file("the XML has a DOCTYPE, and the limit on entities that it defines is 0")
                .hint("JFLAP writes none; take it out")
        }
        Error::NodesLimitReached => whole_file(format!("the XML is past the limit of {MAX_NODES} nodes")),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream
            if xml.matches('<').count()
                > MAX_DEPTH + 2 * xml.matches("</").count() + xml.matches("/>").count() =>
        {
            whole_file(format!("the XML's nesting is past the limit of {MAX_DEPTH}"))
        }
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => {
            whole_file("the XML ends too early").hint("the file was cut short; copy or save it again")
        }
        _ => {
            let place = error.pos();
            let line: usize = xml.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
            let column: usize = xml[line..].chars().take(place.col as usize - 1).map(char::len_utf8).sum();
            let at = offset + line + column;
            let cause = error.to_string().replace(&format!(" at {place}"), "");
            Diagnostic::error(
                Span { start: at, end: at + 1 },
                format!("the XML is broken: {}", excerpt(&cause)),
            )
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Element<'d> {
    node: Node<'d, 'd>,
    offset: usize,
}

impl<'d> Element<'d> {
    pub fn root(document: &'d Document<'d>, offset: usize) -> Self {
        Self { node: document.root_element(), offset }
    }

    pub fn name(self) -> &'d str {
        self.node.tag_name().name()
    }

    pub fn attribute(self, name: &str) -> Option<&'d str> {
        self.node.attribute(name)
    }

    /// Not trimmed, since a space is a symbol.
    pub fn text(self) -> &'d str {
        self.node.children().find(Node::is_text).and_then(|node| node.text()).unwrap_or_default()
    }

    pub fn elements(self) -> impl Iterator<Item = Self> {
        self.node.children().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn descendants(self) -> impl Iterator<Item = Self> {
        self.node.descendants().filter(Node::is_element).map(move |node| Self { node, ..self })
    }

    pub fn children(self, name: &'static str) -> impl Iterator<Item = Self> {
        self.elements().filter(move |child| child.name() == name)
    }

    pub fn child(self, name: &'static str) -> Option<Self> {
        self.children(name).next()
    }

    /// The text of a child. One that is absent is empty.
    pub fn field(self, name: &'static str) -> &'d str {
        self.child(name).map_or("", Self::text)
    }

    pub fn span(self) -> Span {
        let range = self.node.range();
        Span { start: self.offset + range.start, end: self.offset + range.end }
    }

    pub fn error(self, message: impl AsRef<str>) -> Diagnostic {
        Diagnostic::error(self.span(), message)
    }
}
