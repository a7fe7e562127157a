import type { Field } from "../../plan/index.ts";
import type { Database } from "../database.ts";
import type { FileProgress, FileSource } from "../files.ts";

export interface ReadContext {
  readonly database: Database;
  readonly files: FileSource;
  /** For a reader that knows how far a large file has loaded. Reading its bytes is reported already. */
  readonly progress?: (progress: FileProgress) => void;
  /** Tells the user, in one line, of something that was detected or lost. */
  readonly notify: (notice: string) => void;
}

export interface ReadRequest {
  readonly format: string;
  readonly paths: readonly string[];
  /** By lower-case name. */
  readonly options: Readonly<Record<string, string>>;
  readonly schema?: readonly Field[];
}

export interface ReadResult {
  readonly fields: Field[];
  readonly rowCount: number;
}

export type Reader = (context: ReadContext, table: string, request: ReadRequest) => Promise<ReadResult>;
