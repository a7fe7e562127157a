import { describeValue, illegalArgument, SparkError, unsupported } from "../../plan/index.ts";
import { expectString } from "../arguments.ts";

/** Settings that change Spark's answers, each with the only values that Kindling can honour. The first is the default. */
const FIXED: ReadonlyMap<string, readonly string[]> = new Map([
  ["spark.sql.ansi.enabled", ["true"]],
  ["spark.sql.ansi.doubleQuotedIdentifiers", ["false"]],
  ["spark.sql.ansi.enforceReservedKeywords", ["false"]],
  ["spark.sql.ansi.relationPrecedence", ["false"]],
  ["spark.sql.binaryOutputStyle", ["HEX_DISCRETE"]],
  ["spark.sql.caseSensitive", ["false"]],
  ["spark.sql.catalogImplementation", ["in-memory"]],
  ["spark.sql.crossJoin.enabled", ["true"]],
  ["spark.sql.decimalOperations.allowPrecisionLoss", ["true"]],
  ["spark.sql.function.concatBinaryAsString", ["false"]],
  ["spark.sql.function.eltOutputAsString", ["false"]],
  ["spark.sql.groupByAliases", ["true"]],
  ["spark.sql.groupByOrdinal", ["true"]],
  ["spark.sql.jsonGenerator.ignoreNullFields", ["true"]],
  ["spark.sql.legacy.timeParserPolicy", ["CORRECTED"]],
  ["spark.sql.mapKeyDedupPolicy", ["EXCEPTION"]],
  ["spark.sql.orderByOrdinal", ["true"]],
  ["spark.sql.parser.escapedStringLiterals", ["false"]],
  ["spark.sql.parser.quotedRegexColumnNames", ["false"]],
  ["spark.sql.retainGroupColumns", ["true"]],
  ["spark.sql.session.timeZone", ["UTC", "Etc/UTC", "GMT", "Z", "+00:00"]],
  ["spark.sql.storeAssignmentPolicy", ["ANSI"]],
  ["spark.sql.timestampType", ["TIMESTAMP_LTZ"]],
]);

/** Settings that tune a cluster. They are kept, and change nothing. */
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  ["spark.app.name", "Kindling"],
  ["spark.master", "local[2]"],
  ["spark.sql.adaptive.enabled", "true"],
  ["spark.sql.autoBroadcastJoinThreshold", "10485760b"],
  ["spark.sql.shuffle.partitions", "200"],
]);

/** Whole numbers that Kindling honours. */
const LIMITS: ReadonlyMap<string, string> = new Map([
  ["spark.sql.cteRecursionLevelLimit", "100"],
  ["spark.sql.cteRecursionRowLimit", "1000000"],
]);

/** `spark.conf`. */
export class RuntimeConfig {
  readonly #values = new Map<string, string>();

  set(key: string, value: string | number | bigint | boolean): void {
    expectString(key, "A setting's name");
    if (!["string", "number", "bigint", "boolean"].includes(typeof value)) {
      throw illegalArgument(
        `The value of ${key} must be a string, number or boolean, but got ${describeValue(value)}.`,
      );
    }
    const text = String(value);
    if (LIMITS.has(key) && !/^-?\d+$/.test(text.trim())) {
      throw illegalArgument(`[INVALID_CONF_VALUE.TYPE_MISMATCH] ${key} must be a whole number, but got ${text}.`);
    }
    const allowed = allowedValues(key);
    if (allowed && !allowed.some((each) => each.toLowerCase() === text.trim().toLowerCase())) {
      throw unsupported(`Setting ${key} to ${text}`, "Answers are those of Spark's defaults, in the time zone UTC.");
    }
    this.#values.set(key, text);
  }

  get(key: string, ...fallback: [] | [string | null | undefined]): string | null | undefined {
    const value = this.getOption(key);
    if (value !== undefined || fallback.length > 0) return value ?? fallback[0];
    throw new SparkError(
      "SparkNoSuchElementException",
      `[SQL_CONF_NOT_FOUND] The SQL config "${key}" cannot be found.`,
    );
  }

  getOption(key: string): string | undefined {
    expectString(key, "A setting's name");
    return this.#values.get(key) ?? FIXED.get(key)?.[0] ?? LIMITS.get(key) ?? DEFAULTS.get(key);
  }

  /** The settings that were set. */
  getAll(): Record<string, string> {
    return Object.fromEntries(this.#values);
  }

  unset(key: string): void {
    this.#values.delete(expectString(key, "A setting's name"));
  }

  isModifiable(key: string): boolean {
    return LIMITS.has(key) || (key.startsWith("spark.sql.") && DEFAULTS.has(key));
  }
}

function allowedValues(key: string): readonly string[] | undefined {
  return FIXED.get(key) ?? (key.startsWith("spark.sql.legacy.") ? ["false"] : undefined);
}
