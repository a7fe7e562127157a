import { corruptColumn, type Field, jsonRecordConverter, plainText, Row, structType } from "../../../plan/index.ts";
import type { Value } from "../../../plan/index.ts";
import { counted } from "../failures.ts";
import { BATCH_ROWS } from "../table.ts";
import { type JsonContext, type JsonFile, malformed, objectsOf } from "./records.ts";

/** Beyond this, a malformed item of an array keeps its own text and not the whole array's. */
const MAX_SHARED_TEXT = 10_000;

/** A file's rows. The mode says what becomes of malformed records, and a notice counts them. */
export function* rowsOf(
  { options, mode, notify, progress }: JsonContext,
  { path, records }: JsonFile,
  fields: readonly Field[],
): Generator<readonly Value[]> {
  const type = structType(fields);
  const convert = jsonRecordConverter(type, options);
  const corrupt = corruptColumn(type, options);
  let [count, dropped, firstLine] = [0, 0, 0];
  for (const record of records) {
    const isLong = record.text.length > MAX_SHARED_TEXT;
    const rows: (readonly Value[])[] = [];
    let faults = 0;
    for (const object of objectsOf(record.json) ?? [undefined]) {
      const { value, isMalformed } = convert(object, object && isLong ? plainText(object) : record.text);
      if (isMalformed) faults++;
      if (rows.push(Row.values(value as Row<Value>)) % BATCH_ROWS === 0) progress?.({ path, phase: "loading" });
    }
    if (faults > 0 && mode === "FAILFAST") throw malformed(path, record);
    if (count === 0) firstLine = record.line;
    count += faults;
    // To Spark an array is one record, so one malformed item marks or drops them all.
    if (faults > 0 && mode === "DROPMALFORMED") dropped += rows.length;
    else if (faults === 0 || isLong) for (const row of rows) yield row;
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
