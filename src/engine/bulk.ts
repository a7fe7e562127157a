import { readRecords, type RecordBatch, recordLength, writeRecords } from "./arrow/index.ts";
import type { Batch } from "./database.ts";

/** DuckDB copies an insert once more at its commit, unless it fills whole row groups of 122,880 rows. */
const BULK_ROWS = 2 * 122_880;
const MAX_BULK_BYTES = 32 * 2 ** 20;

/** The same rows, joined into batches of the size that DuckDB inserts fastest. */
export async function* inBulk(batches: AsyncIterable<Batch>): AsyncGenerator<Batch> {
  let records: RecordBatch[] = [];
  let rows = 0;
  let bytes = 0;
  for await (const batch of batches) {
    for (const record of readRecords(batch)) {
      records.push(record);
      rows += recordLength(record);
    }
    bytes += batch.length;
    if (rows < BULK_ROWS && bytes < MAX_BULK_BYTES) continue;
    yield writeRecords(records);
    [records, rows, bytes] = [[], 0, 0];
  }
  if (records.length > 0) yield writeRecords(records);
}
