import { Column, field, Table, tableFromIPC, tableToIPC } from "@uwdata/flechette";
import type { Batch } from "../database.ts";
import { type Chunk, item, NO_BYTES } from "./chunk.ts";

/** An Arrow record batch: one chunk for each column, all of one length. */
export type RecordBatch = readonly Chunk[];

/** The record batches that hold any rows. They are views of `batch`, not copies. */
export function readRecords(batch: Batch): RecordBatch[] {
  // Typed views need aligned bytes.
  const aligned = batch.byteOffset % 8 === 0 ? batch : new Uint8Array(batch);
  const columns: Column<unknown>[] = tableFromIPC(aligned).children;
  return (columns[0]?.data ?? [])
    .map((_, index) => columns.map((column) => item(column.data, index)))
    .filter((record) => recordLength(record) > 0);
}

/** Writes one or more record batches of the same types, each with at least one column. */
export function writeRecords(records: readonly RecordBatch[]): Batch {
  const fields = item(records, 0).map((chunk, i) => field(`c${i}`, chunk.type));
  const columns = fields.map((_, i) => new Column(records.map((record) => item(record, i))));
  return tableToIPC(new Table({ fields }, columns), { format: "stream" }) ?? NO_BYTES;
}

export function recordLength(record: RecordBatch): number {
  return record[0]?.length ?? 0;
}

export function countRows(batch: Batch): number {
  return readRecords(batch).reduce((sum, record) => sum + recordLength(record), 0);
}
