import type { Layout } from "./layout.ts";
import type { CsvOptions } from "./options.ts";

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF`;
const QUANTITY = new RegExp(
  String.raw`^[-+−(]?(${UNIT})?\s?[-−(]?(\d(?:[\d.,'’\s]*\d)?)\s?(${UNIT}|[%‰円]|°[CF]|[kcm]?[gm]|(?<=\s)[\p{L}/²³]{1,4})?[-)]?$`,
  "u",
);

/** Code for Kindling and PySpark alike, which makes numbers of a column's text. It deletes the characters of `noise`. */
export function conversion(
  name: string,
  decimalMark: string,
  noise: string,
  cast: string,
  endsInMinus = false,
): string {
  const signs: Record<string, string> = { [decimalMark]: ".", "−": "-", "(": "-" };
  const characters = [...new Set(decimalMark.replace(".", "") + noise)];
  const from = characters.toSorted((a, b) => (signs[b] ?? "").length - (signs[a] ?? "").length);
  const column = stringLiteral(/[.`]/.test(name) ? `\`${name.replaceAll("`", "``")}\`` : name);
  const text = endsInMinus ? `F.regexp_replace(${column}, "(.+)-$", "-$1")` : column;
  const to = from.map((character) => signs[character] ?? "");
  return `F.translate(${text}, ${stringLiteral(from.join(""))}, ${stringLiteral(to.join(""))}).${cast}`;
}

/** Spells out no-break spaces, which would not survive being copied. */
function stringLiteral(text: string): string {
  return JSON.stringify(text).replace(/[^\S ]/g, (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Says how to convert a column of text, if a sample shows it to be numbers with one unit or an odd sign, such as (5 €). */
export function unitNotice(
  name: string,
  index: number,
  { rows, separator }: Layout,
  options: CsvOptions,
): string | undefined {
  const texts = rows
    .map(({ fields }) => fields[index])
    .flatMap((text) => (text && text !== options.nullValue ? text.trim() : []));
  const matches = texts.filter((text) => /\d/.test(text)).map((text) => QUANTITY.exec(text));
  const units = matches.flatMap((match) => match?.[1] ?? match?.[3] ?? []);
  const signed = texts.find((text) => /\d/.test(text) && /[−(]|-$/.test(text));
  const cause =
    units.length >= texts.length / 2 ? units[0] && `the unit ${units[0]}` : signed && `the sign of ${signed}`;
  if (!cause || new Set(units).size > 1 || matches.includes(null) || matches.length < texts.length / 2)
    return undefined;

  const shows = (look: RegExp, part = 2): boolean => matches.some((match) => look.test(match?.[part] ?? ""));
  const hasCommas = shows(/^0,|,(?!\d{3}$)\d+$|\.\d+[.,]/);
  const hasPoints = shows(/^0\.|\.(?!\d{3}$)\d+$|,\d+[.,]/);
  if (hasCommas && hasPoints) return undefined;
  const mark = hasCommas ? "," : hasPoints ? "." : (options.decimalMark ?? (separator === ";" ? "," : "."));
  // Later rows may have thousands that the sample lacks.
  const seen = matches.map((match) => match?.[0].replace(/[\d+-]/g, "").replaceAll(mark, "")).join("");
  const noise = (hasCommas ? "." : hasPoints ? "," : "") + seen;
  const cast = `${matches.length < texts.length ? "try_cast" : "cast"}("double")`;
  const example = matches.find((match) => match?.[2] && /[.,]/.test(match[2])) ?? matches[0];
  const digits = example?.[2]?.replace(mark === "," ? /[^\d,]/g : /[^\d.]/g, "").replace(",", ".");
  return (
    `The column \`${name}\` stays text, because of ${cause}. ` +
    `For numbers, so that ${example?.[2]} is ${Number(digits)}, use ${conversion(name, mark, noise, cast, shows(/\d.*-$/, 0))}.`
  );
}
