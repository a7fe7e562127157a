// The parts of an .xlsb workbook, as Microsoft's [MS-XLSB] defines them.

import { type Cell, type Contents, LOST, type PartReaders, type SheetEntry, type Styles } from "./parts.ts";

export const XLSB: PartReaders = { contents, styles, sharedStrings, cells };

const RECORD = {
  row: 0,
  sharedString: 19,
  format: 44,
  style: 47,
  endOfCells: 146,
  workbookProperties: 153,
  sheet: 156,
  startOfCellStyles: 617,
  endOfCellStyles: 618,
};

type CellKind = "blank" | "packed" | "error" | "boolean" | "double" | "text" | "shared" | "rich";

const PLAIN_KINDS: readonly CellKind[] = ["blank", "packed", "error", "boolean", "double", "text", "shared"];
const FORMULA_KINDS: readonly CellKind[] = ["text", "double", "boolean", "error"];

/** By the type of record. A short one has no column, and follows the cell before it. */
const CELL_RECORDS = new Map<number, { readonly kind: CellKind; readonly isShort?: boolean }>([
  ...PLAIN_KINDS.map((kind, i) => [1 + i, { kind }] as const),
  ...FORMULA_KINDS.map((kind, i) => [8 + i, { kind }] as const),
  ...PLAIN_KINDS.map((kind, i) => [12 + i, { kind, isShort: true }] as const),
  [62, { kind: "rich" }],
]);

const NO_TEXT = 0xffffffff;
const utf16 = new TextDecoder("UTF-16LE", { ignoreBOM: true });
const scratch = new DataView(new ArrayBuffer(8));

function contents(bytes: Uint8Array): Contents | undefined {
  const sheets: SheetEntry[] = [];
  let countsFrom1904 = false;
  for (const [type, body] of records(bytes)) {
    if (type === RECORD.workbookProperties) countsFrom1904 = (body.getUint8(0) & 1) === 1;
    if (type !== RECORD.sheet) continue;
    const link = textAt(body, 8);
    sheets.push({ name: textAt(body, 12 + 2 * link.length), isHidden: body.getUint32(0, true) !== 0, link });
  }
  return sheets.length > 0 ? { sheets, countsFrom1904 } : undefined;
}

function styles(bytes: Uint8Array): Styles {
  const formatIds: number[] = [];
  const formatCodes = new Map<number, string>();
  let isInCellStyles = false;
  for (const [type, body] of records(bytes)) {
    if (type === RECORD.endOfCellStyles) break;
    if (type === RECORD.startOfCellStyles) isInCellStyles = true;
    if (type === RECORD.format) formatCodes.set(body.getUint16(0, true), textAt(body, 2));
    if (type === RECORD.style && isInCellStyles) formatIds.push(body.getUint16(2, true));
  }
  return { formatIds, formatCodes };
}

function sharedStrings(bytes: Uint8Array): string[] {
  const strings: string[] = [];
  for (const [type, body] of records(bytes)) if (type === RECORD.sharedString) strings.push(textAt(body, 1));
  return strings;
}

function* cells(bytes: Uint8Array, sharedString: (index: number) => string): Generator<Cell> {
  let [row, column] = [0, -1];
  for (const [type, body] of records(bytes)) {
    if (type === RECORD.endOfCells) return;
    if (type === RECORD.row) [row, column] = [body.getUint32(0, true), -1];
    const record = CELL_RECORDS.get(type);
    if (!record) continue;
    column = record.isShort ? column + 1 : body.getUint32(0, true);
    const styleAt = record.isShort ? 0 : 4;
    const style = body.getUint32(styleAt, true) & 0xffffff;
    yield { row, column, style, value: valueAt(body, styleAt + 4, record.kind, sharedString) };
  }
}

function valueAt(body: DataView, at: number, kind: CellKind, sharedString: (index: number) => string): Cell["value"] {
  switch (kind) {
    case "blank":
      return undefined;
    case "error":
      return LOST;
    case "boolean":
      return body.getUint8(at) !== 0;
    case "packed":
      return unpacked(body.getInt32(at, true));
    case "double":
      return body.getFloat64(at, true);
    case "text":
      return textAt(body, at);
    case "rich":
      return textAt(body, at + 1);
    case "shared":
      return sharedString(body.getUint32(at, true));
  }
}

/** The upper 30 bits are an integer if bit 1 is set, and else the start of a double. Bit 0 makes it hundredths. */
function unpacked(bits: number): number {
  scratch.setInt32(0, bits & ~3);
  const number = bits & 2 ? bits >> 2 : scratch.getFloat64(0);
  return bits & 1 ? number / 100 : number;
}

function textAt(body: DataView, at: number): string {
  const length = body.getUint32(at, true);
  if (length === NO_TEXT) return "";
  if (at + 4 + 2 * length > body.byteLength) throw new Error("a text is longer than its record");
  return utf16.decode(new Uint8Array(body.buffer, body.byteOffset + at + 4, 2 * length));
}

/** A record is its type and its size, each in groups of seven bits with the lowest first, and then its body. */
function* records(bytes: Uint8Array): Generator<[type: number, body: DataView]> {
  let at = 0;
  const nextNumber = (): number => {
    const byte = bytes[at++] ?? 0;
    return byte < 128 ? byte : byte - 128 + 128 * nextNumber();
  };
  while (at < bytes.length) {
    const [type, size] = [nextNumber(), nextNumber()];
    if (at + size > bytes.length) throw new Error("a record is cut off");
    yield [type, new DataView(bytes.buffer, bytes.byteOffset + at, size)];
    at += size;
  }
}
