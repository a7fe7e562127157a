import type { SchemaElement } from "hyparquet-writer";
import { type DataType, type DecimalType, type Field, typeName } from "../../plan/index.ts";

type Leaf = Omit<SchemaElement, "name">;

function timestamp(isAdjustedToUTC: boolean): Leaf {
  return { type: "INT64", logical_type: { type: "TIMESTAMP", isAdjustedToUTC, unit: "MICROS" } };
}

const LEAVES: Partial<Record<DataType["kind"], Leaf>> = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  tinyint: { type: "INT32", converted_type: "INT_8" },
  smallint: { type: "INT32", converted_type: "INT_16" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  float: { type: "FLOAT" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  binary: { type: "BYTE_ARRAY" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { ...timestamp(true), converted_type: "TIMESTAMP_MICROS" },
  timestamp_ntz: timestamp(false),
  yearMonth: { type: "INT32" },
  dayTime: { type: "INT64" },
};

function decimal({ precision, scale }: DecimalType): Leaf {
  const annotation = { converted_type: "DECIMAL", precision, scale } as const;
  if (precision <= 18) return { ...annotation, type: precision <= 9 ? "INT32" : "INT64" };
  return { ...annotation, type: "FIXED_LEN_BYTE_ARRAY", type_length: Math.ceil((precision * Math.log2(10) + 1) / 8) };
}

function elements(name: string, type: DataType, repetition: "OPTIONAL" | "REQUIRED" = "OPTIONAL"): SchemaElement[] {
  const own = { name, repetition_type: repetition };
  switch (type.kind) {
    case "array":
      return [
        { ...own, converted_type: "LIST", num_children: 1 },
        { name: "list", repetition_type: "REPEATED", num_children: 1 },
        ...elements("element", type.element),
      ];
    case "map":
      return [
        { ...own, converted_type: "MAP", num_children: 1 },
        { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
        ...elements("key", type.key, "REQUIRED"),
        ...elements("value", type.value),
      ];
    case "struct":
      return [{ ...own, num_children: type.fields.length }, ...fieldElements(type.fields)];
    default:
      return [{ ...own, ...(type.kind === "decimal" ? decimal(type) : LEAVES[type.kind]) }];
  }
}

function fieldElements(fields: readonly Field[]): SchemaElement[] {
  return fields.flatMap(({ name, type }) => elements(name, type));
}

/** Everything may be null, as Spark takes it to be when it reads a file. */
export function parquetSchema(fields: readonly Field[]): SchemaElement[] {
  return [{ name: "spark_schema", num_children: fields.length }, ...fieldElements(fields)];
}

const JSON_NAMES: Partial<Record<DataType["kind"], string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
};

/** The type as Spark's `schema.json()` gives it, which tells Spark what Parquet cannot, such as an interval. */
export function sparkSchema(type: DataType): object | string {
  switch (type.kind) {
    case "array":
      return { type: "array", elementType: sparkSchema(type.element), containsNull: true };
    case "map":
      return {
        type: "map",
        keyType: sparkSchema(type.key),
        valueType: sparkSchema(type.value),
        valueContainsNull: true,
      };
    case "struct":
      return {
        type: "struct",
        fields: type.fields.map(({ name, type }) => ({ name, type: sparkSchema(type), nullable: true, metadata: {} })),
      };
    default:
      return JSON_NAMES[type.kind] ?? typeName(type);
  }
}
