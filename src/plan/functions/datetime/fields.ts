import { analysisError, unsupported } from "../../errors.ts";
import type { Typed } from "../../typed.ts";
import { DATE, type DataType, decimalType, DOUBLE, INT, isDatetime, STRING, TIMESTAMP, TINYINT } from "../../types.ts";
import { references } from "../../walk.ts";
import type { FunctionDefinition } from "../definition.ts";
import { MICROS } from "./calendar.ts";
import { floorMod } from "./lowering.ts";

/** One field that `extract` takes from one kind of source. */
interface Extraction {
  readonly type: DataType;
  readonly sql: (source: string) => string;
  /** What a string is cast to first. */
  readonly source?: DataType;
}

type Extractions = Readonly<Record<string, Extraction>>;

const SPELLINGS: Readonly<Record<string, string>> = {
  year: "y years yr yrs",
  quarter: "qtr",
  month: "mon mons months",
  week: "w weeks",
  day: "d days",
  dayofweek: "dow",
  dayofweek_iso: "dow_iso",
  hour: "h hours hr hrs",
  minute: "m min mins minutes",
  second: "s sec seconds secs",
};

const UNITS = ["year", "month", "day", "hour", "minute", "second"];

function ofDate(duckName: string, plus = 0): Extraction {
  return { type: INT, source: DATE, sql: (date) => `(${duckName}(${date}) + ${plus})` };
}

function seconds(micros: (source: string) => string): Extraction {
  return { type: decimalType(8, 6), sql: (source) => `((${micros(source)})::DECIMAL(8,0) * 0.000001)` };
}

function datetimeFields(): Extractions {
  return {
    year: ofDate("year"),
    yearofweek: ofDate("isoyear"),
    quarter: ofDate("quarter"),
    month: ofDate("month"),
    week: ofDate("weekofyear"),
    day: ofDate("day"),
    dayofweek: ofDate("dayofweek", 1),
    dayofweek_iso: ofDate("isodow"),
    doy: ofDate("dayofyear"),
    hour: { type: INT, sql: (time) => `hour(${time})` },
    minute: { type: INT, sql: (time) => `minute(${time})` },
    second: seconds((time) => floorMod(`epoch_us(${time})`, MICROS.minute)),
  };
}

/** The fields of an interval, given how to get its months, days and microseconds. */
function intervalFields(part: (source: string, name: "months" | "days" | "micros") => string): Extractions {
  return {
    year: { type: INT, sql: (span) => `(${part(span, "months")} // 12)` },
    month: { type: TINYINT, sql: (span) => `(${part(span, "months")} % 12)` },
    day: { type: INT, sql: (span) => `(${part(span, "days")} + ${part(span, "micros")} // ${MICROS.day})` },
    hour: { type: TINYINT, sql: (span) => `(${part(span, "micros")} // ${MICROS.hour} % 24)` },
    minute: { type: TINYINT, sql: (span) => `(${part(span, "micros")} // ${MICROS.minute} % 60)` },
    second: seconds((span) => `${part(span, "micros")} % ${MICROS.minute}`),
  };
}

function fieldsOf(type: DataType): Extractions {
  if (type.kind === "interval") {
    return intervalFields((span, name) => `(${span}).${{ months: "f0", days: "f1", micros: "f2" }[name]}`);
  }
  if (type.kind !== "yearMonth" && type.kind !== "dayTime") return datetimeFields();
  const units = UNITS.slice(UNITS.indexOf(type.start), UNITS.indexOf(type.end) + 1);
  const all = intervalFields((span, name) => (name === "days" ? "0" : span));
  return Object.fromEntries(Object.entries(all).filter(([unit]) => units.includes(unit)));
}

function extraction([field, source]: readonly Typed[]): Extraction {
  if (field?.kind !== "constant") {
    if (field && references(field).length === 0) throw unsupported("A computed field name", "Write the name itself.");
    throw analysisError("NON_FOLDABLE_ARGUMENT", `The field to extract must be a constant, but got "${field?.label}".`);
  }
  const written = field.value;
  if (typeof written !== "string" || !source) return { type: DOUBLE, sql: () => "NULL" };
  const word = written.toLowerCase();
  const name = Object.keys(SPELLINGS).find((unit) => SPELLINGS[unit]?.split(" ").includes(word)) ?? word;
  const [, found] = Object.entries(fieldsOf(source.type)).find(([unit]) => unit === name) ?? [];
  if (found) return found;
  throw analysisError("INVALID_EXTRACT_FIELD", `Cannot extract \`${written}\` from "${source.label}".`);
}

const extract: FunctionDefinition = {
  name: "extract",
  aliases: ["date_part", "datepart"],
  help: "One field, such as 'YEAR', 'DOY' or 'SECOND', of a date, timestamp or interval.",
  signature: ["datetime", "yearMonth", "dayTime", "interval"].map((type) => `(field: string, source: ${type}) => int`),
  types: (field, source) => {
    const { type, source: wanted = TIMESTAMP } = extraction([field, source]);
    const isTime = isDatetime(source.type) || source.type.kind === "string" || source.type.kind === "void";
    return { params: [STRING, isTime ? wanted : source.type], result: type };
  },
  label: (name, field, source) => `${name}(${field}${name === "date_part" ? "," : " FROM"} ${source})`,
  sql: (call, _, source) => `${extraction(call.args).sql(source)}::${call.storage(call.type)}`,
};

function part(name: string, source: "date" | "timestamp", sql: string, help: string): FunctionDefinition {
  return { name, help, signature: `(${source}: ${source}) => int`, sql: `(${sql})::INTEGER` };
}

export const fieldFunctions: readonly FunctionDefinition[] = [
  part("year", "date", "year($0)", "The year of a date."),
  part("quarter", "date", "quarter($0)", "The quarter of the year, from 1 to 4."),
  part("month", "date", "month($0)", "The month, from 1 to 12."),
  { ...part("dayofmonth", "date", "day($0)", "The day of the month."), aliases: ["day"] },
  part("dayofyear", "date", "dayofyear($0)", "The day of the year, from 1 to 366."),
  part("dayofweek", "date", "dayofweek($0) + 1", "The day of the week, from 1 for Sunday to 7 for Saturday."),
  part("weekday", "date", "isodow($0) - 1", "The day of the week, from 0 for Monday to 6 for Sunday."),
  part("weekofyear", "date", "weekofyear($0)", "The ISO week: weeks start on Monday, and week 1 holds January 4."),
  part("hour", "timestamp", "hour($0)", "The hour, from 0 to 23."),
  part("minute", "timestamp", "minute($0)", "The minute of the hour."),
  part("second", "timestamp", "second($0)", "The whole second of the minute."),
  {
    name: "dayname",
    help: "The weekday's English name, in three letters.",
    signature: "(date: date) => string",
    sql: "left(dayname($0), 3)",
  },
  {
    name: "monthname",
    help: "The month's English name, in three letters.",
    signature: "(date: date) => string",
    sql: "left(monthname($0), 3)",
  },
  extract,
];
