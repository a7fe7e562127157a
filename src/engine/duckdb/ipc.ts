import {
  type Batch as ArrowChunk,
  type Column,
  type DataType,
  DateUnit,
  Precision,
  tableFromIPC,
  TimeUnit,
  Type,
} from "@uwdata/flechette";
import { type Batch, joinBatches } from "../arrow/batch.ts";
import { type Chunk, item, makeChunk } from "../arrow/chunk.ts";
import type { Layout } from "../arrow/layout.ts";

const INTEGER_KINDS = { 8: "tinyint", 16: "smallint", 32: "int", 64: "bigint" } as const;

/** Makes large batches from DuckDB's Arrow messages, each of which has at most 2,048 rows. */
export class MessageReader {
  /** How many rows wait to be taken. */
  rows = 0;
  readonly #schemaBytes: number;
  /** The schema and the waiting messages. It is used again, since new memory costs more than the copy into it. */
  #stream: Uint8Array;
  #end: number;

  constructor(schema: Uint8Array) {
    this.#stream = schema;
    this.#end = this.#schemaBytes = schema.length;
  }

  /** The size of the waiting messages. */
  get bytes(): number {
    return this.#end - this.#schemaBytes;
  }

  add(message: Uint8Array): void {
    if (this.#end + message.length > this.#stream.length) {
      const larger = new Uint8Array(2 * this.#end + message.length);
      larger.set(this.#stream.subarray(0, this.#end));
      this.#stream = larger;
    }
    this.#stream.set(message, this.#end);
    this.#end += message.length;
    this.rows += countRows(message);
  }

  take(): Batch {
    if (this.rows === 0) return [];
    const columns: Column<unknown>[] = tableFromIPC(this.#stream.subarray(0, this.#end)).children;
    [this.#end, this.rows] = [this.#schemaBytes, 0];
    return joinBatches(item(columns, 0).data.map((_, i) => columns.map(({ data }) => chunkOf(item(data, i)))));
  }
}

function chunkOf(parsed: ArrowChunk<unknown>): Chunk {
  const { type, length, nullCount, validity } = parsed;
  // Flechette leaves out the buffers that a type does not have.
  const { values, offsets, children } = parsed as Partial<Omit<Chunk, "children"> & Pick<typeof parsed, "children">>;
  const buffers = { ...(values && { values }), ...(offsets && { offsets }), children: children?.map(chunkOf) ?? [] };
  return makeChunk(layoutOf(type), { length, nullCount, validity }, buffers);
}

function layoutOf(type: DataType): Layout {
  if (type.typeId === Type.Int && type.signed) return { kind: INTEGER_KINDS[type.bitWidth] };
  if (type.typeId === Type.Float) return { kind: type.precision === Precision.DOUBLE ? "double" : "float" };
  if (type.typeId === Type.Decimal) return { kind: "decimal", precision: type.precision, scale: type.scale };
  if (type.typeId === Type.Date && type.unit === DateUnit.DAY) return { kind: "date" };
  if (type.typeId === Type.Timestamp && type.unit === TimeUnit.MICROSECOND) return { kind: "timestamp" };
  if (type.typeId === Type.Bool) return { kind: "boolean" };
  if (type.typeId === Type.Utf8) return { kind: "string" };
  if (type.typeId === Type.Binary) return { kind: "binary" };
  if (type.typeId === Type.List) return { kind: "array" };
  if (type.typeId === Type.Map) return { kind: "map" };
  if (type.typeId === Type.Struct) return { kind: "struct" };
  throw new Error(`No Spark type is stored as Arrow's ${JSON.stringify(type)}.`);
}

/** Reads the row count from a record batch message: `Message.header`, then `RecordBatch.length`. */
function countRows(message: Uint8Array): number {
  const view = new DataView(message.buffer, message.byteOffset, message.byteLength);
  const follow = (position: number): number => position + view.getUint32(position, true);
  // A FlatBuffers table points back at its list of field offsets, where a default value is left out.
  const findField = (table: number, index: number): number | undefined => {
    const offsets = table - view.getInt32(table, true);
    const slot = 4 + 2 * index;
    const offset = slot < view.getUint16(offsets, true) ? view.getUint16(offsets + slot, true) : 0;
    return offset === 0 ? undefined : table + offset;
  };
  const header = findField(follow(8), 2);
  const length = header === undefined ? undefined : findField(follow(header), 0);
  return length === undefined ? 0 : Number(view.getBigInt64(length, true));
}
