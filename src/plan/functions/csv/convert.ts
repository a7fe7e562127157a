import { isAnsiInterval } from "../../cast-rules.ts";
import { SparkError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { BIGINT, BOOLEAN, type DataType, DATE, decimalType, DOUBLE, INT, isDatetime, isFloating } from "../../types.ts";
import { isIntegral, MAX_PRECISION, STRING, type StructType, TIMESTAMP } from "../../types.ts";
import { Decimal, Row, type Value } from "../../values/index.ts";
import { corruptColumn, datetimeReader, flag, type FormatOptions, option, type Parsed } from "../formats/index.ts";
import { readDecimal, readInterval, readWhole } from "../formats/index.ts";
import { dialectOf } from "./dialect.ts";
import { csvSplitter } from "./split.ts";

type Reader = (text: string) => Value | undefined;

const JAVA_DOUBLE = /^\s*(?:([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)[dDfF]?|([+-]?(?:NaN|Infinity)))\s*$/;

function floatReader({ kind }: DataType, options: FormatOptions): Reader {
  const words = new Map([
    [option(options, "nanValue") ?? "NaN", NaN],
    [option(options, "positiveInf") ?? "Inf", Infinity],
    [option(options, "negativeInf") ?? "-Inf", -Infinity],
  ]);
  return (text) => {
    const match = JAVA_DOUBLE.exec(text);
    const double = words.get(text) ?? (match ? Number(match[1] ?? match[2]) : undefined);
    return kind === "float" && double !== undefined ? Math.fround(double) : double;
  };
}

/** Reads a field as Spark does. Undefined for text that does not fit the type. */
export function csvValueReader(type: DataType, options: FormatOptions): Reader {
  if (isIntegral(type)) return (text) => readWhole(text, type.kind);
  if (isFloating(type)) return floatReader(type, options);
  if (isDatetime(type)) return datetimeReader(type, options);
  if (isAnsiInterval(type)) return (text) => readInterval(text, type);
  switch (type.kind) {
    case "string":
      return (text) => text;
    case "binary":
      return (text) => new TextEncoder().encode(text);
    case "boolean":
      return (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined);
    case "decimal":
      return (text) => readDecimal(text, type);
    default:
      throw new SparkError(
        "SparkUnsupportedOperationException",
        `[UNSUPPORTED_DATATYPE] CSV cannot hold the type "${sqlTypeName(type)}".`,
      );
  }
}

/** Reads one record as Spark's permissive mode does. One with too few or too many fields is malformed. */
export function csvRecordParser(type: StructType, options: FormatOptions): (line: string) => Parsed {
  const [split, { nullValue }, corrupt] = [csvSplitter(options), dialectOf(options), corruptColumn(type, options)];
  const names = type.fields.map((field) => field.name);
  const readers = type.fields.filter((_, i) => i !== corrupt).map((field) => csvValueReader(field.type, options));
  return (line) => {
    const texts = split(line);
    const read = readers.map((readField, i) => {
      const text = texts[i] ?? nullValue;
      return text === nullValue ? null : readField(text);
    });
    const isMalformed = line === "" || texts.length !== readers.length || read.includes(undefined);
    const values = read.map((value) => value ?? null);
    if (corrupt >= 0) values.splice(corrupt, 0, isMalformed ? line : null);
    return { value: new Row(names, values), isMalformed };
  };
}

/** Finds the first type, in Spark's order, that reads a text. */
export function csvTypeGuesser(options: FormatOptions): (text: string | null) => DataType {
  const { nullValue } = dialectOf(options);
  const prefersDate = flag(options, "preferDate", true);
  const hasDateFormat = option(options, "dateFormat") !== undefined;
  const readers = new Map<DataType, Reader>(
    [INT, BIGINT, DOUBLE, DATE, TIMESTAMP, BOOLEAN].map((type) => [type, csvValueReader(type, options)]),
  );
  return (text) => {
    if (!text || text === nullValue) return STRING;
    const reads = (type: DataType): boolean => readers.get(type)?.(text) !== undefined;
    const whole = [INT, BIGINT].find(reads);
    if (whole) return whole;
    const decimal = /[\se]/i.test(text) ? undefined : Decimal.tryParse(text);
    if (decimal?.scale === 0 && decimal.precision <= MAX_PRECISION) return decimalType(decimal.precision, 0);
    const mayBeDate = prefersDate && (hasDateFormat || /^\d{4}-\d\d-\d\d$/.test(text));
    return [DOUBLE, ...(mayBeDate ? [DATE] : []), TIMESTAMP, BOOLEAN].find(reads) ?? STRING;
  };
}
