import type { Expr } from "../../expr.ts";
import type { DayTimeUnit, YearMonthUnit } from "../../types.ts";
import { Interval } from "../../values/index.ts";
import { parseError } from "./lexer.ts";
import type { Parser } from "./parser.ts";

/** Each unit's length, in months or in microseconds, and the field of the type that it counts towards. */
const MONTH_UNITS = new Map<string, readonly [bigint, YearMonthUnit]>([
  ["year", [12n, "year"]],
  ["month", [1n, "month"]],
]);
const TIME_UNITS = new Map<string, readonly [bigint, DayTimeUnit]>([
  ["week", [604_800_000_000n, "day"]],
  ["day", [86_400_000_000n, "day"]],
  ["hour", [3_600_000_000n, "hour"]],
  ["minute", [60_000_000n, "minute"]],
  ["second", [1_000_000n, "second"]],
  ["millisecond", [1000n, "second"]],
  ["microsecond", [1n, "second"]],
]);

/** The fields of a text such as '1 02:03:04': what comes before each, and the bound on it unless it is the first. */
const FIELDS = [
  ["year", "", Infinity],
  ["month", "-", 12],
  ["day", "", Infinity],
  ["hour", " ", 24],
  ["minute", ":", 60],
  ["second", ":", 60],
] as const;

interface Term {
  readonly amount: string;
  readonly unit: string;
}

function unitOf(word: string): string | undefined {
  const unit = word.toLowerCase().replace(/s$/, "");
  return MONTH_UNITS.has(unit) || TIME_UNITS.has(unit) ? unit : undefined;
}

function atTerm(parser: Parser, ahead: number): boolean {
  const start = ["+", "-"].includes(parser.peek(ahead).key) ? ahead + 1 : ahead;
  return ["string", "number"].includes(parser.peek(start).kind) && unitOf(parser.peek(start + 1).key) !== undefined;
}

export function atInterval(parser: Parser): boolean {
  return parser.at("INTERVAL") && (parser.peek(1).kind === "string" || atTerm(parser, 1));
}

export function intervalLiteral(parser: Parser): Expr {
  parser.expect("INTERVAL");
  if (!atTerm(parser, 0)) return sum(termsInText(parser.string()));
  const terms: Term[] = [];
  while (atTerm(parser, 0)) {
    const sign = parser.acceptAny("+", "-");
    const text = parser.next().value.trim();
    const term = { amount: sign === "-" ? negated(text) : text, unit: unitOf(parser.next().key) ?? "" };
    if (terms.length === 0 && parser.accept("TO")) return sum(termsInFields(term, unitOf(parser.identifier())));
    terms.push(term);
  }
  return sum(terms);
}

function negated(amount: string): string {
  return amount.startsWith("-") ? amount.slice(1) : `-${amount.replace(/^\+/, "")}`;
}

/** As in `INTERVAL '1 day 2 hours'`. */
function termsInText(text: string): Term[] {
  const body = text.trim().replace(/^interval\s+/i, "");
  const matches = [...body.matchAll(/([+-]?)\s*([\d.]+)\s+([a-z]+)(?:\s+|$)/giy)];
  const terms = matches.map(([, sign = "", digits = "", word = ""]) => ({
    amount: sign + digits,
    unit: unitOf(word) ?? "",
  }));
  if (body && matches.map(([all]) => all).join("") === body && terms.every(({ unit }) => unit)) return terms;
  throw parseError("INVALID_TYPED_LITERAL", `The value of the typed literal "INTERVAL" is invalid: '${text}'.`);
}

/** As in `INTERVAL '1 02:03' DAY TO MINUTE`. */
function termsInFields({ amount: text, unit: start }: Term, end = ""): Term[] {
  const [from = -1, to = -1] = [start, end].map((wanted) => FIELDS.findIndex(([unit]) => unit === wanted));
  const range = `${start} to ${end}`.toUpperCase();
  if (from < 0 || to <= from || MONTH_UNITS.has(start) !== MONTH_UNITS.has(end)) {
    throw parseError("INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION", `There is no interval ${range}.`);
  }
  const fields = FIELDS.slice(from, to + 1);
  const pattern = fields.map(
    ([unit, mark], i) => `${i > 0 ? mark : ""}(\\d+${unit === "second" ? "(?:\\.\\d+)?" : ""})`,
  );
  const [, sign, ...amounts] = new RegExp(`^([+-]?)${pattern.join("")}$`).exec(text) ?? [];
  const excess = fields.find(([, , bound], i) => i > 0 && Number(amounts[i]) >= bound);
  if (excess) throw parseError("_LEGACY_ERROR_TEMP_0063", `The ${excess[0]} of '${text}' must be below ${excess[2]}.`);
  if (sign === undefined) {
    throw parseError("INVALID_INTERVAL_FORMAT.INTERVAL_PARSING", `'${text}' is not an interval ${range}.`);
  }
  return fields.map(([unit], i) => ({ amount: `${sign}${amounts[i] ?? ""}`, unit }));
}

function sum(terms: readonly Term[]): Expr {
  const [months, time] = [total(terms, MONTH_UNITS, 32), total(terms, TIME_UNITS, 64)];
  if (months && !time) {
    return {
      kind: "literal",
      value: new Interval(Number(months.size), 0, 0n),
      type: { kind: "yearMonth", ...months.span },
    };
  }
  if (time && !months)
    return { kind: "literal", value: new Interval(0, 0, time.size), type: { kind: "dayTime", ...time.span } };
  throw parseError("_LEGACY_ERROR_TEMP_0029", "Cannot mix year-month and day-time fields in one interval.");
}

function total<Unit extends string>(
  terms: readonly Term[],
  units: ReadonlyMap<string, readonly [bigint, Unit]>,
  bits: number,
): { size: bigint; span: { start: Unit; end: Unit } } | undefined {
  const used = [...units].flatMap(([name, [length, field]]) =>
    terms.filter(({ unit }) => unit === name).map((term) => ({ field, size: sizeOf(term, length) })),
  );
  const [start, end] = [used[0]?.field, used.at(-1)?.field];
  const size = used.reduce((all, term) => all + term.size, 0n);
  if (BigInt.asIntN(bits, size) !== size) {
    throw parseError("INVALID_INTERVAL_FORMAT.ARITHMETIC_EXCEPTION", "The interval is too long for its type.");
  }
  return start && end && { size, span: { start, end } };
}

function sizeOf({ amount, unit }: Term, length: bigint): bigint {
  const [, sign, whole = "", fraction = ""] = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d{0,9}))?$/.exec(amount) ?? [];
  if (sign === undefined) throw parseError("INVALID_INTERVAL_FORMAT.INVALID_VALUE", `'${amount}' is not a number.`);
  if (fraction && unit !== "second") {
    throw parseError("INVALID_INTERVAL_FORMAT.INVALID_FRACTION", `${unit} cannot have a fractional part.`);
  }
  const size = BigInt(whole) * length + BigInt(fraction.padEnd(6, "0").slice(0, 6));
  return sign === "-" ? -size : size;
}
