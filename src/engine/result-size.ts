import { type DataType, SparkError } from "../plan/index.ts";
import { type Batch, countBytes, countRows, countValueBytes } from "./arrow/index.ts";

/** A tab that runs out of memory gives no warning, so a result is measured before it becomes JavaScript values. */
const MAX_ROWS = 2_000_000;
const MAX_MEGABYTES = 250;
/** Node and Chromium give a thread's heap about 4 GB. */
const MAX_VALUE_GIGABYTES = 3.5;
/** Up to this, rows are decoded as they come. The rest wait until the whole result is known to fit. */
const MODEST_VALUE_BYTES = 256e6;

/** The size of a result that is on its way to the driver. */
export class ResultSize {
  readonly #action: string;
  readonly #types: readonly DataType[];
  #rows = 0;
  #bytes = 0;
  #valueBytes = 0;

  constructor(action: string, types: readonly DataType[]) {
    this.#action = action;
    this.#types = types;
  }

  get isModest(): boolean {
    return this.#valueBytes <= MODEST_VALUE_BYTES;
  }

  /** Refuses the batch that takes the result past a limit. */
  add(batch: Batch): void {
    this.#rows += countRows(batch);
    this.#bytes += countBytes(batch);
    this.#valueBytes += countValueBytes(batch, this.#types);
    if (this.#rows > MAX_ROWS) this.#refuse(`${MAX_ROWS.toLocaleString("en-US")} rows`);
    if (this.#bytes > MAX_MEGABYTES * 1e6) this.#refuse(`${MAX_MEGABYTES} MB`);
    if (this.#valueBytes > MAX_VALUE_GIGABYTES * 1e9) this.#refuse(`${MAX_VALUE_GIGABYTES} GB as JavaScript values`);
  }

  #refuse(limit: string): never {
    throw new SparkError(
      "SparkException",
      `[RESULT_TOO_LARGE] The result of ${this.#action} is over ${limit}, the most that the driver takes. ` +
        "Filter, aggregate or select fewer columns first, look at a part with limit(n) or sample(fraction), " +
        "or save every row with df.write.",
    );
  }
}
