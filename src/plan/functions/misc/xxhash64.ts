const PRIME_1 = 0x9e3779b185ebca87n;
const PRIME_2 = 0xc2b2ae3d27d4eb4fn;
const PRIME_3 = 0x165667b19e3779f9n;
const PRIME_4 = 0x85ebca77c2b2ae63n;
const PRIME_5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

function wrap(long: bigint): bigint {
  return BigInt.asUintN(64, long);
}

function rotate(long: bigint, bits: bigint): bigint {
  const word = wrap(long);
  return wrap(word << bits) | (word >> (64n - bits));
}

function round(lane: bigint, input: bigint): bigint {
  return wrap(rotate(lane + input * PRIME_2, 31n) * PRIME_1);
}

function hashStripes(view: DataView, end: number, seed: bigint): bigint {
  const lanes = [seed + PRIME_1 + PRIME_2, seed + PRIME_2, seed, seed - PRIME_1].map((start, i) => {
    let lane = start;
    for (let offset = i * 8; offset < end; offset += STRIPE) lane = round(lane, view.getBigUint64(offset, true));
    return lane;
  });
  const sum = [1n, 7n, 12n, 18n].reduce((total, bits, i) => total + rotate(lanes[i] ?? 0n, bits), 0n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * PRIME_1 + PRIME_4), sum);
}

/** XXH64, as a signed long. */
export function xxhash64(bytes: Uint8Array, seed: bigint): bigint {
  const { length } = bytes;
  const view = new DataView(bytes.buffer, bytes.byteOffset, length);
  let offset = length - (length % STRIPE);
  let hash = (offset > 0 ? hashStripes(view, offset, seed) : seed + PRIME_5) + BigInt(length);
  for (; offset + 8 <= length; offset += 8) {
    hash = rotate(hash ^ round(0n, view.getBigUint64(offset, true)), 27n) * PRIME_1 + PRIME_4;
  }
  for (; offset + 4 <= length; offset += 4) {
    hash = rotate(hash ^ (BigInt(view.getUint32(offset, true)) * PRIME_1), 23n) * PRIME_2 + PRIME_3;
  }
  for (; offset < length; offset++) hash = rotate(hash ^ (BigInt(view.getUint8(offset)) * PRIME_5), 11n) * PRIME_1;
  hash = wrap(hash);
  hash = wrap((hash ^ (hash >> 33n)) * PRIME_2);
  hash = wrap((hash ^ (hash >> 29n)) * PRIME_3);
  return BigInt.asIntN(64, hash ^ (hash >> 32n));
}
