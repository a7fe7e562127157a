import { MAX_FILE_BYTES } from "../../../notebook/index.ts";
import { decoding, unreadable } from "../failures.ts";
import { tooLarge } from "../input/open.ts";
import { Archive, resolve } from "./archive.ts";
import { cellText } from "./cells.ts";
import { GENERAL, numberFormats } from "./number-formats.ts";
import type { Cell } from "./parts.ts";
import { XLSB } from "./xlsb.ts";
import { XLSX } from "./xlsx.ts";

export interface Workbook {
  readonly sheets: readonly Worksheet[];
  textOf(cell: Cell): string;
}

export interface Worksheet {
  readonly name: string;
  readonly isHidden: boolean;
  /** Each call reads them anew. It throws if the sheet is missing or damaged. */
  cells(): Iterable<Cell>;
}

export async function openWorkbook(path: string, bytes: Uint8Array): Promise<Workbook> {
  if (bytes.length === 0) throw unreadable(path, "It is empty.");
  if (bytes[0] !== 0x50 || bytes[1] !== 0x4b) {
    throw unreadable(path, "It is not an .xlsx workbook. If it is text, read it as CSV.");
  }
  const workbook = await decoding(path, "a workbook", () => {
    const archive = new Archive(bytes);
    if (archive.inflatedSize > MAX_FILE_BYTES) throw tooLarge(path);
    return workbookIn(archive);
  });
  if (!workbook) throw unreadable(path, "It is a zip archive that holds no Excel workbook.");
  return workbook;
}

/** Relationships say where each part is. Where they fail to, it is looked for where Excel puts it. */
function workbookIn(archive: Archive): Workbook | undefined {
  const stated = archive.relationshipsOf("").flatMap(({ kind, target }) => (kind === "officeDocument" ? target : []));
  const main = [...stated, "xl/workbook.xml", "xl/workbook.bin"].find((part) => archive.has(part));
  if (main === undefined) return undefined;
  const [readers, extension] = /\.bin$/i.test(main) ? [XLSB, "bin"] : [XLSX, "xml"];
  const contents = readers.contents(archive.read(main) ?? new Uint8Array());
  if (!contents) return undefined;

  const links = archive.relationshipsOf(main);
  const usual = (name: string): string => resolve(main, `${name}.${extension}`);
  const partOf = (kind: string): Uint8Array | undefined =>
    archive.read(links.find((link) => link.kind === kind && archive.has(link.target))?.target ?? usual(kind));
  const [stringsPart, stylesPart] = [partOf("sharedStrings"), partOf("styles")];
  const strings = stringsPart ? readers.sharedStrings(stringsPart) : [];
  const formats = stylesPart ? numberFormats(readers.styles(stylesPart)) : [];
  const sharedString = (index: number): string => {
    const text = strings[index];
    if (text === undefined) throw new Error(`the shared string ${index} is missing`);
    return text;
  };

  const sheets = contents.sheets.map(({ name, isHidden, link }, i) => ({
    name,
    isHidden,
    cells(): Iterable<Cell> {
      const target = links.find(({ id }) => id === link)?.target ?? usual(`worksheets/sheet${i + 1}`);
      // Some writers state an address from the root without its first slash.
      const part = archive.read(target) ?? archive.read(target.slice(target.indexOf("/") + 1));
      if (!part?.length) throw new Error(`the part ${target} is missing`);
      return readers.cells(part, sharedString);
    },
  }));
  return { sheets, textOf: ({ value, style }) => cellText(value, formats[style] ?? GENERAL, contents.countsFrom1904) };
}
