import { type Batch, buffersOf, item, recycle } from "../engine/index.ts";
import type { Piece } from "./pieces.ts";

/** More would keep the rows of a long partition alive. */
const MAX_BATCHES = 4;

/** Recycles a stage's input. A retry runs a whole partition again, so its batches last until the next one is read. */
export class SpentBatches {
  readonly #batches = new Set<Batch>();
  #partition: number | undefined;

  /** Hears, in order, of each piece whose results have been read. */
  add({ partition, spans }: Piece): void {
    if (partition !== this.#partition) {
      this.#batches.delete(item(spans, 0).batch);
      recycle([...this.#batches].flatMap(buffersOf));
      this.#batches.clear();
    }
    this.#partition = partition;
    for (const { batch } of spans) if (this.#batches.size < MAX_BATCHES) this.#batches.add(batch);
  }
}
