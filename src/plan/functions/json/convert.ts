import { unsupported } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { type DataType, isIntegral, type StructType } from "../../types.ts";
import { Row, Timestamp, type Value } from "../../values/index.ts";
import { corruptColumn, datetimeReader, type FormatOptions, type Parsed } from "../formats/index.ts";
import { readDecimal, readInterval, readWhole } from "../formats/index.ts";
import { type Json, JsonNumber, JsonObject, plainText } from "./tree.ts";

/** Undefined if the JSON does not fit. A struct instead keeps the fields that do, and calls `onLoss`. */
type Converter = (json: Json, onLoss: () => void) => Value | undefined;

const NOT_FINITE = /^(NaN|[+-]?Infinity|[+-]INF)$/;
const BASE64 = /^(?:[\w+/]{4})*(?:[\w+/]{2}==|[\w+/]{3}=)?$/;
const MAX_EPOCH_SECONDS = 8e12;

function converter(type: DataType, options: FormatOptions): Converter {
  const convert = presentConverter(type, options);
  return (json, onLoss) => (json === null ? null : convert(json, onLoss));
}

function fromString(read: (text: string) => Value | undefined): Converter {
  return (json) => (typeof json === "string" ? read(json) : undefined);
}

function toDouble(json: Json): number | undefined {
  if (json instanceof JsonNumber) return json.toNumber();
  return typeof json === "string" && NOT_FINITE.test(json) ? new JsonNumber(json).toNumber() : undefined;
}

function toByte(json: Json): number | undefined {
  // Spark's parser also takes an unsigned byte, and wraps it.
  const number = json instanceof JsonNumber && json.isWhole ? json.toNumber() : NaN;
  return number >= -128 && number <= 255 ? (number << 24) >> 24 : undefined;
}

function presentConverter(type: DataType, options: FormatOptions): Converter {
  if (type.kind === "tinyint") return toByte;
  if (isIntegral(type)) return (json) => (json instanceof JsonNumber ? readWhole(json.text, type.kind) : undefined);
  switch (type.kind) {
    case "void":
      return () => null;
    case "string":
      return plainText;
    case "boolean":
      return (json) => (typeof json === "boolean" ? json : undefined);
    case "double":
      return toDouble;
    case "float":
      return (json) => {
        const double = toDouble(json);
        return double === undefined ? undefined : Math.fround(double);
      };
    case "decimal":
      return (json) => readDecimal(json instanceof JsonNumber ? json.text : typeof json === "string" ? json : "", type);
    case "binary":
      return fromString((text) =>
        BASE64.test(text) && !text.includes("_")
          ? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0))
          : undefined,
      );
    case "date":
    case "timestamp_ntz":
      return fromString(datetimeReader(type, options));
    case "timestamp": {
      const read = fromString(datetimeReader(type, options));
      return (json, onLoss) =>
        json instanceof JsonNumber && json.isWhole && Math.abs(json.toNumber()) < MAX_EPOCH_SECONDS
          ? new Timestamp(json.toNumber() * 1000)
          : read(json, onLoss);
    }
    case "yearMonth":
    case "dayTime":
      return fromString((text) => readInterval(text, type));
    case "array": {
      const convert = converter(type.element, options);
      return (json, onLoss) => {
        const items = Array.isArray(json) ? json.map((item) => convert(item, onLoss)) : undefined;
        return items?.every((item) => item !== undefined) ? items : undefined;
      };
    }
    case "map":
      return mapConverter(converter(type.value, options));
    case "struct":
      return structConverter(type, options);
    default:
      throw unsupported(`Reading ${sqlTypeName(type)} from JSON`);
  }
}

function mapConverter(convert: Converter): Converter {
  return (json, onLoss) => {
    if (!(json instanceof JsonObject)) return undefined;
    const map = new Map<Value, Value>();
    for (const [key, item] of json.entries) {
      const value = convert(item, onLoss);
      if (value === undefined) return undefined;
      if (!map.has(key)) map.set(key, value);
    }
    return map;
  };
}

function structConverter({ fields }: StructType, options: FormatOptions, skipped = -1): Converter {
  const names = fields.map((field) => field.name);
  const byName = new Map(
    fields.map(({ name, type }, position) => [name, { position, convert: converter(type, options) }]),
  );
  const nulls = names.map((): Value => null);
  return (json, onLoss) => {
    if (!(json instanceof JsonObject)) return undefined;
    const values = nulls.slice();
    for (const [key, item] of json.entries) {
      const field = byName.get(key);
      if (!field || field.position === skipped) continue;
      const value = field.convert(item, onLoss);
      if (value === undefined) onLoss();
      else values[field.position] = value;
    }
    return new Row(names, values);
  };
}

/**
 * Turns a record into a value of `type`, as Spark's permissive mode does. `json` is undefined if the record's `text`
 * could not be parsed; that text goes in the column for corrupt records, if the type has one.
 */
export function jsonRecordConverter(
  type: DataType,
  options: FormatOptions,
): (json: Json | undefined, text: string) => Parsed {
  const corrupt = type.kind === "struct" ? corruptColumn(type, options) : -1;
  const convert = type.kind === "struct" ? structConverter(type, options, corrupt) : presentConverter(type, options);
  const takesLoneObject = type.kind === "array" && type.element.kind === "struct";
  const names = type.kind === "struct" ? type.fields.map((field) => field.name) : undefined;
  return (json, text) => {
    let losses = 0;
    const root = takesLoneObject && json instanceof JsonObject ? [json] : json;
    const value = root === undefined ? undefined : convert(root, () => losses++);
    if (value !== undefined && losses === 0) return { value, isMalformed: false };
    const kept = names?.map((_, i) => (i === corrupt ? text : value instanceof Row ? value.get(i) : null));
    return { value: names && kept ? new Row(names, kept) : (value ?? null), isMalformed: true };
  };
}
