//! Reading a `cfg` block, in which each left side is one variable however it is spelled.

use std::collections::{HashMap, HashSet};

use nerode_engine::grammar::{Cfg, Rule, Term, Variable};
use nerode_engine::word::Alphabet;

use super::lines::Lines;
use super::mend::MENDER;
use super::slips;
use super::split::{Role, Token, Vocabulary};
use crate::names::unused;
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt, signs};

/// One alternative, as typed and as split.
pub(super) struct Alternative<'a> {
    pub left: Atom,
    pub text: Piece<'a>,
    pub tokens: Vec<Token>,
}

pub fn read_cfg(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Cfg> {
    MENDER.read(lines, notices, |lines, notices| cfg(head, lines, notices))
}

fn cfg(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Cfg> {
    let lines = Lines::read(lines)?;
    let lefts = lines.rules.iter().map(|(left, _)| variable(*left)).collect::<Result<Vec<_>>>()?;
    let declared = lines.variables.iter().map(|name| variable(*name)).collect::<Result<Vec<_>>>()?;
    let start = match lines.start {
        Some(name) => variable(name)?,
        None => lefts.first().or(declared.first()).cloned().unwrap_or(Atom {
            text: "S".to_owned(),
            quoted: false,
            span: head,
        }),
    };
    let variables: Vec<&Atom> = declared.iter().chain(&lefts).chain([&start]).collect();

    let vocabulary = declare(&variables, &lines.terminals)?;
    let (mut alternatives, mut size) = (Vec::new(), 0);
    for (left, (_, texts)) in lefts.iter().zip(&lines.rules) {
        for &text in texts {
            size += left.text.len() / 100;
            alternatives.push(Alternative {
                left: left.clone(),
                text,
                tokens: vocabulary.split(text, &mut size)?,
            });
        }
    }
    notices.extend(slips::find(&lines, &alternatives, &vocabulary));
    if !lefts.is_empty() && !lefts.iter().chain(&declared).any(|left| left.text == start.text) {
        let warning = Diagnostic::warning(
            start.span,
            format!("the start variable {} has no rules, so the language is empty", excerpt(&start.text)),
        );
        notices.push(warning.suggest(&start.text, lefts.iter().map(|left| left.text.as_str())));
    }
    build(&variables, &start, &lines.terminals, &alternatives)
        .map_err(|error| Diagnostic::error(head, error.to_string()))
}

pub(super) fn declare(variables: &[&Atom], terminals: &[Atom]) -> Result<Vocabulary> {
    let mut vocabulary = Vocabulary::default();
    variables.iter().for_each(|name| vocabulary.declare(name, Role::Variable));
    for terminal in terminals {
        if vocabulary.role(&terminal.text) == Some(Role::Variable) {
            return Err(Diagnostic::error(
                terminal.span,
                format!("{} is a variable, so it cannot be declared a terminal", excerpt(&terminal.text)),
            ));
        }
        vocabulary.declare(terminal, Role::Terminal);
    }
    Ok(vocabulary)
}

pub(super) fn variable(text: Piece) -> Result<Atom> {
    let plain = signs::plain_text(text.text);
    if plain
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'))
        .is_some_and(|name| !name.contains(['<', '>']))
    {
        return Ok(Atom { text: plain, quoted: false, span: text.span() });
    }
    if text.items().len() > 1 {
        let comment = if text.text.starts_with('#') { "a comment starts with `//`; " } else { "" };
        return Err(text
            .error("the left side of a context-free rule is one variable")
            .hint(format!("{comment}for longer left sides, use a `grammar` block")));
    }
    let name = text.atom("a variable")?;
    if name.text.is_empty() || (!name.text.is_ascii() && (name.is_epsilon() || name.is_empty_set())) {
        return Err(text.error(format!("{} cannot be a variable", excerpt(text.text))));
    }
    Ok(name)
}

fn build(
    variables: &[&Atom],
    start: &Atom,
    terminals: &[Atom],
    alternatives: &[Alternative],
) -> nerode_engine::Result<Cfg> {
    let tokens = alternatives.iter().flat_map(|alternative| &alternative.tokens);
    let numbering = Numbering::new(variables.iter().copied(), terminals, tokens)?;
    let rule = |alternative: &Alternative| Rule {
        left: numbering.variable(&alternative.left),
        right: numbering.terms(&alternative.tokens),
    };
    let (rules, start) = (alternatives.iter().map(rule).collect(), numbering.variable(start));
    Cfg::new(numbering.alphabet, numbering.names, start, rules)
}

/// The numbers of a block's terminals and variables.
pub(super) struct Numbering<'a> {
    pub alphabet: Alphabet,
    pub names: Vec<String>,
    ids: HashMap<&'a String, Variable>,
}

impl<'a> Numbering<'a> {
    /// The named `variables` come first, and then those that only the `tokens` mention.
    pub fn new(
        variables: impl Iterator<Item = &'a Atom>,
        terminals: &'a [Atom],
        tokens: impl Iterator<Item = &'a Token> + Clone,
    ) -> nerode_engine::Result<Self> {
        let used = |role| tokens.clone().filter(move |token| token.role == role).map(|token| &token.name);
        let alphabet =
            Alphabet::new(terminals.iter().map(|terminal| &terminal.text).chain(used(Role::Terminal)))?;
        let mut ids: HashMap<&String, Variable> = HashMap::new();
        let mut names = Vec::new();
        for name in variables.map(|name| &name.text).chain(used(Role::Variable)) {
            ids.entry(name).or_insert_with(|| {
                names.push(name.clone());
                Variable::new(names.len() - 1)
            });
        }
        // A quoted terminal may be spelled like a variable, which then gives way.
        let mut taken: HashSet<String> = names.iter().chain(alphabet.names()).cloned().collect();
        for name in names.iter_mut().filter(|name| alphabet.find(name).is_some()) {
            *name = unused(std::mem::take(name), &mut taken);
        }
        Ok(Self { alphabet, names, ids })
    }

    pub fn variable(&self, name: &Atom) -> Variable {
        self.ids[&name.text]
    }

    pub fn terms(&self, tokens: &[Token]) -> Vec<Term> {
        let term = |token: &Token| match token.role {
            Role::Variable => self.ids.get(&token.name).copied().map(Term::Variable),
            Role::Terminal => self.alphabet.find(&token.name).map(Term::Terminal),
        };
        tokens.iter().filter_map(term).collect()
    }
}
