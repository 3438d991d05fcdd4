// The lines of machines, grammars and workings.

import type { StringStream } from "@codemirror/language";

export type Token =
  "keyword" | "state" | "operator" | "regex" | "comment" | "string" | "number" | "atom" | "call" | null;

export const NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_']*/u;
const ARROW = /^(-->|->|→|⟶|=>|⇒|⟹|::=)/;
const EMPTY = /^([εϵλΛ∅]|(eps|epsilon|lambda)\b)/;
const NAME_LISTS = "start|accept|final|reject|states|output|nodes|variables";
const OTHER_SETTINGS = "alphabet|bottom|blank|tapes|heads|terminals";
const SETTING = new RegExp(
  `^((${NAME_LISTS}|${OTHER_SETTINGS})(?=\\s|$|;)|tape\\s+\\w+|by(\\s+(final|state|and|empty|stack))+)(?!\\s*(->|→|=|::=))`,
);

export interface Line {
  shape: "setting" | "edge" | "equation" | "header" | "row";
  isAtStart: boolean;
  /** Whether the names from here on are symbols, or a rule's right side. */
  isPastNames: boolean;
  parentheses: number;
  /** The last sign since the last name. */
  sign: string;
}

/** What the whole of a line says about its parts. A table's first line is its header. */
export function lineAt(text: string, hasTable: boolean): Line {
  const shapes: [Line["shape"], RegExp][] = [
    ["setting", SETTING],
    ["equation", /^(\d+[.)]\s*)?(δ|delta|d)\s*\(/],
    ["edge", /^[^\s*→⟶|-].*(->|→|⟶).*:/],
  ];
  const shape = shapes.find(([, pattern]) => pattern.test(text))?.[0] ?? (hasTable ? "row" : "header");
  return { shape, isAtStart: true, isPastNames: false, parentheses: 0, sign: "" };
}

function settingToken(stream: StringStream, line: Line): boolean {
  const isAtStart = line.isAtStart;
  line.isAtStart = false;
  if (!isAtStart || line.shape !== "setting" || !stream.match(SETTING)) return false;
  line.isPastNames = !NAME_LISTS.split("|").includes(stream.current());
  return true;
}

export function machineToken(stream: StringStream, line: Line): Token {
  if (line.isAtStart && stream.match(/^\d+[.)](?=\s)/)) return "number";
  if (settingToken(stream, line)) return "keyword";
  if (line.shape === "equation" && stream.match(/^(δ|delta|d)(?=\s*\()/)) return "keyword";
  if (stream.match(ARROW) || (line.shape === "row" && stream.eat("*"))) return "operator";
  if (stream.match(EMPTY)) return "atom";
  if (stream.match(NAME)) {
    // In a tuple only the first name is a state, and after a `/` comes an output.
    const isState = line.parentheses === 0 ? line.sign !== "/" : line.parentheses === 1 && line.sign === "(";
    line.sign = "";
    return isState && !line.isPastNames && line.shape !== "header" ? "state" : null;
  }
  line.sign = stream.next() ?? "";
  if (line.sign === "(") line.parentheses += 1;
  if (line.sign === ")") line.parentheses -= 1;
  if (line.sign === ":" || (line.sign === "=" && line.shape === "setting")) line.isPastNames = true;
  return null;
}

/** Variables have the colour of states. `variables` collects the left sides so far. */
export function grammarToken(stream: StringStream, line: Line, variables: string[]): Token {
  if (settingToken(stream, line)) return "keyword";
  if (line.shape === "setting") {
    return stream.match(/^[^\s,;}]+|^./) && !line.isPastNames ? "state" : null;
  }
  // Only a rule's first arrow is an arrow.
  if ((!line.isPastNames && (stream.match(ARROW) || stream.eat("="))) || stream.eat("|")) {
    line.isPastNames = true;
    return "operator";
  }
  if (stream.match(EMPTY)) return "atom";
  if (!line.isPastNames && stream.match(/^(\p{Lu}[\p{L}\p{N}_']*|\p{L}\p{N}+|\p{Ll}+(?=[\s=→:-]))/u)) {
    variables.push(stream.current());
    variables.sort((one, other) => other.length - one.length);
    return "state";
  }
  if (variables.some((name) => stream.match(name)) || stream.match(/^(\p{Lu}'*|<[^\s<>]+>)/u)) return "state";
  stream.next();
  return null;
}

/** A student's working has many forms, so only the signs that all share are coloured. */
export function workingToken(stream: StringStream, line: Line): Token {
  if (stream.match(ARROW) || (line.isAtStart && stream.eat("*"))) return "operator";
  line.isAtStart = false;
  if (stream.match(/^(⊢|\|-(?!-)|=)/)) return "operator";
  if (stream.match(EMPTY)) return "atom";
  if (stream.match(/^(first|follow|closure|eclose|E)(?=\()/i)) return "call";
  if (!stream.match(NAME)) stream.next();
  return null;
}
