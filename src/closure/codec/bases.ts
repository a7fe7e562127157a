import { Decimal, Interval, markedZone, markZone, Row, Schema, Timestamp, type Zone } from "../../plan/index.ts";
import type { Constructor } from "../objects.ts";

/** A built-in type that travels, and how the state that is not in its properties comes apart and goes together. */
export interface Base {
  readonly kind: string;
  readonly type: Constructor;
  /** Its name in .NET, if it has no mark there and so travels only under the portable rules. */
  readonly unmarkedAs?: string;
  /** The constructor's arguments. Without them, an instance is only its prototype and its properties. */
  readonly args?: (value: never) => unknown[];
  /** Makes an instance from what `args` gave, where the constructor does not take that. */
  readonly create?: (args: unknown[]) => object;
  readonly items?: (value: never) => unknown[];
  readonly fill?: (target: never, items: unknown[]) => void;
  /** Whether the constructor makes this own property. */
  readonly ownKey?: (value: never, key: string) => boolean;
}

type View = ArrayBufferView & { readonly length: number };

const none = (): unknown[] => [];
const isIndex = (_: unknown, key: string): boolean => /^\d+$/.test(key);

const TYPED_ARRAYS = {
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
};
const ERRORS = { Error, EvalError, RangeError, ReferenceError, SyntaxError, TypeError, URIError };

function mapItems(map: Map<unknown, unknown>): unknown[] {
  const items: unknown[] = [];
  Map.prototype.forEach.call(map, (value, key) => items.push(key, value));
  return items;
}

/** Rows of one result share their list of names, which makes them cheaper to build. */
function sharedNames(): (json: string) => unknown {
  let last: { json: string; names: unknown } | undefined;
  return (json) => {
    if (last?.json !== json) last = { json, names: JSON.parse(json) };
    return last.names;
  };
}
const rowNames = sharedNames();

/** A Date that was written in local time stays so. */
const ZONE: Pick<Base, "items" | "fill"> = {
  items: (date: Date) => [markedZone(date) ?? []].flat(),
  fill: (date: Date, [zone]) => void markZone(date, zone as Zone | undefined),
};

// Built-in methods are called through their prototypes, because a subclass may override them.
export const BASES: readonly Base[] = [
  { kind: "Object", type: Object },
  { kind: "Array", type: Array, args: none },
  {
    kind: "Map",
    type: Map,
    args: none,
    items: mapItems,
    fill: (map: Map<unknown, unknown>, items) => {
      for (let i = 0; i < items.length; i += 2) Map.prototype.set.call(map, items[i], items[i + 1]);
    },
  },
  {
    kind: "Set",
    type: Set,
    args: none,
    items: (set: Set<unknown>) => [...(Set.prototype.values.call(set) as Iterable<unknown>)],
    fill: (set: Set<unknown>, items) => {
      for (const item of items) Set.prototype.add.call(set, item);
    },
  },
  {
    kind: "Date",
    type: Date,
    args: (date: Date) => [Date.prototype.getTime.call(date)],
    ...ZONE,
  },
  { kind: "RegExp", type: RegExp, args: (pattern: RegExp) => [pattern.source, pattern.flags] },
  { kind: "Number", type: Number, args: (boxed: number) => [Number.prototype.valueOf.call(boxed)] },
  { kind: "Boolean", type: Boolean, args: (boxed: boolean) => [Boolean.prototype.valueOf.call(boxed)] },
  { kind: "String", type: String, args: (boxed: string) => [String.prototype.valueOf.call(boxed)], ownKey: isIndex },
  { kind: "ArrayBuffer", type: ArrayBuffer, args: (buffer: ArrayBuffer) => [buffer.byteLength] },
  { kind: "DataView", type: DataView, args: (view: DataView) => [view.buffer, view.byteOffset, view.byteLength] },
  ...Object.entries(TYPED_ARRAYS).map(([kind, type]) => ({
    kind,
    type,
    args: (view: View) => [view.buffer, view.byteOffset, view.length],
    ownKey: isIndex,
  })),
  ...Object.entries(ERRORS).map(([kind, type]) => ({ kind, type, args: none })),
  { kind: "AggregateError", type: AggregateError, args: () => [""] },
  {
    kind: "Row",
    type: Row,
    args: (row: Row) => [JSON.stringify(Row.names(row)), ...Row.values(row)],
    create: ([names, ...values]) => new Row(rowNames(names as string) as string[], values),
    ownKey: (row: Row, key) => Row.names(row).includes(key),
  },
  { kind: "Decimal", type: Decimal },
  {
    kind: "Timestamp",
    type: Timestamp,
    args: (time: Timestamp) => (Number.isNaN(time.getTime()) ? [] : [time.micros]),
    create: ([micros]) => (typeof micros === "bigint" ? Timestamp.fromMicros(micros) : new Timestamp(NaN)),
    ...ZONE,
  },
  { kind: "Interval", type: Interval },
  { kind: "Schema", type: Schema, unmarkedAs: "Microsoft.Spark.Sql.Types.StructType" },
];

export const BASE_BY_KIND: ReadonlyMap<string, Base> = new Map(BASES.map((base) => [base.kind, base]));
export const BASE_BY_PROTOTYPE: ReadonlyMap<unknown, Base> = new Map(BASES.map((base) => [base.type.prototype, base]));
