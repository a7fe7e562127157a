import { containsType } from "../../cast-rules.ts";
import { commonType } from "../../coercion.ts";
import type { SparkError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import type { Typed } from "../../typed.ts";
import {
  type ArrayType,
  arrayType,
  type DataType,
  isFloating,
  type MapType,
  mapType,
  sameType,
  VOID,
} from "../../types.ts";
import type { SqlCall } from "../definition.ts";
import { typeMismatch } from "../helpers.ts";

/** An argument's array type. An untyped null counts as an array of nothing. */
export function arrayOf(arg: Pick<Typed, "type"> | undefined): ArrayType {
  return arg?.type.kind === "array" ? arg.type : arrayType(VOID);
}

export function mapOf(arg: Pick<Typed, "type"> | undefined): MapType {
  return arg?.type.kind === "map" ? arg.type : mapType(VOID, VOID);
}

export function mismatch(subclass: string, name: string, reason: string): SparkError {
  return typeMismatch(subclass, name, `${reason}.`);
}

export function quotedTypes(types: readonly DataType[]): string {
  return types.map((type) => `"${sqlTypeName(type)}"`).join(", ");
}

export function sharedType(name: string, types: readonly DataType[], subclass = "DATA_DIFF_TYPES"): DataType {
  const type = commonType([VOID, ...types]);
  if (type) return type;
  throw mismatch(subclass, name, `its inputs should all be of one type, but got ${quotedTypes(types)}`);
}

/** Whether `from` widens to `to` without becoming another kind of value. Most array functions ask for that. */
function widensTightly(from: DataType, to: DataType, allowDecimals: boolean): boolean {
  if (from.kind === "void" || sameType(from, to)) return true;
  if (from.kind === "array" && to.kind === "array") return widensTightly(from.element, to.element, allowDecimals);
  if (from.kind === "struct" && to.kind === "struct") {
    return from.fields.every(({ type }, i) => widensTightly(type, to.fields[i]?.type ?? VOID, allowDecimals));
  }
  return from.kind !== "string" && (allowDecimals || from.kind !== "decimal");
}

/** The type in which an element meets a value or another array's elements. */
export function elementType(
  name: string,
  subclass: string,
  types: readonly DataType[],
  { allowDecimals = false } = {},
): DataType {
  const wide = sharedType(name, types, subclass);
  if (types.every((type) => widensTightly(type, wide, allowDecimals))) return wide;
  throw mismatch(subclass, name, `its inputs should all be of one type, but got ${quotedTypes(types)}`);
}

export function checkKeyType(name: string, type: DataType): void {
  if (containsType(type, ({ kind }) => kind === "map"))
    throw mismatch("INVALID_MAP_KEY_TYPE", name, `a map's key cannot be ${quotedTypes([type])}`);
}

/** `sql` as the call's own type, which DuckDB cannot always tell from an empty list or a null. */
export function asResult(call: SqlCall, sql: string): string {
  return `CAST(${sql} AS ${call.storage(call.type)})`;
}

export function unlessNull(args: readonly string[], sql: string): string {
  return `CASE WHEN ${args.map((arg) => `${arg} IS NOT NULL`).join(" AND ") || "true"} THEN ${sql} END`;
}

export function transformSql(call: SqlCall, list: string, body: (...params: string[]) => string): string {
  return `list_transform(${list}, ${call.lambda(body)})`;
}

export function filterSql(call: SqlCall, list: string, body: (...params: string[]) => string): string {
  return `list_filter(${list}, ${call.lambda(body)})`;
}

export function hasNullSql(call: SqlCall, list: string): string {
  return `list_contains(${transformSql(call, list, (item) => `${item} IS NULL`)}, true)`;
}

export function structSql(fields: readonly string[]): string {
  return `struct_pack(${fields.map((field, i) => `f${i} := ${field}`).join(", ") || "f0 := NULL::INTEGER"})`;
}

/** Spark turns -0.0 into 0.0 in the elements of a set and the keys of a map. */
function withPlainZeros(call: SqlCall, value: string, type: DataType): string {
  if (!containsType(type, isFloating)) return value;
  if (type.kind === "array") return transformSql(call, value, (item) => withPlainZeros(call, item, type.element));
  if (type.kind !== "struct") return `CASE WHEN ${value} = 0 THEN abs(${value}) ELSE ${value} END`;
  return unlessNull(
    [value],
    structSql(type.fields.map((field, i) => withPlainZeros(call, `(${value}).f${i}`, field.type))),
  );
}

/** The elements that no earlier one equals. DuckDB's list_position finds a null too. */
export function distinctSql(call: SqlCall, list: string): string {
  return call.bind(withPlainZeros(call, list, call.type.kind === "map" ? arrayType(call.type.key) : call.type), (all) =>
    filterSql(call, all, (item, i) => `list_position(${all}, ${item}) = ${i}`),
  );
}

/** A map of two lists of one length, with Spark's errors for a null or repeated key. */
export function checkedMapSql(call: SqlCall, keyList: string, values: string): string {
  const checked = call.bind(withPlainZeros(call, keyList, arrayType(mapOf(call).key)), (keys) => {
    const repeats = filterSql(call, keys, (key, i) => `list_position(${keys}, ${key}) < ${i}`);
    const nullKey = call.fail("SparkRuntimeException", "NULL_MAP_KEY", "'Cannot use null as map key.'");
    const duplicate = call.fail(
      "SparkRuntimeException",
      "DUPLICATED_MAP_KEY",
      `'Duplicate map key ', ${repeats}[1]::VARCHAR, ' was found, please check the input data.'`,
    );
    return `CASE WHEN ${hasNullSql(call, keys)} THEN ${nullKey} WHEN list_unique(${keys}) < len(${keys}) THEN ${duplicate} ELSE ${keys} END`;
  });
  return asResult(call, `map(${checked}, ${values})`);
}

export function isFirstNullable(first: Typed): boolean {
  return first.nullable;
}

export function indexOfZeroSql(call: SqlCall): string {
  const message = "'The index 0 is invalid. The first element has the index 1, and the last -1.'";
  return call.fail("SparkRuntimeException", "INVALID_INDEX_OF_ZERO", message);
}
