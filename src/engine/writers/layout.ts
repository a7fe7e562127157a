import {
  analysisError,
  checkDistinctNames,
  type DataType,
  type Field,
  formatValue,
  quoteName,
  sameName,
  sqlTypeName,
  structType,
  typeName,
  type Value,
} from "../../plan/index.ts";
import type { Format } from "./request.ts";

const NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__";
const ESCAPED = "\"#%'*/:=?\\\x7F{[]^";
const NOT_PARTITIONS = ["void", "interval", "array", "map", "struct"];

/** Which columns go into the files, and which into the names of their folders. */
export interface Layout {
  readonly fields: readonly Field[];
  readonly valuesOf: (columns: readonly Value[][], row: number) => Value[];
  /** Empty, or with a slash at its end. */
  readonly folderOf: (columns: readonly Value[][], row: number) => string;
}

export function layoutOf(all: readonly Field[], partitionBy: readonly string[], format: Format): Layout {
  checkDistinctNames(partitionBy);
  // Only a CSV file can hold one name twice.
  if (format.name !== "CSV" || partitionBy.length > 0) checkDistinctNames(all.map(({ name }) => name));
  const numbered = all.map((field, position) => ({ ...field, position }));
  const partitions = partitionBy.map((name) => ({ ...partitionColumn(numbered, name), name }));
  const fields = numbered.filter(({ position }) => !partitions.some((each) => each.position === position));
  if (fields.length === 0 && partitions.length > 0) {
    throw analysisError("ALL_PARTITION_COLUMNS_NOT_ALLOWED", "Cannot use all columns for partition columns.");
  }
  checkTypes(fields, format);
  return {
    fields,
    valuesOf: (columns, row) => fields.map(({ position }) => columns[position]?.[row] ?? null),
    folderOf: (columns, row) =>
      partitions.map((field) => `${folderName(field, columns[field.position]?.[row] ?? null)}/`).join(""),
  };
}

function partitionColumn<Column extends Field>(columns: readonly Column[], name: string): Column {
  const column = columns.find((each) => sameName(each.name, name));
  if (!column) {
    const message = `Partition column ${quoteName([name])} not found in schema ${typeName(structType(columns))}.`;
    throw analysisError("PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA", message);
  }
  if (!NOT_PARTITIONS.includes(column.type.kind)) return column;
  const message = `Cannot use "${sqlTypeName(column.type)}" for the partition column ${quoteName([name])}.`;
  throw analysisError("INVALID_PARTITION_COLUMN_DATA_TYPE", message);
}

function checkTypes(fields: readonly Field[], format: Format): void {
  for (const { name, type } of fields) {
    if (partsOf(type).every((part) => format.supports(part))) continue;
    throw analysisError(
      "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
      `The ${format.name} datasource doesn't support the column ${quoteName([name])} of the type "${sqlTypeName(type)}".`,
    );
  }
  const structs = fields.flatMap(({ type }) => partsOf(type)).filter((part) => part.kind === "struct");
  for (const struct of structs) checkDistinctNames(struct.fields.map(({ name }) => name));
  if (fields.length === 0 || structs.some((struct) => struct.fields.length === 0)) {
    const message = `The ${format.name} datasource does not support writing empty or nested empty schemas.`;
    throw analysisError("EMPTY_SCHEMA_NOT_SUPPORTED_FOR_DATASOURCE", message);
  }
}

/** The type, and every type inside it. */
export function partsOf(type: DataType): DataType[] {
  if (type.kind === "array") return [type, ...partsOf(type.element)];
  if (type.kind === "map") return [type, ...partsOf(type.key), ...partsOf(type.value)];
  return type.kind === "struct" ? [type, ...type.fields.flatMap((field) => partsOf(field.type))] : [type];
}

function folderName({ name, type }: Field, value: Value): string {
  if (value === null) return `${escaped(name)}=${NULL_FOLDER}`;
  const text = value instanceof Uint8Array ? new TextDecoder().decode(value) : formatValue(value, type);
  return `${escaped(name)}=${escaped(text) || NULL_FOLDER}`;
}

function escaped(text: string): string {
  return text.replace(/[^\w .-]/g, (character) =>
    character < " " || ESCAPED.includes(character)
      ? `%${character.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`
      : character,
  );
}
