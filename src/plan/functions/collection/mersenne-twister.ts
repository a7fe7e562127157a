const SIZE = 624;

function seededState(seed: bigint): Uint32Array {
  const key = [seed >> 32n, seed].map((half) => Number(BigInt.asUintN(32, half)));
  const state = new Uint32Array(SIZE);
  const spread = (i: number, factor: number): number => {
    const previous = state[i - 1] ?? 0;
    return Math.imul(previous ^ (previous >>> 30), factor);
  };
  state[0] = 19_650_218;
  for (let i = 1; i < SIZE; i++) state[i] = spread(i, 1_812_433_253) + i;
  for (let step = 0; step < 2 * SIZE - 1; step++) {
    const i = (step % (SIZE - 1)) + 1;
    const [factor, addend] = step < SIZE ? [1_664_525, (key[step % 2] ?? 0) + (step % 2)] : [1_566_083_941, -i];
    state[i] = ((state[i] ?? 0) ^ spread(i, factor)) + addend;
    if (i === SIZE - 1) state[0] = state[i] ?? 0;
  }
  state[0] = 0x8000_0000;
  return state;
}

/** Whole numbers below a bound, in the sequence that Spark's MT19937 gives for this seed. */
export function mersenneTwister(seed: bigint): (bound: number) => number {
  const state = seededState(seed);
  const at = (i: number): number => state[i % SIZE] ?? 0;
  let position = 0;
  const next31Bits = (): number => {
    const joined = (at(position) & 0x8000_0000) | (at(position + 1) & 0x7fff_ffff);
    let word = at(position + 397) ^ (joined >>> 1) ^ (joined & 1 ? 0x9908_b0df : 0);
    state[position] = word;
    position = (position + 1) % SIZE;
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c_5680;
    word ^= (word << 15) & 0xefc6_0000;
    return (word ^ (word >>> 18)) >>> 1;
  };
  return (bound) => {
    if ((bound & -bound) === bound) return Math.floor((bound * next31Bits()) / 2 ** 31);
    for (;;) {
      const bits = next31Bits();
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  };
}
