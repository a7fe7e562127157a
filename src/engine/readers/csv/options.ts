import { illegalArgument, unsupported } from "../../../plan/index.ts";

export interface Dialect {
  readonly separator: string;
  /** Empty if nothing is quoted. */
  readonly quote: string;
  /** If none is given, both Spark's backslash and a doubled quote are understood. */
  readonly escape?: string;
}

export interface CsvOptions extends Dialect {
  readonly header: boolean;
  readonly inferSchema: boolean;
  readonly nullValue: string;
}

const NAMES = ["header", "inferSchema", "sep", "delimiter", "nullValue", "quote", "escape"];

export function csvOptions(options: Readonly<Record<string, string>>): CsvOptions {
  const unknown = Object.keys(options).find((key) => !NAMES.some((name) => name.toLowerCase() === key));
  if (unknown !== undefined) throw unsupported(`The CSV option "${unknown}"`, `The options are ${NAMES.join(", ")}.`);

  const flag = (name: string): boolean => {
    const value = options[name.toLowerCase()] ?? "false";
    if (/^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
    throw illegalArgument(`Got "${value}" for the option ${name}, expected true or false.`);
  };
  const character = (name: string): string | undefined => {
    const value = options[name];
    if (value === undefined || value.length <= 1) return value?.replace("\0", "");
    throw illegalArgument(
      `[OPTION_VALUE_EXCEEDS_ONE_CHARACTER] The value of ${name} cannot be more than one character, but got ${value}.`,
    );
  };

  const quote = character("quote") ?? '"';
  const separator = (options.sep ?? options.delimiter ?? ",").replace(/\\([t\\])/g, (_, escaped) =>
    escaped === "t" ? "\t" : "\\",
  );
  if (separator === "" || /[\r\n]/.test(separator) || (quote !== "" && separator.includes(quote))) {
    throw illegalArgument(`Got ${JSON.stringify(separator)} for the option sep, expected a separator such as ";".`);
  }
  return {
    separator,
    quote,
    escape: character("escape"),
    header: flag("header"),
    inferSchema: flag("inferSchema"),
    nullValue: options.nullvalue ?? "",
  };
}
