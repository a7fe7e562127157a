import { Buffer } from "node:buffer";
import { join } from "node:path";

export const ADVICE_RECORDING = join(import.meta.dirname, "advice.json");

const column = (...texts) => `v;n\n${texts.map((text) => `${text};1\n`).join("")}`;
const DECIMALS = "v decimal(12,2), n int";

/**
 * Files that get a notice, each with what its notices say to do in Spark: `options` to set, lines to leave `removed`,
 * a `schema` to give, a `setting` to turn on, and a `conversion` of the column `v`.
 */
export const ADVICE = {
  tabs: { file: "a,b\tc\nx,y\t1.5\n", options: { sep: "\t" } },
  pipes: { file: "a|b\nx|1\n", options: { sep: "|" } },
  "sep= line": { file: "sep=;\na;b\nx;1\n", removed: 1, options: { sep: ";" } },
  preamble: { file: "Account,Flex\n\nDate,Text,Amount\n2024-03-25,SHOP,12.5\n", removed: 2 },
  "UTF-16": {
    file: Buffer.from("\uFEFFa,b\r\né,1\r\n", "utf16le"),
    options: { encoding: "UTF-16LE", multiLine: true },
  },
  "Windows-1252": {
    file: Buffer.from("a,b\nK\xF6ln \x80,1\n", "latin1"),
    options: { encoding: "windows-1252" },
    setting: "spark.sql.legacy.javaCharsets",
  },
  "Shift-JIS": {
    file: Buffer.from("96bc914f2c780a938c8b9e2c955c0a", "hex"),
    options: { encoding: "Shift_JIS" },
    setting: "spark.sql.legacy.javaCharsets",
  },
  "padded names": {
    file: " a , b\nx,1\n",
    options: { ignoreLeadingWhiteSpace: true, ignoreTrailingWhiteSpace: true },
  },
  "line breaks and doubled quotes": {
    file: 'a,b\n"x ""y""",1\n"two\nlines",2\n',
    options: { multiLine: true, escape: '"' },
  },
  "Windows paths": { file: 'a,b\n"C:\\a, b\\",1\n', options: { escape: '"' } },
  codes: { file: "a,b,c\n007,1e2641,7d\n012,9535e6,30d\n", schema: "a string, b string, c string" },
  "decimal commas": {
    file: column("-12,5", "2.500", "1.234,56"),
    options: { sep: ";", locale: "de-DE" },
    schema: DECIMALS,
  },
  thousands: { file: column("1,234.5", "12,34,567", "-3"), options: { sep: ";", locale: "en-US" }, schema: DECIMALS },
  "plus signs": {
    file: column(...Array(60).fill("-12,5"), "+1.234,5"),
    options: { sep: ";" },
    conversion: 'F.translate("v", ",.", ".").cast("double")',
  },
  "spaces of three kinds": {
    file: column("1\u00A0234,5", "2 000", "3\u202F000,25"),
    options: { sep: ";" },
    conversion: String.raw`F.translate("v", ",\u00a0 \u202f", ".").cast("double")`,
  },
  "spaced integers": {
    file: column("12 000", "30"),
    options: { sep: ";" },
    conversion: 'F.translate("v", " ", "").cast("int")',
  },
  apostrophes: {
    file: column("1'234.50", "7.25"),
    options: { sep: ";" },
    conversion: `F.translate("v", "'", "").cast("double")`,
  },
  days: { file: "v\n25.03.2024\n1.2.2024\n", options: { dateFormat: "d.M.yyyy" } },
  "days in several ways": {
    file: 'v\n2024/3/5\n31 Jan 2024\n"March 5, 2024"\n',
    options: { dateFormat: "[MMMM d, yyyy][d MMM yyyy][yyyy/M/d]" },
  },
  times: { file: "v\n3/25/2024 12:05:00 AM\n", options: { timestampFormat: "M/d/yyyy h:mm:ss a" } },
  "times and days": {
    file: "v\n25.03.2024 14:30\n1.2.2024\n",
    options: { timestampFormat: "[d.M.yyyy H:mm][d.M.yyyy]" },
  },
};

/** Files that keep a column `v` as text, each with advice that is for Kindling and Spark alike, and what it gives. */
export const SETTLED = {
  euros: {
    file: column("12,50 €", "-1.003,20\u00A0€", "0"),
    conversion: String.raw`F.translate("v", ",. €\u00a0", ".").cast("double")`,
    values: ["12.5", "-1003.2", "0.0"],
  },
  percentages: {
    file: column("12,5%", "0%"),
    conversion: 'F.translate("v", ",.%", ".").cast("double")',
    values: ["12.5", "0.0"],
  },
  "dollars, as accountants write them": {
    file: column("$1,234.50", "($20.00)", "-$3.00"),
    conversion: 'F.translate("v", "(,$)", "-").cast("double")',
    values: ["1234.5", "-20.0", "-3.0"],
  },
  "weights with a gap": {
    file: column("1.5 kg", "n/a", "−2 kg"),
    conversion: 'F.translate("v", "−, kg", "-").try_cast("double")',
    values: ["1.5", "NULL", "-2.0"],
  },
  "negatives in brackets": {
    file: column("12.5", "(0.75)"),
    conversion: 'F.translate("v", "(,)", "-").cast("double")',
    values: ["12.5", "-0.75"],
  },
  "a minus at the end": {
    file: column("1.234,50-", "12,50"),
    conversion: 'F.translate(F.regexp_replace("v", "(.+)-$", "-$1"), ",.", ".").cast("double")',
    values: ["-1234.5", "12.5"],
  },
  "day first or month first": {
    file: column("01/02/2024"),
    options: { dateFormat: "d/M/yyyy" },
    values: ["2024-02-01"],
  },
  "short years": { file: column("25.03.24"), options: { dateFormat: "d.M.yy" }, values: ["2024-03-25"] },
  "short years with times": {
    file: column("3/25/24 9:30"),
    options: { timestampFormat: "M/d/yy H:mm" },
    values: ["2024-03-25 09:30:00"],
  },
};

/** The program that reads a file as the advice says. */
export function following(path, { options, schema, conversion }) {
  const calls = Object.entries({ header: true, inferSchema: true, ...options }).map(
    ([key, value]) => `.option("${key}", ${JSON.stringify(value)})`,
  );
  const read = `(await spark.read${calls.join("")}${schema ? `.schema("${schema}")` : ""}.csv("${path}"))`;
  // Spark gives decimals where Kindling infers doubles.
  const converted = conversion ?? (schema === DECIMALS ? 'col("v").cast("double")' : undefined);
  return converted ? `${read}.withColumn("v", ${converted})` : read;
}

export function withSemicolons(advice) {
  return { ...advice, options: { sep: ";", ...advice.options } };
}

export function fileName(name) {
  return `${name.replace(/\W+/g, "-")}.csv`;
}
