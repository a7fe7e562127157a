import { isDatetime } from "../../../plan/index.ts";
import { inferredColumns } from "./columns.ts";
import { csvOptions } from "./options.ts";
import { scan } from "./scan.ts";
import { columnNames, openSource, textOf } from "./source.ts";

/** The options that read a file. What was detected is spelled out, wherever that gives the same table. */
export function describeCsv(path: string, bytes: Uint8Array): Record<string, string | boolean> {
  const withHeader = csvOptions({ header: "true" });
  const guess = openSource(path, bytes, withHeader);
  const options = guess.layout.hasNames ? withHeader : csvOptions({});
  const source = options.header ? guess : openSource(path, bytes, options);
  const columns = inferredColumns(columnNames(source, options).names, options);
  const { style, blocks } = scan(source, columns, options);
  // Without the option, each row may escape its quotes in its own way.
  const mayEscape = (start: number, end: number): boolean => /\\["\\]/.test(textOf(source.bytes, start, end));
  const onlyDoubles =
    style.doublesQuotes && !mayEscape(0, source.start) && !blocks.some(({ start, end }) => mayEscape(start, end));

  // One option serves every column, so it must suit them all, and settle none that stayed text.
  const readings = columns.readings(style.separator);
  const isSettled = readings.every(({ type, notice }) => type.kind !== "string" || notice === undefined);
  const agreed = (name: string, affected: typeof readings): Record<string, string> => {
    const [value, ...others] = new Set(affected.map(({ detected }) => detected?.[name]));
    return isSettled && value !== undefined && others.length === 0 ? { [name]: value } : {};
  };
  const dated = readings.filter(({ type }) => isDatetime(type));
  return {
    header: options.header,
    inferSchema: true,
    sep: style.separator,
    encoding: source.encoding,
    ...(onlyDoubles && { escape: '"' }),
    ...((style.spansLines || source.encoding.startsWith("UTF-16")) && { multiLine: true }),
    ...agreed(
      "locale",
      readings.filter(({ type, detected }) => detected?.locale ?? type.kind === "double"),
    ),
    ...agreed("dateFormat", dated),
    ...agreed("timestampFormat", dated),
  };
}
