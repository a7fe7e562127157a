import { asDecimal } from "../../coercion.ts";
import { arrayType, BIGINT, BOOLEAN, type DataType, decimalType, DOUBLE, type Field, isNumeric } from "../../types.ts";
import { MAX_PRECISION, sameType, STRING, structType, TIMESTAMP, VOID } from "../../types.ts";
import { Decimal } from "../../values/index.ts";
import { datetimeReader, flag, type FormatOptions, readWhole } from "../formats/index.ts";
import { type Json, JsonNumber, JsonObject } from "./tree.ts";

/** Spark's type for one value. Types are then joined by `mergeJsonTypes`, and the last goes through `settleJsonType`. */
export function jsonTypeInferrer(options: FormatOptions): (json: Json) => DataType {
  const [asText, prefersDecimal] = [flag(options, "primitivesAsString"), flag(options, "prefersDecimal")];
  const readTimestamp = flag(options, "inferTimestamp") ? datetimeReader(TIMESTAMP, options) : undefined;
  const infer = (json: Json): DataType => {
    if (json === null || json === "") return VOID;
    if (Array.isArray(json)) return arrayType(json.map(infer).reduce(mergeJsonTypes, VOID));
    if (json instanceof JsonObject)
      return mergedStruct(json.entries.map(([name, value]) => ({ name, type: infer(value), nullable: true })));
    if (typeof json === "string")
      return (prefersDecimal ? decimalOf(json) : undefined) ?? (readTimestamp?.(json) ? TIMESTAMP : STRING);
    if (asText) return STRING;
    if (!(json instanceof JsonNumber)) return BOOLEAN;
    if (readWhole(json.text, "bigint") !== undefined) return BIGINT;
    return (json.isWhole || prefersDecimal ? decimalOf(json.text) : undefined) ?? DOUBLE;
  };
  return infer;
}

function decimalOf(text: string): DataType | undefined {
  const decimal = Decimal.tryParse(text);
  return decimal && decimal.precision <= MAX_PRECISION ? decimalType(decimal.precision, decimal.scale) : undefined;
}

/** One field for each name, in alphabetical order. */
function mergedStruct(fields: readonly Field[]): DataType {
  const types = new Map<string, DataType>();
  for (const { name, type } of fields) types.set(name, mergeJsonTypes(types.get(name) ?? VOID, type));
  return structType(
    [...types].sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, type]) => ({ name, type, nullable: true })),
  );
}

/** The type that holds the values of both. A string holds anything. */
export function mergeJsonTypes(a: DataType, b: DataType): DataType {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (a.kind === "struct" && b.kind === "struct") return mergedStruct([...a.fields, ...b.fields]);
  if (a.kind === "array" && b.kind === "array") return arrayType(mergeJsonTypes(a.element, b.element));
  if (sameType(a, b)) return a;
  if (!isNumeric(a) || !isNumeric(b)) return STRING;
  const [x, y] = [asDecimal(a), asDecimal(b)];
  if (!x || !y) return DOUBLE;
  const scale = Math.max(x.scale, y.scale);
  const precision = Math.max(x.precision - x.scale, y.precision - y.scale) + scale;
  return precision > MAX_PRECISION ? DOUBLE : decimalType(precision, scale);
}

/** Makes strings of what was only ever null, and drops empty structs. Undefined if nothing is left. */
export function settleJsonType(type: DataType, options: FormatOptions): DataType | undefined {
  if (type.kind === "void") return flag(options, "dropFieldIfAllNull") ? undefined : STRING;
  if (type.kind === "array") {
    const element = settleJsonType(type.element, options);
    return element && arrayType(element);
  }
  if (type.kind !== "struct") return type;
  const fields = type.fields.flatMap((field) => {
    const settled = field.name === "" ? undefined : settleJsonType(field.type, options);
    return settled ? [{ ...field, type: settled }] : [];
  });
  return fields.length > 0 ? structType(fields) : undefined;
}
