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
import type { Batch } from "./batch.ts";
import { bytesOf, type Chunk, getBit, item, wordsOf } from "./chunk.ts";
import { INTERVAL_PARTS, layoutName, layoutOf, MILLIS_PER_DAY } from "./layout.ts";
import { allocate } from "./spare-buffers.ts";
import { decodeStrings } from "./strings.ts";

/** A long whose high word is smaller than this is exact as a number. */
const EXACT_HIGH_WORD = 2 ** 21;

/** The values of a batch's first `types.length` columns, which must be stored as `storageType` says. */
export function decodeColumns(batch: Batch, types: readonly DataType[]): Value[][] {
  return types.map((type, column) => (batch.length === 0 ? [] : decodeChunk(item(batch, column), type)));
}

export function decodeChunk(chunk: Chunk, type: DataType): Value[] {
  const out = new Array<Value>(chunk.length);
  if (chunk.nullCount === chunk.length) return out.fill(null);
  checkLayout(chunk, type);
  decodeValues(chunk, type, out);
  if (chunk.nullCount > 0) decodeNulls(chunk, out);
  return out;
}

/** A chunk's values in a typed array, which is several times quicker, if every one of them is a `number`. */
export function decodeNumbers(chunk: Chunk, type: DataType): ArrayLike<number> | undefined {
  if (chunk.nullCount > 0 || !(isIntegral(type) || isFloating(type))) return undefined;
  checkLayout(chunk, type);
  if (type.kind !== "bigint") return (chunk.values as Int32Array).subarray(0, chunk.length);
  const words = wordsOf(chunk);
  const numbers = allocate(Float64Array, chunk.length);
  for (let row = 0; row < numbers.length; row++) {
    const high = words[2 * row + 1] ?? 0;
    if (Math.abs(high) >= EXACT_HIGH_WORD) return undefined;
    numbers[row] = high * 2 ** 32 + ((words[2 * row] ?? 0) >>> 0);
  }
  return numbers;
}

function checkLayout(chunk: Chunk, type: DataType): void {
  const got = layoutName(chunk.layout);
  const expected = layoutName(layoutOf(type));
  if (got !== expected) throw new TypeError(`Got Arrow's ${got}, expected ${expected} for ${typeName(type)}.`);
}

function decodeNulls({ length, validity }: Chunk, out: Value[]): void {
  for (let row = 0; row < length; row++) if (!getBit(validity, row)) out[row] = null;
}

/** The commonest types have loops of their own, with no call for each row. */
function decodeValues(chunk: Chunk, type: DataType, out: Value[]): void {
  const { length, nullCount, validity, values } = chunk;
  switch (type.kind) {
    case "tinyint":
    case "smallint":
    case "int":
    case "float":
    case "double":
      for (let row = 0; row < length; row++) out[row] = values[row] ?? null;
      return;
    case "bigint": {
      decodeLongs(chunk, out);
      return;
    }
    case "string": {
      decodeStrings(bytesOf(chunk), chunk.offsets, length, out);
      return;
    }
    default: {
      const read = reader(chunk, type);
      // The buffers hold anything at all under a null.
      for (let row = 0; row < length; row++) if (nullCount === 0 || getBit(validity, row)) out[row] = read(row);
    }
  }
}

function decodeLongs(chunk: Chunk, out: Value[]): void {
  const words = wordsOf(chunk);
  for (let row = 0; row < chunk.length; row++) {
    const low = words[2 * row] ?? 0;
    const high = words[2 * row + 1] ?? 0;
    if (high === low >> 31) out[row] = low;
    else if (Math.abs(high) < EXACT_HIGH_WORD) out[row] = high * 2 ** 32 + (low >>> 0);
    else out[row] = narrowLong(longAt(chunk, row));
  }
}

function reader(chunk: Chunk, type: DataType): (row: number) => Value {
  const { offsets } = chunk;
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
      const elements = decodeChunk(item(chunk.children, 0), type.element);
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
  return types.map((type, i) => decodeChunk(item(chunk.children, i), type));
}

function longAt({ values }: Chunk, index: number): bigint {
  return BigInt(values[index] ?? 0n);
}

function checkDate(date: Date): Date {
  if (Number.isNaN(date.getTime())) throw unsupported("Reading a date over 273,000 years from 1970 into JavaScript");
  return date;
}
