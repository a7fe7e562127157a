import { dayOf, isUtcMidnight, keepZone, notify, seeingDictionaries, zoneOf } from "../plan/index.ts";

const READ_LOCALLY =
  "Warning: Kindling keeps dates and timestamps in UTC, but methods such as getFullYear(), setDate() and " +
  "toLocaleDateString() work in this computer's time zone, and gave another day or hour. " +
  'Use getUTCFullYear(), setUTCDate() and the like, toISOString(), or the option { timeZone: "UTC" }.';

const FIELDS = ["FullYear", "Month", "Date", "Hours", "Minutes"] as const;
const PRINTERS = ["toString", "toDateString", "toLocaleString", "toLocaleDateString"] as const;

type Method<This> = (this: This, ...args: unknown[]) => unknown;

/** Adapts the built-ins of a thread that runs users' code to the values that Spark hands it. */
export function adaptBuiltins(): void {
  wrap(JSON, "stringify", (stringify) => (value, replacer, space) => {
    return stringify.call(
      JSON,
      value,
      typeof replacer === "function" ? seeingDictionaries(replacer as never) : replacer,
      space,
    );
  });
  const isUtc = ["1970-01", "2020-01", "2020-07"].every((month) => new Date(month).getTimezoneOffset() === 0);
  if (isUtc) return;
  watchGetters();
  watchSetters();
  watchPrinters();
}

/** Whether it is a timestamp of Spark's, or a day as Spark gives it. */
function isMeantInUtc(date: unknown): date is Date {
  if (!(date instanceof Date) || Number.isNaN(date.getTime())) return false;
  const zone = zoneOf(date);
  return zone ? zone === "UTC" : isUtcMidnight(date);
}

function watchGetters(): void {
  for (const field of [...FIELDS, "Day"] as const) {
    const inUtc = Reflect.get(Date.prototype, `getUTC${field}`);
    wrap(
      Date.prototype,
      `get${field}`,
      (get) =>
        function () {
          const result = get.call(this);
          if (isMeantInUtc(this) && result !== inUtc.call(this)) notify(READ_LOCALLY);
          return result;
        },
    );
  }
}

function watchSetters(): void {
  for (const field of FIELDS) {
    const inUtc = Reflect.get(Date.prototype, `setUTC${field}`) as Method<Date>;
    wrap(
      Date.prototype,
      `set${field}`,
      (set) =>
        function (...args) {
          const copy = isMeantInUtc(this) ? new Date(this) : undefined;
          const result = set.apply(this, args);
          if (!copy) keepZone(this);
          else if (!Object.is(result, inUtc.apply(copy, args))) notify(READ_LOCALLY);
          return result;
        },
    );
  }
}

/** Text in local time is often what is wanted, so only another day is worth a notice. */
function watchPrinters(): void {
  const isOtherDay = (date: unknown): boolean => isMeantInUtc(date) && dayOf(date, "local") !== dayOf(date, "UTC");
  const hasZone = (options: unknown): boolean => Reflect.get(Object(options), "timeZone") !== undefined;
  for (const name of PRINTERS) {
    wrap(
      Date.prototype,
      name,
      (print) =>
        function (...args) {
          if (isOtherDay(this) && !hasZone(args[1])) notify(READ_LOCALLY);
          return print.apply(this, args);
        },
    );
  }

  const { prototype } = Intl.DateTimeFormat;
  let localZone: string | undefined;
  const areLocal = new WeakMap<Intl.DateTimeFormat, boolean>();
  const check = (formatter: Intl.DateTimeFormat, date: unknown): void => {
    if (!isOtherDay(date)) return;
    localZone ??= new Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (!areLocal.has(formatter)) areLocal.set(formatter, formatter.resolvedOptions().timeZone === localZone);
    if (areLocal.get(formatter)) notify(READ_LOCALLY);
  };
  wrap(
    prototype,
    "formatToParts",
    (format) =>
      function (date) {
        check(this, date);
        return format.call(this, date);
      },
  );
  // `format` is a getter that gives a bound function.
  const bindFormat = Reflect.getOwnPropertyDescriptor(prototype, "format")?.get as () => (date: unknown) => string;
  Object.defineProperty(prototype, "format", {
    get(this: Intl.DateTimeFormat) {
      const format = bindFormat.call(this);
      return (date: unknown): string => {
        check(this, date);
        return format(date);
      };
    },
  });
}

function wrap<T extends object>(owner: T, name: keyof T & string, around: (original: Method<T>) => Method<T>): void {
  const original = owner[name] as Method<T>;
  const value = Object.defineProperties(around(original), {
    name: { value: name },
    length: { value: original.length },
  });
  Object.defineProperty(owner, name, { value });
}
