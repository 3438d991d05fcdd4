"""Parsing long words."""

import random
from collections.abc import Iterator

from .measure import Bench, Row

ARITHMETIC = "cfg G { E -> E+T | T; T -> T*F | F; F -> (E) | a }"
LARK = """from lark import Lark
parser = Lark('''
e: e "+" t | t
t: t "*" f | f
f: "(" e ")" | "a"
''', start="e", parser="earley", lexer="basic", ambiguity="explicit")
"""
PYFORMLANG = """from pyformlang.cfg import CFG
grammar = CFG.from_text("S -> S S | a")
grammar.to_normal_form()
"""


def arithmetic(length: int, dice: random.Random) -> str:
    """An expression of `length` symbols, which is odd."""
    if length == 1:
        return "a"
    if length >= 5 and dice.random() < 0.3:
        return f"({arithmetic(length - 2, dice)})"
    left = dice.randrange(1, length - 1, 2)
    return arithmetic(left, dice) + dice.choice("+*") + arithmetic(length - 1 - left, dice)


def expressions(bench: Bench) -> Iterator[Row]:
    for length in (1_001, 10_001):
        word = arithmetic(length, random.Random(1))
        # Both build all the word's trees, and there is one.
        ours = bench.nerode(f'{ARITHMETIC}\ncount_trees(G, "{word}")')
        theirs = bench.python(LARK, f'1 + len([*parser.parse("{word}").find_data("_ambig")])')
        yield Row(f"parse an expression of {length:,} symbols", ours, "lark's Earley", theirs)
    for name, rules in (("left", "S -> Sa | a"), ("right", "S -> aS | a")):
        for length in (100_000, 1_000_000):
            ours = bench.nerode(f'cfg G {{ {rules} }}\npower("a", {length}) in G')
            yield Row(f"{name} recursion on {length:,} symbols", ours)


def ambiguous(bench: Bench) -> Iterator[Row]:
    for length in (100, 500):
        ours = bench.nerode(f'cfg G {{ S -> SS | a }}\npower("a", {length}) in G')
        theirs = bench.python(PYFORMLANG, f'grammar.contains("a" * {length})')
        yield Row(f"S → SS or a, on {length} symbols", ours, "pyformlang's CYK", theirs)
