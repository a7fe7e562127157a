import { joinBytes } from "../bytes.ts";
import type { Batch } from "../database.ts";

const END_OF_STREAM = Uint8Array.of(0xff, 0xff, 0xff, 0xff, 0, 0, 0, 0);

/** Joins a schema message and record batch messages into a stream that stands on its own. */
export function toStream(schema: Uint8Array, records: readonly Uint8Array[]): Batch {
  return joinBytes([schema, ...records, END_OF_STREAM]);
}

/** Reads the row count from a record batch message: `Message.header`, then `RecordBatch.length`. */
export function countRows(record: Uint8Array): number {
  const view = new DataView(record.buffer, record.byteOffset, record.byteLength);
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
