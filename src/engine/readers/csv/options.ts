import { dialectOf, flag, type FormatOptions, illegalArgument, option, unsupported } from "../../../plan/index.ts";

const MODES = ["PERMISSIVE", "DROPMALFORMED", "FAILFAST"] as const;

/** A field that may be undefined is detected when its option is not given. */
export interface CsvOptions {
  /** The options that decide how one line splits and one field reads, for the code that `from_csv` uses too. */
  readonly shared: FormatOptions;
  readonly header: boolean;
  readonly inferSchema: boolean;
  readonly enforceSchema: boolean;
  readonly separator?: string;
  /** How many rows stand above the table, blank ones too. */
  readonly skipRows?: number;
  /** Empty if nothing is quoted. */
  readonly quote: string;
  readonly escape?: string;
  readonly multiLine?: boolean;
  readonly lineSep?: string;
  readonly comment?: string;
  readonly encoding?: string;
  readonly nullValue: string;
  readonly trimsStart?: boolean;
  readonly trimsEnd?: boolean;
  readonly decimalMark?: string;
  /** Whether 1.234 is known to be a fraction, as it is when a workbook stores it as a number. */
  readonly pointsAreDecimal?: boolean;
  readonly mode?: (typeof MODES)[number];
}

const OBEYED = `header inferSchema sep delimiter skipRows encoding charset quote escape comment multiLine lineSep
  nullValue emptyValue nanValue positiveInf negativeInf dateFormat timestampFormat timestampNTZFormat timeZone locale
  preferDate ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace enforceSchema mode columnNameOfCorruptRecord`.split(
  /\s+/,
);

/** These set limits and savings that we do not need. */
const WITHOUT_EFFECT = `compression codec maxColumns maxCharsPerColumn
  samplingRatio inputBufferSize columnPruning`.split(/\s+/);

/** People pass one set of options to both writer and reader, and Spark's reader ignores these. */
const FOR_WRITING = ["quoteAll", "escapeQuotes", "maxRecordsPerFile"];

export function csvOptions(options: FormatOptions): CsvOptions {
  const known = [...OBEYED, ...WITHOUT_EFFECT, ...FOR_WRITING].map((name) => name.toLowerCase());
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) throw unsupported(`The CSV option "${unknown}"`, `The options are ${OBEYED.join(", ")}.`);

  const { comment, linesep: lineSep, skiprows: skipRows, ...shared } = options;
  const { separator, quote, escape, nullValue } = dialectOf(shared);
  if (/[\r\n]/.test(separator) || (quote !== "" && separator.includes(quote))) {
    throw illegalArgument(`Got ${JSON.stringify(separator)} for the option sep, expected a separator such as ";".`);
  }
  if (comment !== undefined && comment.length > 1) {
    throw illegalArgument(
      "[OPTION_VALUE_EXCEEDS_ONE_CHARACTER] The value of comment cannot be more than one character.",
    );
  }
  if (lineSep === "") throw illegalArgument("The option lineSep cannot be empty.");
  if (skipRows !== undefined && !/^\d+$/.test(skipRows)) {
    throw illegalArgument(`Got "${skipRows}" for the option skipRows, expected a number of rows, such as 0 or 4.`);
  }
  const flagIfGiven = (name: string): boolean | undefined =>
    option(options, name) === undefined ? undefined : flag(options, name);
  return {
    shared,
    header: flag(options, "header"),
    inferSchema: flag(options, "inferSchema"),
    enforceSchema: flag(options, "enforceSchema", true),
    separator: (options.sep ?? options.delimiter) === undefined ? undefined : separator,
    skipRows: skipRows === undefined ? undefined : Number(skipRows),
    quote,
    escape: options.escape === undefined ? undefined : escape,
    multiLine: flagIfGiven("multiLine"),
    lineSep,
    comment: comment === "" ? undefined : comment,
    encoding: options.encoding ?? options.charset,
    nullValue,
    trimsStart: flagIfGiven("ignoreLeadingWhiteSpace"),
    trimsEnd: flagIfGiven("ignoreTrailingWhiteSpace"),
    decimalMark: decimalMarkOf(options),
    mode: modeOf(options),
  };
}

function modeOf({ mode }: FormatOptions): CsvOptions["mode"] {
  const found = MODES.find((name) => name === mode?.toUpperCase());
  if (found !== undefined || mode === undefined) return found;
  throw illegalArgument(`Got "${mode}" for the option mode, expected one of ${MODES.join(", ")}.`);
}

function decimalMarkOf({ locale, dateformat = "", timestampformat = "" }: FormatOptions): string | undefined {
  if (locale === undefined) return undefined;
  if (!/^en\b/i.test(locale) && /MMM|E/.test(dateformat + timestampformat)) {
    throw unsupported(`Reading the names of months or days in the locale "${locale}"`);
  }
  try {
    return new Intl.NumberFormat(locale).format(0.5).includes(",") ? "," : ".";
  } catch {
    throw illegalArgument(`Got "${locale}" for the option locale, expected a language tag such as "de-DE".`);
  }
}
