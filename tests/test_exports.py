"""What `save` writes for other programs, read by real `dot` and real pdflatex."""

import json
import re
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pypdf import PdfReader
from support import ROOT, run

NAMES = ["even_zeros", "$x$", "#1%", "\\end{x}", "<b>&amp;", 'it\'s "so"', "[a]^~", "start", "\\N\\"]
SYMBOLS = ["_", "$", "#", "\\", "<", '"', "&", "%"]
STACKED = """
pda P { start p; bottom Z; accept q; p -> p : a, Z / AZ; p -> p : a, A / AA; p -> q : ε, Z / Z }
tm T { start p; accept q; p -> p : a / X, R; p -> p : b / X, R; p -> q : B / B, L }
mealy E { start p; p -> q : a / 0; q -> p : a / 1 }
cfg G { S -> a S b | "$" | "#" "_" | "<" "\\\\" "\\"" | ε }
graph K { a -- b : 3; b -- c : 4; c -- a : 5 }
"""
PREAMBLE = r"\usepackage{amssymb,longtable,tikz}\usetikzlibrary{automata,arrows.meta}"


def awkward_machine() -> str:
    """The chain H, whose names and symbols mean something to TeX, DOT or XML."""
    names, symbols = [list(map(json.dumps, texts)) for texts in (NAMES, SYMBOLS)]
    moves = [f"{p} -> {q} : {a}" for p, q, a in zip(names, names[1:], symbols, strict=False)]
    return "\n".join(["dfa H {", f"start {names[0]}", f"accept {names[-1]}", *moves, "}"])


def save(nerode: Path, folder: Path, files: dict[str, str]) -> str:
    """Saves each expression under its file's name."""
    calls = [f'save({value}, "{name}")' for name, value in files.items()]
    (folder / "save.nrd").write_text("\n".join([awkward_machine(), STACKED, *calls]), encoding="utf-8")
    return run(nerode, "run", "save.nrd", cwd=folder)


def typeset(file: Path) -> PdfReader:
    log = run(
        "pdflatex", "-halt-on-error", "-interaction=nonstopmode", file.name, cwd=file.parent, errors="replace"
    )
    complaints = re.findall(".*(?:Overfull|Missing character|was incomplete).*", log)
    assert complaints == []
    return PdfReader(file.with_suffix(".pdf"))


def read_dot(file: Path) -> dict[str, Any]:
    return json.loads(run("dot", "-Tjson", file))


def shown(part: dict[str, Any]) -> list[str]:
    """The lines of text that dot draws for a node or an edge."""
    return [step["text"] for step in part.get("_ldraw_", []) if step["op"] == "T"]


def edges(graph: dict[str, Any]) -> list[tuple[str, list[str], str]]:
    names = ["".join(shown(node)) for node in graph["objects"]]
    return sorted((names[edge["tail"]], shown(edge), names[edge["head"]]) for edge in graph["edges"])


def test_dot_draws_awkward_names_as_typed(nerode: Path, tmp_path: Path) -> None:
    save(nerode, tmp_path, {"h.dot": "H"})
    graph = read_dot(tmp_path / "h.dot")
    moves = [(p, [a], q) for p, q, a in zip(NAMES, NAMES[1:], SYMBOLS, strict=False)]
    assert edges(graph) == sorted([("", [], NAMES[0]), *moves])
    assert [shown(node) for node in graph["objects"] if node["shape"] == "doublecircle"] == [NAMES[-1:]]


def test_dot_reads_every_kind(nerode: Path, tmp_path: Path) -> None:
    values = {"p": "P", "t": "T", "moore": "to_moore(E)", "k": "K", "tree": 'tree(G, "a#_b")'}
    values |= {"long": "minimize(/a^150/)", "trim": 'draw(minimize(/ab/), dead = "hide", layout = "row")'}
    save(nerode, tmp_path, {f"{name}.dot": value for name, value in values.items()})
    graphs = {name: read_dot(tmp_path / f"{name}.dot") for name in values}
    assert ("p", ["a, Z / AZ", "a, A / AA"], "p") in edges(graphs["p"])
    assert ("p", ["B / B, L"], "q") in edges(graphs["t"])
    assert [shown(node) for node in graphs["moore"]["objects"] if shown(node)] == [
        ["[p,ε]", "ε"],
        ["[p,1]", "1"],
        ["q", "0"],
    ]
    assert not graphs["k"]["directed"]
    assert [label for _, label, _ in edges(graphs["k"])] == [["3"], ["4"], ["5"]]
    assert [child for _, _, child in edges(graphs["tree"])] == ["#", "S", "_", "a", "b"]
    assert len(graphs["long"]["objects"]) == 153
    assert [label for _, label, _ in edges(graphs["trim"])] == [[], ["a"], ["b"]]
    placed = json.loads(run("neato", "-n", "-Tjson", tmp_path / "trim.dot"))
    assert len({node["pos"].split(",")[1] for node in placed["objects"]}) == 1


def test_pdflatex_sets_awkward_names_as_typed(nerode: Path, tmp_path: Path) -> None:
    save(nerode, tmp_path, {"h.tex": "H"})
    (page,) = typeset(tmp_path / "h.tex").pages
    # TeX draws an underscore as a rule, and has its own glyphs for a prime, a hat and a tilde.
    text = re.sub(r"\s", "", page.extract_text()).translate(str.maketrans("′ˆ∼", "'^~"))
    assert text == re.sub(r"[\s_]", "", "".join(NAMES + SYMBOLS))


def test_tikz_has_the_layout_of_the_svg(nerode: Path, tmp_path: Path) -> None:
    machine = 'minimize({ w in {a,b}* | count(w, "a") % 3 == 0 and count(w, "b") % 2 == 0 })'
    save(nerode, tmp_path, {"m.tex": machine, "m.svg": machine})
    assert (tmp_path / "m.tex").read_text().count("\\node[state") == 6
    (page,) = typeset(tmp_path / "m.tex").pages
    printed: list[complex] = []

    def note(text: str, outer: list[float], inner: list[float], *_: object) -> None:
        if text.strip() in ("q", "a", "b"):
            printed.append(complex(outer[4] + inner[4], -outer[5] - inner[5]))

    page.extract_text(visitor_text=note)
    texts = ElementTree.parse(tmp_path / "m.svg").iter("{http://www.w3.org/2000/svg}text")
    drawn = [complex(float(text.attrib["x"]), float(text.attrib["y"])) for text in texts]
    assert len(printed) == len(drawn) == 18
    points_per_pixel = 0.021 / 2.54 * 72
    for on_paper, on_screen in zip(printed, drawn, strict=True):
        assert abs((on_paper - printed[0]) / points_per_pixel - (on_screen - drawn[0])) < 14


def test_a_document_can_input_every_kind_of_display(nerode: Path, tmp_path: Path) -> None:
    values = [
        *["P", "T", "K", "G", "to_moore(E)", 'draw(complete(H), dead = "dim")', "table(H)", "formal(H)"],
        *['tree(G, "a<\\\\\\"b")', 'derive(G, "aa#_bb")', 'cyk(to_cnf(G), "a$b")', "slr(G)", "source(H)"],
        *["steps(to_dfa(/a*b/))", "steps(to_cnf(G))", "steps(to_regex(minimize(/a*b/)))"],
        *[
            'run(T, "ab")',
            'run(P, "a")',
            'pcp(["1", "10"], ["11", "0"])',
            "plot(/a*b*/)",
            "table(minimize(/a^60/))",
        ],
        'formula("(x ∨ ¬y) ∧ z")',
    ]
    said = save(nerode, tmp_path, {f"{index}.tex": value for index, value in enumerate(values)})
    assert "lacks" not in said
    body = "".join(f"\\input{{{index}.tex}}\\par Part {index} ends.\\par\n" for index in range(len(values)))
    paper = r"\usepackage[paperwidth=90cm,paperheight=60cm]{geometry}"
    main = tmp_path / "main.tex"
    main.write_text(
        f"\\documentclass{{article}}{paper}{PREAMBLE}\\begin{{document}}\n{body}\\end{{document}}\n"
    )
    text = re.sub(r"\s", "", "".join(page.extract_text() for page in typeset(main).pages))
    assert f"Part{len(values) - 1}ends." in text
    assert "⇒aaSbb" in text
    assert "Step2." in text


def test_a_tree_too_wide_for_tex_is_scaled_onto_one_page(nerode: Path, tmp_path: Path) -> None:
    leaves = " ".join(["W" * 19] * 90)
    script = f'cfg W {{ terminals {leaves[:19]}; S -> {leaves} }}\nsave(tree(W, "{leaves}"), "w.tex")'
    (tmp_path / "wide.nrd").write_text(script)
    run(nerode, "run", "wide.nrd", cwd=tmp_path)
    (page,) = typeset(tmp_path / "w.tex").pages
    assert page.extract_text().count("W") == 19 * 90
    assert page.mediabox.width / 72 * 2.54 > 400


def test_every_sign_that_has_a_spelling_compiles(nerode: Path, tmp_path: Path) -> None:
    source = (ROOT / "kernel/render/src/export/tex_text.rs").read_text(encoding="utf-8")
    signs = "".join(sorted({sign for sign in source.split("/// What sets")[0] if not sign.isascii()}))
    assert len(signs) > 200
    signs = re.sub("[“”‘’]", "", signs)
    labels = "; ".join(f'p -> p : "{signs[at : at + 14]}"' for at in range(0, len(signs), 14))
    (tmp_path / "signs.nrd").write_text(
        f'dfa S {{ start p; accept p; {labels} }}\nsave(S, "math.tex")\nsave(formal(S), "text.tex")',
        encoding="utf-8",
    )
    assert "lacks" not in run(nerode, "run", "signs.nrd", cwd=tmp_path)
    for name in ["math.tex", "text.tex"]:
        assert "Ω" in typeset(tmp_path / name).pages[0].extract_text().replace("\u2126", "Ω")
