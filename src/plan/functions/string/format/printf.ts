import { SparkError, unsupported } from "../../../errors.ts";
import { typeName } from "../../../type-names.ts";
import { type DataType, isFloating, VOID } from "../../../types.ts";
import { type Decimal, formatValue, Timestamp, type Value } from "../../../values/index.ts";
import { runtimeError } from "../../helpers.ts";
import { grouped, roundedDigits, shortestDecimal, wholeAndFraction } from "./digits.ts";

const SPECIFIER = /%(?:(\d+)\$)?([-#+ 0,(<]*)(\d+)?(?:\.(\d+))?([^]?)/g;
const MILLIS_PER_DAY = 86_400_000;
const INTEGER_BITS: Partial<Record<DataType["kind"], number>> = { tinyint: 8, smallint: 16, int: 32, date: 32 };

/** The flags that each conversion takes, besides `-` and `<`. */
const FLAGS: Readonly<Partial<Record<string, string>>> = {
  s: "",
  b: "",
  c: "",
  d: "+ 0,(",
  o: "#0",
  x: "#0",
  e: "#+ 0(",
  f: "#+ 0,(",
  g: "+ 0,(",
};

interface Specifier {
  readonly conversion: string;
  readonly flags: string;
  readonly width: number;
  readonly precision?: number;
}

function illegalFormat(message: string): SparkError {
  return new SparkError("IllegalFormatException", message);
}

function check({ conversion, flags, width, precision }: Specifier, written: string): void {
  if (/[aht]/.test(conversion)) throw unsupported(`The format specifier ${written}`);
  const allowed = FLAGS[conversion];
  const isLegal =
    allowed !== undefined &&
    Array.from(flags).every((flag) => `${allowed}-<`.includes(flag)) &&
    !/(.).*\1|-.*0|0.*-|\+.* | .*\+|[DOF]$/.test(flags + written.slice(-1)) &&
    (width > 0 || !/[-0]/.test(flags)) &&
    (precision === undefined || !/[cdox]/.test(conversion));
  if (!isLegal) throw illegalFormat(`The format specifier '${written}' is not valid.`);
}

/** Spark hands the formatter its inner form of a value, in which a date or a timestamp is a number. */
function wholeNumber(value: Value, type: DataType): bigint | undefined {
  if (value instanceof Date) {
    return value instanceof Timestamp && type.kind !== "date" ? value.micros : BigInt(value.getTime() / MILLIS_PER_DAY);
  }
  return (typeof value === "number" && !isFloating(type)) || typeof value === "bigint" ? BigInt(value) : undefined;
}

function signed(digits: string, isNegative: boolean, { flags, width }: Specifier, padsWithZeros = true): string {
  const negative = flags.includes("(") ? ["(", ")"] : ["-"];
  const [before = "", after = ""] = isNegative ? negative : [/[+ ]/.exec(flags)?.[0]];
  const room = padsWithZeros && flags.includes("0") ? width - before.length - after.length : 0;
  return before + digits.padStart(room, "0") + after;
}

function integerText(number: bigint, type: DataType, specifier: Specifier): string {
  const { conversion, flags, width } = specifier;
  if (conversion === "c") return String.fromCodePoint(Number(number));
  if (conversion === "d") {
    const digits = String(number < 0n ? -number : number);
    return signed(flags.includes(",") ? grouped(digits) : digits, number < 0n, specifier);
  }
  const digits = BigInt.asUintN(INTEGER_BITS[type.kind] ?? 64, number).toString(conversion === "x" ? 16 : 8);
  const prefix = flags.includes("#") ? `0${conversion === "x" ? "x" : ""}` : "";
  return prefix + digits.padStart(flags.includes("0") ? width - prefix.length : 0, "0");
}

function significant(decimal: Decimal, count: number): { digits: string; exponent: number } {
  const exponent = decimal.unscaled === 0n ? 0 : String(decimal.unscaled).length - 1 - decimal.scale;
  const digits = String(roundedDigits(decimal, count - 1 - exponent, "up")).padEnd(count, "0");
  return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
}

function realDigits(decimal: Decimal, { conversion, flags, precision = 6 }: Specifier): string {
  const pointed = (whole: string, fraction: string): string =>
    (flags.includes(",") ? grouped(whole) : whole) + (fraction || flags.includes("#") ? `.${fraction}` : "");
  if (conversion === "f") return pointed(...wholeAndFraction(decimal, precision, "up"));
  const count = conversion === "e" ? precision + 1 : Math.max(precision, 1);
  const { digits, exponent } = significant(decimal, count);
  if (conversion === "g" && exponent >= -4 && exponent < count) {
    return pointed(...wholeAndFraction(decimal, count - 1 - exponent, "up"));
  }
  const power = `${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
  return `${pointed(digits.charAt(0), digits.slice(1))}e${power}`;
}

function realText(number: number, specifier: Specifier): string {
  if (Number.isNaN(number)) return "NaN";
  const isNegative = number < 0 || Object.is(number, -0);
  if (!Number.isFinite(number)) return signed("Infinity", isNegative, specifier, false);
  return signed(realDigits(shortestDecimal(number), specifier), isNegative, specifier);
}

function converted(value: Value, type: DataType, specifier: Specifier): string {
  const { conversion, precision } = specifier;
  if (conversion === "b") return String(value !== null && value !== false).slice(0, precision);
  if (value === null) return "null".slice(0, precision);
  const whole = wholeNumber(value, type);
  if (conversion === "s") {
    if (whole === undefined && typeof value === "object" && type.kind !== "decimal") {
      throw unsupported(`Formatting a value of type ${typeName(type)} with %s`, "Cast it to a string first.");
    }
    return (whole?.toString() ?? formatValue(value, type)).slice(0, precision);
  }
  if (/[efg]/.test(conversion)) {
    if (isFloating(type)) return realText(Number(value), specifier);
  } else if (
    whole !== undefined &&
    (conversion !== "c" || (type.kind !== "bigint" && whole >= 0 && whole <= 0x10ffff))
  ) {
    return integerText(whole, type, specifier);
  }
  const advice = /[efg]/.test(conversion) ? " Cast it to a double first." : "";
  throw illegalFormat(`%${conversion} cannot format a value of type ${typeName(type)}.${advice}`);
}

/** Java's `String.format`. */
export function printf(format: string, values: readonly Value[], types: readonly DataType[]): string {
  let [next, position] = [0, -1];
  return format.replace(SPECIFIER, (written: string, ...parts: (string | undefined)[]) => {
    const [index, flags = "", width = "0", precision, letter = ""] = parts;
    const padded = (text: string): string => (flags.includes("-") ? text.padEnd(+width) : text.padStart(+width));
    if (letter === "%" || letter === "n") return padded(letter === "n" ? "\n" : "%");
    if (index === "0") {
      const message = "The format of `format_string` expects %1$, %2$ and so on, but got %0$.";
      throw runtimeError("AnalysisException", "INVALID_PARAMETER_VALUE.ZERO_INDEX", message);
    }
    const conversion = letter.toLowerCase();
    const specifier = { conversion, flags, width: +width, precision: precision ? +precision : undefined };
    check(specifier, written);
    if (!flags.includes("<")) position = index ? +index - 1 : next++;
    const value = values[position];
    if (value === undefined) throw illegalFormat(`The format specifier '${written}' has no argument.`);
    const text = converted(value, types[position] ?? VOID, specifier);
    return padded(letter === conversion ? text : text.toUpperCase());
  });
}
