import {
  type Batch,
  type Chunk,
  decodeChunk,
  decodeNumbers,
  encodeChunk,
  encodeNumbers,
  gather,
  item,
} from "../../engine/index.ts";
import { type DataType, type Evaluation, isFloating, isIntegral, type Value } from "../../plan/index.ts";
import { sentColumns } from "../protocol.ts";

/** One call's results, in a typed array if they are all numbers. */
export type Results = Value[] | Float64Array;

/** A piece's columns by their position in the evaluation, each coded only when it is asked for. */
export class Columns {
  readonly #types: DataType[];
  readonly #chunks = new Map<number, Chunk>();
  readonly #values = new Map<number, Results>();

  private constructor(types: DataType[]) {
    this.#types = types;
  }

  static of(evaluation: Evaluation, batch: Batch): Columns {
    const columns = new Columns(evaluation.input.map((field) => field.type));
    sentColumns(evaluation).forEach((column, i) => columns.#chunks.set(column, item(batch, i)));
    return columns;
  }

  /** A copy of the rows from `start` up to `end`. */
  slice(start: number, end: number): Columns {
    const copy = new Columns([...this.#types]);
    for (const [column, chunk] of this.#chunks) copy.#chunks.set(column, gather([{ chunk, start, end }]));
    for (const [column, values] of this.#values) copy.#values.set(column, values.slice(start, end));
    return copy;
  }

  append(type: DataType, results: Results): void {
    const column = this.#types.push(type) - 1;
    if (isPrimitive(type)) this.#values.set(column, results);
    else this.#chunks.set(column, encode(results, type));
  }

  /** Objects are made afresh each time, so that a UDF that changes its argument harms no other. */
  values(column: number): ArrayLike<Value> {
    const known = this.#values.get(column);
    if (known) return known;
    const type = item(this.#types, column);
    const chunk = this.chunk(column);
    const numbers = decodeNumbers(chunk, type);
    if (numbers) return numbers;
    const values = decodeChunk(chunk, type);
    if (isPrimitive(type)) this.#values.set(column, values);
    return values;
  }

  chunk(column: number): Chunk {
    const chunk = this.#chunks.get(column);
    if (chunk) return chunk;
    const results = this.#values.get(column);
    if (!results) throw new RangeError(`Column ${column} was neither sent nor computed.`);
    return encode(results, item(this.#types, column));
  }
}

function encode(results: Results, type: DataType): Chunk {
  return Array.isArray(results) ? encodeChunk(results, type) : encodeNumbers(results, type);
}

function isPrimitive(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "string" || type.kind === "boolean";
}
