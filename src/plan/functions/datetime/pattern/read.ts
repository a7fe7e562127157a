import type { Zone } from "../time-zone.ts";
import { type FieldPart, firstWordValue, isYear, isZone, type Part, wordsOf } from "./parts.ts";
import { readZone } from "./read-zone.ts";

/** What has been read from a text so far. `fields` are by pattern letter; `S` is in microseconds. */
export interface Reading {
  readonly text: string;
  position: number;
  fields: Record<string, number>;
  zone?: Zone;
}

/** Reads on, and says whether the text fitted. If it did not, the position is where it stopped fitting. */
type Reader = (reading: Reading) => boolean;

const MAX_DIGITS = 19;

export function readerOf(parts: readonly Part[]): Reader {
  const readers = parts.map((part, i): Reader => {
    if (part.kind === "text") return (reading) => skip(reading, part.text);
    return part.kind === "optional" ? optional(readerOf(part.parts)) : field(part, parts.slice(i + 1));
  });
  return (reading) => readers.every((read) => read(reading));
}

function optional(read: Reader): Reader {
  return (reading) => {
    const attempt = { ...reading, fields: { ...reading.fields } };
    if (read(attempt)) Object.assign(reading, attempt);
    return true;
  };
}

function field(part: FieldPart, following: readonly Part[]): Reader {
  if (isZone(part)) return (reading) => zone(reading, part);
  if (part.letter === "S") return (reading) => fraction(reading, part);
  const words = wordsOf(part);
  if (!words) return number(part, reservedDigits(following));
  return (reading) => {
    const index = words.findIndex((word) => skip(reading, word));
    return index >= 0 && store(reading, part, index + firstWordValue(part));
  };
}

function skip(reading: Reading, expected: string): boolean {
  const found = reading.text.slice(reading.position, reading.position + expected.length);
  if (found !== expected && found.toLowerCase() !== expected.toLowerCase()) return false;
  reading.position += expected.length;
  return true;
}

function store({ fields }: Reading, { letter }: FieldPart, value: number): boolean {
  return (fields[letter === "L" ? "M" : letter] ??= value) === value;
}

function zone(reading: Reading, part: FieldPart): boolean {
  const found = readZone(part, reading.text.slice(reading.position));
  if (!found) return false;
  reading.zone = found[0];
  reading.position += found[1];
  return true;
}

function fraction(reading: Reading, part: FieldPart): boolean {
  const digits = digitsAt(reading.text, reading.position, part.count);
  if (!digits || !store(reading, part, Number(digits.padEnd(6, "0").slice(0, 6)))) return false;
  reading.position += digits.length;
  return true;
}

function hasFixedWidth(part: FieldPart): boolean {
  if (part.letter === "S") return part.count === 1;
  return part.letter === "D" ? part.count === 3 : part.count === 2 && !isZone(part) && !wordsOf(part);
}

/** A number leaves enough digits for the fixed-width numbers right after it, as the year of `yyyyMMdd` must. */
function reservedDigits([next, ...rest]: readonly Part[]): number {
  return next?.kind === "field" && hasFixedWidth(next) ? next.count + reservedDigits(rest) : 0;
}

function number(part: FieldPart, reserved: number): Reader {
  const { count } = part;
  const isFixed = hasFixedWidth(part);
  const maxDigits = isFixed ? count : part.letter === "D" && count === 2 ? 3 : MAX_DIGITS;
  const marksOverflow = isYear(part) && count >= 4;
  const signs = marksOverflow ? ["+", "-"] : maxDigits === MAX_DIGITS ? ["-"] : [];
  const base = isYear(part) && isFixed ? 2000 : 0;
  return (reading) => {
    const sign = signs.find((character) => reading.text[reading.position] === character) ?? "";
    const available = digitsAt(reading.text, reading.position + sign.length, maxDigits + reserved);
    const digits = available.slice(0, Math.max(count, available.length - reserved));
    const value = Number(sign + digits);
    if (digits.length < count || Object.is(value, -0)) return false;
    if (marksOverflow && sign !== "-" && digits.length > count !== (sign === "+")) return false;
    if (!store(reading, part, base + value)) return false;
    reading.position += sign.length + digits.length;
    return true;
  };
}

function digitsAt(text: string, start: number, max: number): string {
  let end = start;
  while (end < start + max && text.charAt(end) >= "0" && text.charAt(end) <= "9") end++;
  return text.slice(start, end);
}
