import { analysisError, corruptColumn, type Field, sqlTypeName, STRING, structType } from "../../../plan/index.ts";
import { createTableSql } from "../../storage.ts";
import { unreadable } from "../failures.ts";
import type { FormatRequest, FormatResult, ReadContext } from "../request.ts";
import { aggregate } from "../sql.ts";
import { givenColumns, inferredColumns } from "./columns.ts";
import { unitNotice } from "./conversions.ts";
import type { Target } from "./irregular.ts";
import { loadRows } from "./load.ts";
import { type CsvOptions, csvOptions } from "./options.ts";
import type { Style } from "./regular.ts";
import { scan } from "./scan.ts";
import { columnNames, type CsvSource, openSource } from "./source.ts";

const PROGRESS_STEP_BYTES = 2_000_000;
/** About how much of the time the scan takes. */
const SCAN_SHARE = 0.25;

/** Scans every file to settle the columns' types, and only then loads them, so that no late value can fail to fit. */
export async function readCsv(
  context: ReadContext,
  table: string,
  request: FormatRequest,
  pointsAreDecimal = false,
): Promise<FormatResult> {
  const { database, notify } = context;
  const options = { ...csvOptions(request.options), pointsAreDecimal };
  request.schema?.forEach(checkReadable);
  const corrupt = request.schema ? corruptColumn(structType(request.schema), request.options) : -1;
  const given = request.schema?.filter((_, i) => i !== corrupt);

  const sources: CsvSource[] = [];
  for (const input of request.inputs) sources.push(openSource(input.path, await input.read(), options, given?.length));
  const leader = sources.find(({ layout }) => layout.first);
  const names = given?.map(({ name }) => name) ?? (leader ? columnNames(leader, options).names : []);
  for (const source of sources) {
    [...source.notices, ...headerNotices(source, names, given !== undefined, options)].forEach(notify);
  }

  const columns =
    options.inferSchema && !given
      ? inferredColumns(names, options)
      : givenColumns(given ?? names.map((name) => ({ name, type: STRING, nullable: true })), options);
  const scanned = sources.map((source) => ({
    source,
    ...scan(source, columns, options, progressOf(context, source, 0, SCAN_SHARE)),
  }));
  const readings = columns.readings(leader?.layout.separator ?? ",");
  scanned.flatMap(({ source, style }) => styleNotices(source.path, style, options)).forEach(notify);
  readings.forEach(({ type, notice }, i) => {
    const mayHaveUnit = leader && options.inferSchema && !given && type.kind === "string";
    const line = notice ?? (mayHaveUnit ? unitNotice(names[i] ?? "", i, leader.layout, options) : undefined);
    if (line !== undefined) notify(line);
  });

  const typed = request.schema ?? readings.map(({ type }, i) => ({ name: names[i] ?? "", type }));
  const fields = typed.map((field) => ({ ...field, nullable: true }));
  const target: Target = { table, names, readings, corruptColumn: corrupt, hasSchema: given !== undefined };
  await database.query(createTableSql(table, fields));
  const rowCounts: number[] = [];
  let loaded = 0;
  for (const { source, blocks } of scanned) {
    await loadRows(context, source, blocks, target, options, progressOf(context, source, SCAN_SHARE, 1));
    const [total = 0] = await aggregate(database, table, ["count(*)"]);
    rowCounts.push(total - loaded);
    loaded = total;
  }
  // Below a preamble there is no Spark to agree with, so a separator at the end of every row makes no column.
  const hasPreamble = Boolean(options.skipRows) || leader?.layout.preamble.some(({ fields }) => fields.some(Boolean));
  const mayEndEmpty = !given && options.header && hasPreamble && !leader?.layout.first?.fields.at(-1);
  if (mayEndEmpty && fields.length > 1) {
    const last = `c${fields.length - 1}`;
    const [filled] = await aggregate(database, table, [`count(nullif(${last}::VARCHAR, ''))`]);
    if (filled === 0) {
      await database.query(`ALTER TABLE ${table} DROP COLUMN ${last}`);
      fields.pop();
    }
  }
  return { fields, rowCounts };
}

function checkReadable({ name, type }: Field): void {
  if (!["array", "map", "struct", "interval", "void"].includes(type.kind)) return;
  throw analysisError(
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    `The CSV datasource doesn't support the column \`${name}\` of the type "${sqlTypeName(type)}".`,
  );
}

function progressOf(
  { progress }: ReadContext,
  { path, bytes }: CsvSource,
  from: number,
  to: number,
): (end: number) => void {
  let reported = 0;
  return (end) => {
    if (end - reported < PROGRESS_STEP_BYTES) return;
    reported = end;
    progress?.({ path, phase: "loading", fraction: from + ((to - from) * end) / bytes.length });
  };
}

function headerNotices(
  source: CsvSource,
  expected: readonly string[],
  hasSchema: boolean,
  options: CsvOptions,
): string[] {
  const { path, layout } = source;
  if (!options.header || !layout.first) return [];
  const { names, wereTrimmed } = columnNames(source, options);
  const folded = (list: readonly string[]): string[] => list.map((name) => name.toLowerCase());
  if (folded(names).join("\n") === folded(expected).join("\n")) {
    const needs = 'Spark would need the options "ignoreLeadingWhiteSpace" and "ignoreTrailingWhiteSpace".';
    return wereTrimmed && !hasSchema ? [`Spaces round the header names of ${path} were removed. ${needs}`] : [];
  }
  const difference = `has ${names.join(", ")}, but the columns are ${expected.join(", ")}`;
  if (!options.enforceSchema)
    throw unreadable(path, `The CSV header does not conform to the schema: it ${difference}.`);
  // A schema is the usual way to rename columns, but hardly to swap them.
  const isRenaming = hasSchema && folded(names).every((name, i) => [-1, i].includes(folded(expected).indexOf(name)));
  return isRenaming ? [] : [`The header of ${path} ${difference}. As in Spark, fields are matched by position.`];
}

function styleNotices(
  path: string,
  { spansLines, doublesQuotes }: Style,
  { multiLine, escape, quote }: CsvOptions,
): string[] {
  const breaks = `Line breaks inside quotes were kept in ${path}. Spark would need the option "multiLine".`;
  const doubled = `Doubled quotes were read as one, and backslashes as text, in ${path}. Spark would need the option "escape" set to ${quote}.`;
  return [...(spansLines && !multiLine ? [breaks] : []), ...(doublesQuotes && escape === undefined ? [doubled] : [])];
}
