import { BIGINT, type DataType, decimalType, DOUBLE, INT, sqlString, typeName } from "../../../plan/index.ts";
import { storageType } from "../../storage.ts";
import { conversion } from "./conversions.ts";
import type { Kind } from "./kind.ts";
import type { CsvOptions } from "./options.ts";
import { INT_SHAPE, type Reading, sparkReading, textReading } from "./reading.ts";
import { literal } from "./records.ts";

const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’ \u00A0\u202F])(?:(?:\d{3}\1)*|(?<=,)(?:\d\d,)+)\d{3}(?:(?!\1)([.,])\d+)?$/;
const SET_LOCALE = 'Set the option "locale" to "de-DE" for decimal commas, or "en-US" for decimal points.';
const BIGINT_DIGITS = 20;
const FRACTION_SHAPE = String.raw`-?(?:0|[1-9]\d{0,19})\.\d+(?:[eE][+-]?\d\d?)?`;
const ADDRESS_SHAPE = String.raw`(?:[1-9]\d?|[12]\d\d)(?:\.(?:1\d\d|2[0-4]\d|25[0-5])){3}`;
const ADDRESS = new RegExp(`^${ADDRESS_SHAPE}$`);

/** Codes that Spark takes for numbers, such as 007, 01.10, a phone number or the seat 12F, by what it would drop. */
const CODES = [
  { id: "leading zeros", look: /^[+-]?0\d/, shape: String.raw`0\d+(?:\.\d+)?` },
  { id: "plus sign", look: /^\+\d{9,}$/, shape: String.raw`\+\d{9,}` },
  { id: "letter", look: /^\d+[DF]$/, shape: String.raw`\d+[DF]` },
  { id: "digits", look: /^\d+e(?:\d{4,}|[4-9]\d\d|3[1-9]\d|30[89])$/i, shape: String.raw`\d+[eE][1-9]\d{3,}` },
];
/** Hexadecimal ids and durations, unless their column has fractions too. */
const LETTERED = /^(?:\d+[df]|(?=.{6})\d+e\d+)$/i;
/** Chosen answers such as 1,3 or 101,205, and numbers for telephones or taxes such as 912 345 678. */
const DOUBTFUL = /^(?:[1-9]\d?,[1-9]\d?|[1-9]\d{3,},[1-9]\d{3,}|\d{3}(?:,[1-9]\d\d)+|\d{3}(?:[. ]\d{3}){2,3})$/;
/** What Spark reads as a decimal under a locale. */
export const PLAIN_NUMBER = /^-?[\d.,]+$/;

/** The kind of a number that Spark reads as `type`. */
export function sparkNumberKind(example: string, type: DataType, pointsAreDecimal = false): Kind {
  const kind = (id: string, shape: string, more?: Partial<Kind>): Kind => ({
    id,
    family: "number",
    type,
    example,
    shape,
    ...more,
  });
  const text = example.trim();
  const code = CODES.find(({ look }) => look.test(text));
  if (code) return kind(code.id, code.shape);
  if (/^[+-]?\d+$/.test(text) && !Number.isSafeInteger(Number(text))) {
    const digits = type.kind === "decimal" ? type.precision : 0;
    const shape = digits > 0 ? String.raw`[1-9]\d{${digits - 1}}` : String.raw`[1-9]\d{15,17}|[1-8]\d{18}`;
    return kind(`long ${type.kind} ${digits}`, `-?(?:${shape})`);
  }
  if (type.kind === "int") return kind("int", INT_SHAPE);
  if (type.kind === "bigint") return kind("bigint", String.raw`-?(?:[1-9]\d{9,14}|[1-8]\d{15})`);
  if (type.kind === "decimal") return kind("whole.", String.raw`-?(?!0\d)\d{1,15}\.`, { type: DOUBLE });
  if (LETTERED.test(text)) return kind("lettered", String.raw`[1-9]\d{0,14}[eE]\d\d?`);
  if (/^[^.]*e[+-]/i.test(text)) return kind("signed exponent", String.raw`-?(?!0\d)\d{1,15}[eE][+-]\d\d?`);
  if (!text.includes(".")) return kind("double", String.raw`-?(?!0\d)\d\d?[eE]\d\d?`);
  const unclear = pointsAreDecimal ? undefined : unclearKind(example);
  return unclear ?? kind("fraction", FRACTION_SHAPE, { decimalMark: "." });
}

function unclearKind(example: string): Kind | undefined {
  const mark = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(example.trim())?.[1];
  if (mark === undefined) return undefined;
  const shape = String.raw`-?[1-9]\d{0,2}[${mark}]\d{3}`;
  return { id: `unclear ${mark}`, family: "number", type: INT, example, shape, unclearMark: mark };
}

/** The kind of a number with a decimal comma or thousands separators. */
export function localNumberKind(example: string, guess: (text: string) => DataType): Kind | undefined {
  const kind = markedKind(example, guess);
  if (!kind || kind.id === "address" || !DOUBTFUL.test(example.trim())) return kind;
  const digits = (run: string): string => String.raw`${run.startsWith("0") ? "0" : "[1-9]"}\d{${run.length - 1}}`;
  const shape = literal(example.trim()).replace(/\d+/g, digits);
  return { ...kind, id: `${kind.id} ${shape}`, shape, doubts: kind.id };
}

function markedKind(example: string, guess: (text: string) => DataType): Kind | undefined {
  const text = example.trim();
  const unclear = unclearKind(example);
  if (unclear) return unclear;
  if (/^[+-]?(0|[1-9]\d*),\d+([eE][+-]?\d+)?$/.test(text)) {
    const shape = String.raw`-?(?:0|[1-9]\d{0,19}),\d+`;
    return { id: "comma", family: "number", type: DOUBLE, example, shape, decimalMark: "," };
  }
  const [, groupMark, point] = GROUPED.exec(text) ?? [];
  if (groupMark === undefined) return undefined;
  const whole = sparkNumberKind(text.replaceAll(groupMark, ""), guess(text.replaceAll(groupMark, "")));
  const type = point ? DOUBLE : whole.type;
  if (ADDRESS.test(text)) {
    return {
      id: "address",
      family: "number",
      type: BIGINT,
      example,
      shape: ADDRESS_SHAPE,
      groupMark,
      decimalMark: ",",
    };
  }
  const groups = String.raw`-?[1-9]\d{0,2}(?:${literal(groupMark)}\d{3})`;
  return {
    id: point ? `grouped ${groupMark}${point}` : `${whole.id} ${groupMark}`,
    family: "number",
    type,
    example,
    shape: point ? String.raw`${groups}{1,4}[${point}]\d+` : `${groups}{1,${type.kind === "int" ? 2 : 4}}`,
    groupMark,
    decimalMark: point ?? { ",": ".", ".": "," }[groupMark],
  };
}

/** 192.168.100.200 is a number only among other numbers. */
export function areAddresses(kinds: readonly Kind[]): boolean {
  return kinds.every(({ id }) => id === "address");
}

/** The decimal mark, if all the kinds that prove one agree. */
function provenMark(kinds: readonly Kind[]): string | undefined {
  const marks = new Set(kinds.flatMap((kind) => kind.decimalMark ?? []));
  return marks.size === 1 ? [...marks][0] : undefined;
}

/** What the whole file says about its numbers. */
export interface Evidence {
  readonly separator: string;
  readonly decimalMark?: string;
  /** Whether any value could have a decimal comma. */
  readonly mayHaveCommas: boolean;
}

/** Those who write decimal commas usually separate fields with semicolons, so there 1,3 counts if nothing else does. */
export function evidenceOf(kinds: readonly Kind[], separator: string): Evidence {
  const sure = kinds.filter((kind) => kind.decimalMark && !kind.doubts);
  const fractions = kinds.filter((kind) => kind.decimalMark === "," && !kind.groupMark);
  const decimalMark = provenMark(sure.length === 0 && separator === ";" ? fractions : sure);
  return { separator, decimalMark, mayHaveCommas: fractions.length > 0 };
}

export function numberReading(name: string, kinds: readonly Kind[], file: Evidence, options: CsvOptions): Reading {
  const asText = (why: string): Reading => textReading(name, why, options);
  const hasFractions = kinds.some((kind) => kind.decimalMark ?? kind.unclearMark ?? kind.id === "signed exponent");
  const code = kinds.find(
    (kind) => CODES.some(({ id }) => id === kind.id) || (kind.id === "lettered" && !hasFractions),
  );
  if (code) {
    const kept = code.id === "lettered" ? "letter" : code.id;
    return asText(`to keep the ${kept} of ${code.example}. Spark would read a number, unless given a schema.`);
  }

  const locals = kinds.filter((kind) => kind.groupMark ?? (kind.decimalMark ?? kind.unclearMark) === ",");
  const [local] = locals;
  const unclear = kinds.find((kind) => kind.unclearMark);
  const proven = provenMark(kinds);
  if (local && kinds.some((kind) => kind.decimalMark) && proven !== (options.decimalMark ?? proven ?? "none")) {
    return asText(`because the marks in numbers such as ${local.example} do not fit its other values or the locale.`);
  }
  // 12,105 shows that 101,205 is a number, but not that 1,3 is.
  const witnesses = locals.filter(({ unclearMark }) => !unclearMark || proven !== ",");
  const needsEvidence = witnesses.every(({ id, doubts }) => doubts ?? (id === "comma" && file.separator !== ";"));
  const hasEvidence = file.decimalMark === "," && locals.every(({ groupMark }) => !groupMark);
  if (local && witnesses.length > 0 && needsEvidence && !hasEvidence && !options.decimalMark) {
    return asText(`because ${local.example} could be a number, a list or a code. ${SET_LOCALE}`);
  }
  const mark = proven ?? options.decimalMark ?? (unclear ? likelyMark(local !== undefined, file) : ".");
  if (mark === undefined) return asText(`because ${unclear?.example} could be a fraction or thousands. ${SET_LOCALE}`);

  const type = widest(kinds.map((kind) => (kind.unclearMark === mark ? DOUBLE : kind.type)));
  const long = kinds.find(({ id }) => id.startsWith("long"));
  if (long && type.kind === "double") return asText(`to keep every digit of ${long.example}. Spark would round it.`);
  const telling = local ?? (mark === "," ? unclear : undefined);
  if (!telling) {
    const isGuess = unclear && file.mayHaveCommas && !(proven ?? options.decimalMark ?? file.decimalMark);
    const notice = `As in Spark, ${unclear?.example} in the column \`${name}\` is a fraction, but it could be thousands. ${SET_LOCALE}`;
    return { ...sparkReading(type, options), notice: isGuess ? notice : undefined };
  }

  const marks = new Set(kinds.flatMap((kind) => kind.groupMark ?? kind.unclearMark ?? []));
  const groupMarks = [...marks].filter((groupMark) => groupMark !== mark);
  const reading = localReading(type, mark, groupMarks, options);
  const locale = mark === "," ? "de-DE" : "en-US";
  const needs = kinds.every(({ example }) => PLAIN_NUMBER.test(example))
    ? `a decimal type in a schema, and the option "locale" set to "${locale}"`
    : `to read it as text, and then ${conversion(name, mark, groupMarks.join(""), `cast("${typeName(type)}")`)}`;
  const notice =
    `The column \`${name}\` was read with ${mark === "," ? "decimal commas" : "thousands separators"}, ` +
    `so ${telling.example} is ${Number(reading.read(telling.example))}. Spark would need ${needs}.`;
  return { ...reading, detected: { locale }, notice };
}

/** For a column whose numbers all look like 1.234, or with `isLocal` like 1,234. */
function likelyMark(isLocal: boolean, { separator, decimalMark }: Evidence): string | undefined {
  if (isLocal || separator === ";") return decimalMark;
  return separator === "," && decimalMark === "," ? undefined : (decimalMark ?? ".");
}

function widest(types: readonly DataType[]): DataType {
  const has = (kind: string): boolean => types.some((type) => type.kind === kind);
  if (has("double")) return DOUBLE;
  if (!has("decimal")) return has("bigint") ? BIGINT : INT;
  const digits = types.map((type) => (type.kind === "decimal" ? type.precision : type === BIGINT ? BIGINT_DIGITS : 0));
  return decimalType(Math.max(...digits), 0);
}

function localReading(type: DataType, mark: string, groupMarks: readonly string[], options: CsvOptions): Reading {
  const { read } = sparkReading(type, { ...options, decimalMark: "." });
  const changes = [...groupMarks.map((groupMark) => [groupMark, ""] as const), [mark, "."] as const];
  const plainSql = (column: string): string =>
    changes.reduce((sql, [from, to]) => (from === to ? sql : `replace(${sql}, ${sqlString(from)}, '${to}')`), column);
  return {
    type,
    read: (text) => read(changes.reduce((plain, [from, to]) => plain.replaceAll(from, to), text.trim())),
    duck: { parsed: "VARCHAR", sql: (column) => `${plainSql(column)}::${storageType(type)}` },
  };
}
