import type { SqlCall } from "../definition.ts";

/*
 * Spark's exp and ln are Java's StrictMath, whose last digit often differs from DuckDB's: exp(1) and ln(3) do.
 * These follow the argument reduction and the polynomials that Java's specification fixes, those of fdlibm.
 */

export function double(value: number): string {
  return `'${value}'::DOUBLE`;
}

const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
const LOG10_2_HIGH = 0.30102999566361177;
const LOG10_2_LOW = 3.694239077158931e-13;
const EXP_TERMS = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8,
];
const LOG_ODD_TERMS = [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
const LOG_EVEN_TERMS = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];

function polynomial(x: string, terms: readonly number[]): string {
  return terms.map(double).reduceRight((rest, term) => `(${term} + ${x} * ${rest})`);
}

/** A number from 1 to 2, by the first 20 bits of its fraction. */
function mantissa(bits: number): number {
  return 1 + bits / 2 ** 20;
}

export function expSql({ bind }: SqlCall, value: string): string {
  return bind(value, (x) => {
    const exact = bind(`round(${x} * ${double(Math.LOG2E)})`, (k) => {
      const [high, low] = [`(${x} - ${k} * ${double(LN2_HIGH)})`, `(${k} * ${double(LN2_LOW)})`];
      return bind(`${high} - ${low}`, (r) => {
        const c = `(${r} - (${r} * ${r}) * ${polynomial(`(${r} * ${r})`, EXP_TERMS)})`;
        return `(1 - ((${low} - (${r} * ${c}) / (2 - ${c})) - ${high})) * pow(2, ${k})`;
      });
    });
    return `CASE WHEN abs(${x}) BETWEEN 1e-8 AND 700 THEN ${exact} ELSE exp(${x}) END`;
  });
}

/** The logarithm of 2^k × (1 + f). */
function reducedLog(bind: SqlCall["bind"], k: string, f: string): string {
  const [high, low] = [`${k} * ${double(LN2_HIGH)}`, `${k} * ${double(LN2_LOW)}`];
  return bind(`${f} / (2 + ${f})`, (s) => {
    const z = `(${s} * ${s})`;
    const w = `(${z} * ${z})`;
    const series = `(${z} * ${polynomial(w, LOG_ODD_TERMS)} + ${w} * ${polynomial(w, LOG_EVEN_TERMS)})`;
    const half = `(${double(0.5)} * ${f} * ${f})`;
    const isFar = `${f} >= ${double(mantissa(0x6147a) - 1)} OR ${f} < ${double(mantissa(0x6b852) / 2 - 1)}`;
    const correction = `CASE
      WHEN abs(${f}) < ${double(2 ** -20)} THEN ${f} * ${f} * (${double(0.5)} - ${double(1 / 3)} * ${f}) - ${low}
      WHEN ${isFar} THEN ${half} - (${s} * (${half} + ${series}) + ${low})
      ELSE ${s} * (${f} - ${series}) - ${low} END`;
    return `${high} - (${correction} - ${f})`;
  });
}

/** Null where the value is not positive. */
export function lnSql({ bind }: SqlCall, value: string): string {
  return bind(value, (x) => {
    const exact = bind(`floor(log2(${x} / ${double(mantissa(0x6a09c))})) + 1`, (k) =>
      bind(`${x} / pow(2, ${k}) - 1`, (f) => reducedLog(bind, k, f)),
    );
    return `CASE WHEN ${x} BETWEEN 1e-300 AND 1e300 THEN ${exact} WHEN ${x} > 0 THEN ln(${x}) END`;
  });
}

export function log10Sql(call: SqlCall, value: string): string {
  return call.bind(value, (x) => {
    const exact = call.bind(`floor(log2(${x})) + (${x} < 1)::INTEGER`, (k) => {
      const rest = `${double(Math.LOG10E)} * ${lnSql(call, `${x} / pow(2, ${k})`)}`;
      return `(${k} * ${double(LOG10_2_LOW)} + ${rest}) + ${k} * ${double(LOG10_2_HIGH)}`;
    });
    return `CASE WHEN ${x} BETWEEN 1e-300 AND 1e300 THEN ${exact} WHEN ${x} > 0 THEN log10(${x}) END`;
  });
}

export function coshSql(call: SqlCall, x: string): string {
  const exact = call.bind(expSql(call, `abs(${x})`), (power) => `${power} / 2 + ${double(0.5)} / ${power}`);
  return `CASE WHEN abs(${x}) BETWEEN ${double(Math.LN2 / 2)} AND 700 THEN ${exact} ELSE cosh(${x}) END`;
}
