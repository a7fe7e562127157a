import { driverOnly } from "../closure/index.ts";
import { aliasExpr, callExpr, describeValue, type Expr, illegalArgument, parseType } from "../plan/index.ts";
import { expectString, INSPECT, literalExpr, nameExpr } from "./arguments.ts";

/** A column, or its name. */
export type ColumnLike = Column | string;

/** An expression over the columns of a DataFrame. Its operators take another Column or a plain value. */
export class Column {
  readonly #expr: Expr;

  constructor(expr: Expr) {
    this.#expr = expr;
  }

  static exprOf(column: Column): Expr {
    return column.#expr;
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
    return new Column({
      kind: "cast",
      child: this.#expr,
      type: parseType(expectString(type, "A type")),
      orNull: false,
    });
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

  equalTo(other: unknown): Column {
    return this.#call("=", other);
  }
  notEqual(other: unknown): Column {
    return this.equalTo(other).#call("not");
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
  isin(...values: unknown[]): Column {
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

  getItem(key: unknown): Column {
    return new Column({ kind: "extract", child: this.#expr, key: valueExpr(key) });
  }
  getField(name: string): Column {
    return this.getItem(name);
  }

  when(condition: Column, value: unknown): Column {
    return this.#branch("when", condition, value);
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

  /** JavaScript's own operators would quietly give nonsense. */
  [Symbol.toPrimitive](hint: string): string {
    if (hint === "string") return "Column";
    throw new TypeError(
      "JavaScript's operators do not work on a Column. Use its methods, such as plus(), gt() and equalTo().",
    );
  }
  [INSPECT](): string {
    return String(this);
  }

  #call(name: string, ...others: unknown[]): Column {
    return new Column(callExpr(name, this.#expr, ...others.map(valueExpr)));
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

driverOnly(Column, "Microsoft.Spark.Sql.Column");

/** An argument for which a string is text. */
export function valueExpr(value: unknown): Expr {
  return value instanceof Column ? Column.exprOf(value) : literalExpr(value);
}

/** An argument for which a string is a column's name. */
export function columnExpr(column: unknown): Expr {
  if (column instanceof Column) return Column.exprOf(column);
  if (typeof column === "string") return nameExpr(column);
  throw illegalArgument(
    `Expected a Column or a column's name, but got ${describeValue(column)}. For a constant, use lit().`,
  );
}

/** Columns that were passed one by one, or in an array. */
export function columnExprs(columns: readonly unknown[]): Expr[] {
  return columns.flat().map(columnExpr);
}
