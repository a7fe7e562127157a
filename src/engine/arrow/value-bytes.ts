import { type DataType, Row, type Value } from "../../plan/index.ts";
import { type Batch, countRows, sliceBatch } from "./batch.ts";
import { type Chunk, item } from "./chunk.ts";

// The sizes here were measured in Node on 64 bits. Chromium, whose pointers are half as wide, needs less.

const SLOT_BYTES = 8;
const MAP_ENTRY_BYTES = 32;
const ROW_BYTES = 120;
/** A Row has each field in an array and as a property. Past about 1,000 properties, V8 keeps them in a hash table. */
const FIELD_BYTES = { few: 16, many: 70 };
const MAX_FEW_FIELDS = 1000;

const MAX_DECODED_BYTES = 128 * 2 ** 20;

/** What a value takes besides its contents. The types that are left out fit in the slot that holds them. */
const OBJECT_BYTES: Partial<Record<DataType["kind"], number>> = {
  float: 16,
  double: 16,
  string: 24,
  array: 48,
  decimal: 64,
  yearMonth: 72,
  dayTime: 72,
  interval: 72,
  date: 112,
  timestamp: 136,
  timestamp_ntz: 136,
  map: 184,
  binary: 208,
};

/** About how much memory a batch takes once it is decoded into Rows, which can be hundreds of times its size. */
export function countValueBytes(batch: Batch, types: readonly DataType[]): number {
  if (countRows(batch) === 0) return 0;
  const fieldBytes = types.length > MAX_FEW_FIELDS ? FIELD_BYTES.many : FIELD_BYTES.few;
  const rowBytes = countRows(batch) * (ROW_BYTES + types.length * fieldBytes);
  return types.reduce((sum, type, column) => sum + chunkBytes(item(batch, column), type), rowBytes);
}

/** The same rows, in batches that are small enough to decode. */
export async function* decodableBatches(
  batches: AsyncIterable<Batch>,
  types: readonly DataType[],
): AsyncGenerator<Batch> {
  for await (const batch of batches) {
    const rows = countRows(batch);
    const step = Math.ceil(rows / Math.ceil(countValueBytes(batch, types) / MAX_DECODED_BYTES));
    if (step === rows) yield batch;
    else for (let start = 0; start < rows; start += step) yield sliceBatch(batch, start, Math.min(start + step, rows));
  }
}

export function variesInSize(type: DataType): boolean {
  if (type.kind === "struct") return type.fields.some((field) => variesInSize(field.type));
  return type.kind === "string" || type.kind === "binary" || type.kind === "array" || type.kind === "map";
}

/** The size of a value's contents, roughly and quickly. */
export function roughBytes(value: Value): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 0;
  if (Array.isArray(value)) return listBytes(value);
  if (value instanceof Row) return listBytes(Row.values(value));
  if (value instanceof Map) return listBytes([...value.keys()]) + listBytes([...value.values()]);
  return value instanceof Uint8Array ? value.length : 0;
}

function listBytes(values: readonly Value[]): number {
  let bytes = values.length * SLOT_BYTES;
  for (const value of values) bytes += roughBytes(value);
  return bytes;
}

function chunkBytes(chunk: Chunk, type: DataType): number {
  const present = chunk.length - chunk.nullCount;
  return present === 0 ? 0 : present * (OBJECT_BYTES[type.kind] ?? 0) + contentBytes(chunk, type);
}

function contentBytes({ values, children }: Chunk, type: DataType): number {
  switch (type.kind) {
    case "string":
    case "binary":
      return values.byteLength;
    case "array": {
      const elements = item(children, 0);
      return elements.length * SLOT_BYTES + chunkBytes(elements, type.element);
    }
    case "map": {
      const { length, children: parts } = item(children, 0);
      return length * MAP_ENTRY_BYTES + chunkBytes(item(parts, 0), type.key) + chunkBytes(item(parts, 1), type.value);
    }
    case "struct":
      return countValueBytes(
        children,
        type.fields.map((field) => field.type),
      );
    default:
      return 0;
  }
}
