import { corruptColumn, type Field, type FormatOptions, JsonObject, jsonRecordConverter } from "../../../plan/index.ts";
import { option, plainText, Row, SparkError, structType, type Value } from "../../../plan/index.ts";
import { createTableSql } from "../../storage.ts";
import { counted } from "../failures.ts";
import { encodingOf } from "../lines.ts";
import type { FormatRequest, FormatResult, InputFile, ReadContext } from "../request.ts";
import { appendAll, BATCH_ROWS, nullableFields } from "../table.ts";
import { decodeText } from "../text.ts";
import { type JsonRecord, jsonRecords, notJson } from "./records.ts";
import { objectsOf, SchemaInferrer } from "./schema.ts";

const MODES = ["PERMISSIVE", "DROPMALFORMED", "FAILFAST"] as const;
type Mode = (typeof MODES)[number];

/** Beyond this, a malformed item of an array keeps its own text and not the whole array's. */
const MAX_SHARED_TEXT = 10_000;

export async function readJson(context: ReadContext, table: string, request: FormatRequest): Promise<FormatResult> {
  const { inputs, options } = request;
  const given = option(options, "mode") ?? "PERMISSIVE";
  const mode = MODES.find((name) => name === given.toUpperCase()) ?? "PERMISSIVE";
  if (mode !== given.toUpperCase()) context.notify(`"${given}" is not a mode. As in Spark, PERMISSIVE is used.`);

  const fields = nullableFields(request.schema ?? (await inferFields(context, inputs, options, mode)));
  await context.database.query(createTableSql(table, fields));
  const rowCounts: number[] = [];
  for (const input of inputs) {
    const text = decodeText(input.path, await input.read(), encodingOf(options), context.notify);
    const records = jsonRecords(input.path, text, options, context);
    const rows = rowsOf(records, {
      path: input.path,
      fields,
      options,
      mode,
      notify: context.notify,
      progress: context.progress,
    });
    rowCounts.push(await appendAll(context.database, table, fields, rows));
  }
  return { fields, rowCounts };
}

/** A pass of its own, which keeps no records. The second pass gives the notices. */
async function inferFields(
  { progress }: ReadContext,
  inputs: readonly InputFile[],
  options: FormatOptions,
  mode: Mode,
): Promise<readonly Field[]> {
  const quiet = (): void => undefined;
  const inferrer = new SchemaInferrer(options);
  let hasObjects = false;
  let refusal: Error | undefined;
  for (const input of inputs) {
    const text = decodeText(input.path, await input.read(), encodingOf(options), quiet);
    let items = 0;
    for (const record of jsonRecords(input.path, text, options, { notify: quiet, progress })) {
      const objects = objectsOf(record.json);
      if (!objects && mode === "FAILFAST") throw malformed(input.path, record);
      if (!objects && mode === "PERMISSIVE") inferrer.addCorruptColumn();
      if (!objects && !hasObjects && mode === "PERMISSIVE") refusal ??= notJson(input.path, text);
      for (const item of objects ?? (Array.isArray(record.json) ? record.json : [])) {
        if (++items % BATCH_ROWS === 0) progress?.({ path: input.path, phase: "loading" });
        if (!(item instanceof JsonObject)) continue;
        inferrer.addObject(item);
        hasObjects = true;
      }
    }
  }
  // Spark too refuses to query a table that holds only corrupt records.
  if (refusal && !hasObjects) throw refusal;
  return inferrer.fields();
}

interface Conversion {
  readonly path: string;
  readonly fields: readonly Field[];
  readonly options: FormatOptions;
  readonly mode: Mode;
  readonly notify: (notice: string) => void;
  readonly progress: ReadContext["progress"];
}

function* rowsOf(
  records: Iterable<JsonRecord>,
  { path, fields, options, mode, notify, progress }: Conversion,
): Generator<readonly Value[]> {
  const type = structType(fields);
  const convert = jsonRecordConverter(type, options);
  const corrupt = corruptColumn(type, options);
  let [count, dropped, firstLine] = [0, 0, 0];
  for (const record of records) {
    const parsed = (objectsOf(record.json) ?? [undefined]).map((object, index) => {
      if ((index + 1) % BATCH_ROWS === 0) progress?.({ path, phase: "loading" });
      return convert(object, object && record.text.length > MAX_SHARED_TEXT ? plainText(object) : record.text);
    });
    const rows = parsed.map(({ value }) => Row.values(value as Row<Value>));
    const faults = parsed.filter(({ isMalformed }) => isMalformed).length;
    if (faults > 0 && mode === "FAILFAST") throw malformed(path, record);
    if (count === 0) firstLine = record.line;
    count += faults;
    // To Spark an array is one record, so one malformed item marks or drops them all.
    if (faults === 0) yield* rows;
    else if (mode === "DROPMALFORMED") dropped += rows.length;
    else if (record.text.length > MAX_SHARED_TEXT) yield* rows;
    else yield* rows.map((row) => row.map((value, i) => (i === corrupt ? record.text : value)));
  }
  if (count === 0) return;
  const kept = fields[corrupt] ? `, and the text is in \`${fields[corrupt].name}\`` : "";
  const outcome =
    mode === "DROPMALFORMED"
      ? `DROPMALFORMED dropped ${counted(dropped, "row")}`
      : `As in Spark, what could not be read is null${kept}`;
  notify(`${path} has ${counted(count, "malformed record")}, starting on line ${firstLine}. ${outcome}.`);
}

function malformed(path: string, { text, line }: JsonRecord): SparkError {
  return new SparkError(
    "SparkException",
    `[MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION] Malformed records are detected in ${path}, line ${line}: ` +
      `${text.slice(0, 200)}. Parse Mode: FAILFAST. To get nulls for them, set the option 'mode' to 'PERMISSIVE'.`,
  );
}
