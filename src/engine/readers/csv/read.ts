import { sqlString, STRING, typeName, type Field } from "../../../plan/index.ts";
import { createTableSql } from "../../storage.ts";
import type { ReadContext, ReadRequest, ReadResult } from "../request.ts";
import { aggregate } from "../sql.ts";
import { readText } from "../text.ts";
import { checkReadable, convert } from "./convert.ts";
import { inferTypes } from "./infer.ts";
import { loadRows, type TextTable } from "./load.ts";
import { csvOptions, type CsvOptions } from "./options.ts";
import { records, type CsvRecord } from "./records.ts";

interface CsvFile {
  readonly path: string;
  /** Without the header. */
  readonly text: string;
  readonly first?: CsvRecord;
}

/** Loads every field as text, and only then picks and applies types, so that no row can fail to load. */
export async function readCsv(context: ReadContext, table: string, request: ReadRequest): Promise<ReadResult> {
  const { database } = context;
  const options = csvOptions(request.options);
  request.schema?.forEach(checkReadable);
  const files = await Promise.all(request.paths.map((path) => openFile(context, path, options)));
  const first = files.find((file) => file.first)?.first?.fields ?? [];
  const names = request.schema?.map((field) => field.name) ?? columnNames(first, options);
  if (names.length === 0) {
    await database.query(createTableSql(table, []));
    return { fields: [], rowCount: 0 };
  }

  const staging: TextTable = { name: `${table}_text`, width: names.length };
  const textFields = names.map((name) => ({ name, type: STRING, nullable: true }));
  const textOf = (i: number): string => `nullif(c${i}, ${sqlString(options.nullValue)})`;
  const texts = names.map((_, i) => textOf(i));
  await database.query(createTableSql(staging.name, textFields));
  try {
    for (const file of files) await loadRows(context, staging, file, options);
    const types =
      request.schema?.map((field) => field.type) ??
      (options.inferSchema ? await inferTypes(database, staging.name, texts) : []);
    const fields = textFields.map((field, i) => ({ ...field, type: types[i] ?? STRING }));
    const values = fields.map((field, i) => `${convert(textOf(i), field.type)} AS c${i}`);
    await database.query(`CREATE OR REPLACE TABLE ${table} AS SELECT ${values.join(", ")} FROM ${staging.name}`);

    await noteQuoting(context, staging, files, options);
    if (request.schema) await noteUnreadValues(context, table, staging, fields, texts);
    const [rowCount = 0] = await aggregate(database, table, ["count(*)"]);
    return { fields, rowCount };
  } finally {
    await database.query(`DROP TABLE IF EXISTS ${staging.name}`);
  }
}

async function openFile(context: ReadContext, path: string, options: CsvOptions): Promise<CsvFile> {
  const text = await readText(context, path);
  const first = records(text, options).next().value;
  return { path, first, text: options.header ? text.slice(first?.end ?? text.length) : text };
}

/** Spark's rule: a blank name becomes `_c` and its position, and a repeated one gains its position. */
function columnNames(first: readonly (string | null)[], { header, nullValue }: CsvOptions): string[] {
  const folded = first.map((name) => name?.toLowerCase());
  return first.map((name, i) => {
    if (!header || !name || name === nullValue) return `_c${i}`;
    return folded.indexOf(folded[i]) === folded.lastIndexOf(folded[i]) ? name : `${name}${i}`;
  });
}

/** Says where ordinary quoting was understood that Spark, by default, garbles. */
async function noteQuoting(
  { database, notify }: ReadContext,
  staging: TextTable,
  files: readonly CsvFile[],
  { quote, escape }: CsvOptions,
): Promise<void> {
  const quoted = files.filter(({ text }) => quote !== "" && text.includes(quote));
  if (quoted.length === 0) return;
  const row = `concat(${Array.from({ length: staging.width }, (_, i) => `c${i}`).join(", ")})`;
  const [hasBreaks, hasQuotes] = await aggregate(database, staging.name, [
    `bool_or(contains(${row}, chr(10)) OR contains(${row}, chr(13)))`,
    `bool_or(contains(${row}, ${sqlString(quote)}))`,
  ]);
  const paths = quoted.map(({ path }) => path).join(", ");
  if (hasBreaks) notify(`Line breaks inside quotes were kept in ${paths}. Spark would need the option "multiLine".`);
  const doubles = ({ text }: CsvFile): boolean => text.includes(quote + quote) && !text.includes(`\\${quote}`);
  if (hasQuotes && escape === undefined && quoted.some(doubles)) {
    notify(`Doubled quotes were read as one in ${paths}. Spark would need the option "escape" set to ${quote}.`);
  }
}

async function noteUnreadValues(
  { database, notify }: ReadContext,
  table: string,
  staging: TextTable,
  fields: readonly Field[],
  texts: readonly string[],
): Promise<void> {
  const count = (expression: string): string => `count(${expression})`;
  const given = await aggregate(database, staging.name, texts.map(count));
  const read = await aggregate(
    database,
    table,
    fields.map((_, i) => count(`c${i}`)),
  );
  fields.forEach(({ name, type }, i) => {
    const lost = (given[i] ?? 0) - (read[i] ?? 0);
    if (lost === 0) return;
    const values = lost === 1 ? "1 value that is" : `${lost} values that are`;
    notify(`The column \`${name}\` has ${values} not ${typeName(type)}. As in Spark, such values become null.`);
  });
}
