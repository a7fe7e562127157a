import type { DataFrame } from "../spark/index.ts";

/** A DataFrame keeps its source's rows in the engine, so only so many are held. */
const MAX_HANDLES = 100;

/** The DataFrames behind the tables on the page, by number. Running a cell again lets go of its earlier ones. */
export class FrameHandles {
  readonly #held = new Map<number, { readonly frame: DataFrame; readonly cellId: string }>();
  #cellId = "";
  #next = 1;

  beginCell(cellId: string): void {
    this.#cellId = cellId;
    for (const [handle, held] of this.#held) if (held.cellId === cellId) this.#held.delete(handle);
  }

  hold(frame: DataFrame): number {
    this.#held.set(this.#next, { frame, cellId: this.#cellId });
    this.#held.delete(this.#next - MAX_HANDLES);
    return this.#next++;
  }

  get(handle: number): DataFrame {
    const held = this.#held.get(handle);
    if (!held) throw new Error("The kernel no longer holds this table. Run its cell again.");
    return held.frame;
  }
}
