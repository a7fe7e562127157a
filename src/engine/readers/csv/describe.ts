import { inferredColumns } from "./columns.ts";
import { csvOptions } from "./options.ts";
import { scan } from "./scan.ts";
import { columnNames, openSource, textOf } from "./source.ts";

/** The options that read a file, with everything that was detected spelled out. */
export function describeCsv(path: string, bytes: Uint8Array): Record<string, string | boolean> {
  const withHeader = csvOptions({ header: "true" });
  const guess = openSource(path, bytes, withHeader);
  const options = guess.layout.hasNames ? withHeader : csvOptions({});
  const source = options.header ? guess : openSource(path, bytes, options);
  const columns = inferredColumns(columnNames(source, options).names, options);
  const { style, blocks } = scan(source, columns, options);
  const usesBackslashes = blocks.some(
    ({ start, end, isRegular }) => !isRegular && textOf(source.bytes, start, end).includes('\\"'),
  );

  // One option serves every column, so it is spelled out only where they all agree.
  const readings = columns.readings(style.separator);
  const agreed = (name: string, kind?: string): Record<string, string> => {
    const affected = readings.filter(({ type, detected }) => (kind ? type.kind === kind : detected?.[name]));
    const [value, ...others] = new Set(affected.map(({ detected }) => detected?.[name]));
    return value === undefined || others.length > 0 ? {} : { [name]: value };
  };
  return {
    header: options.header,
    inferSchema: true,
    sep: style.separator,
    encoding: source.encoding,
    quote: '"',
    escape: usesBackslashes && !style.doublesQuotes ? "\\" : '"',
    multiLine: style.spansLines || source.encoding.startsWith("UTF-16"),
    ...agreed("locale"),
    ...agreed("dateFormat", "date"),
    ...agreed("timestampFormat", "timestamp"),
  };
}
