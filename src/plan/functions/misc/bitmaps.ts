import { constant } from "../../typed.ts";
import { BOOLEAN } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";
import { runtimeError, typeMismatch } from "../helpers.ts";

const BYTES = 4096;
const BITS = BYTES * 8;

function bitmapOf(positions: readonly (number | bigint)[]): Uint8Array {
  const bitmap = new Uint8Array(BYTES);
  for (const position of positions.map(Number)) {
    if (position < 0 || position >= BITS) {
      const message = `The 0-indexed bitmap position ${position} is out of bounds. The bitmap has ${BITS} bits.`;
      throw runtimeError("SparkArrayIndexOutOfBoundsException", "INVALID_BITMAP_POSITION", message);
    }
    bitmap[position >> 3] = (bitmap[position >> 3] ?? 0) | (1 << (position % 8));
  }
  return bitmap;
}

function merged(bitmaps: readonly Uint8Array[], needsAll: boolean): Uint8Array {
  return Uint8Array.from({ length: BYTES }, (_, i) =>
    bitmaps.reduce(
      (byte, bitmap) => (needsAll ? byte & (bitmap[i] ?? 0) : byte | (bitmap[i] ?? 0)),
      needsAll ? 0xff : 0,
    ),
  );
}

function mergeRow(name: string, needsAll: boolean): FunctionDefinition {
  return {
    name,
    kind: "aggregate",
    help: `The bitmap of the bits that are set in ${needsAll ? "all" : "any"} of the group's bitmaps.`,
    signature: "(bitmap: binary) => binary",
    nullable: false,
    rewrite: ({ call }, bitmap) => call("$merge_bitmaps", call("collect_list", bitmap), constant(needsAll, BOOLEAN)),
  };
}

export const bitmapFunctions: readonly FunctionDefinition[] = [
  {
    name: "bitmap_bit_position",
    help: "The number's bit within its bitmap.",
    signature: "(n: bigint) => bigint",
    sql: `(CASE WHEN $0 > 0 THEN ($0 - 1) % ${BITS} ELSE -($0 % ${BITS}) END)`,
  },
  {
    name: "bitmap_bucket_number",
    help: "Which bitmap holds the number's bit.",
    signature: "(n: bigint) => bigint",
    sql: `(CASE WHEN $0 > 0 THEN 1 + ($0 - 1) // ${BITS} ELSE $0 // ${BITS} END)`,
  },
  {
    name: "bitmap_count",
    help: "The number of bits that are set in a bitmap.",
    signature: "(bitmap: binary) => bigint",
    types: ({ type, label }) => {
      if (type.kind === "binary") return {};
      throw typeMismatch("UNEXPECTED_INPUT_TYPE", `bitmap_count(${label})`, "The parameter must be binary.");
    },
    sql: "(CASE WHEN octet_length($0) = 0 THEN 0 ELSE bit_count($0::BIT) END)::BIGINT",
  },
  {
    name: "bitmap_construct_agg",
    kind: "aggregate",
    help: "The bitmap in which the group's positions are set.",
    signature: "(position: bigint) => binary",
    nullable: false,
    rewrite: ({ call }, position) => call("$bitmap", call("collect_list", position)),
  },
  mergeRow("bitmap_or_agg", false),
  mergeRow("bitmap_and_agg", true),
  {
    name: "$bitmap",
    help: "The bitmap in which the positions are set.",
    signature: "(positions: array<bigint>) => binary",
    compute: () => bitmapOf,
  },
  {
    name: "$merge_bitmaps",
    help: "The bits that are set in all, or in any, of the bitmaps.",
    signature: "(bitmaps: array<binary>, needsAll: boolean) => binary",
    compute: () => merged,
  },
];
