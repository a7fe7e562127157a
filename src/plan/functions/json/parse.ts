import { flag, type FormatOptions } from "../formats/index.ts";
import { type Json, JsonNumber, JsonObject, type Sourced } from "./tree.ts";

const MAX_DEPTH = 1000;
const WORDS: Readonly<Record<string, Json>> = { true: true, false: false, null: null };
const ESCAPES: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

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

  /** The next character that is not white space. */
  peek(): string | undefined {
    const next = this.text[this.position];
    if (next !== undefined && (next <= " " || next === "/")) this.token(this.syntax.space);
    return this.text[this.position];
  }

  value(depth: number): Json | undefined {
    this.onValue?.();
    this.peek();
    const start = this.position;
    const json = this.bareValue(depth);
    if (!this.keepsSource || typeof json !== "object" || json === null) return json;
    (json as Sourced).source = this.text.slice(start, this.position);
    return json;
  }

  private bareValue(depth: number): Json | undefined {
    if (depth > MAX_DEPTH) return undefined;
    if (this.skip("[")) return this.items("]", () => this.value(depth + 1));
    if (this.skip("{")) {
      const entries = this.items("}", () => this.entry(depth + 1));
      return entries && new JsonObject(entries);
    }
    const string = this.token(this.syntax.string);
    if (string) return unquote(string);
    const number = this.token(this.syntax.number);
    return number ? new JsonNumber(number) : WORDS[this.token(this.syntax.word)];
  }

  private entry(depth: number): [string, Json] | undefined {
    const key = this.peek() && this.token(this.syntax.key);
    if (!key || !this.skip(":")) return undefined;
    const value = this.value(depth);
    return value === undefined ? undefined : [unquote(key), value];
  }

  private items<Item>(closer: string, read: () => Item | undefined): Item[] | undefined {
    const items: Item[] = [];
    if (this.skip(closer)) return items;
    do {
      const item = read();
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.skip(","));
    return this.skip(closer) ? items : undefined;
  }

  private skip(character: string): boolean {
    if (this.peek() !== character) return false;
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
    if (reader.peek() === undefined) return { json: undefined, end: text.length };
    const json = reader.value(0);
    return json === undefined ? undefined : { json, end: reader.position };
  };
}
