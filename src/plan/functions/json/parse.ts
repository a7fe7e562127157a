import { flag, type FormatOptions } from "../formats/index.ts";
import { type Json, JsonNumber, JsonObject, type Sourced } from "./tree.ts";

const MAX_DEPTH = 1000;
const WORDS = new Map<string, Json>(Object.entries({ true: true, false: false, null: null }));
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

const END = -1;
const NEWLINE = 0x0a;
const SPACE = 0x20;
const QUOTE = 0x22;
const APOSTROPHE = 0x27;
const COMMA = 0x2c;
const SLASH = 0x2f;
const COLON = 0x3a;
const OPEN_ARRAY = 0x5b;
const BACKSLASH = 0x5c;
const CLOSE_ARRAY = 0x5d;
const LOWER_A = 0x61;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/** The tokens of JSON, as far as the options loosen it. */
type Syntax = Readonly<Record<"space" | "string" | "key" | "number" | "word", RegExp>>;

export interface JsonValue {
  /** Undefined if only white space was left. */
  readonly json: Json | undefined;
  /** Where the value's text ends. */
  readonly end: number;
}

function syntaxOf(options: FormatOptions): Syntax {
  const when = (name: string, pattern: string, fallback = false): string =>
    flag(options, name, fallback) ? pattern : "";
  const control = flag(options, "allowUnquotedControlChars") ? "" : "\\0-\\x1f";
  const escape = String.raw`\\(?:u[\da-fA-F]{4}|["\\/bfnrt]${when("allowSingleQuotes", "|'", true)}${when("allowBackslashEscapingAnyCharacter", "|[^u]")})`;
  const quoted = (quote: string): string =>
    `${quote}[^${quote}\\\\${control}]*(?:${escape}[^${quote}\\\\${control}]*)*${quote}`;
  const string = quoted('"') + when("allowSingleQuotes", `|${quoted("'")}`, true);
  const numeral = String.raw`-?${when("allowNumericLeadingZeros", "0*")}(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?`;
  const nonNumeric = when("allowNonNumericNumbers", "|NaN|[+-]?Infinity|[+-]INF", true);
  return {
    space: new RegExp(String.raw`(?:[ \t\r\n]+${when("allowComments", String.raw`|//.*|/\*[^]*?\*/`)})*`, "y"),
    string: new RegExp(string, "y"),
    key: new RegExp(string + when("allowUnquotedFieldNames", String.raw`|[\p{L}\p{N}_$@#*+\-]+`), "uy"),
    number: new RegExp(String.raw`(?:${numeral}${nonNumeric})(?![\w.])`, "y"),
    word: /(?:true|false|null)\b/y,
  };
}

function unquote(token: string): string {
  if (!token.startsWith('"') && !token.startsWith("'")) return token;
  if (!token.includes("\\")) return token.slice(1, -1);
  return token
    .slice(1, -1)
    .replace(/\\(?:u(....)|([^]))/g, (_, code: string | undefined, character: string) =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[character] ?? character),
    );
}

/** Each method gives undefined where the text is malformed. */
class Reader {
  constructor(
    private readonly syntax: Syntax,
    private readonly text: string,
    public position: number,
    private readonly keepsSource: boolean,
    private readonly onValue?: () => void,
  ) {}

  /** The code of the next character that is not white space, or `END`. */
  peek(): number {
    let code = this.code();
    while (code === SPACE || code === NEWLINE) {
      this.position++;
      code = this.code();
    }
    if (code > SPACE && code !== SLASH) return code;
    this.token(this.syntax.space);
    return this.code();
  }

  value(depth: number): Json | undefined {
    this.onValue?.();
    if (depth > MAX_DEPTH) return undefined;
    const code = this.peek();
    if (code === OPEN_OBJECT) return this.object(depth + 1);
    if (code === OPEN_ARRAY) return this.array(depth + 1);
    if (code === QUOTE || code === APOSTROPHE) return this.string(this.syntax.string);
    if (code >= LOWER_A) return WORDS.get(this.token(this.syntax.word));
    const number = this.token(this.syntax.number);
    return number ? new JsonNumber(number, this.keepsSource ? number : undefined) : undefined;
  }

  private array(depth: number): Json[] | undefined {
    const start = this.position++;
    const items: Json[] & Sourced = [];
    while (!this.skip(CLOSE_ARRAY)) {
      const item = items.length === 0 || this.skip(COMMA) ? this.value(depth) : undefined;
      if (item === undefined) return undefined;
      items.push(item);
    }
    if (this.keepsSource) items.source = this.text.slice(start, this.position);
    return items;
  }

  private object(depth: number): JsonObject | undefined {
    const start = this.position++;
    const entries: [string, Json][] = [];
    while (!this.skip(CLOSE_OBJECT)) {
      const key = entries.length === 0 || this.skip(COMMA) ? this.string(this.syntax.key) : undefined;
      if (key === undefined || !this.skip(COLON)) return undefined;
      const value = this.value(depth);
      if (value === undefined) return undefined;
      entries.push([key, value]);
    }
    return new JsonObject(entries, this.keepsSource ? this.text.slice(start, this.position) : undefined);
  }

  /** Most strings are in double quotes and have no escape, and a loop finds their end sooner than the pattern. */
  private string(pattern: RegExp): string | undefined {
    const { text } = this;
    if (this.peek() === QUOTE) {
      const start = this.position + 1;
      for (let at = start; at < text.length; at++) {
        const code = text.charCodeAt(at);
        if (code === BACKSLASH || code < SPACE) break;
        if (code !== QUOTE) continue;
        this.position = at + 1;
        return text.slice(start, at);
      }
    }
    const token = this.token(pattern);
    return token ? unquote(token) : undefined;
  }

  private code(): number {
    return this.position < this.text.length ? this.text.charCodeAt(this.position) : END;
  }

  private skip(code: number): boolean {
    if (this.peek() !== code) return false;
    this.position++;
    return true;
  }

  private token(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }
}

/** Reads the value at `start`, and as in Spark, not what follows it. Undefined if that value is malformed. */
export function jsonParser(
  options: FormatOptions,
  { keepsSource = false, onValue }: { keepsSource?: boolean; onValue?: () => void } = {},
): (text: string, start?: number) => JsonValue | undefined {
  const syntax = syntaxOf(options);
  return (text, start = 0) => {
    const reader = new Reader(syntax, text, start, keepsSource, onValue);
    if (reader.peek() === END) return { json: undefined, end: text.length };
    const json = reader.value(0);
    return json === undefined ? undefined : { json, end: reader.position };
  };
}
