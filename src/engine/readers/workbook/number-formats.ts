import type { Styles } from "./parts.ts";

/** What a number format says that a number is. */
export type NumberFormat =
  /** A format such as 00000 is how Excel keeps a code's leading zeros. */
  | { readonly kind: "number"; readonly digits: number }
  /** `dateOrTime` is a date in Japanese and Korean workbooks and a time in Chinese ones, and no file says which it is. */
  | { readonly kind: "date" | "time" | "dateTime" | "duration" | "dateOrTime" };

export const GENERAL: NumberFormat = { kind: "number", digits: 0 };

/** ECMA-376 part 1, 18.8.30. The ids from 27 to 36 and from 50 to 58 are East Asian, and those from 71 are Thai. */
const BUILT_IN = [
  ["date", [14, 15, 16, 17, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 81]],
  ["time", [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80]],
  ["dateTime", [22, 77]],
  ["duration", [46, 79]],
  ["dateOrTime", [34, 35, 52, 53, 55, 56]],
] as const;

/** Literal text, padding, colours, conditions, locales and the names of General, but not elapsed time such as `[h]`. */
const NOT_FIELDS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General|Standard|G\/[^;]*/gi;

/** The format of each style. */
export function numberFormats({ formatIds, formatCodes }: Styles): NumberFormat[] {
  return formatIds.map((id) => {
    const code = formatCodes.get(id);
    if (code !== undefined) return formatOf(code);
    const kind = BUILT_IN.find(([, ids]) => (ids as readonly number[]).includes(id))?.[0];
    return kind ? { kind } : GENERAL;
  });
}

function formatOf(code: string): NumberFormat {
  if (/^0{2,}$/.test(code)) return { kind: "number", digits: code.length };
  // Letters beside a digit's place are an exponent or a unit, as in 0.0E+0 and 0.00 USD.
  const fields = code
    .replace(NOT_FIELDS, "")
    .split(";")
    .find((section) => /^[^0?]*([ymdhseg]|a\/p|b[b12])/i.test(section) && !/#|(?<![:0])0\.0/.test(section));
  if (fields === undefined) return GENERAL;
  const [showsDate, showsTime] = [/[yd]/i.test(fields), /[hs[]/i.test(fields)];
  if (!showsTime) return { kind: "date" };
  if (showsDate) return { kind: "dateTime" };
  return { kind: fields.includes("[") ? "duration" : "time" };
}
