// The parts of an .xlsx workbook, as ECMA-376 part 1, chapter 18 defines them.

import { type Cell, type Contents, LOST, type PartReaders, positionOf, type SheetEntry, type Styles } from "./parts.ts";
import { parseXml, parseXmlInPieces } from "./xml.ts";

export const XLSX: PartReaders = { contents, styles, sharedStrings, cells };

function contents(bytes: Uint8Array): Contents | undefined {
  const sheets: SheetEntry[] = [];
  let root: string | undefined;
  let countsFrom1904 = false;
  parseXml(bytes, {
    open(name, attribute) {
      root ??= name;
      if (name === "workbookPr") countsFrom1904 ||= isTrue(attribute("date1904") ?? "");
      if (name !== "sheet") return;
      const isHidden = /hidden/i.test(attribute("state") ?? "");
      sheets.push({ name: unescaped(attribute("name") ?? ""), isHidden, link: attribute("id") });
    },
  });
  return root === "workbook" ? { sheets, countsFrom1904 } : undefined;
}

function styles(bytes: Uint8Array): Styles {
  const formatIds: number[] = [];
  const formatCodes = new Map<number, string>();
  // Named styles and conditional formats have elements of the same names.
  let list = "";
  parseXml(bytes, {
    open(name, attribute) {
      const id = (): number => Number(attribute("numFmtId") ?? 0);
      if (name === "numFmts" || name === "cellXfs") list = name;
      else if (name === "numFmt" && list === "numFmts") formatCodes.set(id(), attribute("formatCode") ?? "");
      else if (name === "xf" && list === "cellXfs") formatIds.push(id());
    },
    close(name) {
      if (name === list) list = "";
    },
  });
  return { formatIds, formatCodes };
}

function sharedStrings(bytes: Uint8Array): string[] {
  const strings: string[] = [];
  const content = new Content();
  parseXml(bytes, {
    open: (name) => content.open(name),
    text: (text) => content.add(text),
    close(name) {
      content.close(name);
      if (name === "si") strings.push(unescaped(content.take() ?? ""));
    },
  });
  return strings;
}

function* cells(bytes: Uint8Array, sharedString: (index: number) => string): Generator<Cell> {
  const found: Cell[] = [];
  const content = new Content();
  // A row or cell without an address follows the one before it.
  let [row, column, style] = [-1, -1, 0];
  let type = "n";
  let [isInData, hasFormula] = [false, false];
  const pieces = parseXmlInPieces(bytes, {
    open(name, attribute) {
      if (name === "sheetData") isInData = true;
      if (!isInData) return;
      if (name === "c") {
        const address = attribute("r");
        if (address) ({ row, column } = positionOf(address));
        else column++;
        [style, type, hasFormula] = [Number(attribute("s") ?? 0), attribute("t") ?? "n", false];
      } else if (name === "row") {
        [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
      } else if (name === "f") {
        hasFormula = true;
      } else if (name === "is") {
        // Some writers give the text twice, as a value and as an inline string.
        content.take();
      } else {
        content.open(name);
      }
    },
    text: (text) => content.add(text),
    close(name) {
      content.close(name);
      if (name === "sheetData") isInData = false;
      if (name !== "c" || !isInData) return;
      const value = valueOf(type, content.take(), sharedString) ?? (hasFormula ? LOST : undefined);
      found.push({ row, column, style, value });
    },
  });
  while (!pieces.next().done) yield* found.splice(0);
}

function valueOf(type: string, text: string | undefined, sharedString: (index: number) => string): Cell["value"] {
  if (type === "e") return LOST;
  if (text === undefined) return undefined;
  if (type === "str" || type === "inlineStr") return unescaped(text);
  const trimmed = text.trim();
  if (trimmed === "") return undefined;
  if (type === "s") return sharedString(Number(trimmed));
  if (type === "b") return isTrue(trimmed);
  if (type === "d") return { iso: trimmed };
  const number = Number(trimmed);
  return Number.isNaN(number) ? unescaped(text) : number;
}

/** Gathers the text of a cell's value or of a string's runs, without the readings that Japanese text has beside it. */
class Content {
  #text?: string;
  #isInText = false;
  #isInReading = false;

  open(name: string): void {
    if (name === "rPh") this.#isInReading = true;
    this.#isInText = (name === "v" || name === "t") && !this.#isInReading;
    this.add("");
  }

  add(text: string): void {
    if (this.#isInText) this.#text = (this.#text ?? "") + text;
  }

  close(name: string): void {
    if (name === "rPh") this.#isInReading = false;
    this.#isInText = false;
  }

  take(): string | undefined {
    const text = this.#text;
    this.#text = undefined;
    return text;
  }
}

function isTrue(text: string): boolean {
  return /^(1|true)$/i.test(text);
}

/** A character that XML does not allow is written as `_x000D_`. */
function unescaped(text: string): string {
  return text
    .replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\r+\n/g, "\n");
}
