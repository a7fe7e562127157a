import { MAX_BATCH_BYTES, roughBytes, variesInSize } from "../../engine/index.ts";
import { conformer, describeValue, type EvaluatedCall, typeName, type Value, type Vector } from "../../plan/index.ts";
import type { Columns } from "./columns.ts";
import { describeInput, type Udf } from "./udf.ts";

/** How many rows a task's first call gets, if its results may be large. */
const FIRST_ROWS = 1024;

/** Reads as an Arrow vector does, with the same exact values that a row UDF gets. */
class ValueVector implements Vector<Value> {
  static {
    // `vector[i]` is looked up here, which spares copying each value into a property.
    const get = (base: object, key: string | symbol, vector: ValueVector): unknown =>
      typeof key === "string" && /^\d+$/.test(key) ? vector.#values[Number(key)] : Reflect.get(base, key, vector);
    Object.setPrototypeOf(this.prototype, new Proxy({}, { get }));
  }

  readonly [index: number]: Value;
  readonly length: number;
  readonly #values: readonly Value[];

  constructor(values: readonly Value[]) {
    this.length = values.length;
    this.#values = values;
  }

  get nullCount(): number {
    return this.#values.reduce<number>((count, value) => (value === null ? count + 1 : count), 0);
  }

  isValid(index: number): boolean {
    return this.get(index) !== null;
  }

  get(index: number): Value {
    return this.#values[index] ?? null;
  }

  at(index: number): Value {
    return this.#values.at(index) ?? null;
  }

  slice(start?: number, end?: number): Vector<Value> {
    return new ValueVector(this.#values.slice(start, end));
  }

  map<U>(convert: (value: Value, index: number) => U): U[] {
    return this.#values.map(convert);
  }

  /** Always a plain array: a typed one has no null, and its `map` would truncate results without a word. */
  toArray(): Value[] {
    return this.#values.slice();
  }

  toJSON(): Value[] {
    return this.toArray();
  }

  toString(): string {
    return `[${this.#values.map(String).join(",")}]`;
  }

  [Symbol.iterator](): Iterator<Value> {
    return this.#values.values();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): readonly Value[] {
    return this.#values;
  }
}

/**
 * A vector UDF cannot be stopped halfway. So large results are handed on a batch at a time, and the next call gets only
 * as many rows as would fill one.
 */
export function vectorStep(udf: Udf, call: EvaluatedCall): (columns: Columns, rows: number) => Promise<Value[]> {
  if (!variesInSize(call.type)) return (columns, rows) => callOnVectors(udf, call, columns, rows);
  let maxRows = FIRST_ROWS;
  let waiting: Value[] = [];
  return async (columns, rows) => {
    const results = waiting.length > 0 ? waiting : await callOnVectors(udf, call, columns, Math.min(rows, maxRows));
    let [count, bytes] = [0, 0];
    while (count < results.length && bytes < MAX_BATCH_BYTES) bytes += roughBytes(results[count++] ?? null);
    maxRows = Math.ceil((count * MAX_BATCH_BYTES) / bytes);
    waiting = results.splice(count);
    return results;
  };
}

/** Calls a vector UDF once, on the rows that its guard lets through. */
async function callOnVectors(udf: Udf, call: EvaluatedCall, columns: Columns, rows: number): Promise<Value[]> {
  const chosen = chosenRows(call.guard === undefined ? undefined : columns.values(call.guard), rows);
  const results = new Array<Value>(rows).fill(null);
  if (chosen.length === 0) return results;

  const readArgs = (): Value[][] => call.args.map((column) => pick(columns.values(column), chosen));
  const input = (index?: number): string =>
    describeInput(readArgs().map((values) => (index === undefined ? values : values[index])));

  const vectors = readArgs().map((values) => new ValueVector(values));
  let returned: unknown;
  try {
    returned = await udf.fn(...vectors);
  } catch (error) {
    throw udf.threw(error, input());
  }
  const list = asList(returned);
  if (list?.length !== chosen.length) {
    const got = list ? `a length of ${list.length}` : describeValue(returned);
    const expected = `a vector or array of ${typeName(call.type)} with the input's length of ${chosen.length}`;
    throw udf.returnedWrongly(`got ${got}, expected ${expected}`, input());
  }

  const conform = conformer(call.type);
  let index = 0;
  try {
    for (; index < chosen.length; index++) results[chosen[index] ?? index] = conform(list[index]);
  } catch (error) {
    throw udf.didNotConform(error, input(index));
  }
  return results;
}

function chosenRows(guard: ArrayLike<Value> | undefined, rows: number): Int32Array {
  const chosen = new Int32Array(rows);
  let count = 0;
  for (let row = 0; row < rows; row++) if (!guard || guard[row] === true) chosen[count++] = row;
  return chosen.subarray(0, count);
}

function pick(values: ArrayLike<Value>, rows: Int32Array): Value[] {
  const picked = new Array<Value>(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i] ?? 0] ?? null;
  return picked;
}

function asList(value: unknown): ArrayLike<unknown> | undefined {
  if (value instanceof ValueVector) return value.toArray();
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  return isList ? (value as ArrayLike<unknown>) : undefined;
}
