import { analysisError, flag, type FormatOptions, illegalArgument, option, STRING } from "../../plan/index.ts";
import { createTableSql } from "../storage.ts";
import type { FormatRequest, FormatResult, ReadContext } from "./request.ts";
import { appendAll } from "./table.ts";
import { decodeText } from "./text.ts";

/** The `text` format: one string column, with a row for each line or each file. */
export async function readLines(
  context: ReadContext,
  table: string,
  { inputs, options, schema }: FormatRequest,
): Promise<FormatResult> {
  const fields = schema?.map((field) => ({ ...field, nullable: true })) ?? [
    { name: "value", type: STRING, nullable: true },
  ];
  if (fields.length !== 1 || fields[0]?.type.kind !== "string") {
    throw analysisError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", "The Text datasource reads a single STRING column.");
  }
  const isWhole = flag(options, "wholetext");
  await context.database.query(createTableSql(table, fields));
  const rowCounts: number[] = [];
  for (const input of inputs) {
    const text = decodeText(input.path, await input.read(), encodingOf(options), context.notify);
    const lines = isWhole && text !== "" ? [text] : linesOf(text, options);
    rowCounts.push(await appendAll(context.database, table, fields, asRows(lines)));
  }
  return { fields, rowCounts };
}

export function encodingOf(options: FormatOptions): string | undefined {
  return option(options, "encoding") ?? option(options, "charset");
}

export function* linesOf(text: string, options: FormatOptions): Generator<string> {
  const separator = option(options, "lineSep");
  if (separator === "") throw illegalArgument("Got an empty lineSep, expected the text that ends a line.");
  const ending = new RegExp(separator?.replace(/[^\w]/g, "\\$&") ?? "\r\n?|\n", "g");
  let start = 0;
  for (const match of text.matchAll(ending)) {
    yield text.slice(start, match.index);
    start = match.index + match[0].length;
  }
  if (start < text.length) yield text.slice(start);
}

function* asRows(lines: Iterable<string>): Generator<string[]> {
  for (const line of lines) yield [line];
}
