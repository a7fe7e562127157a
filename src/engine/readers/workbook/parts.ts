/** Stands for an error such as #N/A, or a formula with no saved value. */
export const LOST = Symbol("lost");

/** Both count from 0. */
export interface Position {
  readonly row: number;
  readonly column: number;
}

export interface Cell extends Position {
  /** A position in `Styles.formatIds`. */
  readonly style: number;
  /** Undefined for a cell that has only a style. */
  readonly value: string | number | boolean | IsoTime | typeof LOST | undefined;
}

/** A date, time or duration in ISO 8601, as a strict workbook has it in place of a count of days. */
export interface IsoTime {
  readonly iso: string;
}

export interface SheetEntry {
  readonly name: string;
  readonly isHidden: boolean;
  /** The id of the relationship that leads to its cells. */
  readonly link?: string;
}

export interface Contents {
  readonly sheets: readonly SheetEntry[];
  readonly countsFrom1904: boolean;
}

export interface Styles {
  /** The number format of each style. */
  readonly formatIds: readonly number[];
  /** The codes of the formats that are not built in. */
  readonly formatCodes: ReadonlyMap<number, string>;
}

/** Reads the parts of a workbook, which are XML in `.xlsx` and binary records in `.xlsb`. */
export interface PartReaders {
  /** Undefined if the part is not a workbook's. */
  contents(bytes: Uint8Array): Contents | undefined;
  styles(bytes: Uint8Array): Styles;
  sharedStrings(bytes: Uint8Array): string[];
  cells(bytes: Uint8Array, sharedString: (index: number) => string): Iterable<Cell>;
}

/** Reads an address such as B3. */
export function positionOf(address: string): Position {
  const [, letters, digits] = /^\$?([a-z]{1,3})\$?(\d+)$/i.exec(address) ?? [];
  if (!letters) throw new Error(`a cell has the address "${address}"`);
  let column = 0;
  for (const letter of letters) column = column * 26 + parseInt(letter, 36) - 9;
  return { row: Number(digits) - 1, column: column - 1 };
}
