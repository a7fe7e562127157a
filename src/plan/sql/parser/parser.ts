import { type Origin, SparkError, unsupported } from "../../errors.ts";
import type { Expr } from "../../expr.ts";
import type { Query } from "../query.ts";
import { parseError, type Token, tokenize } from "./lexer.ts";

/** What `?` stands for, in turn, or what `:name` does. */
export type Parameters = readonly Expr[] | Readonly<Record<string, Expr>>;

/** The rules that all others come back to. They are passed in so that the grammar's files form no cycle. */
export interface Grammar {
  readonly expression: (parser: Parser) => Expr;
  /** An expression without predicates and logical operators. */
  readonly value: (parser: Parser) => Expr;
  readonly query: (parser: Parser) => Query;
}

const MAX_NESTING = 100;
const MAX_CHAIN = 1000;
const IN_STEPS = "Compute it in steps: give the inner parts names with WITH or a temporary view, or use withColumn().";

/** A position in SQL text. Keywords are given in upper case, and several in a row as separate arguments. */
export class Parser {
  readonly #tokens: readonly Token[];
  readonly #end: Token;
  #position = 0;
  #depth = 0;

  constructor(
    readonly text: string,
    private readonly grammar: Grammar,
    private readonly parameters: Parameters = {},
  ) {
    this.#tokens = tokenize(text);
    this.#end = { kind: "end", value: "", key: "", start: text.length, end: text.length };
  }

  expression(): Expr {
    return this.nested(this.grammar.expression);
  }

  value(): Expr {
    return this.nested(this.grammar.value);
  }

  query(): Query {
    return this.nested(this.grammar.query);
  }

  nested<T>(rule: (parser: Parser) => T): T {
    if (++this.#depth > MAX_NESTING) throw this.refusal(`SQL nested more than ${MAX_NESTING} levels deep`, IN_STEPS);
    const result = rule(this);
    this.#depth--;
    return result;
  }

  /** Grows what `start` reads from the left, as in `a JOIN b JOIN c`, for as long as `extend` finds more. */
  chain<T extends { origin?: Origin }>(start: (parser: Parser) => T, extend: (left: T) => T | undefined): T {
    const first = this.peek();
    let left = start(this);
    for (let links = 0, longer = extend(left); longer; longer = extend(left)) {
      if (++links > MAX_CHAIN)
        throw this.refusal(`A chain of more than ${MAX_CHAIN} operators, joins or unions`, IN_STEPS);
      left = { ...longer, origin: this.since(first) };
    }
    return left;
  }

  peek(ahead = 0): Token {
    return this.#tokens[this.#position + ahead] ?? this.#end;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind === "end") throw this.syntaxError();
    this.#position++;
    return token;
  }

  at(...keys: string[]): boolean {
    return keys.every((key, i) => this.peek(i).key === key);
  }

  atStatementEnd(): boolean {
    return this.peek().kind === "end" || this.at(";");
  }

  accept(...keys: string[]): boolean {
    const found = this.at(...keys);
    if (found) this.#position += keys.length;
    return found;
  }

  acceptAny<const Key extends string>(...keys: Key[]): Key | undefined {
    return keys.find((key) => this.accept(key));
  }

  expect(...keys: string[]): void {
    for (const key of keys) if (!this.accept(key)) throw this.syntaxError(`'${key}'`);
  }

  atIdentifier(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "quoted";
  }

  identifier(): string {
    if (!this.atIdentifier()) throw this.syntaxError("a name");
    return this.next().value;
  }

  /** Strings that follow each other are one. */
  string(): string {
    if (this.peek().kind !== "string") throw this.syntaxError("a string");
    let text = "";
    while (this.peek().kind === "string") text += this.next().value;
    return text;
  }

  list<T>(item: (parser: Parser) => T, separator = ","): T[] {
    const items = [item(this)];
    while (this.accept(separator)) items.push(item(this));
    return items;
  }

  expressions(): Expr[] {
    return this.list(() => this.expression());
  }

  parenthesized<T>(inner: (parser: Parser) => T): T {
    this.expect("(");
    const result = inner(this);
    this.expect(")");
    return result;
  }

  /** The value of the `?` or `:name` that comes next. */
  parameter(): Expr {
    const first = this.next();
    const earlier = (): number => this.#tokens.filter(({ key, start }) => key === "?" && start < first.start).length;
    const name = first.key === "?" ? String(earlier()) : this.identifier();
    const origin = this.since(first);
    const given = Object.entries(this.parameters).find(([key]) => key === name)?.[1];
    if (given) return { ...given, origin };
    const message = `Found the unbound parameter: ${first.key === "?" ? `_${first.start}` : name}. Pass its value to spark.sql().`;
    throw new SparkError("AnalysisException", `[UNBOUND_SQL_PARAMETER] ${message}`, origin);
  }

  /** The text from `first` to the last token read. */
  since(first: Token): Origin {
    return { text: this.text, start: first.start, end: Math.max(first.end, this.peek(-1).end) };
  }

  /** Reads with `rule`, and marks the result and any error without a place with the text that it read. */
  placed<T extends object>(rule: (parser: Parser) => T): T & { origin: Origin } {
    const first = this.peek();
    try {
      return { ...rule(this), origin: this.since(first) };
    } catch (error) {
      if (error instanceof SparkError) error.origin ??= this.since(first);
      throw error;
    }
  }

  syntaxError(expected?: string): SparkError {
    const { kind, start, end } = this.peek();
    const place = kind === "end" ? "end of input" : `'${this.text.slice(start, end)}'`;
    const message = `Syntax error at or near ${place}${expected ? `: expected ${expected}` : ""}.`;
    return parseError("PARSE_SYNTAX_ERROR", message, { text: this.text, start, end });
  }

  refusal(feature: string, advice?: string): SparkError {
    const error = unsupported(feature, advice);
    error.origin = this.since(this.peek());
    return error;
  }
}
