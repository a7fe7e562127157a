import {
  type DataType,
  type Decimal,
  type Interval,
  type MapType,
  Row,
  Timestamp,
  type Value,
} from "../../plan/index.ts";
import type { Batch } from "./batch.ts";
import { type Buffers, type Chunk, item, makeBitmap, makeChunk, NO_BYTES, setBit, type Validity } from "./chunk.ts";
import { INTERVAL_PARTS, layoutOf, MILLIS_PER_DAY, storedFields } from "./layout.ts";
import { encodeStrings } from "./strings.ts";

type Values<T> = readonly (T | null)[];

/** Each value must be null or already conform to its column's type. */
export function encodeColumns(columns: readonly (readonly Value[])[], types: readonly DataType[]): Batch {
  return types.map((type, column) => encodeChunk(item(columns, column), type));
}

export function encodeChunk(values: readonly Value[], type: DataType): Chunk {
  return makeChunk(layoutOf(type), encodeNulls(values), encodeValues(values, type));
}

/** For a type whose values are numbers, when none of them is null. The chunk may keep `numbers` itself. */
export function encodeNumbers(numbers: Float64Array, type: DataType): Chunk {
  return makeChunk(layoutOf(type), allValid(numbers.length), encodeNumeric(numbers, type));
}

function allValid(length: number): Validity {
  return { length, nullCount: 0, validity: NO_BYTES };
}

function encodeNulls(values: readonly Value[]): Validity {
  const { length } = values;
  if (!values.includes(null)) return allValid(length);
  const validity = makeBitmap(length);
  let nullCount = 0;
  for (let row = 0; row < length; row++) {
    if (values[row] === null) nullCount++;
    else setBit(validity, row);
  }
  return { length, nullCount, validity };
}

function encodeValues(values: readonly Value[], type: DataType): Buffers {
  const intervals = values as Values<Interval>;
  switch (type.kind) {
    case "bigint":
      return encodeLongs(values as Values<number | bigint>);
    case "string":
      return encodeStrings(values as Values<string>);
    case "boolean":
      return encodeBooleans(values);
    case "binary":
      return encodeBinaries(values as Values<Uint8Array>);
    case "decimal":
      return encodeDecimals(values as Values<Decimal>);
    case "date":
      return { values: new Int32Array((values as Values<Date>).map(daysOf)) };
    case "timestamp":
    case "timestamp_ntz":
      return encodeLongs((values as Values<Date>).map(microsOf));
    case "yearMonth":
      return { values: new Int32Array(intervals.map((interval) => interval?.months ?? 0)) };
    case "dayTime":
      return encodeLongs(intervals.map((interval) => interval?.micros ?? null));
    case "interval": {
      const parts = intervals.map((interval) => interval && [interval.months, interval.days, interval.micros]);
      return encodeChildren(parts, INTERVAL_PARTS);
    }
    case "array":
      return encodeArrays(values as Values<Value[]>, type.element);
    case "map":
      return encodeMaps(values as Values<Map<Value, Value>>, type);
    case "struct": {
      const rows = (values as Values<Row<Value>>).map((row) => row && Row.values(row));
      return encodeChildren(rows, storedFields(type));
    }
    default:
      return encodeNumeric(toNumbers(values as Values<number>), type);
  }
}

/** Several times quicker than the constructor, which iterates. */
function toNumbers(values: Values<number>): Float64Array {
  const numbers = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) numbers[row] = values[row] ?? 0;
  return numbers;
}

function encodeNumeric(numbers: Float64Array, type: DataType): Buffers {
  switch (type.kind) {
    case "tinyint":
      return { values: new Int8Array(numbers) };
    case "smallint":
      return { values: new Int16Array(numbers) };
    case "bigint":
      return encodeLongs(numbers);
    case "float":
      return { values: new Float32Array(numbers) };
    case "double":
      return { values: numbers };
    default:
      return { values: new Int32Array(numbers) };
  }
}

function encodeLongs(longs: ArrayLike<number | bigint | null>): Buffers {
  const values = new BigInt64Array(longs.length);
  const words = new Int32Array(values.buffer);
  for (let row = 0; row < longs.length; row++) {
    const long = longs[row];
    if (typeof long === "number") {
      words[2 * row] = long;
      words[2 * row + 1] = Math.floor(long / 2 ** 32);
    } else if (typeof long === "bigint") values[row] = long;
  }
  return { values };
}

function encodeBooleans(booleans: readonly Value[]): Buffers {
  const values = makeBitmap(booleans.length);
  for (let row = 0; row < booleans.length; row++) if (booleans[row]) setBit(values, row);
  return { values };
}

function encodeBinaries(binaries: Values<Uint8Array>): Buffers {
  const offsets = offsetsBy(binaries, (binary) => binary.length);
  const values = new Uint8Array(item(offsets, binaries.length));
  binaries.forEach((binary, row) => values.set(binary ?? NO_BYTES, offsets[row]));
  return { offsets, values };
}

function encodeDecimals(decimals: Values<Decimal>): Buffers {
  const values = new BigUint64Array(2 * decimals.length);
  decimals.forEach((decimal, row) => {
    if (!decimal) return;
    values[2 * row] = decimal.unscaled;
    values[2 * row + 1] = decimal.unscaled >> 64n;
  });
  return { values };
}

function daysOf(date: Date | null): number {
  return date ? Math.floor(date.getTime() / MILLIS_PER_DAY) : 0;
}

function microsOf(date: Date | null): bigint | null {
  return date instanceof Timestamp ? date.micros : date && BigInt(date.getTime()) * 1000n;
}

function encodeArrays(arrays: Values<Value[]>, element: DataType): Buffers {
  const elements: Value[] = [];
  for (const array of arrays) if (array) for (const value of array) elements.push(value);
  return { offsets: offsetsBy(arrays, (array) => array.length), children: [encodeChunk(elements, element)] };
}

function encodeMaps(maps: Values<Map<Value, Value>>, type: MapType): Buffers {
  const keys: Value[] = [];
  const values: Value[] = [];
  const distinct = maps.map((map) => map && withDistinctKeys(map));
  for (const map of distinct) {
    map?.forEach((value, key) => {
      keys.push(key);
      values.push(value);
    });
  }
  const children = [encodeChunk(keys, type.key), encodeChunk(values, type.value)];
  const entries = makeChunk({ kind: "struct" }, allValid(keys.length), { children });
  return { offsets: offsetsBy(distinct, (map) => map.size), children: [entries] };
}

/** Equal dates, decimals and rows are different keys in JavaScript, and one in Spark. The last of them counts. */
function withDistinctKeys(map: Map<Value, Value>): Map<Value, Value> {
  const [first] = map.keys();
  if (typeof first !== "object") return map;
  return new Map(new Map(Array.from(map, (entry) => [identityOf(entry[0]), entry])).values());
}

function identityOf(value: Value): string {
  if (value instanceof Date) return String(microsOf(value));
  if (value instanceof Row) return identityOf([...Row.values(value)]);
  if (value instanceof Map) return identityOf([...value]);
  if (Array.isArray(value)) return `[${value.map(identityOf).join()}]`;
  return value === null ? "null" : JSON.stringify(String(value));
}

function encodeChildren(rows: Values<readonly Value[]>, types: readonly DataType[]): Buffers {
  const children = types.map((type, i) => {
    const values = rows.map((row) => row?.[i] ?? null);
    return encodeChunk(values, type);
  });
  return { children };
}

function offsetsBy<T>(values: Values<T>, sizeOf: (value: T) => number): Int32Array {
  const offsets = new Int32Array(values.length + 1);
  let end = 0;
  values.forEach((value, row) => {
    if (value !== null) end += sizeOf(value);
    offsets[row + 1] = end;
  });
  return offsets;
}
