import { containsType, isAtomic } from "../../cast-rules.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { DataType } from "../../types.ts";
import type { SqlCall } from "../definition.ts";
import { typeMismatch } from "../helpers.ts";

export function checkOrderable(name: string, label: string, type: DataType): void {
  if (containsType(type, ({ kind }) => kind === "map" || kind === "interval")) {
    throw typeMismatch(
      "INVALID_ORDERING_TYPE",
      label,
      `\`${name}\` cannot compare values of type "${sqlTypeName(type)}".`,
    );
  }
}

/** A value that DuckDB orders as Spark orders `value`: a null inside an array or a struct comes first, not last. */
export function orderKeySql(call: Pick<SqlCall, "lambda">, value: string, type: DataType): string {
  if (isAtomic(type)) return value;
  const part = (item: string, itemType: DataType): string =>
    `{present: ${item} IS NOT NULL, key: ${orderKeySql(call, item, itemType)}}`;
  if (type.kind === "array") return `list_transform(${value}, ${call.lambda((item) => part(item, type.element))})`;
  if (type.kind !== "struct" || type.fields.length === 0) return value;
  const fields = type.fields.map((field, i) => `f${i}: ${part(`(${value}).f${i}`, field.type)}`);
  return `CASE WHEN ${value} IS NOT NULL THEN {${fields.join(", ")}} END`;
}
