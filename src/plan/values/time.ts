import { areLocalParts, markZone } from "./local-time.ts";

export { MILLIS_PER_DAY } from "./local-time.ts";

/** A `Date` that keeps Spark's microseconds. */
export class Timestamp extends Date {
  // Only the part below a millisecond is kept apart, so that Date's setters keep working.
  #extraMicros = 0;

  /** Takes what `Date` takes: months count from 0, and parts are in local time. Text keeps its microseconds. */
  constructor(value?: number | string | Date);
  constructor(
    year: number,
    monthIndex: number,
    day?: number,
    hours?: number,
    minutes?: number,
    seconds?: number,
    milliseconds?: number,
  );
  constructor(...args: unknown[]) {
    super(...(args as [number]));
    const [first] = args;
    if (args.length === 1 && typeof first === "number") return;
    if (Number(args[6]) > 999 || args[7] !== undefined) throw microsecondsRefusal(args.slice(6));
    if (areLocalParts(args)) markZone(this, "local");
    if (first instanceof Timestamp) this.#extraMicros = first.#extraMicros;
    if (typeof first === "string")
      this.#extraMicros = Number(/:\d\d\.\d{3}(\d{1,3})/.exec(first)?.[1]?.padEnd(3, "0") ?? 0);
  }

  static fromMicros(micros: bigint): Timestamp {
    // Arithmetic on bigints is slow, and a double is exact for the 570 years around 1970.
    const number = Number(micros);
    const isExact = Number.isSafeInteger(number);
    const extra = ((isExact ? number % 1000 : Number(micros % 1000n)) + 1000) % 1000;
    const timestamp = new Timestamp(isExact ? (number - extra) / 1000 : Number((micros - BigInt(extra)) / 1000n));
    timestamp.#extraMicros = extra;
    return timestamp;
  }

  /** Microseconds since 1970-01-01 00:00:00 UTC. */
  get micros(): bigint {
    return BigInt(this.getTime()) * 1000n + BigInt(this.#extraMicros);
  }

  override toISOString(): string {
    const text = super.toISOString();
    return this.#extraMicros === 0 ? text : `${text.slice(0, -1)}${String(this.#extraMicros).padStart(3, "0")}Z`;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return Number.isNaN(this.getTime()) ? "Invalid Date" : this.toISOString();
  }
}

function microsecondsRefusal(given: readonly unknown[]): RangeError {
  return new RangeError(
    `The last argument of new Timestamp() is milliseconds, from 0 to 999, but got ${given.join(", ")}. ` +
      "It takes what new Date() takes, so months also count from 0. " +
      'For microseconds, write new Timestamp("2020-01-04T15:30:30.123456Z") or Timestamp.fromMicros(n).',
  );
}

/** A span of time. A year-month interval uses only `months`, and a day-time interval only `micros`. */
export class Interval {
  constructor(
    readonly months: number,
    readonly days: number,
    readonly micros: bigint,
  ) {}

  toString(): string {
    const parts = [
      [String(Math.trunc(this.months / 12)), "years"],
      [String(this.months % 12), "months"],
      [String(this.days), "days"],
      [String(this.micros / 3_600_000_000n), "hours"],
      [String((this.micros / 60_000_000n) % 60n), "minutes"],
      [secondsText(this.micros % 60_000_000n), "seconds"],
    ].filter(([amount]) => amount !== "0");
    return parts.flat().join(" ") || "0 seconds";
  }

  toJSON(): string {
    return this.toString();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return this.toString();
  }
}

/** Microseconds as seconds, without trailing zeros. */
export function secondsText(micros: bigint): string {
  if (micros < 0n) return `-${secondsText(-micros)}`;
  const fraction = String(micros % 1_000_000n).padStart(6, "0");
  return `${micros / 1_000_000n}${`.${fraction}`.replace(/\.?0*$/, "")}`;
}

const ISO_TEXT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d{1,6})0*)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** Reads ISO 8601 text, as UTC unless it has an offset. A day that does not exist is refused. */
export function parseTimestamp(text: string): Timestamp | undefined {
  const match = ISO_TEXT.exec(text);
  if (!match) return undefined;
  const [, day = "", time = "00:00", seconds = "00", fraction = "", offset = "Z"] = match;
  const millis = Date.parse(`${day}T${time}:${seconds}${offset}`);
  if (Number.isNaN(millis) || !new Date(day).toISOString().startsWith(day)) return undefined;
  return Timestamp.fromMicros(BigInt(millis) * 1000n + BigInt(fraction.padEnd(6, "0")));
}
