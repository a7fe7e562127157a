import { driverOnly } from "../closure/index.ts";
import {
  aliasExpr,
  analysisError,
  callExpr,
  type Expr,
  illegalArgument,
  parseType,
  type Plan,
  type WindowExpr,
} from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";
import { expectString, INSPECT, literalExpr, nameExpr, nameParts } from "./arguments.ts";
import { columnText, textHash } from "./column-text.ts";
import { addRefusals, addSpellings } from "./spellings.ts";

/** A column, or its name. */
export type ColumnLike = Column | string;

/** Columns, one by one or in an array. */
export type Columns = (ColumnLike | readonly ColumnLike[])[];

/** The key under which a WindowSpec holds its definition. */
export const WINDOW: unique symbol = Symbol("window");

/** The key under which a DataFrame gives itself as a subquery. */
export const SUBQUERY: unique symbol = Symbol("subquery");

/** An expression over the columns of a DataFrame. Its operators take another Column or a plain value. */
export class Column {
  readonly #expr: Expr;
  readonly #members: readonly Expr[] | undefined;

  /** With `members`, it stands for all of them in a list, as `df.col("*")` does. */
  constructor(expr: Expr, members?: readonly Expr[]) {
    this.#expr = expr;
    this.#members = members;
  }

  static exprOf(column: Column): Expr {
    return column.#expr;
  }

  static membersOf(column: unknown): readonly Expr[] | undefined {
    return column instanceof Column ? column.#members : undefined;
  }

  alias(...names: (string | readonly string[])[]): Column {
    const child = this.#expr.kind === "alias" ? this.#expr.child : this.#expr;
    return new Column(aliasExpr(child, ...names.flat().map((name) => expectString(name, "An alias"))));
  }
  as(...names: (string | readonly string[])[]): Column {
    return this.alias(...names);
  }
  name(name: string): Column {
    return this.alias(name);
  }
  cast(type: string): Column {
    return this.#cast(type, false);
  }
  try_cast(type: string): Column {
    return this.#cast(type, true);
  }

  plus(other: unknown): Column {
    return this.#call("+", other);
  }
  minus(other: unknown): Column {
    return this.#call("-", other);
  }
  multiply(other: unknown): Column {
    return this.#call("*", other);
  }
  divide(other: unknown): Column {
    return this.#call("/", other);
  }
  mod(other: unknown): Column {
    return this.#call("%", other);
  }
  bitwiseAND(other: unknown): Column {
    return this.#call("&", other);
  }
  bitwiseOR(other: unknown): Column {
    return this.#call("|", other);
  }
  bitwiseXOR(other: unknown): Column {
    return this.#call("^", other);
  }

  equalTo(other: unknown): Column {
    return this.#call("=", other);
  }
  notEqual(other: unknown): Column {
    return this.equalTo(other).not();
  }
  eqNullSafe(other: unknown): Column {
    return this.#call("<=>", other);
  }
  gt(other: unknown): Column {
    return this.#call(">", other);
  }
  geq(other: unknown): Column {
    return this.#call(">=", other);
  }
  lt(other: unknown): Column {
    return this.#call("<", other);
  }
  leq(other: unknown): Column {
    return this.#call("<=", other);
  }
  between(lower: unknown, upper: unknown): Column {
    return this.geq(lower).and(this.leq(upper));
  }
  and(other: unknown): Column {
    return this.#call("and", other);
  }
  or(other: unknown): Column {
    return this.#call("or", other);
  }
  not(): Column {
    return this.#call("not");
  }
  /** Whether the value is among these, or among the rows of a DataFrame. */
  isin(...values: unknown[]): Column {
    const [only] = values;
    if (values.length === 1 && isFrame(only)) {
      return new Column({ kind: "subquery", form: "in", left: this.#expr, plan: () => only[SUBQUERY] });
    }
    return this.#call("in", ...values.flatMap((value) => (value instanceof Set ? Array.from<unknown>(value) : value)));
  }
  isNull(): Column {
    return this.#call("isnull");
  }
  isNotNull(): Column {
    return this.#call("isnotnull");
  }
  isNaN(): Column {
    return this.#call("isnan");
  }

  contains(other: unknown): Column {
    return this.#call("contains", other);
  }
  startsWith(other: unknown): Column {
    return this.#call("startswith", other);
  }
  endsWith(other: unknown): Column {
    return this.#call("endswith", other);
  }
  like(pattern: unknown): Column {
    return this.#call("like", pattern);
  }
  ilike(pattern: unknown): Column {
    return this.#call("ilike", pattern);
  }
  rlike(pattern: unknown): Column {
    return this.#call("rlike", pattern);
  }
  substr(start: unknown, length: unknown): Column {
    return this.#call("substr", start, length);
  }

  getItem(key: unknown): Column {
    return new Column({ kind: "extract", child: this.#expr, key: valueExpr(key) });
  }
  getField(name: string): Column {
    return this.getItem(name);
  }
  withField(name: string, value: Column): Column {
    return this.#call("$with_field", new Column(onlyColumn(value)), ...fieldPath(name));
  }
  dropFields(...names: (string | readonly string[])[]): Column {
    return names.flat().reduce<Column>((struct, name) => struct.#call("$drop_field", ...fieldPath(name)), this);
  }

  when(condition: Column, value: unknown): Column {
    return this.#branch("when", new Column(onlyColumn(condition)), value);
  }
  otherwise(value: unknown): Column {
    return this.#branch("otherwise", value);
  }

  asc(): Column {
    return this.#order(false, true);
  }
  desc(): Column {
    return this.#order(true, false);
  }
  asc_nulls_first(): Column {
    return this.#order(false, true);
  }
  asc_nulls_last(): Column {
    return this.#order(false, false);
  }
  desc_nulls_first(): Column {
    return this.#order(true, true);
  }
  desc_nulls_last(): Column {
    return this.#order(true, false);
  }

  over(spec: { readonly [WINDOW]: WindowExpr } = { [WINDOW]: { partitionBy: [], orderBy: [] } }): Column {
    if (!(WINDOW in Object(spec))) throw wrongArgument("a window, such as Window.partitionBy(…)", spec);
    if (this.#expr.kind === "call") return new Column({ ...this.#expr, window: spec[WINDOW] });
    const message = `Expression "${this.toString()}" not supported within a window function.`;
    throw analysisError("UNSUPPORTED_EXPR_FOR_WINDOW", message);
  }

  /** Calls `fn` with this Column, so that steps of your own can be chained. */
  transform(fn: (column: Column) => Column): Column {
    if (typeof fn !== "function") throw wrongArgument("a function from a Column to a Column", fn);
    return fn(this);
  }

  /** Whether two Columns are written the same. To compare their values, use equalTo(). */
  equals(other: unknown): boolean {
    return other instanceof Column && this.toString() === other.toString();
  }
  hashCode(): number {
    return textHash(this.toString());
  }
  explain(): string {
    return this.toString();
  }
  toString(): string {
    return columnText(this.#expr);
  }

  /** JavaScript's own operators would quietly give nonsense. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return this.toString();
    throw new TypeError(
      "JavaScript's operators do not work on a Column. Use its methods, such as plus(), gt() and equalTo().",
    );
  }
  [INSPECT](): string {
    return `Column<'${this.toString()}'>`;
  }

  #call(name: string, ...others: unknown[]): Column {
    return new Column(callExpr(name, this.#expr, ...others.map(valueExpr)));
  }

  #cast(type: string, orNull: boolean): Column {
    return new Column({ kind: "cast", child: this.#expr, type: parseType(expectString(type, "A type")), orNull });
  }

  #order(descending: boolean, nullsFirst: boolean): Column {
    return new Column({ kind: "order", child: this.#expr, descending, nullsFirst });
  }

  #branch(method: string, ...more: unknown[]): Column {
    const expr = this.#expr;
    if (expr.kind !== "call" || expr.name !== "when" || expr.args.length % 2 === 1) {
      throw illegalArgument(`${method}() can only follow when().`);
    }
    return new Column(callExpr("when", ...expr.args, ...more.map(valueExpr)));
  }
}

addSpellings(Column, {
  apply: "getItem",
  astype: "cast",
  tryCast: "try_cast",
  isIn: "isin",
  isInCollection: "isin",
  startswith: "startsWith",
  endswith: "endsWith",
  ascNullsFirst: "asc_nulls_first",
  ascNullsLast: "asc_nulls_last",
  descNullsFirst: "desc_nulls_first",
  descNullsLast: "desc_nulls_last",
});
addRefusals(Column, "Column", { outer: "Write the correlated subquery in SQL." });
driverOnly(Column, "Microsoft.Spark.Sql.Column");

function isFrame(value: unknown): value is { readonly [SUBQUERY]: Plan } {
  return typeof value === "object" && value !== null && SUBQUERY in value;
}

function fieldPath(name: unknown): string[] {
  return nameParts(expectString(name, "A field's name"));
}

/** An argument for which a string is text. */
export function valueExpr(value: unknown): Expr {
  if (value instanceof Column) return Column.exprOf(value);
  if (Array.isArray(value)) return callExpr("array", ...value.map(valueExpr));
  if (value === undefined || value instanceof Promise || typeof value === "function") {
    throw wrongArgument("a Column or a value", value);
  }
  if (isFrame(value)) throw wrongArgument("a Column or a value", value, "For its one value, use scalar().");
  return literalExpr(value);
}

/** An argument for which a string is a column's name. */
export function columnExpr(column: unknown): Expr {
  if (typeof column === "string") return nameExpr(column);
  return onlyColumn(column, "a Column or a column's name");
}

/** An argument that is neither a name nor a value. */
export function onlyColumn(column: unknown, expected = "a Column"): Expr {
  if (column instanceof Column) return Column.exprOf(column);
  throw wrongArgument(expected, column, "For a constant, use lit(), and for a column, col().");
}

/** Columns that were passed one by one, or in an array. */
export function columnExprs(columns: readonly unknown[]): Expr[] {
  return columns.flat().flatMap((column) => Column.membersOf(column) ?? columnExpr(column));
}
