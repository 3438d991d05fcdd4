//! What is not a machine, from JSON.

use std::sync::Arc;

use nerode_engine::grammar::unrestricted::{Grammar, Production};
use nerode_engine::grammar::{Term, Variable};
use nerode_engine::language::WordSet;
use nerode_engine::problems::Acceptance;
use nerode_engine::problems::graph::{Edge, Graph, Problem};
use nerode_engine::problems::pcp::Pcp;
use nerode_engine::turing::Tm;
use nerode_engine::word::Alphabet;
use nerode_notation::formats::Stored;
use nerode_notation::{Diagnostic, Piece, problems, regex};

use super::Reader;
use super::fields::{Fields, Item, Numbering};
use crate::Failure;
use crate::failure::Result;
use crate::kinds::problems::{QUESTIONS, function};
use crate::value::{Object, Value, Verdict, Word};

pub(super) const KINDS: [&str; 11] =
    ["regex", "grammar", "cfg", "set", "language", "formula", "graph", "problem", "pcp", "verdict", "todo"];

pub(super) fn read(kind: &str, fields: &Fields, reader: &mut Reader) -> Result<Value> {
    Ok(match kind {
        "regex" => {
            Value::object(reader.typed(fields.get("text")?, regex::read)?.over(&alphabet(fields, &[])?))
        }
        "grammar" | "cfg" => Stored::Grammar(grammar(fields)?).into(),
        "set" => {
            let words = fields.get("words")?;
            let alphabet = alphabet(fields, &[words])?;
            Value::object(WordSet::new(alphabet.clone(), words.each(|word| word.word(&alphabet))?)?)
        }
        "language" => {
            // The text gives the alphabet too.
            fields.optional("alphabet");
            reader.script(fields.get("text")?)?
        }
        "formula" => {
            fields.optional("variables");
            Value::object(reader.typed(fields.get("text")?, problems::read_formula)?)
        }
        "graph" => Value::object(graph(fields)?),
        "problem" => problem(fields, reader)?,
        "pcp" => Value::object(pcp(fields)?),
        "verdict" => verdict(fields)?.into(),
        _ => Value::Todo,
    })
}

impl Reader<'_, '_, '_> {
    /// What a reader of the cell language makes of a field's text.
    fn typed<T>(
        &mut self,
        item: Item,
        read: fn(Piece, &mut Vec<Diagnostic>) -> nerode_notation::Result<T>,
    ) -> Result<T> {
        let mut notices = Vec::new();
        let read = read(Piece { text: item.text()?, start: 0 }, &mut notices);
        let room = 5usize.saturating_sub(self.notices.len());
        self.notices.extend(
            notices.into_iter().take(room).map(|notice| Diagnostic { span: Default::default(), ..notice }),
        );
        read.map_err(|error| {
            Diagnostic { message: format!("in {}, {}", item.place(), error.message), ..error }.into()
        })
    }

    fn inner<T: Object>(&mut self, item: Item, wanted: &str) -> Result<Arc<T>> {
        self.value(item)?.get().ok_or_else(|| item.is_not(wanted))
    }
}

/// The listed alphabet; without one, each character of these lists of words is a symbol.
fn alphabet(fields: &Fields, lists: &[Item]) -> Result<Alphabet> {
    if let Some(listed) = fields.maybe("alphabet", Item::names)? {
        return Ok(Alphabet::new(listed)?);
    }
    let words = lists.iter().map(|list| Ok(list.each(Item::text)?.concat())).collect::<Result<String>>()?;
    Ok(Word::typed(&words).split().0)
}

fn grammar(fields: &Fields) -> Result<Grammar> {
    fields.get("variables")?;
    let (mut variables, mut terminals) =
        (Numbering::new(fields, "variables")?, Numbering::new(fields, "alphabet")?);
    let start = Variable::new(variables.number(fields.get("start")?)?);
    let rules = fields.get("rules")?.each(|rule| {
        let sides = rule.tuple::<2>("[[left side], [right side]]")?.map(|side| {
            side.each(|item| {
                if variables.find(item.name()?).is_some() {
                    item.name().map(Some)
                } else {
                    terminals.symbol(item)
                }
            })
        });
        let [left, right] = sides;
        Ok((left?, right?))
    })?;
    let alphabet = terminals.alphabet()?;
    let term = |name: &str| {
        variables
            .find(name)
            .map(|number| Term::Variable(Variable::new(number)))
            .or(alphabet.find(name).map(Term::Terminal))
    };
    let side = |names: Vec<Option<&str>>| names.into_iter().flatten().filter_map(term).collect();
    let productions =
        rules.into_iter().map(|(left, right)| Production { left: side(left), right: side(right) }).collect();
    Ok(Grammar::new(alphabet, variables.owned(), start, productions)?)
}

fn graph(fields: &Fields) -> Result<Graph> {
    let mut nodes = Numbering::new(fields, "nodes")?;
    let edges = fields.get("edges")?.each(|edge| match edge.each(Ok)?[..] {
        [from, to, ref weight @ ..] if weight.len() < 2 => {
            let weight = weight.first().map(|weight| weight.integer()).transpose()?;
            Ok(Edge { from: nodes.number(from)?, to: nodes.number(to)?, weight })
        }
        _ => Err(edge.is_not("[from, to] or [from, to, weight]")),
    })?;
    Ok(Graph::new(nodes.owned(), edges, fields.maybe("directed", Item::flag)?.unwrap_or(false))?)
}

fn problem(fields: &Fields, reader: &mut Reader) -> Result<Value> {
    let name = fields.get("problem")?;
    if name.text()? == "acceptance" {
        let tm: Arc<Tm> = reader.inner(fields.get("machine")?, "a Turing machine")?;
        let word = fields.get("word")?.word(tm.alphabet())?;
        return Ok(Value::object(Acceptance::new(tm, word, fields.maybe("bound", Item::integer)?)?));
    }
    let question = QUESTIONS.into_iter().find(|&question| name.json == function(question));
    let question = question
        .ok_or_else(|| name.is_not(&format!("acceptance, {}", QUESTIONS.map(function).join(", "))))?;
    let graph = reader.inner(fields.get("graph")?, "a graph")?;
    Ok(Value::object(Problem::new(graph, question, fields.maybe("bound", Item::integer)?)?))
}

fn pcp(fields: &Fields) -> Result<Pcp> {
    let lists = [fields.get("tops")?, fields.get("bottoms")?];
    let alphabet = alphabet(fields, &lists)?;
    let [tops, bottoms] = lists.map(|list| list.each(|word| word.word(&alphabet)));
    let (tops, bottoms) = (tops?, bottoms?);
    if tops.len() != bottoms.len() {
        return Err(Failure::new(format!(
            "`tops` has {} words, and `bottoms` has {}",
            tops.len(),
            bottoms.len()
        )));
    }
    let dominoes = tops.into_iter().zip(bottoms).map(Into::into).collect();
    Ok(Pcp::new(alphabet, dominoes, fields.maybe("modified", Item::flag)?.unwrap_or(false))?)
}

fn verdict(fields: &Fields) -> Result<Verdict> {
    let (holds, up_to) = (fields.maybe("holds", Item::flag)?, fields.maybe("up_to", Item::integer)?);
    if fields.maybe("exact", Item::flag)? == Some(false) && holds.is_some() {
        fields.get("up_to")?;
    }
    let reason = fields.maybe("reason", Item::text)?.unwrap_or("the file says so.");
    let witness = fields.maybe("witness", Item::text)?.map(Word::typed);
    Ok(Verdict { holds, up_to, witness, ..Verdict::unknown(reason) })
}
