import { analysisError } from "../errors.ts";
import { toJson, withJson } from "./json.ts";

/** Columns of these names are reached through `get`, so that a row's methods always work. */
const RESERVED = new Set(["get", "asDict", "toJSON", "toString", "valueOf", "constructor", "__proto__"]);

/** For each list of names, the columns that become properties. The rows of one result share their list. */
const layouts = new WeakMap<readonly string[], readonly (readonly [name: string, index: number])[]>();
/** Past about this many, V8 keeps assigned properties in a hash table, which makes a row four times as large. */
const MAX_FEW_COLUMNS = 16;
/** It does not if another object already has those properties, so a blank row lives as long as each long list of names. */
const blankRows = new WeakMap<readonly string[], Row>();

function blankRow(layout: readonly (readonly [string, number])[]): Row {
  const row = new Row({});
  for (const [name] of layout) {
    const isWritable = name !== "length";
    Object.defineProperty(row, name, { value: null, enumerable: true, writable: isWritable, configurable: isWritable });
  }
  return row;
}

function layoutOf(names: readonly string[]): readonly (readonly [string, number])[] {
  let layout = layouts.get(names);
  if (!layout) {
    layout = names.flatMap((name, i) => (RESERVED.has(name) || names.indexOf(name) < i ? [] : [[name, i] as const]));
    layouts.set(names, layout);
    if (names.length > MAX_FEW_COLUMNS) blankRows.set(names, blankRow(layout));
    for (let index = names.length - 1; index >= 0 && !(index in Row.prototype); index--) definePosition(index);
  }
  return layout;
}

/** `row[0]`, as in Spark. On the prototype, it costs a row nothing and stays out of its keys. */
function definePosition(index: number): void {
  Object.defineProperty(Row.prototype, index, {
    get(this: Row): unknown {
      return Row.values(this)[index];
    },
    set(this: Row, value: unknown): void {
      Object.defineProperty(this, index, { value, enumerable: true, writable: true, configurable: true });
    },
  });
}

/** A row or a struct. Each column is an own property; of two with one name, the first. */
export class Row<T = unknown> {
  readonly [column: string]: unknown;
  readonly #names: readonly string[];
  readonly #values: readonly T[];

  constructor(columns: Readonly<Record<string, T>>);
  constructor(names: readonly string[], values: readonly T[]);
  constructor(columns: readonly string[] | Readonly<Record<string, T>>, values?: readonly T[]) {
    this.#names = values ? (columns as readonly string[]) : Object.keys(columns);
    this.#values = values ?? Object.values(columns as Readonly<Record<string, T>>);
    for (const [name, index] of layoutOf(this.#names)) {
      const value = this.#values[index];
      if (name === "length") Object.defineProperty(this, name, { value, enumerable: true });
      else (this as Record<string, unknown>)[name] = value;
    }
  }

  // Static, because as methods they would hide columns of the same names.
  static names(row: Row): readonly string[] {
    return row.#names;
  }

  static values<T>(row: Row<T>): readonly T[] {
    return row.#values;
  }

  /** The number of columns, unless one of them is called `length`. */
  get length(): number {
    return this.#values.length;
  }

  get(indexOrName: number | string): T {
    const index = typeof indexOrName === "string" ? this.#names.indexOf(indexOrName) : indexOrName;
    if (index in this.#values) return this.#values[index] as T;
    const known = this.#names.map((name) => `\`${name}\``).join(", ");
    if (typeof indexOrName === "string") {
      throw analysisError("FIELD_NOT_FOUND", `No such struct field \`${indexOrName}\` in ${known}.`);
    }
    throw new RangeError(`Got the index ${index}, expected 0 to ${this.#values.length - 1} for the columns ${known}.`);
  }

  asDict(): Record<string, T> {
    return withJson(Object.fromEntries(this.#names.map((name) => [name, this.get(name)])));
  }

  toJSON(): unknown {
    return toJson(new Map(Object.entries(this.asDict())));
  }

  toString(): string {
    return `[${this.#values.map(String).join(",")}]`;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#values.values();
  }
}
