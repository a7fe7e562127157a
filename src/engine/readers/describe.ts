import { isTable } from "./csv/consistency.ts";
import { describeCsv } from "./csv/describe.ts";
import { detectLayout } from "./csv/layout.ts";
import { csvOptions } from "./csv/options.ts";
import { pathNotFound } from "./failures.ts";
import { findFiles } from "./input/find.ts";
import { openInput } from "./input/open.ts";
import { checkSignature, type Format, signatureOf } from "./input/signature.ts";
import { layoutOptions } from "./json/records.ts";
import type { ReadContext } from "./request.ts";
import { toUtf8 } from "./text.ts";

type Options = Record<string, string | number | boolean>;

export interface Description {
  readonly format: Format;
  readonly options: Options;
  /** The sheets of a workbook that hold something, besides the one that the options choose. */
  readonly otherSheets?: readonly string[];
}

const BY_EXTENSION: readonly (readonly [Format, RegExp])[] = [
  ["json", /\.(json|jsonl|ndjson|geojson)$/i],
  ["csv", /\.(csv|tsv|tab|psv)$/i],
  ["parquet", /\.parquet$/i],
  ["arrow", /\.(arrows?|feather|ipc)$/i],
  ["xlsx", /\.xls[xmb]$/i],
];

const SAMPLE_BYTES = 65_536;

/** The format and the options, all spelled out, that read a file or the files of a folder. */
export async function describeFile(context: ReadContext, path: string): Promise<Description> {
  const [file, ...others] = await findFiles(context, [path], {});
  if (!file) throw pathNotFound(path);
  const bytes = await openInput(context, file).read();
  const name = file.path.replace(/\.gz$/i, "");
  const named = BY_EXTENSION.find(([, pattern]) => pattern.test(name))?.[0];
  const signed = signatureOf(bytes)?.format;
  // A web page under a data file's name is a failed download, and is refused.
  const format = (signed === "text" ? (named ?? signed) : (signed ?? named)) ?? guessFormat(name, bytes);
  checkSignature(file.path, bytes, format);
  if (format === "xlsx") return (await import("./workbook/read.ts")).describeWorkbook(file.path, bytes);
  const options = optionsFor(format, file.path, bytes);
  // What was detected in one CSV file may not hold for the others.
  if (format === "csv" && others.length > 0)
    return { format, options: { header: options.header ?? true, inferSchema: true } };
  return { format, options };
}

/** Excel saves tab-separated tables as `.txt`. */
function guessFormat(path: string, bytes: Uint8Array): Format {
  const sample = new TextDecoder().decode(toUtf8(path, bytes).bytes.subarray(0, SAMPLE_BYTES));
  if (/^\s*(\[\s*)?\{\s*"/.test(sample)) return "json";
  return isTable(detectLayout(path, sample, csvOptions({ header: "true" })).table) ? "csv" : "text";
}

function optionsFor(format: Format, path: string, bytes: Uint8Array): Options {
  switch (format) {
    case "csv":
      return describeCsv(path, bytes);
    case "text":
      return { encoding: toUtf8(path, bytes).encoding };
    case "json": {
      const { encoding, bytes: utf8 } = toUtf8(path, bytes);
      return { encoding, ...layoutOptions(new TextDecoder().decode(utf8)) };
    }
    default:
      return {};
  }
}
