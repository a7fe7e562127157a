import { allocate, MAX_BATCH_BYTES, roughBytes } from "../../engine/index.ts";
import { conformer, type DataType, type Value } from "../../plan/index.ts";
import type { Results } from "./columns.ts";
import { isPromiseLike } from "./udf.ts";

/** Whole numbers from minus this up to one less than it fit their type as they are. */
const INTEGER_LIMITS: Partial<Record<DataType["kind"], number>> = {
  tinyint: 2 ** 7,
  smallint: 2 ** 15,
  int: 2 ** 31,
  bigint: Number.MAX_SAFE_INTEGER,
};

/**
 * Calls a function on each row in turn, until the results fill a batch. After a throw, it says at which row, and whether
 * the call had returned.
 */
export class RowLoop {
  row = 0;
  returned = false;
  readonly #invoke: (row: number) => unknown;
  readonly #rows: number;
  #bytes = 0;

  constructor(invoke: (row: number) => unknown, rows: number) {
    this.#invoke = invoke;
    this.#rows = rows;
  }

  async run(type: DataType): Promise<Results> {
    const conform = conformer(type);
    const limit = INTEGER_LIMITS[type.kind];
    const numbers = limit !== undefined || type.kind === "double" ? allocate(Float64Array, this.#rows) : undefined;
    let result = numbers ? this.#fillNumbers(numbers, limit) : undefined;
    if (numbers && this.row === this.#rows) return numbers;

    const takesStrings = type.kind === "string";
    const results = new Array<Value>(this.#rows);
    if (numbers) for (let row = 0; row < this.row; row++) results[row] = numbers[row] ?? null;
    else result = this.#fillValues(results, conform, takesStrings);
    while (this.row < this.#rows && this.#bytes < MAX_BATCH_BYTES) {
      const settled = await result;
      this.returned = true;
      this.#bytes += roughBytes((results[this.row] = conform(settled)));
      this.returned = false;
      this.row++;
      result = this.#fillValues(results, conform, takesStrings);
    }
    return this.row < this.#rows ? results.slice(0, this.row) : results;
  }

  /** Goes on while the results are numbers that need no conversion, and returns the first that is not. */
  #fillNumbers(numbers: Float64Array, limit: number | undefined): unknown {
    const invoke = this.#invoke;
    for (let row = 0; row < numbers.length; this.row = ++row) {
      const result = invoke(row);
      if (typeof result !== "number") return result;
      if (limit === undefined) numbers[row] = result;
      // Adding zero turns -0 into 0.
      else if (Math.floor(result) === result && result >= -limit && result < limit) numbers[row] = result + 0;
      else return result;
    }
    return undefined;
  }

  /** Goes on until a result has to be awaited, and returns that one. */
  #fillValues(results: Value[], conform: (value: unknown) => Value, takesStrings: boolean): unknown {
    const invoke = this.#invoke;
    for (let row = this.row; row < this.#rows && this.#bytes < MAX_BATCH_BYTES; this.row = ++row) {
      const result = invoke(row);
      if (takesStrings && typeof result === "string") {
        results[row] = result;
        this.#bytes += result.length;
        continue;
      }
      if (isPromiseLike(result)) return result;
      this.returned = true;
      this.#bytes += roughBytes((results[row] = conform(result)));
      this.returned = false;
    }
    return undefined;
  }
}
