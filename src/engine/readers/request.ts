import type { Field, ReadRequest, SourceFile } from "../../plan/index.ts";
import type { Database } from "../database.ts";
import type { FileProgress, FileSource } from "../files.ts";

export interface ReadContext {
  readonly database: Database;
  readonly files: FileSource;
  /** Tells the user, in one line, of something that was detected or lost. */
  readonly notify: (notice: string) => void;
  readonly progress?: (progress: FileProgress) => void;
}

export interface ReadResult {
  readonly fields: Field[];
  readonly rowCount: number;
  readonly files: readonly SourceFile[];
}

export interface InputFile {
  readonly path: string;
  /** Inflated, within the size limit, and not plainly of another format. Each call reads the file anew. */
  read(): Promise<Uint8Array>;
}

/** What a format's reader is asked for. The schema has no partition columns. */
export interface FormatRequest extends Pick<ReadRequest, "options" | "schema"> {
  readonly inputs: readonly InputFile[];
}

export interface FormatResult {
  readonly fields: Field[];
  /** How many rows each input gave. */
  readonly rowCounts: readonly number[];
}

/** Creates `table`, laid out as `createTableSql` says, with the inputs' rows in their order. */
export type Reader = (context: ReadContext, table: string, request: FormatRequest) => Promise<FormatResult>;
