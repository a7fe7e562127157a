import {
  analysisError,
  csvWriter,
  flag,
  type FormatOptions,
  illegalArgument,
  jsonWriter,
  option,
  Row,
  STRING,
  structType,
  type Value,
} from "../../plan/index.ts";
import { joinBytes } from "../bytes.ts";
import { charsetNamed } from "./charsets.ts";
import { chooseCodec, loadGzip } from "./compression.ts";
import type { Encoder, Format, PartFile } from "./request.ts";

interface Lines {
  readonly extension: string;
  readonly header?: string;
  readonly linesOf: (rows: readonly Value[][]) => string[];
}

const NOT_IN_CSV = ["void", "interval", "array", "map", "struct"];

export const csv: Format = {
  name: "CSV",
  supports: ({ kind }) => !NOT_IN_CSV.includes(kind),
  encoder(fields, options, notify) {
    const recordOptions = Object.fromEntries(Object.entries(options).filter(([name]) => name !== "linesep"));
    const names = fields.map(({ name }) => name);
    const write = csvWriter(structType(fields), recordOptions);
    const writeNames = csvWriter(structType(fields.map((field) => ({ ...field, type: STRING }))), recordOptions);
    let warned = false;
    const linesOf = (rows: readonly Value[][]): string[] => {
      const lines = rows.map((row) => write(new Row(names, row))).filter((line) => line !== "");
      if (lines.length < rows.length && !warned) {
        warned = true;
        notify("As in Spark, a row whose only column is null is left out of a CSV file. Set nullValue to keep it.");
      }
      return lines;
    };
    const header = flag(options, "header") ? writeNames(new Row(names, names)) : undefined;
    return lineEncoder({ extension: ".csv", header, linesOf }, options);
  },
};

export const json: Format = {
  name: "JSON",
  supports: ({ kind }) => kind !== "interval",
  encoder(fields, options) {
    const names = fields.map(({ name }) => name);
    const write = jsonWriter(structType(fields), options);
    return lineEncoder(
      { extension: ".json", linesOf: (rows) => rows.map((row) => write(new Row(names, row))) },
      options,
    );
  },
};

export const text: Format = {
  name: "Text",
  supports: ({ kind }) => kind === "string",
  encoder({ length }, options) {
    if (length > 1) {
      const message = `Text data source supports only a single column, and you have ${length} columns.`;
      throw analysisError("UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE", message);
    }
    const linesOf = (rows: readonly Value[][]): string[] => rows.map(([line]) => (line as string | null) ?? "");
    return lineEncoder({ extension: ".txt", linesOf }, options);
  },
};

async function lineEncoder({ extension, header, linesOf }: Lines, options: FormatOptions): Promise<Encoder> {
  const charset = charsetNamed(option(options, "encoding") ?? option(options, "charset"));
  const lineEnd = option(options, "lineSep") ?? "\n";
  if (lineEnd === "") throw illegalArgument("The option lineSep cannot be empty.");
  const gzip = chooseCodec(options, ["none", "gzip"]) === "gzip" ? await loadGzip() : undefined;
  const encode = (lines: readonly string[]): Uint8Array => charset.encode([...lines, ""].join(lineEnd));
  return {
    extension: gzip ? `${extension}.gz` : extension,
    open(): PartFile {
      const pieces = [charset.encode(charset.mark ?? ""), encode(header === undefined ? [] : [header])];
      return {
        add: (rows) => void pieces.push(encode(linesOf(rows))),
        finish: () => (gzip ? gzip(joinBytes(pieces.splice(0))) : joinBytes(pieces.splice(0))),
      };
    },
  };
}
