import { MAX_FILE_BYTES } from "../../../notebook/index.ts";
import { type FormatOptions, illegalArgument, option } from "../../../plan/index.ts";
import { counted, unreadable } from "../failures.ts";
import { LOST, type Position, positionOf } from "./parts.ts";
import type { Workbook, Worksheet } from "./workbook.ts";

/** The sheet that the options choose, and the part of it. */
export interface Choice {
  readonly sheet: Worksheet;
  readonly first: Position;
  readonly last: Position;
  /** If the options name no sheet, the other visible ones that hold anything. */
  readonly otherSheets: readonly string[];
}

const ADDRESS = /^(?:'?(.*?)'?!)?([a-z]{1,3}\d+)(?::([a-z]{1,3}\d+))?$/i;

/** Without an option, the sheet is the first visible one that holds anything. */
export function chooseSheet(path: string, { sheets }: Workbook, options: FormatOptions): Choice {
  const address = option(options, "dataAddress") ?? "A1";
  const [, addressed, first, last = "XFD1048576"] = ADDRESS.exec(address) ?? [];
  if (!first) throw illegalArgument(`Got "${address}" for the option dataAddress, expected one like 'Sales'!B3:F40.`);
  const name = option(options, "sheet") ?? option(options, "sheetName") ?? addressed;
  const filled = name === undefined ? sheets.filter((each) => !each.isHidden && mayHoldAnything(each)) : [];
  const sheet = name === undefined ? (filled[0] ?? sheets[0]) : findSheet(sheets, name);
  if (!sheet) {
    throw unreadable(path, `It has no sheet "${name ?? ""}". Its sheets are ${listed(sheets.map(nameOf))}.`);
  }
  return { sheet, first: positionOf(first), last: positionOf(last), otherSheets: filled.slice(1).map(nameOf) };
}

/** The text of the chosen cells, row by row, without the empty columns on either side. */
export function* readRows(
  path: string,
  textOf: Workbook["textOf"],
  { sheet, first, last, otherSheets }: Choice,
  notify: (notice: string) => void,
): Generator<string[]> {
  const rows: (string[] | undefined)[] = [];
  let [start, end, lost] = [Infinity, 0, 0];
  try {
    for (const cell of sheet.cells()) {
      const { row, column } = cell;
      if (row < first.row || row > last.row || column < first.column || column > last.column) continue;
      const texts = (rows[row - first.row] ??= []);
      const text = textOf(cell);
      if (cell.value === LOST) lost++;
      if (text === "") continue;
      texts[column] = text;
      [start, end] = [Math.min(start, column), Math.max(end, column + 1)];
    }
  } catch (error) {
    const detail = error instanceof Error ? error.message : String(error);
    throw unreadable(path, `Its sheet "${sheet.name}" is missing or damaged (${detail}).`);
  }

  const width = Math.max(end - start, 0);
  // Even an empty cell takes a byte as CSV.
  if (rows.length * width > MAX_FILE_BYTES) {
    const size = `${counted(rows.length, "row")} and ${counted(width, "column")}`;
    throw unreadable(path, `Its sheet "${sheet.name}" spans ${size}. The option "dataAddress" chooses a part of it.`);
  }
  if (otherSheets.length > 0) {
    notify(`Read the sheet "${sheet.name}" of ${path}. The option "sheet" chooses another: ${listed(otherSheets)}.`);
  }
  if (lost > 0) {
    notify(
      `${path} has ${counted(lost, "cell")} with an error such as #N/A or a formula with no saved value, read as null.`,
    );
  }
  for (const texts of rows) yield Array.from({ length: width }, (_, i) => texts?.[start + i] ?? "");
}

/** By name, or else by position from 0. */
function findSheet(sheets: readonly Worksheet[], wanted: string): Worksheet | undefined {
  return (
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted)] : undefined)
  );
}

function mayHoldAnything(sheet: Worksheet): boolean {
  try {
    for (const { value } of sheet.cells()) if (value !== undefined) return true;
    return false;
  } catch {
    // A damaged sheet is refused when it is read, and keeps no other from being read.
    return true;
  }
}

function nameOf({ name }: Worksheet): string {
  return name;
}

function listed(names: readonly string[]): string {
  return names.map((name) => JSON.stringify(name)).join(", ");
}
