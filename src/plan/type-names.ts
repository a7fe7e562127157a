import type { DataType, Field } from "./types.ts";

/** A type as Spark's `simpleString` and `dtypes` give it: `array<bigint>`. */
export function typeName(type: DataType): string {
  switch (type.kind) {
    case "decimal":
      return `decimal(${type.precision},${type.scale})`;
    case "array":
      return `array<${typeName(type.element)}>`;
    case "map":
      return `map<${typeName(type.key)},${typeName(type.value)}>`;
    case "struct":
      return `struct<${type.fields.map((field) => `${field.name}:${typeName(field.type)}`).join(",")}>`;
    case "yearMonth":
    case "dayTime":
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`;
    default:
      return type.kind;
  }
}

/** A type as Spark writes it in messages and in `CAST`: `ARRAY<BIGINT>`. */
export function sqlTypeName(type: DataType): string {
  switch (type.kind) {
    case "array":
      return `ARRAY<${sqlTypeName(type.element)}>`;
    case "map":
      return `MAP<${sqlTypeName(type.key)}, ${sqlTypeName(type.value)}>`;
    case "struct":
      return `STRUCT<${type.fields.map(sqlField).join(", ")}>`;
    default:
      return typeName(type).toUpperCase();
  }
}

function sqlField({ name, type, nullable }: Field): string {
  const identifier = /^[a-z_]\w*$/i.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;
  return `${identifier}: ${sqlTypeName(type)}${nullable ? "" : " NOT NULL"}`;
}

const ESCAPES = new Map(
  Object.entries({ "\n": "\\n", "\r": "\\r", "\t": "\\t", "\f": "\\f", "\b": "\\b", "\v": "\\v", "\x07": "\\a" }),
);

/** Keeps text on one line, as `show()` and `printSchema()` do. */
export function escapeControls(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) => ESCAPES.get(character) ?? character);
}

/** The text of `printSchema()`. */
export function treeString(fields: readonly Field[]): string {
  return `root\n${children({ kind: "struct", fields }, " |")}`;
}

const TREE_NAMES: Partial<Record<DataType["kind"], string>> = {
  tinyint: "byte",
  smallint: "short",
  int: "integer",
  bigint: "long",
  array: "array",
  map: "map",
  struct: "struct",
};

function children(parent: DataType, prefix: string): string {
  const branch = (label: string, type: DataType, note = ""): string =>
    `${prefix}-- ${label}: ${TREE_NAMES[type.kind] ?? typeName(type)}${note}\n${children(type, `${prefix}    |`)}`;
  switch (parent.kind) {
    case "struct":
      return parent.fields
        .map(({ name, type, nullable }) => branch(escapeControls(name), type, ` (nullable = ${nullable})`))
        .join("");
    case "array":
      return branch("element", parent.element, ` (containsNull = ${parent.containsNull})`);
    case "map":
      return (
        branch("key", parent.key) + branch("value", parent.value, ` (valueContainsNull = ${parent.valueContainsNull})`)
      );
    default:
      return "";
  }
}
