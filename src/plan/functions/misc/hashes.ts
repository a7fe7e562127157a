import { sha224, sha256, sha384, sha512 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { holdsMap } from "../../cast-rules.ts";
import type { Typed } from "../../typed.ts";
import type { DataType } from "../../types.ts";
import { narrowLong, type Value } from "../../values/index.ts";
import type { FunctionDefinition, Typing } from "../definition.ts";
import { typeMismatch } from "../helpers.ts";
import { hashInput } from "./hash-input.ts";
import { murmur3 } from "./murmur3.ts";
import { xxhash64 } from "./xxhash64.ts";

const SEED = 42;
const CRC_POLYNOMIAL = 0xedb88320;

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (CRC_POLYNOMIAL & -(crc & 1));
  }
  return ~crc >>> 0;
}

function sha2(bytes: Uint8Array, bits: number): string | null {
  const digest = { 0: sha256, 224: sha224, 256: sha256, 384: sha384, 512: sha512 }[bits];
  return digest ? bytesToHex(digest(bytes)) : null;
}

function refuseMaps(...args: Typed[]): Partial<Typing> {
  const map = args.find(({ type }) => holdsMap(type));
  if (map) throw typeMismatch("HASH_MAP_TYPE", map.label, 'A hash cannot be taken of a value of the "MAP" type.');
  return {};
}

function inputOf(values: readonly Value[], types: readonly DataType[]): Uint8Array[] {
  return types.flatMap((type, i) => hashInput(values[i] ?? null, type));
}

const ofAnyValues = { nullable: false, takesNulls: true, types: refuseMaps };

export const hashFunctions: readonly FunctionDefinition[] = [
  { name: "md5", help: "The MD5 digest, in hexadecimal.", signature: "(expr: binary) => string", sql: "md5($0)" },
  {
    name: "sha1",
    aliases: ["sha"],
    help: "The SHA-1 digest, in hexadecimal.",
    signature: "(expr: binary) => string",
    sql: "sha1($0)",
  },
  {
    name: "sha2",
    help: "The SHA-2 digest of 224, 256, 384 or 512 bits, in hexadecimal.",
    signature: "(expr: binary, bitLength: int) => string",
    nullable: true,
    sql: "sha256($0)",
    needsCompute: ([, bits]) => !(bits?.kind === "constant" && (bits.value === 0 || bits.value === 256)),
    compute: () => sha2,
  },
  { name: "crc32", help: "The CRC-32 checksum.", signature: "(expr: binary) => bigint", compute: () => crc32 },
  {
    ...ofAnyValues,
    name: "hash",
    help: "The 32-bit Murmur3 hash of the arguments.",
    signature: "(first: any, ...rest: any) => int",
    compute:
      ({ params }) =>
      (...values: Value[]) =>
        inputOf(values, params).reduce((seed, bytes) => murmur3(bytes, seed), SEED),
  },
  {
    ...ofAnyValues,
    name: "xxhash64",
    help: "The 64-bit xxHash of the arguments.",
    signature: "(first: any, ...rest: any) => bigint",
    compute:
      ({ params }) =>
      (...values: Value[]) =>
        narrowLong(inputOf(values, params).reduce((seed, bytes) => xxhash64(bytes, seed), BigInt(SEED))),
  },
];
