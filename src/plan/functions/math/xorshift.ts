import { murmur3 } from "../misc/murmur3.ts";

/** The seed with which Scala hashes an array. */
const ARRAY_SEED = 0x3c074a61;

/** Spark's XORShift generator, giving 32-bit integers. Its 64 bits of state are held as two halves. */
export function integerSequence(seed: bigint): () => number {
  const bytes = new Uint8Array(8);
  new DataView(bytes.buffer).setBigInt64(0, seed);
  let low = murmur3(bytes, ARRAY_SEED);
  let high = murmur3(bytes, low);
  return () => {
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    high ^= (high << 4) | (low >>> 28);
    low ^= low << 4;
    return low;
  };
}

/** Doubles from 0 up to 1. */
export function uniformSequence(seed: bigint): () => number {
  const integer = integerSequence(seed);
  const next = (bits: number): number => integer() & ((1 << bits) - 1);
  return () => (next(26) * 2 ** 27 + next(27)) / 2 ** 53;
}

/** Standard normal numbers by the polar method, which makes them in pairs, as Java does. */
export function normalSequence(seed: bigint): () => number {
  const uniform = uniformSequence(seed);
  const spare: number[] = [];
  const draw = (): number => {
    const [x, y] = [2 * uniform() - 1, 2 * uniform() - 1];
    const square = x * x + y * y;
    if (square >= 1 || square === 0) return draw();
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    spare.push(y * factor);
    return x * factor;
  };
  return () => spare.pop() ?? draw();
}
