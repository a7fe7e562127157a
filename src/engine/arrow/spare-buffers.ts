/*
 * New memory costs several times more than filling it, in page faults and in the collections that it sets off. So each
 * thread keeps the large buffers of batches that it has done with, and they go round as its own batches are sent on.
 */

const MIN_BYTES = 2 ** 16;
const MAX_BYTES = 2 ** 22;
const ROOM_BYTES = 24 * 2 ** 20;

/** Oldest first. Each size is a power of two. */
const spares: ArrayBuffer[] = [];

interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): T;
}

/** An array that may hold anything, so that the caller must write every element. */
export function allocate<T>(type: ArrayType<T>, length: number): T {
  const bytes = length * type.BYTES_PER_ELEMENT;
  const size = spareSize(bytes);
  const found = size === undefined ? -1 : spares.findLastIndex(({ byteLength }) => byteLength === size);
  const [buffer = new ArrayBuffer(size ?? bytes)] = found < 0 ? [] : spares.splice(found, 1);
  return new type(buffer, 0, length);
}

/** Takes buffers that nothing will read again, and keeps up to `room` bytes in all. */
export function recycle(buffers: readonly ArrayBufferLike[], room = ROOM_BYTES): void {
  for (const buffer of new Set(buffers)) {
    if (buffer instanceof ArrayBuffer && spareSize(buffer.byteLength) === buffer.byteLength) spares.push(buffer);
  }
  let total = spares.reduce((sum, { byteLength }) => sum + byteLength, 0);
  while (total > room) total -= spares.shift()?.byteLength ?? total;
}

function spareSize(bytes: number): number | undefined {
  return bytes < MIN_BYTES || bytes > MAX_BYTES ? undefined : 2 ** (32 - Math.clz32(bytes - 1));
}
