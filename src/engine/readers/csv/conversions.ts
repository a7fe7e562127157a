import type { Layout } from "./layout.ts";
import type { CsvOptions } from "./options.ts";

const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|EUR|USD|GBP|CHF`;
const QUANTITY = new RegExp(
  String.raw`^[-+−(]?(${UNIT})?\s?[-−(]?(\d(?:[\d.,'’\s]*\d)?)\s?(${UNIT}|[%‰円]|°[CF]|[kcm]?[gm]|(?<=\s)[\p{L}/²³]{1,4})?\)?$`,
  "u",
);

/** Code for Kindling and PySpark alike, which makes numbers of a column's text. It deletes the characters of `noise`. */
export function conversion(name: string, decimalMark: string, noise: string, cast: string): string {
  const signs: Record<string, string> = { [decimalMark]: ".", "−": "-", "(": "-" };
  const characters = [...new Set(decimalMark.replace(".", "") + noise)];
  const from = characters.toSorted((a, b) => (signs[b] ?? "").length - (signs[a] ?? "").length);
  const column = /[.`]/.test(name) ? `\`${name.replaceAll("`", "``")}\`` : name;
  const texts = [column, from.join(""), from.map((character) => signs[character] ?? "").join("")];
  // A no-break space would not survive being copied.
  const spelled = (space: string): string => `\\u${space.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `F.translate(${texts.map((text) => JSON.stringify(text).replace(/[^\S ]/g, spelled)).join(", ")}).${cast}`;
}

/** Says how to convert a column of text, if a sample shows it to be numbers with one unit, such as 12,50 € or 5%. */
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
  if (new Set(units).size !== 1 || matches.includes(null) || units.length < texts.length / 2) return undefined;

  const shows = (look: RegExp): boolean => matches.some((match) => look.test(match?.[2] ?? ""));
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
    `The column \`${name}\` stays text, because of the unit ${units[0]}. ` +
    `For numbers, so that ${example?.[2]} is ${Number(digits)}, use ${conversion(name, mark, noise, cast)}.`
  );
}
