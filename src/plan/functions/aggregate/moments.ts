import type { SqlCall } from "../definition.ts";
import { summariesSql } from "./by-partition.ts";

const FIELDS = ["n", "meanX", "meanY", "xx", "yy", "xy", "m2"] as const;

/**
 * SQL for the moments of the rows in which both values are known, all null if there are none. `xx`, `yy` and `xy` are
 * sums of products of deviations. `m2` is `xx` as Spark's variance adds it up, which can differ in the last digit.
 */
export type Moments = Record<(typeof FIELDS)[number], string>;

function structOf(moments: Moments): string {
  return `{${FIELDS.map((field) => `${field}: ${moments[field]}`).join(", ")}}`;
}

function fieldsOf(struct: string): Moments {
  return Object.fromEntries(FIELDS.map((field) => [field, `${struct}['${field}']`])) as Moments;
}

/** `row` holds one pair, as its means. */
function withRow(a: Moments, row: Moments): Moments {
  const n = `(${a.n} + 1)`;
  const [dx, dy] = [`(${row.meanX} - ${a.meanX})`, `(${row.meanY} - ${a.meanY})`];
  const [meanX, meanY] = [`(${a.meanX} + ${dx} / ${n})`, `(${a.meanY} + ${dy} / ${n})`];
  return {
    n,
    meanX,
    meanY,
    xx: `${a.xx} + ${dx} * (${row.meanX} - ${meanX})`,
    yy: `${a.yy} + ${dy} * (${row.meanY} - ${meanY})`,
    xy: `${a.xy} + ${dx} * (${row.meanY} - ${meanY})`,
    m2: `${a.m2} + ${dx} * (${dx} - ${dx} / ${n})`,
  };
}

function merged(a: Moments, b: Moments): Moments {
  const n = `(${a.n} + ${b.n})`;
  const [dx, dy] = [`(${b.meanX} - ${a.meanX})`, `(${b.meanY} - ${a.meanY})`];
  const sum = (field: keyof Moments, first: string, second: string): string =>
    `${a[field]} + ${b[field]} + ${first} * (${second} / ${n}) * ${a.n} * ${b.n}`;
  return {
    n,
    meanX: `${a.meanX} + ${dx} / ${n} * ${b.n}`,
    meanY: `${a.meanY} + ${dy} / ${n} * ${b.n}`,
    xx: sum("xx", dx, dx),
    yy: sum("yy", dy, dy),
    xy: sum("xy", dx, dy),
    m2: sum("m2", dx, dx),
  };
}

function stepByStep(call: SqlCall, x: string, y: string, partition: string): string {
  const fold = (list: string, step: typeof merged): string =>
    `list_reduce(${list}, ${call.lambda((a, b) => structOf(step(fieldsOf(a), fieldsOf(b))))})`;
  // Zero, or NaN if the value is not finite.
  const [zeroX, zeroY] = [`(${x} - ${x})`, `(${y} - ${y})`];
  const item = structOf({
    n: "1::DOUBLE",
    meanX: x,
    meanY: y,
    xx: zeroX,
    yy: zeroY,
    xy: `${zeroX} * ${zeroY}`,
    m2: zeroX,
  });
  const isKnown = `(${x}) IS NOT NULL AND (${y}) IS NOT NULL`;
  return fold(
    summariesSql(call, { item, isKnown, partition }, (items) => fold(items, withRow)),
    merged,
  );
}

function native(call: SqlCall, x: string, y: string): Moments {
  const n = `nullif(${call.aggregate("regr_count", x, y)}, 0)::DOUBLE`;
  const paired = (value: string, other: string): string =>
    x === y ? value : `CASE WHEN (${other}) IS NOT NULL THEN ${value} END`;
  // DuckDB's variance raises an error where Spark gives NaN, but its covariance does not.
  const products = (a: string, b: string): string => `(${call.aggregate("covar_pop", a, b)} * ${n})`;
  const xx = products(paired(x, y), x);
  const [meanX, meanY] = [call.aggregate("regr_avgx", y, x), call.aggregate("regr_avgy", y, x)];
  return { n, meanX, meanY, xx, yy: products(paired(y, x), y), xy: products(x, y), m2: xx };
}

/** With each row's `partition`, the moments are added up exactly as Spark does it, which suits only a few rows. */
export function withMoments(
  call: SqlCall,
  [x, y, partition]: readonly [string, string, string | undefined],
  formula: (moments: Moments) => string,
): string {
  if (!partition) return `(${formula(native(call, x, y))})`;
  return call.bind(stepByStep(call, x, y, partition), (moments) => formula(fieldsOf(moments)));
}
