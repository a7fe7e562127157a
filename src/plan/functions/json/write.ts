import { type DataType, isDatetime, isFloating, isIntegral, VOID } from "../../types.ts";
import { type Decimal, formatValue, Interval, Row, type Value } from "../../values/index.ts";
import { microsOf, MILLIS_PER_DAY } from "../datetime/calendar.ts";
import { datetimeWriter, decimalText, flag, type FormatOptions } from "../formats/index.ts";
import { type Json, JsonNumber, JsonObject, jsonText, quoteJson } from "./tree.ts";

type Encoder = (value: Value) => Json;

/** Spark writes a map's key as it holds it: a date as its day number, a struct as `[1,a]`. */
function keyText(key: Value, type: DataType): string {
  if (key instanceof Date) return String(type.kind === "date" ? key.getTime() / MILLIS_PER_DAY : microsOf(key));
  if (key instanceof Interval && type.kind !== "interval")
    return String(type.kind === "yearMonth" ? key.months : key.micros);
  if (key instanceof Row && type.kind === "struct")
    return `[${type.fields.map((field, i) => keyText(key.get(i), field.type)).join(",")}]`;
  if (Array.isArray(key))
    return `[${key.map((item) => keyText(item, type.kind === "array" ? type.element : VOID)).join(",")}]`;
  return key === null ? "null" : formatValue(key, type);
}

function encoder(type: DataType, options: FormatOptions): Encoder {
  const encode = presentEncoder(type, options);
  return (value) => (value === null ? null : encode(value));
}

function presentEncoder(type: DataType, options: FormatOptions): Encoder {
  if (isIntegral(type)) return (value) => new JsonNumber(formatValue(value, type));
  if (isFloating(type))
    return (value) => (Number.isFinite(value) ? new JsonNumber(formatValue(value, type)) : formatValue(value, type));
  if (isDatetime(type)) {
    const write = datetimeWriter(type, options);
    return (value) => write(value as Date);
  }
  const sortsKeys = flag(options, "sortKeys");
  const objectOf = (entries: JsonObject["entries"]): JsonObject =>
    new JsonObject(sortsKeys ? entries.toSorted(([a], [b]) => Number(a > b) - Number(a < b)) : entries);
  switch (type.kind) {
    case "boolean":
      return (value) => value === true;
    case "decimal":
      return (value) => new JsonNumber(decimalText(value as Decimal));
    case "binary":
      return (value) => btoa(Array.from(value as Uint8Array, (byte) => String.fromCharCode(byte)).join(""));
    case "array": {
      const encode = encoder(type.element, options);
      return (value) => (value as Value[]).map(encode);
    }
    case "map": {
      const encode = encoder(type.value, options);
      return (value) =>
        objectOf(Array.from(value as Map<Value, Value>, ([key, item]) => [keyText(key, type.key), encode(item)]));
    }
    case "struct": {
      const fields = type.fields.map((field) => [field.name, encoder(field.type, options)] as const);
      const keepsNulls = !flag(options, "ignoreNullFields", true);
      return (value) => {
        const entries = fields.map(([name, encode], i) => [name, encode((value as Row<Value>).get(i))] as const);
        return objectOf(entries.filter(([, json]) => keepsNulls || json !== null));
      };
    }
    default:
      return (value) => formatValue(value, type);
  }
}

function compactText(json: Json): string {
  return jsonText(json, (number) => number.text);
}

function prettyText(json: Json, indent: string): string {
  if (Array.isArray(json)) return `[${json.map((item) => ` ${prettyText(item, indent)}`).join(",")} ]`;
  if (!(json instanceof JsonObject)) return compactText(json);
  const lines = json.entries.map(
    ([key, value]) => `\n${indent}  ${quoteJson(key)} : ${prettyText(value, `${indent}  `)}`,
  );
  return lines.length === 0 ? "{ }" : `{${lines.join(",")}\n${indent}}`;
}

/** Writes values of `type` as Spark does. */
export function jsonWriter(type: DataType, options: FormatOptions): (value: Value) => string {
  const encode = encoder(type, options);
  return flag(options, "pretty") ? (value) => prettyText(encode(value), "") : (value) => compactText(encode(value));
}
