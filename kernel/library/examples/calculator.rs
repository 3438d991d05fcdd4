//! Parses sums and products, and finds their values by walking the derivation tree.

use nerode_automata::prelude::*;
use nerode_automata::{Node, Result};

const GRAMMAR: &str = "
    E -> E + T | T
    T -> T * F | F
    F -> (E) | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
";

fn main() -> Result<()> {
    let grammar: Cfg = GRAMMAR.parse()?;
    println!("unambiguous: {}", grammar.is_unambiguous()?);
    for word in ["2+3*4", "(2+3)*4", "2+*3"] {
        match grammar.tree(word)? {
            Some(tree) => println!("{word} = {}, by {tree}", value(tree.root())),
            None => println!("{word} is not an expression"),
        }
    }
    Ok(())
}

fn value(node: Node) -> u64 {
    match node.children().collect::<Vec<_>>()[..] {
        [left, sign, right] if sign.label() == "+" => value(left) + value(right),
        [left, sign, right] if sign.label() == "*" => value(left) * value(right),
        [_, inside, _] | [inside] => value(inside),
        _ => node.label().parse().expect("the other leaves are digits"),
    }
}
