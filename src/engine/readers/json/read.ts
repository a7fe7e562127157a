import { type Field, option } from "../../../plan/index.ts";
import { createTableSql } from "../../storage.ts";
import { encodingOf } from "../lines.ts";
import type { FormatRequest, FormatResult, InputFile, ReadContext } from "../request.ts";
import { appendAll, nullableFields } from "../table.ts";
import { decodeText } from "../text.ts";
import { type JsonContext, type JsonFile, type JsonRecord, jsonRecords, MODES } from "./records.ts";
import { rowsOf } from "./rows.ts";
import { SchemaInferrer } from "./schema.ts";

/** How many records the schema is guessed from. */
const SAMPLE_RECORDS = 1000;

export async function readJson(base: ReadContext, table: string, request: FormatRequest): Promise<FormatResult> {
  const { inputs, options, schema } = request;
  const given = option(options, "mode") ?? "PERMISSIVE";
  const mode = MODES.find((name) => name === given.toUpperCase()) ?? "PERMISSIVE";
  if (mode !== given.toUpperCase()) base.notify(`"${given}" is not a mode. As in Spark, PERMISSIVE is used.`);
  const context = { ...base, options, mode };
  if (schema) return load(context, table, inputs, nullableFields(schema));

  // The records that the guess is made from are read twice, and so may be reported twice.
  const notices = new Set<string>();
  const { fields, rowCounts } = await infer({ ...context, notify: (line) => notices.add(line) }, table, inputs);
  if (!rowCounts) return load(context, table, inputs, fields);
  for (const notice of notices) context.notify(notice);
  return { fields, rowCounts };
}

async function open(context: JsonContext, input: InputFile): Promise<JsonFile> {
  const { path } = input;
  const text = decodeText(path, await input.read(), encodingOf(context.options), context.notify);
  return { path, text, records: jsonRecords(path, text, context.options, context) };
}

async function load(
  context: JsonContext,
  table: string,
  inputs: readonly InputFile[],
  fields: Field[],
): Promise<FormatResult> {
  await context.database.query(createTableSql(table, fields));
  const rowCounts: number[] = [];
  for (const input of inputs) {
    rowCounts.push(
      await appendAll(context.database, table, fields, rowsOf(context, await open(context, input), fields)),
    );
  }
  return { fields, rowCounts };
}

/**
 * Infers the schema from every record. Most files keep to the schema of their first records, so rows are loaded under
 * that guess on the way, which spares a second parse. There are no `rowCounts` if the guess proved wrong.
 */
async function infer(
  context: JsonContext,
  table: string,
  inputs: readonly InputFile[],
): Promise<{ fields: Field[]; rowCounts?: number[] }> {
  const { database, mode } = context;
  const inferrer = new SchemaInferrer(context);
  const rowCounts: number[] = [];
  let guess: Field[] | undefined;
  // FAILFAST would refuse a record that does not fit the guess, though it may fit the final schema.
  let isRight = mode !== "FAILFAST";

  function* whileRight(file: JsonFile, sampled: number): Generator<JsonRecord> {
    let count = 0;
    for (const record of file.records) {
      const hasGrown = ++count > sampled && inferrer.add(file, record);
      if (hasGrown) isRight &&= JSON.stringify(inferrer.fields()) === JSON.stringify(guess);
      if (isRight) yield record;
    }
  }

  for (const input of inputs) {
    const file = await open(context, input);
    const sampled = guess ? 0 : addSample(inferrer, file);
    if (!guess) await database.query(createTableSql(table, (guess = inferrer.fields())));
    const rows = rowsOf(context, { ...file, records: whileRight(file, sampled) }, guess);
    rowCounts.push(await appendAll(database, table, guess, rows));
  }
  inferrer.checkHasObjects();
  return { fields: inferrer.fields(), rowCounts: isRight ? rowCounts : undefined };
}

/** Gives how many records it added. */
function addSample(inferrer: SchemaInferrer, file: JsonFile): number {
  let count = 0;
  for (const record of file.records) {
    inferrer.add(file, record);
    if (++count === SAMPLE_RECORDS) break;
  }
  return count;
}
