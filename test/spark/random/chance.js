import { createHash } from "node:crypto";

/** Choices that depend on the seed alone, on any machine and with any version of any package. */
export function chanceOf(seed) {
  let draws = 0;
  const below = (bound) => createHash("sha256").update(`${seed}:${draws++}`).digest().readUInt32BE() % bound;
  return {
    pick: (items) => items[below(items.length)],
    percent: (share) => below(100) < share,
  };
}
