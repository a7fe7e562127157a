import type { Field } from "../../plan/index.ts";
import type { Database } from "../database.ts";
import type { FileSource } from "../files.ts";

export interface ReadContext {
  readonly database: Database;
  readonly files: FileSource;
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
