import { isAnsiInterval, sameShape } from "../../cast-rules.ts";
import { type DataType, isNumeric, type MapType, VOID } from "../../types.ts";
import type { Conversion } from "./conversion.ts";
import { parseSql } from "./from-text.ts";
import { secondsToTimestampSql, toIntervalSql, toNumberSql } from "./numeric.ts";
import { textSql } from "./to-text.ts";

/** The SQL of a cast that the analyzer has allowed. */
export function castSql(conversion: Conversion): string {
  const { call, value, from, to } = conversion;
  if (from.kind === "void") return `CASE WHEN ${value} IS NULL THEN NULL::${call.storage(to)} END`;
  if (sameShape(from, to)) return value;
  if (to.kind === "string") return textSql(call, value, from);
  if (from.kind === "string") return parseSql(conversion);
  if (isNumeric(to)) return toNumberSql(conversion);
  if (isAnsiInterval(to)) return toIntervalSql(conversion, to.end);
  if (to.kind === "boolean") return `(${value} <> 0)`;
  if (isNumeric(from)) return secondsToTimestampSql(conversion);
  if (from.kind === "array" && to.kind === "array") {
    return `list_transform(${value}, ${call.lambda((item) => partSql(conversion, item, from.element, to.element))})`;
  }
  if (from.kind === "map" && to.kind === "map") return mapSql(conversion, from, to);
  if (from.kind === "struct" && to.kind === "struct") {
    const fields = to.fields.map(
      ({ type }, i) => `f${i}: ${partSql(conversion, `(${value}).f${i}`, from.fields[i]?.type ?? VOID, type)}`,
    );
    return `CASE WHEN ${value} IS NOT NULL THEN {${fields.join(", ")}} END`;
  }
  return `CAST(${value} AS ${call.storage(to)})`;
}

function partSql(whole: Conversion, value: string, from: DataType, to: DataType): string {
  return castSql({ ...whole, value, from, to });
}

function mapSql(conversion: Conversion, from: MapType, to: MapType): string {
  const entry = conversion.call.lambda((item) => {
    const key = partSql(conversion, `(${item}).key`, from.key, to.key);
    return `{key: ${key}, value: ${partSql(conversion, `(${item}).value`, from.value, to.value)}}`;
  });
  return `map_from_entries(list_transform(map_entries(${conversion.value}), ${entry}))`;
}
