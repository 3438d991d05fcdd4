//! `graph` blocks: `a - b`, `a -> b`, a path `a - b - c`, a weight after a colon, and commas between edges.

use std::collections::HashMap;

use nerode_engine::problems::graph::{Edge, Graph};

use crate::mending::{self, Mender};
use crate::signs::{self, ARROWS};
use crate::{Diagnostic, Piece, Result, Span, excerpt, quote};

const KEYWORDS: [&str; 4] = ["nodes", "vertices", "directed", "undirected"];
/// The arrows come first, since some start with a dash.
const LINKS: [&str; ARROWS.len() + DASHES.len()] = {
    let mut links = [""; ARROWS.len() + DASHES.len()];
    let (arrows, dashes) = links.split_at_mut(ARROWS.len());
    arrows.copy_from_slice(&ARROWS);
    dashes.copy_from_slice(&DASHES);
    links
};
const DASHES: [&str; 5] = ["--", "-", "−", "–", "—"];
const FORM: &str =
    "an edge is written `a - b`, or `a -> b` if it is directed, and a weight as in `a - b : 3`";

pub fn read_graph(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Graph> {
    const MENDER: Mender =
        Mender { stands_alone: |lines| vec![true; lines.len()], mend: |line, _| mending::of_any_line(line) };
    MENDER.read(lines, notices, |lines, notices| read(head, lines, notices))
}

fn read(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Graph> {
    let mut reader = Reader::default();
    let keyword = |line| Piece::keyword_line(line, &KEYWORDS, &LINKS);
    for (line, (keyword, rest)) in lines.iter().filter_map(|&line| Some((line, keyword(line)?))) {
        match keyword {
            "directed" | "undirected" if rest.is_empty() => {
                reader.direct(keyword == "directed", line.span())?
            }
            "directed" | "undirected" => {
                return Err(rest.error(format!("`{keyword}` stands alone on its line")));
            }
            _ => {
                let list = rest.after_any(&["="]).unwrap_or(rest);
                list.inside('{')
                    .unwrap_or(list)
                    .items()
                    .into_iter()
                    .try_for_each(|item| reader.node(item).map(drop))?;
            }
        }
    }
    let declared = reader.names.len();
    for &line in lines.iter().filter(|&&line| keyword(line).is_none()) {
        line.split(',')
            .into_iter()
            .filter(|path| !path.is_empty())
            .try_for_each(|path| reader.path(path, notices))?;
    }
    reader.check_names(declared, notices);
    Graph::new(
        reader.names.into_iter().map(|(name, _)| name).collect(),
        reader.edges,
        reader.is_directed == Some(true),
    )
    .map_err(|error| Diagnostic::error(head, error.to_string()))
}

pub fn print_graph(graph: &Graph) -> Vec<String> {
    let name = |text: &String| match text.chars().all(is_in_name) && !KEYWORDS.contains(&text.as_str()) {
        true => text.clone(),
        false => quote(text),
    };
    let names: Vec<String> = graph.names().iter().map(name).collect();
    let link = if graph.is_directed() { "->" } else { "-" };
    let edge = |edge: &Edge| {
        let weight = edge.weight.map(|weight| format!(" : {weight}")).unwrap_or_default();
        format!("{} {link} {}{weight}", names[edge.from], names[edge.to])
    };
    let direction = (graph.is_directed() && graph.edges().is_empty()).then(|| "directed".to_owned());
    let nodes = format!("nodes {}", names.join(" ")).trim_end().to_owned();
    direction.into_iter().chain([nodes]).chain(graph.edges().iter().map(edge)).collect()
}

fn is_in_name(character: char) -> bool {
    signs::is_bare_letter(character) || "_'.@¬#$".contains(character)
}

#[derive(Default)]
struct Reader {
    /// Each with the place where it was first seen.
    names: Vec<(String, Span)>,
    numbers: HashMap<String, usize>,
    edges: Vec<Edge>,
    weights: HashMap<(usize, usize), Option<i64>>,
    is_directed: Option<bool>,
}

impl Reader {
    fn direct(&mut self, is_directed: bool, span: Span) -> Result<()> {
        match *self.is_directed.get_or_insert(is_directed) == is_directed {
            true => Ok(()),
            false => Err(Diagnostic::error(span, "a graph cannot be both directed and undirected")
                .hint("use `-` for every edge, or `->` for every edge; `a -> b -> a` leads both ways")),
        }
    }

    fn node(&mut self, text: Piece) -> Result<usize> {
        let name = text.atom("a node").map_err(|error| error.hint(FORM))?;
        if name.text.is_empty() || !name.quoted && !name.text.chars().all(is_in_name) {
            return Err(text.error(format!("`{}` is not a node's name", excerpt(text.text))).hint(FORM));
        }
        Ok(*self.numbers.entry(name.text.clone()).or_insert_with(|| {
            self.names.push((name.text, name.span));
            self.names.len() - 1
        }))
    }

    fn path(&mut self, text: Piece, notices: &mut Vec<Diagnostic>) -> Result<()> {
        let (path, weight) = match text.split_once(&[":"]) {
            Some((path, typed)) => (path, Some(weight(typed)?)),
            None => (text, None),
        };
        let Some((first, _)) = path.split_once(&LINKS) else {
            let hint = format!("{FORM}; a node with no edge goes in a line such as `nodes a b c`");
            return Err(text.error(format!("`{}` is not an edge", excerpt(text.text))).hint(hint));
        };
        let (mut from, mut rest) = (self.node(first)?, path.from(first.text.len()).trim());
        while let Some(after) = rest.after_any(&LINKS) {
            let is_directed = rest.after_any(&ARROWS).is_some();
            let next = after.split_once(&LINKS).map_or(after, |(next, _)| next);
            self.direct(is_directed, rest.until(after.start - rest.start).trim().span())?;
            let to = self.node(next)?;
            self.edge(Edge { from, to, weight }, text, notices)?;
            (from, rest) = (to, after.from(next.text.len()).trim());
        }
        Ok(())
    }

    fn edge(&mut self, edge: Edge, text: Piece, notices: &mut Vec<Diagnostic>) -> Result<()> {
        let Edge { from, to, weight } = edge;
        Graph::check_size(self.names.len(), self.edges.len())
            .map_err(|error| text.error(error.to_string()))?;
        if from == to {
            return Err(text.error("an edge joins two different nodes").hint("leave the loop out"));
        }
        if self.edges.first().is_some_and(|first| first.weight.is_some() != weight.is_some()) {
            return Err(text.error("either every edge has a weight, or none has").hint(FORM));
        }
        let ends = if self.is_directed == Some(true) { (from, to) } else { (from.min(to), from.max(to)) };
        let edge_name =
            || format!("the edge from {} to {}", excerpt(&self.names[from].0), excerpt(&self.names[to].0));
        match self.weights.insert(ends, weight) {
            None => self.edges.push(edge),
            Some(known) if known != weight => {
                return Err(text.error(format!("{} has two weights", edge_name())));
            }
            Some(_) if !notices.is_empty() => {}
            Some(_) => notices
                .push(Diagnostic::note(text.span(), format!("{} is repeated, and counts once", edge_name()))),
        }
        Ok(())
    }

    /// A node that a `nodes` line lacks, or that differs from another only in case, is likely a slip.
    fn check_names(&self, declared: usize, notices: &mut Vec<Diagnostic>) {
        let mut folded = HashMap::new();
        for (index, (name, span)) in self.names.iter().enumerate() {
            let twin = folded.insert(name.to_lowercase(), name);
            let warning = |message: &str| Diagnostic::warning(*span, format!("{} {message}", excerpt(name)));
            match twin {
                _ if index < declared => {}
                Some(twin) => {
                    notices.push(warning(&format!("and {} are two different nodes", excerpt(twin))))
                }
                None if declared > 0 => notices.push(warning("is not in the `nodes` line, and is added")),
                None => {}
            }
        }
    }
}

fn weight(text: Piece) -> Result<i64> {
    let typed = signs::plain_text(text.text);
    let digits = typed.strip_prefix('-').unwrap_or(&typed);
    if digits.is_empty() || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(text
            .error("a weight is a whole number")
            .hint("for fractions, multiply every weight by 10 or 100"));
    }
    let weight =
        typed.parse().ok().filter(|weight| (-Graph::MAX_WEIGHT..=Graph::MAX_WEIGHT).contains(weight));
    weight.ok_or_else(|| text.error(format!("the weight is past the limit of {}", Graph::MAX_WEIGHT)))
}
