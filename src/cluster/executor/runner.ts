import type { Batch } from "../../engine/index.ts";

/** The results of a piece's next rows. */
export interface Part {
  readonly batch: Batch;
  readonly rowsLeft: number;
}

/** Runs one task's pieces, and holds its functions between them. A piece with large results is answered in parts. */
export type Runner = (batch: Batch, rows: number) => AsyncGenerator<Part, void>;
