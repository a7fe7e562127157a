import { analysisError, illegalArgument, SparkError, unsupported } from "../../errors.ts";
import type { Value } from "../../values/index.ts";
import type { StructType } from "../../types.ts";

/** The options of a JSON or CSV reader or writer, under lower-case names. As in Spark, unknown ones are ignored. */
export type FormatOptions = Readonly<Record<string, string>>;

/** What a record gave. The fields of a malformed one that could be read are kept. */
export interface Parsed {
  readonly value: Value;
  readonly isMalformed: boolean;
}

export function option(options: FormatOptions, name: string): string | undefined {
  return options[name.toLowerCase()];
}

export function flag(options: FormatOptions, name: string, fallback = false): boolean {
  const value = option(options, name) ?? String(fallback);
  if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  throw illegalArgument(`Got "${value}" for the option ${name}, expected true or false.`);
}

export function checkLocale(options: FormatOptions): void {
  const locale = option(options, "locale");
  if (locale !== undefined && !/^en(-US)?$/i.test(locale)) throw unsupported(`The locale "${locale}"`);
}

/** Where the schema keeps a malformed record's text, or -1. */
export function corruptColumn({ fields }: StructType, options: FormatOptions): number {
  const name = option(options, "columnNameOfCorruptRecord") ?? "_corrupt_record";
  const position = fields.findIndex((field) => field.name === name);
  if (position < 0 || fields[position]?.type.kind === "string") return position;
  throw analysisError("INVALID_CORRUPT_RECORD_TYPE", `The column \`${name}\` for corrupt records must be a STRING.`);
}

/** Applies the `mode` option of `from_json` or `from_csv` to a record parser. */
export function withParseMode(
  name: string,
  options: FormatOptions,
  parse: (text: string) => Parsed,
): (text: string) => Value {
  const mode = option(options, "mode")?.toUpperCase();
  if (mode === "DROPMALFORMED") {
    const message = `The function \`${name}\` doesn't support the DROPMALFORMED mode. Acceptable modes are PERMISSIVE and FAILFAST.`;
    throw analysisError("PARSE_MODE_UNSUPPORTED", message);
  }
  return (text) => {
    const { value, isMalformed } = parse(text);
    if (!isMalformed || mode !== "FAILFAST") return value;
    throw new SparkError(
      "SparkException",
      `[MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION] Malformed records are detected in record parsing: ${text}. ` +
        "Parse Mode: FAILFAST. To get nulls for malformed records, set the option 'mode' to 'PERMISSIVE'.",
    );
  };
}
