export { type Batch, buffersOf, countBytes, countRows, joinBatches, MAX_BATCH_BYTES, sliceBatch } from "./batch.ts";
export { type Chunk, item, wordsOf } from "./chunk.ts";
export { decodeChunk, decodeColumns, decodeNumbers, rowReader } from "./decode.ts";
export { encodeChunk, encodeColumns, encodeNumbers } from "./encode.ts";
export { gather } from "./gather.ts";
export { MILLIS_PER_DAY } from "./layout.ts";
export { allocate, recycle } from "./spare-buffers.ts";
export { countValueBytes, decodableBatches, roughBytes, variesInSize } from "./value-bytes.ts";
