import {
  type Aggregate,
  type AggregateOptions,
  type Attribute,
  type Bound,
  type Call,
  contains,
  type DataType,
  definitionOf,
  isDatetime,
  isFloating,
  knownNumber,
  orderKeySql,
  nextId,
  type Order,
  type SqlCall,
  type Typed,
  type WindowSpec,
} from "../../plan/index.ts";
import { type Place, raiseSql } from "../errors.ts";
import { storageType } from "../storage.ts";
import { filteredAggregateSql, plainAggregateSql } from "./aggregate.ts";
import { literalSql } from "./literal.ts";

export interface ExpressionContext {
  readonly now: Date;
  /** The places in the user's text that the action's SQL can raise an error at. Lowering adds to it. */
  readonly origins: Place[];
  /** The SQL for each lambda parameter in reach, by id. */
  readonly variables?: ReadonlyMap<number, string>;
}

/** An argument longer than this is computed once, however often a lowering repeats it. */
const MAX_REPEATED_LENGTH = 400;

export function columnName({ id }: Attribute): string {
  return `a${id}`;
}

export function expressionSql(expr: Typed, context: ExpressionContext): string {
  switch (expr.kind) {
    case "attribute":
      return columnName(expr);
    case "constant":
      return literalSql(expr.value, expr.type);
    case "variable":
      return context.variables?.get(expr.id) ?? "NULL";
    case "lambda":
      // A lowering asks for the body through `apply`, once it has named the parameters.
      return "";
    case "call":
      return expr.args.some(mayFoldToNull) ? typedSql(callSql(expr, context), expr.type) : callSql(expr, context);
    case "aggregate":
      return callSql(expr, context);
    default:
      throw new Error(`The plan still holds the ${expr.kind} ${expr.label}.`);
  }
}

/** DuckDB replaces some calls on a constant null by a null of no type, which the next function may then refuse. */
function mayFoldToNull(expr: Typed): boolean {
  return expr.nullable && !contains(expr, ({ kind }) => kind === "attribute" || kind === "variable");
}

function typedSql(sql: string, type: DataType): string {
  return `CAST(${sql} AS ${storageType(type)})`;
}

/**
 * A key to sort or group by, in which -0.0 is 0.0 as it is in Spark's. That also saves the column itself: DuckDB
 * would rebuild a bare one from its sort key, without the sign.
 */
export function keySql(key: Typed, context: ExpressionContext): string {
  const sql = expressionSql(key, context);
  // DuckDB reads a bare constant as a column's position, or refuses it.
  if (key.kind === "constant") return typedSql(sql, key.type);
  return isFloating(key.type) ? `(${sql} + 0)` : sql;
}

export function orderSql({ key, descending, nullsFirst }: Order, context: ExpressionContext): string {
  const sql = orderKeySql({ lambda }, keySql(key, context), key.type);
  return `${sql}${descending ? " DESC" : ""} NULLS ${nullsFirst ? "FIRST" : "LAST"}`;
}

function callSql(expr: Call | Aggregate, context: ExpressionContext): string {
  const { sql } = definitionOf(expr.name);
  if (sql === undefined) throw new Error(`The function ${expr.name} has no SQL.`);
  const long = new Map<string, string>();
  const args = expr.args.map((arg) => {
    const text = expressionSql(arg, context);
    if (text.length <= MAX_REPEATED_LENGTH || arg.kind === "constant" || expr.kind === "aggregate") return text;
    // No literal holds a control character, so this cannot meet the user's text.
    const placeholder = `\x01${nextId()}\x02`;
    long.set(placeholder, text);
    return placeholder;
  });
  const lowered =
    typeof sql === "string"
      ? sql.replace(/\$(\d|\*)/g, (_, which: string) =>
          which === "*" ? args.join(", ") : (args[Number(which)] ?? "NULL"),
        )
      : sql(sqlCall(expr, context), ...args);
  return [...long].reduce((body, [placeholder, text]) => {
    const parts = body.split(placeholder);
    return parts.length > 2 ? bind(text, (name) => parts.join(name)) : parts.join(text);
  }, lowered);
}

function lambda(body: (...params: string[]) => string): string {
  const params = Array.from({ length: body.length }, () => `v${nextId()}`);
  return `lambda ${params.join(", ")}: ${body(...params)}`;
}

function bind(value: string, body: (name: string) => string): string {
  return /^\w+$/.test(value) ? body(value) : `list_transform([${value}], ${lambda((name) => body(name))})[1]`;
}

function sqlCall(expr: Call | Aggregate, context: ExpressionContext): SqlCall {
  const options = expr.kind === "aggregate" ? expr : undefined;
  return {
    ...options,
    args: expr.args,
    type: expr.type,
    now: context.now,
    storage: storageType,
    literal: literalSql,
    bind,
    lambda,
    fail: (exception, errorClass, message) =>
      raiseSql(exception, errorClass, message, expr.origin && context.origins.push({ origin: expr.origin }) - 1),
    mayOverflow: (operator) => context.origins.push({ origin: expr.origin, operator }),
    apply: (position, ...args) => {
      const given = expr.args[position];
      if (given?.kind !== "lambda") throw new Error(`Argument ${position} of ${expr.name} is not a lambda.`);
      const variables = new Map(context.variables);
      given.params.forEach(({ id }, i) => variables.set(id, args[i] ?? "NULL"));
      return expressionSql(given.body, { ...context, variables });
    },
    aggregate: (name, ...args) => aggregateSql(name, args, options ?? {}, undefined, context),
    aggregateWhere: (condition, name, ...args) => aggregateSql(name, args, options ?? {}, condition, context),
  };
}

function aggregateSql(
  name: string,
  args: readonly string[],
  { distinct, withinGroup, filter, window }: AggregateOptions,
  condition: string | undefined,
  context: ExpressionContext,
): string {
  const order = ordersSql(withinGroup ?? [], context);
  const conditions = [filter && expressionSql(filter, context), condition].filter(Boolean);
  const over = window ? ` OVER (${windowSql(window, context)})` : "";
  const call = { name, args, distinct: distinct === true, order: order && ` ORDER BY ${order}`, over };
  return conditions.length > 0
    ? filteredAggregateSql(call, `(${conditions.join(") AND (")})`)
    : plainAggregateSql(call);
}

/** Leaves out constants, which order nothing. */
function ordersSql(orders: readonly Order[], context: ExpressionContext): string {
  return orders.flatMap((order) => (order.key.kind === "constant" ? [] : orderSql(order, context))).join(", ");
}

function windowSql({ partitionBy, orderBy, frame }: WindowSpec, context: ExpressionContext): string {
  const measuresKey = frame?.unit === "range" && (frame.start.offset ?? frame.end.offset) !== undefined;
  const order = measuresKey ? orderBy.map((key) => orderSql(key, context)).join() : ordersSql(orderBy, context);
  const bound = (which: Bound<Typed>): string => boundSql(which, orderBy[0]?.key.type, context);
  return [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map((key) => keySql(key, context)).join(", ")}`,
    order && `ORDER BY ${order}`,
    frame && `${frame.unit.toUpperCase()} BETWEEN ${bound(frame.start)} AND ${bound(frame.end)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

function boundSql({ side, offset }: Bound<Typed>, keyType: DataType | undefined, context: ExpressionContext): string {
  if (side === "current") return "CURRENT ROW";
  if (!offset) return `UNBOUNDED ${side.toUpperCase()}`;
  const sql = expressionSql(offset, context);
  // DuckDB takes no negative offset.
  if ((knownNumber(offset) ?? 0) < 0) return `-(${sql}) ${side === "preceding" ? "FOLLOWING" : "PRECEDING"}`;
  return `${keyType && isDatetime(keyType) ? durationSql(sql, offset.type) : sql} ${side.toUpperCase()}`;
}

function durationSql(value: string, { kind }: DataType): string {
  if (kind === "yearMonth") return `to_months(${value})`;
  if (kind === "dayTime") return `to_microseconds(${value})`;
  return kind === "interval"
    ? `(to_months((${value}).f0) + to_days((${value}).f1) + to_microseconds((${value}).f2))`
    : value;
}
