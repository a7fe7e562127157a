export { type Chunk, item, wordsOf } from "./chunk.ts";
export { decodeChunks, decodeColumns, decodeNumbers, rowReader } from "./decode.ts";
export { encodeChunk, encodeColumns, encodeNumbers } from "./encode.ts";
export { gather } from "./gather.ts";
export { countRows, readRecords, type RecordBatch, recordLength, writeRecords } from "./ipc.ts";
export { MILLIS_PER_DAY } from "./layout.ts";
