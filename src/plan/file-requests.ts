import type { FormatOptions } from "./functions/formats/index.ts";
import type { Field } from "./types.ts";

export interface ReadRequest {
  readonly format: string;
  readonly paths: readonly string[];
  /** Keys are in lower case, since Spark's option names ignore case. */
  readonly options: FormatOptions;
  readonly schema?: readonly Field[];
}

export type SaveMode = "error" | "append" | "overwrite" | "ignore";

export interface WriteRequest extends Pick<ReadRequest, "format" | "options"> {
  readonly path: string;
  readonly mode: SaveMode;
  readonly partitionBy: readonly string[];
}
