import { castTo } from "../../coercion.ts";
import { SparkError } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import { DATE, type DataType, isDatetime, isNumeric, STRING, TIMESTAMP, TIMESTAMP_NTZ } from "../../types.ts";
import { explicitCast } from "../cast/index.ts";
import type { Builder, FunctionDefinition } from "../definition.ts";
import { constantText, labelWithDefaults, sqlString } from "../helpers.ts";
import { datetimeFormatter, datetimeParser, formatSql, parseSql } from "./pattern/index.ts";
import { requireKind } from "./strict.ts";

const DEFAULT_PATTERN = "yyyy-MM-dd HH:mm:ss";

/** Compiles a pattern again only when it differs from the row before's. */
function lastCompiled<T>(compile: (pattern: string) => T): (pattern: string) => T {
  let last: readonly [string, T] | undefined;
  return (pattern) => (last = last?.[0] === pattern ? last : [pattern, compile(pattern)])[1];
}

function hasNoSql(format: Typed | undefined, lower: (pattern: string) => unknown): boolean {
  const pattern = constantText(format);
  return pattern === undefined || lower(pattern) === undefined;
}

function misfit(pattern: string): string {
  return (
    `' could not be parsed with the pattern '${pattern}'. ` +
    "Use `try_to_timestamp` or `try_to_date` to get NULL for such text instead."
  );
}

function parserName(type: DataType, orNull: boolean): string {
  return `$${orNull ? "try_" : ""}parse_${type.kind}`;
}

function parser(type: DataType, orNull: boolean): FunctionDefinition {
  return {
    name: parserName(type, orNull),
    help: "Reads text by a datetime pattern.",
    signature: `(text: string, format: string) => ${type.kind}`,
    nullable: orNull || undefined,
    needsCompute: ([, format]) => hasNoSql(format, parseSql),
    sql: (call, text) => {
      const pattern = constantText(call.args[1]) ?? "";
      const parsed = parseSql(pattern)?.(call, text) ?? "NULL";
      if (orNull) return parsed;
      const message = `'Text ''' || ${text} || ${sqlString(misfit(pattern))}`;
      const failure = call.fail("SparkDateTimeException", "CANNOT_PARSE_TIMESTAMP", message);
      return `coalesce(${parsed}, CASE WHEN ${text} IS NOT NULL THEN ${failure} END)`;
    },
    compute: () => {
      const parserFor = lastCompiled((pattern) =>
        datetimeParser(pattern, { ignoreZone: type.kind === "timestamp_ntz" }),
      );
      return (text: string, pattern: string) => {
        const parsed = parserFor(pattern)(text);
        if (parsed || orNull) return parsed ?? null;
        throw new SparkError("SparkDateTimeException", `[CANNOT_PARSE_TIMESTAMP] Text '${text}${misfit(pattern)}`);
      };
    },
  };
}

/** A date or timestamp is already what the pattern would give, so the pattern is ignored. */
function parsed(build: Builder, value: Typed, format: Typed, type: DataType, orNull: boolean): Typed {
  return isDatetime(value.type) ? castTo(value, type) : build.call(parserName(type, orNull), value, format);
}

function conversion(name: string, type: DataType): FunctionDefinition {
  const orNull = name.startsWith("try_");
  return {
    name,
    help: `The value as a ${type.kind}, read by a datetime pattern if one is given.${orNull ? " Null if it does not fit." : ""}`,
    signature: `(value: any, format?: string) => ${type.kind}`,
    literal: type === DATE || name === "to_timestamp" ? ["format"] : [],
    rewrite: (build, value, format?: Typed) => {
      if (format) return castTo(parsed(build, value, format, type === DATE ? TIMESTAMP : type, orNull), type);
      if (isDatetime(value.type)) return castTo(value, type);
      const isCastable = type === TIMESTAMP && isNumeric(value.type);
      return explicitCast(isCastable ? value : castTo(value, STRING), type, orNull);
    },
  };
}

function unixTimestamp(name: string, value: string): FunctionDefinition {
  return {
    name,
    help: "The whole seconds from 1970 to a date, a timestamp, or text read by a datetime pattern.",
    signature: `(${value}: any, format?: string) => bigint`,
    literal: name === "unix_timestamp" ? ["format"] : [],
    types: (time?: Typed) => (time ? requireKind(name, time, ["string", "date", "timestamp", "timestamp_ntz"]) : {}),
    label: labelWithDefaults(0, "current_timestamp()", DEFAULT_PATTERN),
    rewrite: (build, time = build.call("current_timestamp"), format = constant(DEFAULT_PATTERN, STRING)) =>
      build.call("$whole_seconds", parsed(build, time, format, TIMESTAMP, false)),
  };
}

export const textFunctions: readonly FunctionDefinition[] = [
  {
    name: "date_format",
    help: "A date or timestamp as text, by a datetime pattern such as 'dd MMM yyyy'.",
    signature: "(date: timestamp, format: string) => string",
    literal: ["format"],
    needsCompute: ([, format]) => hasNoSql(format, (pattern) => formatSql(pattern, "")),
    sql: ({ args }, time) => formatSql(constantText(args[1]) ?? "", time) ?? "NULL",
    compute: () => {
      const formatterFor = lastCompiled(datetimeFormatter);
      return (instant: Date, pattern: string) => formatterFor(pattern)(instant);
    },
  },
  {
    name: "from_unixtime",
    help: "The time so many seconds after 1970, as text by a datetime pattern.",
    signature: "(seconds: bigint, format?: string) => string",
    literal: ["format"],
    nullable: true,
    label: labelWithDefaults(1, DEFAULT_PATTERN),
    rewrite: (build, seconds, format = constant(DEFAULT_PATTERN, STRING)) =>
      build.call("date_format", build.call("timestamp_seconds", seconds), format),
  },
  conversion("to_date", DATE),
  conversion("try_to_date", DATE),
  conversion("to_timestamp", TIMESTAMP),
  conversion("try_to_timestamp", TIMESTAMP),
  conversion("to_timestamp_ltz", TIMESTAMP),
  conversion("to_timestamp_ntz", TIMESTAMP_NTZ),
  unixTimestamp("unix_timestamp", "timestamp?"),
  unixTimestamp("to_unix_timestamp", "timestamp"),
  {
    name: "$whole_seconds",
    help: "The seconds since 1970, which unix_timestamp rounds towards zero where unix_seconds rounds down.",
    signature: "(timestamp: timestamp) => bigint",
    sql: "(epoch_us($0) // 1000000)",
  },
  parser(TIMESTAMP, false),
  parser(TIMESTAMP, true),
  parser(TIMESTAMP_NTZ, false),
];
