import * as arrow from "@uwdata/flechette";
import { BIGINT, type DataType, INT, type MapType, type StructType, VOID } from "../../plan/index.ts";

export const MILLIS_PER_DAY = 86_400_000;

export const INTERVAL_PARTS: readonly DataType[] = [INT, INT, BIGINT];

/** The types of a struct's stored fields. An empty struct holds one null. */
export function storedFields(type: StructType): readonly DataType[] {
  return type.fields.length > 0 ? type.fields.map((field) => field.type) : [VOID];
}

/** The Arrow type that carries `storageType(type)`. */
export function arrowType(type: DataType): arrow.DataType {
  switch (type.kind) {
    case "boolean":
      return arrow.bool();
    case "tinyint":
      return arrow.int8();
    case "smallint":
      return arrow.int16();
    case "void":
    case "int":
    case "yearMonth":
      return arrow.int32();
    case "bigint":
    case "dayTime":
      return arrow.int64();
    case "float":
      return arrow.float32();
    case "double":
      return arrow.float64();
    case "decimal":
      return arrow.decimal128(type.precision, type.scale);
    case "string":
      return arrow.utf8();
    case "binary":
      return arrow.binary();
    case "date":
      return arrow.dateDay();
    case "timestamp":
    case "timestamp_ntz":
      return arrow.timestamp(arrow.TimeUnit.MICROSECOND);
    case "array":
      return arrow.list(arrowType(type.element));
    case "map":
      return arrow.map(arrowType(type.key), arrowType(type.value));
    case "struct":
      return arrowStruct(storedFields(type));
    case "interval":
      return arrowStruct(INTERVAL_PARTS);
  }
}

/** The struct that holds one key and its value. */
export function arrowEntry(type: MapType): arrow.DataType {
  return arrow.struct([arrow.field("key", arrowType(type.key), false), arrow.field("value", arrowType(type.value))]);
}

function arrowStruct(types: readonly DataType[]): arrow.DataType {
  return arrow.struct(types.map((type, i) => arrow.field(`f${i}`, arrowType(type))));
}

/** Names what decides how a type's own buffers are read, such as `Int(64)` or `Decimal(128, 2)`. */
export function layoutName(type: arrow.DataType): string {
  const name = Object.entries(arrow.Type).find(([, id]) => id === type.typeId)?.[0] ?? "Unknown";
  switch (type.typeId) {
    case arrow.Type.Int:
      return `${type.signed ? "" : "Unsigned"}${name}(${type.bitWidth})`;
    case arrow.Type.Float:
      return `${name}(${16 << type.precision})`;
    case arrow.Type.Decimal:
      return `${name}(${type.bitWidth}, ${type.scale})`;
    case arrow.Type.Date:
    case arrow.Type.Timestamp:
      return `${name}(unit ${type.unit})`;
    case arrow.Type.Struct:
      return `${name}(${type.children.length})`;
    default:
      return name;
  }
}
