//! Help in a cell, and the reference page, both from the table of built-ins.

use std::fmt::Write;

use nerode_notation::{Diagnostic, Piece, excerpt};
use nerode_render::{Block, Mark, Text, text};

use super::{AREAS, Builtin, Call, Opt, all, named};
use crate::Failure;
use crate::failure::Result;
use crate::kinds::{BLOCKS, BlockKind};
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "steps",
        parameters: &["CALL"],
        options: &[],
        help: "The working of a call, as a textbook lays it out, and then its result. It has the value of the call.",
        example: "steps(to_dfa(/(a+b)*ab/))",
        applies: None,
        run: |_| {
            Err(steps_needs_a_call()
                .hint("options go inside the call, as in steps(to_dfa(N, max_steps = 1000))"))
        },
    },
    Builtin {
        name: "help",
        parameters: &["topic?"],
        options: &[],
        help: "Help on a function or a kind of block, or the list of them all. In JupyterLab, Shift-Tab shows the same.",
        example: "help(words)",
        applies: None,
        run: help,
    },
];

/// What people type for a function that has another name here.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("determinize", "to_dfa"),
    ("determinise", "to_dfa"),
    ("subset_construction", "to_dfa"),
    ("nfa_to_dfa", "to_dfa"),
    ("thompson", "to_nfa"),
    ("equal", "equivalent"),
    ("equals", "equivalent"),
    ("intersect", "intersection"),
    ("length", "len"),
    ("simulate", "run"),
    ("trace", "run"),
    ("parse", "tree"),
    ("parse_tree", "tree"),
    ("epsilon_closure", "closure"),
    // Decision problems.
    ("truth_table", "table"),
    ("sat", "solve"),
    ("dpll", "solve"),
    ("is_satisfiable", "solve"),
    ("mpcp", "pcp"),
    ("mst", "kruskal"),
    ("spanning_tree", "kruskal"),
    ("weight", "cost"),
    ("vertex_cover", "node_cover"),
    ("hamilton", "hamilton_circuit"),
    ("hamiltonian_cycle", "hamilton_circuit"),
];

const GENERAL_OPTION: &str = "Every function also takes `max_steps = n`, its budget of steps.";

fn help(call: &mut Call) -> Result<Value> {
    let Some(topic) = call.arguments.first() else { return Ok(overview()) };
    topic.to(|value| match value.plain() {
        Value::Word(word) => help_on(&word.literal()),
        _ => Err(value.unexpected("the name of a function or of a kind of block").hint("help() lists them")),
    })
}

pub(crate) fn steps_needs_a_call() -> Failure {
    Failure::new("steps needs a call, whose working it shows").hint("write it like steps(to_dfa(N))")
}

pub(crate) fn unknown_function(name: Piece, is_defined: bool) -> Diagnostic {
    let error = name.error(format!("there is no function called `{}`", excerpt(name.text)));
    if is_defined {
        return error.hint(format!("to try a word on it, write run({}, \"ab\")", excerpt(name.text)));
    }
    match (OTHER_NAMES.iter().find(|(other, _)| *other == name.text), name.text) {
        (Some((_, own)), _) => error.hint(format!("did you mean `{own}`?")),
        (_, "print" | "show" | "draw" | "display") => {
            error.hint("an expression on a line of its own is shown, and a machine is drawn")
        }
        _ => error.hint("help() lists the functions").suggest(name.text, all().map(|builtin| builtin.name)),
    }
}

pub(crate) fn is_topic(topic: &str) -> bool {
    topics().any(|known| known == topic)
}

fn topics() -> impl Iterator<Item = &'static str> {
    all().map(|builtin| builtin.name).chain(BLOCKS.iter().map(|block| block.keyword))
}

pub(crate) fn help_on(topic: &str) -> Result<Value> {
    let blocks = BLOCKS.iter().filter(|block| block.keyword == topic).flat_map(block_help);
    let page: Vec<Block> = named(topic).flat_map(function_help).chain(blocks).collect();
    if page.is_empty() {
        let failure = Failure::new(format!("there is no help on `{}`", excerpt(topic)));
        return Err(failure.hint(nerode_notation::closest(topic, topics()).map_or_else(
            || "help() lists the topics".to_owned(),
            |name| format!("did you mean `{name}`?"),
        )));
    }
    Ok(Value::page("help", page))
}

pub(crate) fn overview() -> Value {
    let list = |names: &mut dyn Iterator<Item = &str>| Text::join(names.map(Text::code), ", ");
    let mut rows = vec![vec!["Blocks".into(), list(&mut BLOCKS.iter().map(|block| block.keyword))]];
    for (heading, builtins) in AREAS {
        let mut names: Vec<&str> = builtins.iter().map(|builtin| builtin.name).collect();
        names.dedup();
        rows.push(vec![(*heading).into(), list(&mut names.into_iter())]);
    }
    let advice =
        Text::with_code(&format!("Ask for more with `help(minimize)` or `help(dfa)`. {GENERAL_OPTION}"));
    Value::page("help", vec![Block::table(["area", "names"], rows), Block::Paragraph(advice)])
}

fn function_help(builtin: &Builtin) -> Vec<Block> {
    let mut blocks = vec![
        Block::Heading(Text::code(builtin.signature())),
        Block::Paragraph(Text::with_code(builtin.help)),
    ];
    for option in builtin.options {
        blocks.push(Block::Paragraph(text![
            Text::code(option.name).marked(Mark::Strong),
            ": ",
            Text::with_code(option.help)
        ]));
        blocks.extend((!option.choices.is_empty()).then(|| {
            Block::Lines(choices(option).map(|line| text!["  ", Text::with_code(&line)]).collect())
        }));
    }
    blocks.extend([Block::Caption("Example:".into()), Block::Code(builtin.example.to_owned())]);
    blocks
}

fn block_help(block: &BlockKind) -> Vec<Block> {
    let heading = Text::code(format!("{} name {{ … }}", block.keyword));
    vec![
        Block::Heading(heading),
        Block::Paragraph(Text::with_code(block.help)),
        Block::Caption("Example:".into()),
        Block::Code(block.example.to_owned()),
    ]
}

fn choices(option: &Opt) -> impl Iterator<Item = String> {
    option.choices.iter().enumerate().map(|(index, (spellings, meaning))| {
        let names: Vec<String> = spellings.split('|').map(|name| format!("`\"{name}\"`")).collect();
        format!("{}{}: {meaning}", names.join(" or "), if index == 0 { " (the default)" } else { "" })
    })
}

/// The reference page, in Markdown.
pub fn reference() -> String {
    let mut page = String::from(
        "# Reference\n\n<!-- Made from the table of built-ins by `UPDATE_EXPECT=1 cargo test -p nerode-session`. -->\n\n",
    );
    _ = writeln!(
        page,
        "`help(name)` in a cell shows the same text. A parameter that ends in `?` may be left out. {GENERAL_OPTION}\n\n## Blocks"
    );
    for block in BLOCKS {
        _ = writeln!(
            page,
            "\n### `{}`\n\n{}\n\n```nerode\n{}\n```",
            block.keyword, block.help, block.example
        );
    }
    for (heading, builtins) in AREAS {
        _ = writeln!(page, "\n## {heading}");
        for builtin in *builtins {
            _ = writeln!(page, "\n### `{}`\n\n{}\n", builtin.signature(), builtin.help);
            for option in builtin.options {
                _ = writeln!(page, "- `{}`: {}", option.name, option.help);
                choices(option).for_each(|line| _ = writeln!(page, "  - {line}"));
            }
            _ = writeln!(
                page,
                "{}```nerode\n{}\n```",
                if builtin.options.is_empty() { "" } else { "\n" },
                builtin.example
            );
        }
    }
    page
}
