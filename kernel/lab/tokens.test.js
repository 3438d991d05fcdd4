import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { StringStream } from "@codemirror/language";
import { parser } from "./lib/parser.js";

/** The text of each coloured piece, by its colour, and the parser's state at the end. */
function read(code) {
  let state = parser.startState(2);
  const pieces = {};
  for (const line of code.split("\n")) {
    state = parser.copyState(state);
    for (const stream = new StringStream(line, 4, 2); !stream.eol(); stream.start = stream.pos) {
      const colour = parser.token(stream, state);
      assert.ok(stream.pos > stream.start, `no progress in ${line}`);
      if (colour) pieces[colour] = `${pieces[colour] ?? ""} ${stream.current().trim()}`.trim();
    }
  }
  return { pieces, state };
}

const CASES = {
  'assert "a//b" in minimize(/a\\/b*/) // why': {
    keyword: "assert in",
    string: '"a//b"',
    call: "minimize",
    regex: "/a\\/b*/",
    comment: "// why",
  },
  "n = 8 / 2 / size(M)": { operator: "= / /", number: "8 2", call: "size" },
  "dfa M {\n  a b\n->p q p\n*q q p\n}\nM": { keyword: "dfa", state: "M p q p q q p", operator: "-> *" },
  "nfa N { start p; p -> start : a, ε }; x": {
    keyword: "nfa start",
    state: "N p p start",
    operator: "->",
    atom: "ε",
  },
  "tm T {\nblank B\n1. δ(p, (a, B)) = (q, (a, a), (R, R))\nstart -> q : a / X, R\n}": {
    keyword: "tm blank δ",
    state: "T p q start q",
    number: "1.",
    operator: "->",
  },
  "cfg G {\nStmt -> aStmt} | B->\n}": { keyword: "cfg", state: "G Stmt Stmt B", operator: "-> |" },
  'exercise e {\nask "Q"\ngiven nfa N {\nstart p\n}\nlanguage /a*/\nsolution dfa { start q }\nminimal\n}\nminimal':
    {
      keyword: "exercise ask given nfa start language solution dfa start minimal",
      state: "e N p q",
      string: '"Q"',
      regex: "/a*/",
    },
  "working W {\nS => aSb => ε / b // so\n}": {
    keyword: "working",
    state: "W",
    operator: "=> =>",
    atom: "ε",
    comment: "// so",
  },
  "exercise e { answer minimal dfa ; language { a^n | n > 0 }; points 2 }\nanswer": {
    keyword: "exercise answer language points",
    state: "e",
    atom: "minimal dfa",
    operator: "^ | >",
    number: "0 2",
  },
  "working W {\n->*X X\n(p, a*) |- (q, ε)\nFIRST(S) = {a}\n}\nnone": {
    keyword: "working",
    state: "W",
    operator: "-> * |- =",
    atom: "ε none",
    call: "FIRST",
  },
  "%%rust --in M\nlet dfa = M; // {": {
    meta: "%%rust --in M",
    keyword: "let",
    def: "dfa",
    operator: "=",
    variable: "M",
    comment: "// {",
  },
  "%%rust\nfn f() {} /* a\nb */ 1": {
    meta: "%%rust",
    keyword: "fn",
    def: "f",
    comment: "/* a b */",
    number: "1",
  },
};

for (const [code, expected] of Object.entries(CASES)) {
  test(code, () => assert.deepEqual(read(code).pieces, expected));
}

test("every block and bracket of the test scripts' good cells is seen to close", () => {
  const folder = "../../tests/scripts";
  const scripts = readdirSync(folder).filter((name) => name.endsWith(".nrd"));
  const cells = scripts.flatMap((name) => readFileSync(`${folder}/${name}`, "utf8").split(/^(?=\/\/[-!])/m));
  assert.ok(cells.length > 100);
  for (const cell of cells) {
    const { state } = read(cell);
    assert.ok(cell.startsWith("//!") || (state.blocks.length === 0 && state.depth === 0), cell);
  }
});
