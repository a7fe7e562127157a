import { parseType } from "../../ddl.ts";
import { analysisError, type SparkError } from "../../errors.ts";
import { arrayType, type DataType, mapType, structType } from "../../types.ts";
import { isRecord } from "../../values/index.ts";

function invalid(text: string): SparkError {
  return analysisError("INVALID_SCHEMA.PARSE_ERROR", `The input schema ${text} is neither DDL nor a schema in JSON.`);
}

function typeOf(json: unknown): DataType {
  if (typeof json === "string") return parseType(json);
  const { type, elementType, keyType, valueType, fields } = isRecord(json) ? json : ({} as Record<string, unknown>);
  if (type === "array") return arrayType(typeOf(elementType));
  if (type === "map") return mapType(typeOf(keyType), typeOf(valueType));
  if (type !== "struct" || !Array.isArray(fields) || !fields.every(isRecord)) throw invalid(JSON.stringify(json));
  return structType(fields.map((field) => ({ name: String(field.name), type: typeOf(field.type), nullable: true })));
}

/** A type in the form that Spark's `schema.json()` writes. Everything in it is taken as nullable. */
export function parseJsonSchema(text: string): DataType {
  try {
    return typeOf(JSON.parse(text));
  } catch (error) {
    throw error instanceof SyntaxError ? invalid(text) : error;
  }
}
