import * as plans from "../plan/index.ts";
import { type CallExpr, callExpr, FUNCTION_NAMES, unsupported } from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";
import { expectString, isPlainObject, nameExpr } from "./arguments.ts";
import { Column, columnExpr, columnExprs, type ColumnLike, type Columns, onlyColumn, valueExpr } from "./column.ts";
import { DataFrame } from "./dataframe.ts";
import { functionArguments } from "./function-arguments.ts";
import type { UdfMaker } from "./udf.ts";
import { Window } from "./window.ts";

type ColumnFunction = (...args: unknown[]) => Column;

/** The column of this name. */
export function col(name: string): Column {
  return new Column(nameExpr(expectString(name, "A column's name")));
}

/** A constant, as a Column. */
export function lit(value: unknown): Column {
  return new Column(valueExpr(value));
}

/** A SQL expression, as a Column. */
export function expr(text: string): Column {
  return new Column(plans.parseExpression(expectString(text, "An expression")));
}

function call(name: string, args: readonly unknown[], options?: Partial<CallExpr>): Column {
  return new Column({ kind: "call", name, args: functionArguments(name, args), ...options });
}

function fromTable(name: string, options?: Partial<CallExpr>): ColumnFunction {
  return (...args) => call(name, args, options);
}

/** A function that takes `ignoreNulls` at `position`, as a boolean or in an object. */
function skippingNulls(name: string, position: number): ColumnFunction {
  return (...args) => {
    const given = args[position];
    if (given instanceof Column) return call(name, args);
    const flag = isPlainObject(given) ? (given.ignoreNulls ?? given.ignorenulls) : (given ?? false);
    if (typeof flag !== "boolean") throw wrongArgument(`true or false for ignoreNulls in ${name}()`, given);
    return call(name, args.slice(0, position), flag ? { ignoreNulls: true } : {});
  };
}

/** SQL puts the characters to trim first, and the DataFrame API second. */
function trimming(name: string): (column: ColumnLike, characters?: ColumnLike) => Column {
  return (...args) => new Column(callExpr(name, ...args.map(columnExpr).reverse()));
}

function ordering(
  direction: `${"asc" | "desc"}${"" | "_nulls_first" | "_nulls_last"}`,
): (column: ColumnLike) => Column {
  return (column) => new Column(columnExpr(column))[direction]();
}

/** Calls a built-in function or a registered UDF by its name. */
function callByName(name: string, ...columns: Columns): Column {
  return new Column(callExpr(expectString(name, "A function's name"), ...columnExprs(columns)));
}

/** The engine picks each join's strategy itself, so the hint has nothing to change. */
function broadcast(frame: DataFrame): DataFrame {
  if (frame instanceof DataFrame) return frame;
  throw wrongArgument("a DataFrame", frame, "To share a value with UDFs, use spark.sparkContext.broadcast().");
}

/** What is not a row of the function table, or is called otherwise than in SQL. */
const OWN_FUNCTIONS = {
  col,
  lit,
  expr,
  broadcast,
  call_function: callByName,
  when: (condition: Column, value: unknown): Column =>
    new Column(callExpr("when", onlyColumn(condition), valueExpr(value))),
  not: (column: ColumnLike): Column => new Column(callExpr("not", columnExpr(column))),
  /** Flips every bit. */
  bitwise_not: fromTable("~"),
  log: (...args: unknown[]): Column => call(args.length === 1 ? "ln" : "log", args),
  convert_timezone: (source: unknown, ...rest: unknown[]): Column =>
    call("convert_timezone", source === null ? rest : [source, ...rest]),
  pow: fromTable("power"),
  /** A map of alternating keys and values. */
  create_map: fromTable("map"),
  /** The number of different values. */
  count_distinct: (...columns: Columns): Column =>
    new Column({ kind: "call", name: "count", args: columnExprs(columns), distinct: true }),
  /** The sum of the different values. */
  sum_distinct: fromTable("sum", { distinct: true }),
  /** Joins the different values into one string. */
  listagg_distinct: fromTable("listagg", { distinct: true }),
  /** Joins the different values into one string. */
  string_agg_distinct: fromTable("string_agg", { distinct: true }),
  mean: fromTable("avg"),
  first: skippingNulls("first", 1),
  last: skippingNulls("last", 1),
  nth_value: skippingNulls("nth_value", 2),
  lag: skippingNulls("lag", 3),
  lead: skippingNulls("lead", 3),
  trim: trimming("trim"),
  ltrim: trimming("ltrim"),
  rtrim: trimming("rtrim"),
  /** Sorts upwards, with nulls first. */
  asc: ordering("asc"),
  /** Sorts upwards, with nulls first. */
  asc_nulls_first: ordering("asc_nulls_first"),
  /** Sorts upwards, with nulls last. */
  asc_nulls_last: ordering("asc_nulls_last"),
  /** Sorts downwards, with nulls last. */
  desc: ordering("desc"),
  /** Sorts downwards, with nulls first. */
  desc_nulls_first: ordering("desc_nulls_first"),
  /** Sorts downwards, with nulls last. */
  desc_nulls_last: ordering("desc_nulls_last"),
  /** The start of a window's partition. */
  unboundedPreceding: (): number => Window.unboundedPreceding,
  /** The end of a window's partition. */
  unboundedFollowing: (): number => Window.unboundedFollowing,
  /** The row for which a window is computed. */
  currentRow: (): number => Window.currentRow,
};

/** Spark's other names for a function, most of them from before it settled on snake_case. */
const SPELLINGS = {
  column: "col",
  typedLit: "lit",
  negate: "negative",
  call_udf: "call_function",
  callUDF: "call_function",
  countDistinct: "count_distinct",
  sumDistinct: "sum_distinct",
  approxCountDistinct: "approx_count_distinct",
  bitwiseNOT: "bitwise_not",
  shiftLeft: "shiftleft",
  shiftRight: "shiftright",
  shiftRightUnsigned: "shiftrightunsigned",
  toDegrees: "degrees",
  toRadians: "radians",
} as const;

const PARTITION_TRANSFORMS = ["years", "months", "days", "hours", "bucket"];

/** `F`. For the language service, the build adds a member for each function. */
export interface Functions {
  /** The same as `udf`. */
  readonly udf: UdfMaker;
}

/** `F`, with the `extras` that belong to one session. Calling a name that it lacks is an error that says so. */
export function createFunctions(extras: Functions): Functions {
  const functions: Functions & Record<string, unknown> = {
    ...Object.fromEntries(FUNCTION_NAMES.map((name) => [name, fromTable(name)])),
    ...OWN_FUNCTIONS,
    ...extras,
  };
  for (const [other, name] of Object.entries(SPELLINGS)) functions[other] = functions[name];
  const refuse = (name: string) => (): never => {
    if (PARTITION_TRANSFORMS.includes(name)) {
      throw unsupported(`F.${name}, which partitions a table for writeTo(),`, "Table formats need a real cluster.");
    }
    const nearest = plans.nearest(name, Object.keys(functions), 3).map((other) => `F.${other}`);
    throw unsupported(`F.${name}`, `The nearest names are ${nearest.join(", ")}.`);
  };
  return new Proxy(functions, {
    // Promises and JSON look for these on any value.
    get: (target, name): unknown =>
      typeof name === "symbol" || name in target || name === "then" || name === "toJSON"
        ? Reflect.get(target, name)
        : refuse(name),
  });
}
