import { type Chunk, decodeChunks, encodeChunk, item, type RecordBatch } from "../../engine/index.ts";
import { type DataType, type Evaluation, isFloating, isIntegral, type Value } from "../../plan/index.ts";
import { sentColumns } from "../protocol.ts";

/** A piece's columns by their position in the evaluation, each coded only when it is asked for. */
export class Columns {
  readonly #types: DataType[];
  readonly #chunks = new Map<number, Chunk>();
  readonly #values = new Map<number, Value[]>();

  constructor(evaluation: Evaluation, record: RecordBatch) {
    this.#types = evaluation.input.map((field) => field.type);
    sentColumns(evaluation).forEach((column, i) => this.#chunks.set(column, item(record, i)));
  }

  append(type: DataType, values: Value[]): void {
    const column = this.#types.push(type) - 1;
    if (isPrimitive(type)) this.#values.set(column, values);
    else this.#chunks.set(column, encodeChunk(values, type));
  }

  /** Objects are made afresh each time, so that a UDF that changes its argument harms no other. */
  values(column: number): Value[] {
    const type = item(this.#types, column);
    const values = this.#values.get(column) ?? decodeChunks([this.chunk(column)], type);
    if (isPrimitive(type)) this.#values.set(column, values);
    return values;
  }

  chunk(column: number): Chunk {
    const chunk = this.#chunks.get(column);
    if (chunk) return chunk;
    const values = this.#values.get(column);
    if (!values) throw new RangeError(`Column ${column} was neither sent nor computed.`);
    return encodeChunk(values, item(this.#types, column));
  }
}

function isPrimitive(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === "string" || type.kind === "boolean";
}
