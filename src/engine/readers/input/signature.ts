import { unreadable } from "../failures.ts";

export type Format = "csv" | "json" | "text" | "parquet" | "arrow" | "xlsx";

interface Signature {
  /** Tested on the first bytes, read as Latin-1. */
  readonly start: RegExp;
  readonly what: string;
  readonly format?: Format;
  readonly advice?: string;
}

const UNPACK = "Unpack it first: only gzip is inflated.";

const SIGNATURES: readonly Signature[] = [
  { start: /^PAR1[^ -~\r\n]/, what: "a Parquet file", format: "parquet" },
  { start: /^PARE[^ -~\r\n\t]/, what: "an encrypted Parquet file", advice: "Save it without encryption." },
  { start: /^(ARROW1\0\0|\xff{4}[^]{3}\0)/, what: "an Arrow file", format: "arrow" },
  { start: /^FEA1\0/, what: "a Feather file of version 1", advice: "Save it as version 2." },
  { start: /^PK[^ -~]{2}[^]{26}mimetypeapplication/, what: "an OpenDocument file", advice: "Save it as .xlsx or CSV." },
  {
    start: /^PK[^ -~]{2}[^]{26}(\[Content_Types\]|_rels\/|docProps\/|xl\/)/,
    what: "an Excel workbook",
    format: "xlsx",
  },
  { start: /^PK[^ -~\t\r\n]{2}/, what: "a zip archive", format: "xlsx", advice: UNPACK },
  {
    start: /^\xd0\xcf.\xe0\xa1\xb1/,
    what: "an old Excel workbook (.xls), or one with a password",
    advice: "Save it as .xlsx or CSV, without a password.",
  },
  { start: /^BZh\d1AY&SY/, what: "compressed with bzip2", advice: UNPACK },
  { start: /^\(\xb5\/\xfd/, what: "compressed with zstd", advice: UNPACK },
  { start: /^\xfd7zXZ\0/, what: "compressed with xz", advice: UNPACK },
  { start: /^7z\xbc\xaf/, what: "a 7z archive", advice: UNPACK },
  { start: /^[^]{257}ustar(\0| {2}\0)/, what: "a tar archive", advice: UNPACK },
  { start: /^%PDF-\d/, what: "a PDF document" },
  { start: /^(\x89PNG\r\n|\xff\xd8\xff)/, what: "an image" },
  { start: /^SQLite format 3\0/, what: "an SQLite database" },
  {
    start: /^(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<(!doctype html|html[\s>]|head>|body[\s>])/i,
    what: "a web page (HTML)",
    format: "text",
    advice: "Perhaps the page was saved in place of the data that it links to.",
  },
  {
    start: /^version https:\/\/git-lfs\./,
    what: "a Git LFS pointer",
    format: "text",
    advice: "Fetch the file that it stands for.",
  },
];

const NAMES: Readonly<Record<Format, string>> = {
  csv: "CSV",
  json: "JSON",
  text: "text",
  parquet: "Parquet",
  arrow: "Arrow",
  xlsx: "an .xlsx workbook",
};

/** What the first bytes say that a file is. Ordinary text has no signature. */
export function signatureOf(bytes: Uint8Array): Signature | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, 512));
  return SIGNATURES.find(({ start }) => start.test(head));
}

export function checkSignature(path: string, bytes: Uint8Array, format: Format): void {
  const found = signatureOf(bytes);
  if (!found || found.format === format) return;
  const advice = found.advice ?? (found.format && `Read it with spark.read.${found.format}(…).`) ?? "";
  throw unreadable(path, `It is ${found.what}, not ${NAMES[format]}. ${advice}`.trim());
}
