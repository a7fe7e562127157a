import { type DataType, type Field, flag, sqlTypeName, type Value } from "../../../plan/index.ts";
import { createTableSql } from "../../storage.ts";
import { unreadable } from "../failures.ts";
import type { FormatRequest, FormatResult, InputFile, ReadContext } from "../request.ts";
import { appendRows, nullableFields } from "../table.ts";
import { converter, mergeFields, positionOf } from "./reconcile.ts";
import type { ColumnBatch, OpenTyped, TypedFile } from "./stored.ts";

/** Reads files that state their types, under the given schema, the first file's, or all of theirs merged. */
export async function readTyped(
  open: OpenTyped,
  { database, notify }: ReadContext,
  table: string,
  { inputs, options, schema }: FormatRequest,
): Promise<FormatResult> {
  const wantedType = (name: string): DataType | undefined => schema?.[positionOf(schema, name)]?.type;
  const isWanted = (name: string): boolean => !schema || wantedType(name) !== undefined;
  const openInput = async (input: InputFile, tell = notify): Promise<TypedFile> =>
    open(await input.read(), { path: input.path, isWanted, wantedType, notify: tell });

  let fields = schema && nullableFields(schema);
  if (!fields && flag(options, "mergeSchema")) {
    for (const input of inputs) {
      fields = mergeFields(fields ?? [], schemaOf(await openInput(input, () => undefined)), input.path);
    }
  }
  if (fields) await database.query(createTableSql(table, fields));

  const rowCounts: number[] = [];
  const leftOut = new Set<string>();
  for (const input of inputs) {
    const file = await openInput(input);
    if (!fields) await database.query(createTableSql(table, (fields = schemaOf(file))));
    for (const { name } of file.fields) if (positionOf(fields, name) < 0) leftOut.add(`\`${name}\``);
    const readers = fields.map((field) => columnReader(file, field, input.path));
    let count = 0;
    for await (const batch of file.batches()) {
      await appendRows(
        database,
        table,
        fields,
        readers.map((read) => read(batch)),
        batch.rowCount,
      );
      count += batch.rowCount;
    }
    rowCounts.push(count);
  }
  if (leftOut.size > 0) {
    notify(
      `The first file lacks ${[...leftOut].join(", ")}, left out as in Spark. The option "mergeSchema" keeps every column.`,
    );
  }
  return { fields: fields ?? [], rowCounts };
}

function schemaOf({ fields, declared = [] }: TypedFile): Field[] {
  return fields.map((field) => {
    const type = declared.find(({ name }) => name === field.name)?.type;
    return type && converter(field.type, type) ? { ...field, type } : field;
  });
}

function columnReader(file: TypedFile, { name, type }: Field, path: string): (batch: ColumnBatch) => readonly Value[] {
  const position = positionOf(file.fields, name);
  const stored = file.fields[position];
  if (!stored) return ({ rowCount }) => new Array<Value>(rowCount).fill(null);
  if (JSON.stringify(stored.type) === JSON.stringify(type)) return ({ columns }) => columns[position] ?? [];
  const convert = converter(stored.type, type);
  if (convert) return ({ columns }) => columns[position]?.map(convert) ?? [];
  throw unreadable(
    path,
    `Its column \`${name}\` is "${sqlTypeName(stored.type)}", which cannot be read as "${sqlTypeName(type)}".`,
  );
}
