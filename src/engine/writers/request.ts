import type { DataType, Field, FormatOptions, Value } from "../../plan/index.ts";

/** One file, which is held in memory until all of them are complete. */
export interface PartFile {
  add(rows: readonly Value[][]): void;
  finish(): Uint8Array;
}

export interface Encoder {
  /** How a part file's name ends, such as ".snappy.parquet". */
  readonly extension: string;
  open(): PartFile;
  /** Hears how much memory the rows take that were added since the last call, for a format that keeps them a while. */
  endBatch?(valueBytes: number): void;
}

export interface Format {
  /** As Spark's errors call it. */
  readonly name: string;
  /** Whether a column, or any part of one, may have this type. */
  supports(type: DataType): boolean;
  encoder(fields: readonly Field[], options: FormatOptions, notify: (notice: string) => void): Promise<Encoder>;
}
