import {
  type DataType,
  Decimal,
  Interval,
  isFloating,
  isIntegral,
  narrowLong,
  Row,
  Timestamp,
  typeName,
  unsupported,
  type Value,
} from "../../plan/index.ts";
import type { Batch } from "../database.ts";
import { bytesOf, type Chunk, getBit, item, offsetsOf, wordsOf } from "./chunk.ts";
import { readRecords } from "./ipc.ts";
import { arrowType, INTERVAL_PARTS, layoutName, MILLIS_PER_DAY } from "./layout.ts";
import { decodeStrings } from "./strings.ts";

/** A long whose high word is smaller than this is exact as a number. */
const EXACT_HIGH_WORD = 2 ** 21;

/** The values of a batch's first `types.length` columns, which must be stored as `storageType` says. */
export function decodeColumns(batch: Batch, types: readonly DataType[]): Value[][] {
  const records = readRecords(batch);
  return types.map((type, column) => {
    const chunks = records.map((record) => item(record, column));
    return decodeChunks(chunks, type);
  });
}

export function decodeChunks(chunks: readonly Chunk[], type: DataType): Value[] {
  const out = new Array<Value>(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    if (chunk.nullCount === chunk.length) out.fill(null, at, at + chunk.length);
    else {
      checkLayout(chunk, type);
      decodeValues(chunk, type, out, at);
      if (chunk.nullCount > 0) decodeNulls(chunk, out, at);
    }
    at += chunk.length;
  }
  return out;
}

/** A chunk's values in a typed array, which is several times quicker, if every one of them is a `number`. */
export function decodeNumbers(chunk: Chunk, type: DataType): ArrayLike<number> | undefined {
  if (chunk.nullCount > 0 || !(isIntegral(type) || isFloating(type))) return undefined;
  checkLayout(chunk, type);
  if (type.kind !== "bigint") return (chunk.values as Int32Array).subarray(0, chunk.length);
  const words = wordsOf(chunk);
  const numbers = new Float64Array(chunk.length);
  for (let row = 0; row < numbers.length; row++) {
    const high = words[2 * row + 1] ?? 0;
    if (Math.abs(high) >= EXACT_HIGH_WORD) return undefined;
    numbers[row] = high * 2 ** 32 + ((words[2 * row] ?? 0) >>> 0);
  }
  return numbers;
}

function checkLayout(chunk: Chunk, type: DataType): void {
  const got = layoutName(chunk.type);
  const expected = layoutName(arrowType(type));
  if (got !== expected) throw new TypeError(`Got Arrow's ${got}, expected ${expected} for ${typeName(type)}.`);
}

function decodeNulls({ length, validity }: Chunk, out: Value[], at: number): void {
  for (let row = 0; row < length; row++) if (!getBit(validity, row)) out[at + row] = null;
}

/** The commonest types have loops of their own, with no call for each row. */
function decodeValues(chunk: Chunk, type: DataType, out: Value[], at: number): void {
  const { length, nullCount, validity, values } = chunk;
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "float":
    case "double":
      for (let row = 0; row < length; row++) out[at + row] = values[row] ?? null;
      return;
    case "bigint": {
      decodeLongs(chunk, out, at);
      return;
    }
    case "string": {
      decodeStrings(bytesOf(chunk), offsetsOf(chunk), length, out, at);
      return;
    }
    default: {
      const read = reader(chunk, type);
      // The buffers hold anything at all under a null.
      for (let row = 0; row < length; row++) if (nullCount === 0 || getBit(validity, row)) out[at + row] = read(row);
    }
  }
}

function decodeLongs(chunk: Chunk, out: Value[], at: number): void {
  const words = wordsOf(chunk);
  for (let row = 0; row < chunk.length; row++) {
    const low = words[2 * row] ?? 0;
    const high = words[2 * row + 1] ?? 0;
    if (high === low >> 31) out[at + row] = low;
    else if (Math.abs(high) < EXACT_HIGH_WORD) out[at + row] = high * 2 ** 32 + (low >>> 0);
    else out[at + row] = narrowLong(longAt(chunk, row));
  }
}

function reader(chunk: Chunk, type: DataType): (row: number) => Value {
  const offsets = offsetsOf(chunk);
  switch (type.kind) {
    case "boolean": {
      const bits = bytesOf(chunk);
      return (row) => getBit(bits, row);
    }
    case "binary": {
      const bytes = bytesOf(chunk);
      return (row) => bytes.slice(offsets[row], offsets[row + 1]);
    }
    case "decimal":
      return (row) => {
        const unscaled = BigInt.asIntN(128, (longAt(chunk, 2 * row + 1) << 64n) | longAt(chunk, 2 * row));
        return new Decimal(unscaled, type.scale);
      };
    case "date":
      return (row) => checkDate(new Date(Number(chunk.values[row]) * MILLIS_PER_DAY));
    case "timestamp":
    case "timestamp_ntz":
      return (row) => checkDate(Timestamp.fromMicros(longAt(chunk, row)));
    case "yearMonth":
      return (row) => new Interval(Number(chunk.values[row]), 0, 0n);
    case "dayTime":
      return (row) => new Interval(0, 0, longAt(chunk, row));
    case "interval": {
      const [months = [], days = [], micros = []] = decodeChildren(chunk, INTERVAL_PARTS);
      return (row) =>
        new Interval(Number(months[row]), Number(days[row]), BigInt((micros[row] ?? 0) as number | bigint));
    }
    case "array": {
      const elements = decodeChunks([item(chunk.children, 0)], type.element);
      return (row) => elements.slice(offsets[row], offsets[row + 1]);
    }
    case "map": {
      const [keys = [], values = []] = decodeChildren(item(chunk.children, 0), [type.key, type.value]);
      return (row) => {
        const map = new Map<Value, Value>();
        for (let i = item(offsets, row); i < item(offsets, row + 1); i++) map.set(item(keys, i), item(values, i));
        return map;
      };
    }
    case "struct": {
      const names = type.fields.map((field) => field.name);
      const types = type.fields.map((field) => field.type);
      return rowReader(names, decodeChildren(chunk, types));
    }
    default:
      return () => null;
  }
}

/** Reads across columns. The rows share `names`. */
export function rowReader(names: readonly string[], columns: readonly ArrayLike<Value>[]): (row: number) => Row<Value> {
  return (row) => {
    const values = columns.map((column) => column[row] ?? null);
    return new Row(names, values);
  };
}

function decodeChildren(chunk: Chunk, types: readonly DataType[]): Value[][] {
  return types.map((type, i) => decodeChunks([item(chunk.children, i)], type));
}

function longAt({ values }: Chunk, index: number): bigint {
  return BigInt(values[index] ?? 0n);
}

function checkDate(date: Date): Date {
  if (Number.isNaN(date.getTime())) throw unsupported("Reading a date over 273,000 years from 1970 into JavaScript");
  return date;
}
