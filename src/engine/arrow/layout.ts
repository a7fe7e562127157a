import { BIGINT, type DataType, type DecimalType, INT, type StructType, VOID } from "../../plan/index.ts";

export const MILLIS_PER_DAY = 86_400_000;

export const INTERVAL_PARTS: readonly DataType[] = [INT, INT, BIGINT];

/** The array that holds each type of a fixed width. A decimal takes two of its elements. */
export const FIXED_ARRAYS = {
  tinyint: Int8Array,
  smallint: Int16Array,
  int: Int32Array,
  bigint: BigInt64Array,
  float: Float32Array,
  double: Float64Array,
  date: Int32Array,
  timestamp: BigInt64Array,
  decimal: BigUint64Array,
};

export type FixedKind = keyof typeof FIXED_ARRAYS;

/** The Arrow type of a chunk's own buffers. What a nested type holds is told by the chunk's children. */
export type Layout =
  | DecimalType
  | { readonly kind: Exclude<FixedKind, "decimal"> | "boolean" | "string" | "binary" | "array" | "map" | "struct" };

/** The layout that carries `storageType(type)`. */
export function layoutOf(type: DataType): Layout {
  switch (type.kind) {
    case "void":
    case "yearMonth":
      return { kind: "int" };
    case "dayTime":
      return { kind: "bigint" };
    case "timestamp_ntz":
      return { kind: "timestamp" };
    case "interval":
      return { kind: "struct" };
    case "decimal":
      return type;
    default:
      return { kind: type.kind };
  }
}

export function bytesPerValue(kind: FixedKind): number {
  return FIXED_ARRAYS[kind].BYTES_PER_ELEMENT * (kind === "decimal" ? 2 : 1);
}

/** Names what decides how the buffers are read, which a decimal's precision does not. */
export function layoutName(layout: Layout): string {
  return layout.kind === "decimal" ? `decimal of scale ${layout.scale}` : layout.kind;
}

/** The types of a struct's stored fields. An empty struct holds one null. */
export function storedFields(type: StructType): readonly DataType[] {
  return type.fields.length > 0 ? type.fields.map((field) => field.type) : [VOID];
}
