//! Drawing a machine as the user asks.

use nerode_engine::Names;
use nerode_engine::regular::{Dfa, Nfa};
use nerode_notation::excerpt;
use nerode_render::picture::{Arrangement, Diagram, Layout, MAX_EDGES, MAX_STATES, Pin};
use nerode_render::{Block, Text, text};
use num_traits::ToPrimitive;

use super::{Argument, Builtin, Call, Opt, arguments};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::Value;

const MAX_COORDINATE: f64 = 20_000.0;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "draw",
        parameters: &["X"],
        options: &[
            Opt {
                name: "layout",
                help: "The figure that the states form.",
                choices: &[
                    ("best|auto", "whichever of several scores best"),
                    ("layered|layers", "columns by distance from the start"),
                    ("row|line", "one row, in the order of the states"),
                    ("ring|circle", "clockwise round a circle"),
                    ("grid", "rows and columns; for a product, one of each for each part's states"),
                    ("expression|thompson", "the shape of the regular expression that the NFA was made from"),
                ],
            },
            Opt {
                name: "pin",
                help: "Places for some or all of the states, across and down, as in `{q0 -> [0, 0], q1 -> [1, 0]}`. \
                       Small numbers count columns and rows, and large ones pixels.",
                choices: &[],
            },
            Opt {
                name: "dead",
                help: "What becomes of states from which no path leads to an accepting state.",
                choices: &[
                    ("show|shown", "drawn like any other"),
                    ("dim|dimmed", "grey and dashed"),
                    ("hide|hidden", "left out, with the moves into them"),
                ],
            },
        ],
        help: "The same machine or graph, shown and saved with the picture that you ask for. Any other regular language is drawn as an NFA.",
        example: "draw(minimize(/ab*a/), layout = \"row\", dead = \"dim\")",
        applies: None,
        run: draw,
    },
    Builtin {
        name: "places",
        parameters: &["X"],
        options: &[],
        help: "Where each state stands in the picture, in pixels: a mapping to change and give to `draw` as `pin`.",
        example: "M = minimize(/ab*/)\ndraw(M, pin = places(draw(M, layout = \"ring\")))",
        applies: None,
        run: places,
    },
];

/// The first argument, or its automaton if it has no states of its own.
fn machine(call: &mut Call) -> Result<Value> {
    let value = call.arguments[0].value.clone();
    let object = call.arguments[0]
        .to(|value| value.as_object().cloned().ok_or_else(|| value.unexpected("a machine or a graph")))?;
    let shown = object.display();
    if matches!(shown.first(), Some(Block::Diagram { .. })) {
        return Ok(value);
    }
    let has_edges = || object.json().is_ok_and(|json| json.get("edges").is_some());
    if object.size().is_some_and(|size| size > MAX_STATES) || has_edges() {
        return Err(too_large());
    }
    let nfa = call.nfa(0).map_err(|failure| match failure.cause {
        Cause::Limit | Cause::Interrupt => failure,
        _ => value
            .unexpected("a machine or a graph")
            .hint("convert it first, as with to_pda(X); tree(G, w) draws a derivation")
            .at(call.arguments[0].span),
    })?;
    Ok(Value::Object(nfa))
}

fn too_large() -> Failure {
    Failure::new(format!(
        "this is past the limit of what is drawn: {MAX_STATES} states and {MAX_EDGES} edges"
    ))
    .because(Cause::Limit)
}

fn draw(call: &mut Call) -> Result<Value> {
    let machine = machine(call)?;
    let mut blocks = machine.plain().display();
    let Some(Block::Diagram { diagram, .. }) = blocks.first_mut() else { return Err(too_large()) };
    diagram.arrangement = arrangement(call, diagram, machine.arrangement())?;
    if let (Some(name), Some(mapping)) = (diagram.crowded_pin(), call.option("pin")) {
        return Err(Failure::new(format!("{} is pinned on top of another state", excerpt(name)))
            .hint("numbers this large count pixels, and a state is some 40 pixels wide")
            .at(mapping.span));
    }
    let caption = treat_dead_states(call, diagram, machine.is::<Dfa>() || machine.is::<Nfa>());
    if diagram.arrangement.layout == Layout::Expression && !diagram.has_shape_of_expression() {
        return Err(Failure::new("this does not have the shape of a regular expression")
            .hint("that layout is for an NFA from to_nfa(/…/); try \"layered\""));
    }
    blocks.extend(caption.map(Block::Caption));
    Ok(machine.displayed_as(blocks))
}

/// With neither a layout nor pins, the machine keeps those that it has.
fn arrangement(call: &Call, diagram: &Diagram, earlier: Option<&Arrangement>) -> Result<Arrangement> {
    let layout = match call.choice("layout") {
        "layered" => Layout::Layered,
        "row" => Layout::Row,
        "ring" => Layout::Ring,
        "grid" => Layout::Grid,
        "expression" => Layout::Expression,
        _ => Layout::Best,
    };
    match (call.option("layout"), call.option("pin")) {
        (Some(chosen), Some(_)) if layout != Layout::Best => {
            Err(Failure::new("a layout places every state, so it cannot go with pins")
                .hint("places(draw(X, layout = …)) gives the layout's places, to change and pin")
                .at(chosen.span))
        }
        (_, Some(mapping)) => Ok(Arrangement { layout, pins: pins(mapping, diagram)? }),
        (Some(_), None) => Ok(Arrangement { layout, pins: Vec::new() }),
        (None, None) => Ok(earlier.cloned().unwrap_or_default()),
    }
}

fn pins(mapping: &Argument, diagram: &Diagram) -> Result<Vec<Pin>> {
    let names = Names::new(diagram.nodes.iter().map(|node| node.name.clone()))?;
    let pin = |entry: &Value| {
        let wrong = || {
            Failure::new("a pin is a state and two numbers, across and down")
                .hint("write it like pin = {q0 -> [0, 0], q1 -> [1, 0]}")
        };
        let (name, place) = two(entry).ok_or_else(wrong)?;
        let [state] = arguments::states(&mapping.with_value(name), &names)?[..] else { return Err(wrong()) };
        let (x, y) = two(place).ok_or_else(wrong)?;
        Ok((names.name(state).into_owned(), (coordinate(x)?, coordinate(y)?)))
    };
    mapping.to(|value| {
        let Value::List(entries) = value.plain() else {
            return Err(value.unexpected("a mapping").hint("write it like {q0 -> [0, 0], q1 -> [1, 0]}"));
        };
        let mut pins: Vec<Pin> = Vec::new();
        for entry in entries.iter() {
            let (name, place) = pin(entry)?;
            if let Some((other, _)) = pins.iter().find(|(other, taken)| *other == name || *taken == place) {
                return Err(Failure::new(match *other == name {
                    true => format!("{} is pinned twice", excerpt(&name)),
                    false => {
                        format!("{} and {} are pinned to the same place", excerpt(other), excerpt(&name))
                    }
                }));
            }
            pins.push((name, place));
        }
        Ok(pins)
    })
}

fn two(value: &Value) -> Option<(&Value, &Value)> {
    match value.plain() {
        Value::List(items) if items.len() == 2 => Some((&items[0], &items[1])),
        _ => None,
    }
}

fn coordinate(value: &Value) -> Result<f64> {
    value.number()?.to_f64().filter(|number| number.abs() <= MAX_COORDINATE).ok_or_else(|| {
        Failure::new(format!("a place is past the limit of {MAX_COORDINATE} pixels")).because(Cause::Limit)
    })
}

/// Dims or hides them, and says so. Other kinds than finite automata may do their work with no accepting state.
fn treat_dead_states(call: &Call, diagram: &mut Diagram, is_finite_automaton: bool) -> Option<Text> {
    let choice = Some(call.choice("dead")).filter(|&choice| choice != "show")?;
    let mut dead = diagram.dead_states();
    if !dead.contains(&true) || !is_finite_automaton && !dead.contains(&false) {
        return Some("No state is dead.".into());
    }
    diagram.dim(&dead);
    if choice == "hide" {
        // A machine needs its start, even a dead one.
        dead.iter_mut().zip(&diagram.nodes).for_each(|(dead, node)| *dead &= !node.start);
    }
    let chosen = diagram.nodes.iter().zip(&dead).filter(|(_, dead)| **dead);
    let names: Vec<Text> = chosen.map(|(node, _)| Text::name(&node.name)).collect();
    let states = match names.len() {
        0 => return Some("The start state is dead, and is dimmed.".into()),
        1 => text!["the dead state ", Text::and_list(names)],
        _ => text!["the dead states ", Text::and_list(names)],
    };
    if choice == "dim" {
        return Some(text!["Dimmed: ", states, "."]);
    }
    diagram.hide(&dead);
    Some(text!["Not drawn: ", states, ", and the moves that lead there."])
}

fn places(call: &mut Call) -> Result<Value> {
    let places = machine(call)?.places().ok_or_else(too_large)?;
    let number = |number: f64| Value::Number((number.round() as i64).into());
    let entry = |(name, (x, y)): &Pin| {
        Value::list([crate::value::Word::typed(name).into(), Value::list([number(*x), number(*y)])])
    };
    Ok(Value::list(places.iter().map(entry)))
}
