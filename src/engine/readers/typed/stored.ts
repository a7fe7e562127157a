import { arrayType, type DataType, type Field, mapType, Row, STRING, structType } from "../../../plan/index.ts";
import { BIGINT, Decimal, decimalType, INT, narrowLong, SMALLINT, TINYINT } from "../../../plan/index.ts";
import { DATE, DAY_TIME, Interval, Timestamp, unsupported, type Value } from "../../../plan/index.ts";
import { unreadable } from "../failures.ts";

const MICROS_PER_HOUR = 3_600_000_000n;

/** A file that states its own types. */
export interface TypedFile {
  readonly fields: readonly Field[];
  /** The types as Spark declared them when it wrote the file, where it did. */
  readonly declared?: readonly Field[];
  batches(): AsyncIterable<ColumnBatch> | Iterable<ColumnBatch>;
}

export interface ColumnBatch {
  readonly columns: readonly (readonly Value[])[];
  readonly rowCount: number;
}

/** A loop takes a fraction of the time of `Array.from`. */
export function nextValues(count: number, next: (index: number) => Value): Value[] {
  const values: Value[] = [];
  for (let index = 0; index < count; index++) values.push(next(index));
  return values;
}

export interface OpenOptions {
  readonly path: string;
  /** A column that is not wanted is not decoded, so its type may be one that Kindling lacks. */
  readonly isWanted: (name: string) => boolean;
  /** The type that a given schema has for a column. */
  readonly wantedType: (name: string) => DataType | undefined;
  readonly notify: (notice: string) => void;
}

export type OpenTyped = (bytes: Uint8Array, options: OpenOptions) => Promise<TypedFile>;

/** A Spark type, and how a library's values become values of it. */
export interface Decoder {
  readonly type: DataType;
  readonly decode: (raw: unknown) => Value;
}

/** The column that a decoder is for. */
export interface Place extends Pick<OpenOptions, "path" | "notify"> {
  readonly column: string;
}

/** `decode` never sees a null. The caller knows from the file's schema what it will see. */
export function decoder(type: DataType, decode: (raw: never) => Value = (raw) => raw): Decoder {
  return { type, decode: (raw) => (raw === null || raw === undefined ? null : decode(raw as never)) };
}

export function listDecoder({ type, decode }: Decoder): Decoder {
  return decoder(arrayType(type), (items: Iterable<unknown>) => Array.from(items, decode));
}

/** Reads a list of pairs, each with its key at 0 and its value at 1. */
export function mapDecoder(key: Decoder, value: Decoder): Decoder {
  return decoder(
    mapType(key.type, value.type),
    (pairs: Record<number, unknown>[]) => new Map(pairs.map((pair) => [key.decode(pair[0]), value.decode(pair[1])])),
  );
}

/** Reads an object that holds each field under its `key`. */
export function structDecoder(children: readonly (Decoder & { name: string; key: string })[]): Decoder {
  const names = children.map(({ name }) => name);
  return decoder(
    structType(children.map(({ name, type }) => ({ name, type, nullable: true }))),
    (object: Record<string, unknown>) =>
      new Row(
        names,
        children.map(({ key, decode }) => decode(object[key])),
      ),
  );
}

/** Counts of a unit as microseconds. It says so if that drops digits. */
export function microsReader(perSecond: bigint, { path, column, notify }: Place): (count: bigint | number) => bigint {
  if (perSecond === 1_000_000n) return BigInt;
  if (perSecond < 1_000_000n) return (count) => BigInt(count) * (1_000_000n / perSecond);
  let hasTold = false;
  return (count) => {
    const nanos = BigInt(count);
    const micros = nanos / 1000n;
    if (micros * 1000n === nanos) return micros;
    if (!hasTold) {
      notify(`The column \`${column}\` of ${path} has nanoseconds, which were cut to Spark's microseconds.`);
      hasTold = true;
    }
    return nanos < 0n ? micros - 1n : micros;
  };
}

export function timestampDecoder(type: DataType, perSecond: bigint, place: Place): Decoder {
  const micros = microsReader(perSecond, place);
  return decoder(type, (count: bigint) => inRange(Timestamp.fromMicros(micros(count)), place));
}

export function dateDecoder(millisEach: number, place: Place): Decoder {
  return decoder(DATE, (count: number) => inRange(new Date(count * millisEach), place));
}

function inRange(date: Date, place: Place): Date {
  if (!Number.isNaN(date.getTime())) return date;
  throw outOfRange("a date or time outside the years -271821 to 275760, which JavaScript's dates span", place);
}

export function durationDecoder(perSecond: bigint, place: Place): Decoder {
  const microsOf = microsReader(perSecond, place);
  return decoder(DAY_TIME, (count: bigint) => {
    const micros = microsOf(count);
    if (micros === BigInt.asIntN(64, micros)) return new Interval(0, 0, micros);
    throw outOfRange("a duration of over 292,000 years, which no interval can hold", place);
  });
}

/** Hours do not start again at 24, since some writers store a duration as a time. */
export function timeDecoder(perSecond: bigint, place: Place): Decoder {
  place.notify(`The column \`${place.column}\` of ${place.path} holds times of day, which were read as text.`);
  const microsOf = microsReader(perSecond, place);
  const text = (micros: bigint): string =>
    String(micros / MICROS_PER_HOUR).padStart(2, "0") +
    Timestamp.fromMicros(micros % MICROS_PER_HOUR)
      .toISOString()
      .slice(13)
      .replace(/\.?0*Z$/, "");
  return decoder(STRING, (count: bigint | number) => {
    const micros = microsOf(count);
    return micros < 0n ? `-${text(-micros)}` : text(micros);
  });
}

function outOfRange(what: string, { path, column }: Place): Error {
  return unreadable(path, `Its column \`${column}\` has ${what}. Give a schema that leaves it out.`);
}

/** As in Spark, an unsigned type takes the next wider one. */
export function integerDecoder(bits: number, isSigned: boolean): Decoder {
  switch (isSigned ? bits : 2 * bits) {
    case 8:
      return decoder(TINYINT);
    case 16:
      return decoder(SMALLINT);
    case 32:
      return decoder(INT);
    case 64:
      return isSigned ? decoder(BIGINT, narrowLong) : decoder(BIGINT, (word: number) => word >>> 0);
    default:
      return decoder(decimalType(20, 0), (long: bigint) => new Decimal(BigInt.asUintN(64, long), 0));
  }
}

export function unsupportedColumn(type: string, { path, column }: Place): Error {
  return unsupported(`The type ${type}, of the column \`${column}\` in ${path},`, "Give a schema that leaves it out.");
}
