// Splits a cell into coloured pieces. It only guesses, a line at a time: the kernel alone says what a cell means.

import type { StreamParser, StringStream } from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import { tags } from "@lezer/highlight";
import { grammarToken, type Line, lineAt, machineToken, NAME, type Token, workingToken } from "./blocks.js";

const MACHINES = ["dfa", "nfa", "twoway", "mealy", "moore", "pda", "tm", "lba", "graph"];
const GRAMMARS = ["cfg", "grammar"];
const KINDS = [...MACHINES, ...GRAMMARS, "exercise", "working"];
const HEAD = new RegExp(`^(${KINDS.join("|")})(?=(\\s+(?!(in|and|or)\\b)[^\\s{}()=;]+){0,2}\\s*\\{)`);
/** The lines of an exercise that go on with words of their own, as in `answer minimal dfa`. */
const WORD_LINES = ["answer", "order", "stages", "self_check"];
const QUOTED = /^["“„](\\.|[^"“”\\])*["“”]?/;
const REGEX = /^\/("(\\.|[^"\\])*"|\\.|[^/\\])+(\/|$)/;

interface Block {
  kind: string;
  /** Whether it closes on the line where it opens, so that `;` parts its lines. */
  isInline: boolean;
}

interface State {
  blocks: Block[];
  /** The kind of the block whose `{` is still to come. */
  opening: string | null;
  /** Inside a block, what is known of the line in hand. */
  line: Line | null;
  hasTable: boolean;
  variables: string[];
  /** The brackets that are open in an expression. */
  depth: number;
  /** Whether a `/` here divides. */
  followsOperand: boolean;
  isAtStatement: boolean;
  takesWords: boolean;
  isAtCellStart: boolean;
  /** In a `%%rust` cell, the state of Rust's own parser. */
  rust: unknown;
}

export const parser: StreamParser<State> = {
  name: "nerode",
  startState: () => ({
    blocks: [],
    opening: null,
    line: null,
    hasTable: false,
    variables: [],
    depth: 0,
    followsOperand: false,
    isAtStatement: true,
    takesWords: false,
    isAtCellStart: true,
    rust: null,
  }),
  copyState: (state) => ({
    ...state,
    blocks: [...state.blocks],
    line: state.line && { ...state.line },
    variables: [...state.variables],
    rust: state.rust && rust.copyState?.(state.rust),
  }),
  token,
  // JupyterLab's themes have a colour for each of these tags.
  tokenTable: {
    state: tags.definition(tags.variableName),
    call: tags.propertyName,
    regex: tags.special(tags.string),
  },
  languageData: { commentTokens: { line: "//" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
};

function token(stream: StringStream, state: State): Token | string {
  if (state.rust) return rust.token(stream, state.rust);
  if (stream.sol() && state.depth === 0) startLine(state);
  if (stream.eatSpace()) return null;
  const isAtCellStart = state.isAtCellStart;
  state.isAtCellStart = false;
  if (isAtCellStart && stream.match(/^%%rust\b.*/)) {
    state.rust = rust.startState?.(4);
    return "meta";
  }
  if (stream.match(/^\/\/.*/)) return "comment";
  if (state.opening) return headToken(stream, state, state.opening);

  const block = state.blocks[state.blocks.length - 1];
  const isAlone = stream.string.slice(0, stream.pos).trim() === "";
  const closing = block?.isInline ? /^\}(?=[\s;]*(\/\/.*)?$|\s*,\s*["“])/ : /^\}(?=\s*(\/\/.*)?$)/;
  if (block && state.depth === 0 && (block.isInline || isAlone) && stream.match(closing)) {
    state.blocks.pop();
    return null;
  }
  const hasStatements = !block || block.kind === "exercise";
  if ((hasStatements || block.isInline) && stream.eat(";")) {
    startLine(state);
    return null;
  }
  return hasStatements ? expressionToken(stream, state, Boolean(block)) : blockToken(stream, state, block);
}

function startLine(state: State): void {
  Object.assign(state, {
    line: null,
    opening: null,
    followsOperand: false,
    isAtStatement: true,
    takesWords: false,
  });
}

function headToken(stream: StringStream, state: State, kind: string): Token {
  if (!stream.eat("{")) {
    stream.match(/^[^\s{]+/);
    return "state";
  }
  state.blocks.push({ kind, isInline: Boolean(stream.match(/^((?!\/\/).)*\}/, false)) });
  Object.assign(state, { hasTable: false, variables: [] });
  startLine(state);
  return null;
}

function blockToken(stream: StringStream, state: State, block: Block): Token {
  if (!state.line) {
    const rest = stream.string.slice(stream.pos).replace(/"(\\.|[^"\\])*"/g, "x");
    state.line = lineAt(rest.split(block.isInline ? /;|\/\// : "//")[0] ?? "", state.hasTable);
    state.hasTable ||= state.line.shape === "header";
  }
  if (stream.match(QUOTED)) return "string";
  if (GRAMMARS.includes(block.kind)) return grammarToken(stream, state.line, state.variables);
  if (block.kind === "graph" && state.line.shape !== "setting") state.line.shape = "edge";
  return MACHINES.includes(block.kind) ? machineToken(stream, state.line) : workingToken(stream, state.line);
}

function expressionToken(stream: StringStream, state: State, isInExercise: boolean): Token {
  const { followsOperand, isAtStatement } = state;
  state.isAtStatement = false;
  state.followsOperand = false;
  if (state.takesWords && stream.match(NAME)) return "atom";
  if (stream.match(HEAD)) {
    state.opening = stream.current();
    return "keyword";
  }
  // Every line of an exercise starts with a word of its own, such as `ask` or `points`.
  if (isInExercise && isAtStatement && stream.match(NAME)) {
    state.takesWords = WORD_LINES.includes(stream.current());
    return "keyword";
  }
  if (stream.match(/^(assert|and|or|not|in)(?![\p{L}\p{N}_'])/u)) return "keyword";
  if (stream.match(/^[([{]/)) {
    state.depth += 1;
    return null;
  }
  if (!followsOperand && stream.match(REGEX)) {
    state.followsOperand = true;
    return "regex";
  }
  if (stream.match(/^[-+*/%^=!<>|≤≥≠∈∉→]/)) return "operator";
  if (stream.eat(",")) return null;

  state.followsOperand = true;
  if (stream.match(QUOTED)) return "string";
  if (stream.match(/^\d+(\.\d+)?/)) return "number";
  if (stream.match(/^(true|false|none|infinite|todo|[εϵλΛ∅])(?![\p{L}\p{N}_'])/u)) return "atom";
  if (stream.match(NAME)) return stream.peek() === "(" ? "call" : null;
  if (/[)\]}]/.test(stream.next() ?? "")) state.depth = Math.max(0, state.depth - 1);
  return null;
}
