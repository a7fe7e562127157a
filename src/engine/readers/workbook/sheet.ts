import { type CellObject, type Range, read, utils } from "@e965/xlsx";
import { unzipSync } from "fflate";
import { MAX_FILE_BYTES } from "../../../notebook/index.ts";
import { type FormatOptions, illegalArgument, option } from "../../../plan/index.ts";
import { counted, decoding, unreadable } from "../failures.ts";
import { tooLarge } from "../input/open.ts";
import { cellText } from "./cells.ts";

export interface Sheet {
  readonly name: string;
  /** The text of its cells, without the empty columns on either side. */
  readonly rows: readonly (readonly string[])[];
}

type Cells = readonly (readonly (CellObject | undefined)[] | undefined)[];

const ADDRESS = /^(?:'?(.*?)'?!)?([a-z]{1,3}\d+)(?::([a-z]{1,3}\d+))?$/i;

/** The sheet that the options choose, or else the first visible one that holds anything. */
export async function readSheet(
  path: string,
  bytes: Uint8Array,
  options: FormatOptions,
  notify: (notice: string) => void,
): Promise<Sheet> {
  await checkArchive(path, bytes);
  const { sheet, range } = choiceOf(options);
  const settings = { dense: true, cellNF: true, cellText: false, cellHTML: false, sheetStubs: true, WTF: false };
  const book = await decoding(path, "a workbook", () => read(bytes, settings));
  const names = book.SheetNames;
  const cellsOf = (name: string): Cells => book.Sheets[name]?.["!data"] ?? [];
  const filled = names.filter(
    (name, i) =>
      !book.Workbook?.Sheets?.[i]?.Hidden && cellsOf(name).some((row) => row?.some((cell) => cell?.v !== undefined)),
  );
  const name = sheet === undefined ? (filled[0] ?? names[0]) : findSheet(names, sheet);
  const list = (some: readonly string[]): string => some.map((each) => JSON.stringify(each)).join(", ");
  if (name === undefined) throw unreadable(path, `It has no sheet "${sheet ?? ""}". Its sheets are ${list(names)}.`);
  if (!book.Sheets[name]) throw unreadable(path, `Its sheet "${name}" is missing or damaged.`);
  if (sheet === undefined && filled.length > 1) {
    notify(`Read the sheet "${name}" of ${path}. The option "sheet" chooses another: ${list(filled.slice(1))}.`);
  }

  const cells = cellsOf(name)
    .slice(range.s.r, range.e.r + 1)
    .map((row) => row?.slice(range.s.c, range.e.c + 1));
  const lost = cells
    .flat()
    .filter((cell) => cell?.t === "e" || (cell?.f !== undefined && (cell.t === "z" || cell.v === undefined)));
  if (lost.length > 0) {
    notify(
      `${path} has ${counted(lost.length, "cell")} with an error such as #N/A or a formula with no saved value, read as null.`,
    );
  }
  const countsFrom1904 = book.Workbook?.WBProps?.date1904 ?? false;
  return {
    name,
    rows: trimmed(Array.from(cells, (row) => Array.from(row ?? [], (cell) => cellText(cell, countsFrom1904)))),
  };
}

/** The library would take nearly any bytes as some spreadsheet, and inflate them whatever their size. */
async function checkArchive(path: string, bytes: Uint8Array): Promise<void> {
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) {
    throw unreadable(
      path,
      bytes.length === 0 ? "It is empty." : "It is not an .xlsx workbook. If it is text, read it as CSV.",
    );
  }
  const sizes = new Map<string, number>();
  const note = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
    sizes.set(name, originalSize);
    return false;
  };
  await decoding(path, "a workbook", () => unzipSync(bytes, { filter: note }));
  if (![...sizes.keys()].some((name) => /^xl[/\\]workbook/i.test(name))) {
    throw unreadable(path, "It is a zip archive that holds no Excel workbook.");
  }
  if ([...sizes.values()].reduce((sum, size) => sum + size, 0) > MAX_FILE_BYTES) throw tooLarge(path);
}

function choiceOf(options: FormatOptions): { sheet?: string; range: Range } {
  const address = option(options, "dataAddress") ?? "A1";
  const [, sheet, first, last = "XFD1048576"] = ADDRESS.exec(address) ?? [];
  if (!first) throw illegalArgument(`Got "${address}" for the option dataAddress, expected one like 'Sales'!B3:F40.`);
  return {
    sheet: option(options, "sheet") ?? option(options, "sheetName") ?? sheet,
    range: utils.decode_range(`${first}:${last}`.toUpperCase()),
  };
}

/** By name, or else by position from 0. */
function findSheet(names: readonly string[], sheet: string): string | undefined {
  return (
    names.find((name) => name.toLowerCase() === sheet.toLowerCase()) ??
    (/^\d+$/.test(sheet) ? names[Number(sheet)] : undefined)
  );
}

function trimmed(rows: readonly (readonly string[])[]): string[][] {
  let [start, end] = [Infinity, 0];
  for (const row of rows) {
    row.forEach((text, column) => {
      if (text !== "") [start, end] = [Math.min(start, column), Math.max(end, column + 1)];
    });
  }
  return rows.map((row) => Array.from({ length: Math.max(end - start, 0) }, (_, i) => row[start + i] ?? ""));
}
