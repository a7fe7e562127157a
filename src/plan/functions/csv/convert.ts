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

function reader(type: DataType, options: FormatOptions): Reader {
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
  const readers = type.fields.filter((_, i) => i !== corrupt).map((field) => reader(field.type, options));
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

/** The first type, in Spark's order, that reads the text. */
export function inferCsvType(text: string | null, options: FormatOptions): DataType {
  if (!text || text === dialectOf(options).nullValue) return STRING;
  const decimal = /\s/.test(text) ? undefined : Decimal.tryParse(text);
  const isWhole = decimal?.scale === 0 && decimal.precision <= MAX_PRECISION && !/e/i.test(text);
  const mayBeDate =
    flag(options, "preferDate", true) &&
    (option(options, "dateFormat") !== undefined || /^\d{4}-\d\d-\d\d$/.test(text));
  const candidates = [
    INT,
    BIGINT,
    ...(isWhole ? [decimalType(decimal.precision, 0)] : []),
    DOUBLE,
    ...(mayBeDate ? [DATE] : []),
    TIMESTAMP,
    BOOLEAN,
  ];
  return candidates.find((type) => reader(type, options)(text) !== undefined) ?? STRING;
}
