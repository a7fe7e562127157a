import { type Origin, SparkError } from "../../errors.ts";

export interface Token {
  readonly kind: "word" | "quoted" | "string" | "number" | "symbol" | "end";
  /** A string or a quoted name without its quotes and escapes; anything else as it was written. */
  readonly value: string;
  /** What keywords and symbols are compared with: upper case, and empty for other tokens. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s+|--(?:\\\n|[^\r\n])*/y;
const PATTERNS: readonly (readonly [Token["kind"], RegExp])[] = [
  ["string", /r'[^']*'|r"[^"]*"|'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"/isy],
  ["quoted", /`(?:[^`]|``)*`/y],
  ["number", /(?:\d+[lsy]|(?:\d+\.\d*|\.\d+|\d+)(?:e[+-]?\d+)?(?:bd|[df])?)(?![\p{L}\p{N}_])/iuy],
  ["word", /[\p{L}\p{N}_]+/uy],
  ["symbol", /<=>|>>>|\/\*\+|<<|>>|<=|>=|<>|!=|!<|!>|==|=>|->|::|\|\||\|>|./suy],
];

const ESCAPES: Readonly<Record<string, string>> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  // These two keep their backslash, for LIKE.
  "%": "\\%",
  _: "\\_",
};

export function parseError(errorClass: string, message: string, origin?: Origin): SparkError {
  return new SparkError("ParseException", `[${errorClass}] ${message}`, origin);
}

export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = skipBlanks(text, 0); at < text.length;) {
    const token = tokenAt(text, at);
    tokens.push(token);
    at = skipBlanks(text, token.end);
  }
  return tokens;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function tokenAt(text: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    const written = matchAt(pattern, text, start);
    if (written === undefined) continue;
    const key = kind === "word" || kind === "symbol" ? written.toUpperCase() : "";
    return { kind, value: valueOf(kind, written), key, start, end: start + written.length };
  }
  throw new Error(`No token starts at ${start}.`);
}

function valueOf(kind: Token["kind"], written: string): string {
  if (kind === "quoted") return written.slice(1, -1).replaceAll("``", "`");
  if (kind !== "string") return written;
  if (/^r/i.test(written)) return written.slice(2, -1);
  const quote = written.charAt(0);
  return written
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|[01][0-7]{2}|.)|''|""/gs, (all, escape?: string) => {
      if (escape === undefined) return all.startsWith(quote) ? quote : all;
      if (escape.length === 1) return ESCAPES[escape] ?? escape;
      return String.fromCodePoint(escape.length === 3 ? parseInt(escape, 8) : parseInt(escape.slice(1), 16));
    });
}

function skipBlanks(text: string, from: number): number {
  let at = from;
  for (;;) {
    const space = matchAt(SPACE, text, at);
    if (space) at += space.length;
    else if (text.startsWith("/*", at) && text[at + 2] !== "+") at = endOfComment(text, at);
    else return at;
  }
}

/** Bracketed comments nest. */
function endOfComment(text: string, start: number): number {
  let depth = 0;
  for (const { 0: mark, index } of text.slice(start).matchAll(/\/\*|\*\//g)) {
    depth += mark === "/*" ? 1 : -1;
    if (depth === 0) return start + index + mark.length;
  }
  const message = "Found an unclosed bracketed comment. Please, append */ at the end of the comment.";
  throw parseError("UNCLOSED_BRACKETED_COMMENT", message, { text, start, end: start + 2 });
}
