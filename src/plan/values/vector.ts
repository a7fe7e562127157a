/** A batch of one column, as a vector UDF gets it. It holds the values that a row UDF would get, nulls included. */
export interface Vector<T = unknown> extends Iterable<T> {
  readonly [index: number]: T;
  readonly length: number;
  readonly nullCount: number;
  /** Whether the value is not null. */
  isValid(index: number): boolean;
  get(index: number): T;
  /** A negative index counts from the end. */
  at(index: number): T;
  slice(start?: number, end?: number): Vector<T>;
  /** A plain array of the results, which a vector UDF may return. */
  map<U>(convert: (value: T, index: number) => U): U[];
  /** A copy, as a plain array. */
  toArray(): T[];
}
