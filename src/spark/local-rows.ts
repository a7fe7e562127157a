import {
  conformer,
  describeValue,
  type Field,
  illegalArgument,
  inferType,
  isRecord,
  parseSchema,
  Row,
  Schema,
  type Source,
  type Value,
  ValueMismatch,
} from "../plan/index.ts";

/** A DDL string, the columns' names, or another DataFrame's schema. */
export type SchemaLike = string | readonly string[] | Schema;

type Cells = readonly unknown[];

/** The rows of `createDataFrame`: arrays, objects, Rows, or bare values for one column. */
export function localSource(given: Iterable<unknown>, schema?: SchemaLike): Source {
  if (typeof given !== "object" || !(Symbol.iterator in Object(given))) {
    throw illegalArgument(`createDataFrame takes an array of rows, but got ${describeValue(given)}.`);
  }
  const rows = Array.from(given);
  const declared =
    typeof schema === "string" ? parseSchema(schema) : schema instanceof Schema ? schema.fields : undefined;
  const wanted = declared?.map(({ name }) => name) ?? (schema as readonly string[] | undefined);
  if (rows.length === 0 && !declared) {
    throw illegalArgument(
      '[CANNOT_INFER_EMPTY_SCHEMA] Can not infer a schema from no rows. Pass one, such as "id int".',
    );
  }
  const own = namesIn(rows);
  // Names alone rename the columns of objects, unless they are the objects' own.
  const keys = wanted && (declared || wanted.some((name) => own.includes(name))) ? wanted : own;
  const names = wanted ?? own;
  const cells = rows.map((row, index) => cellsOf(row, index, keys, names.length));
  const columns = names.map((_, i) => cells.map((row) => row[i]));
  const fields = declared ?? names.map((name, i) => ({ name, type: inferType(columns[i] ?? []), nullable: true }));
  return { fields, rowCount: rows.length, columns: fields.map((field, i) => conformColumn(field, columns[i] ?? [])) };
}

function namesIn(rows: readonly unknown[]): readonly string[] {
  const [first] = rows;
  if (Array.isArray(first)) return first.map((_, i) => `_${i + 1}`);
  if (first instanceof Row) return Row.names(first);
  const records = rows.filter(isRecord);
  return records.length > 0 ? [...new Set(records.flatMap((row) => Object.keys(row)))] : ["value"];
}

function cellsOf(row: unknown, index: number, keys: readonly string[], width: number): Cells {
  let cells: Cells = [row];
  if (Array.isArray(row)) cells = row;
  else if (row instanceof Row) cells = Row.values(row);
  else if (isRecord(row)) cells = keys.map((key) => (Object.hasOwn(row, key) ? row[key] : null));
  if (cells.length === width) return cells;
  throw illegalArgument(
    `[FIELD_STRUCT_LENGTH_MISMATCH] Row ${index + 1} has ${cells.length} values, but there are ${width} columns.`,
  );
}

function conformColumn({ name, type, nullable }: Field, values: Cells): Value[] {
  const conform = conformer(type, nullable);
  return values.map((value, index) => {
    try {
      return conform(value);
    } catch (error) {
      if (!(error instanceof ValueMismatch)) throw error;
      throw illegalArgument(
        `[FIELD_DATA_TYPE_UNACCEPTABLE_WITH_NAME] Column \`${name}\`, row ${index + 1}: ${error.message}.`,
      );
    }
  });
}
