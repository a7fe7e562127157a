import { BIGINT, DATE, type DataType, datetimeReader, Decimal, decimalType, DOUBLE } from "../../../plan/index.ts";
import { type Field, INT, isIntegral, MAX_PRECISION, readDecimal, readWhole } from "../../../plan/index.ts";
import { SparkError, sqlTypeName, STRING, TIMESTAMP, type Value, VOID, widerType } from "../../../plan/index.ts";
import type { FoundFile } from "./find.ts";

export interface PartitionColumn {
  readonly field: Field;
  /** One for each file. */
  readonly values: readonly Value[];
}

const NULL_FOLDER = "__HIVE_DEFAULT_PARTITION__";
const NUMERAL = /^[+-]?((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|NaN|Infinity)$/;
/** Two digits, as in `month=03`, are a number. */
const CODE = /^0\d{2,}$/;

/** The columns that the files' folders name, typed by `schema` or else as Spark infers them. */
export function partitionColumns(
  files: readonly FoundFile[],
  schema: readonly Field[] | undefined,
  notify: (notice: string) => void,
): PartitionColumn[] {
  const namesOf = (file?: FoundFile): string[] =>
    file?.partitions.map((folder) => unescape(folder.slice(0, folder.indexOf("=")))) ?? [];
  const names = namesOf(files[0]);
  const odd = files.find((file) => namesOf(file).join("/").toLowerCase() !== names.join("/").toLowerCase());
  if (odd) {
    throw new SparkError(
      "SparkRuntimeException",
      `[CONFLICTING_PARTITION_COLUMN_NAMES] Conflicting partition column names detected: ` +
        `${files[0]?.path ?? ""} has (${names.join(", ")}), but ${odd.path} has (${namesOf(odd).join(", ")}).`,
    );
  }
  return names.map((name, level) => {
    const texts = files.map(({ partitions }) => valueText(partitions[level] ?? ""));
    const given = schema?.find((field) => field.name.toLowerCase() === name.toLowerCase());
    const type = given?.type ?? inferColumn(name, texts, notify);
    const field = { name: given?.name ?? name, type, nullable: true };
    return { field, values: texts.map((text) => (text === null ? null : readValue(text, field))) };
  });
}

function unescape(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function valueText(folder: string): string | null {
  const text = folder.slice(folder.indexOf("=") + 1);
  return text === NULL_FOLDER || text === "" ? null : unescape(text);
}

function inferColumn(name: string, texts: readonly (string | null)[], notify: (notice: string) => void): DataType {
  const present = [...new Set(texts)].filter((text) => text !== null);
  const types = present.map(typeOf);
  const type = types.reduce(widen, VOID);
  if (type.kind === "string" || !present.some((text) => CODE.test(text))) return type;
  notify(`The partition column \`${name}\` stays text, to keep its leading zeros. Spark would need a schema.`);
  return STRING;
}

function typeOf(text: string): DataType {
  if (/^[+-]?\d+$/.test(text)) {
    if (readWhole(text, "bigint") !== undefined) return readWhole(text, "int") === undefined ? BIGINT : INT;
    const { precision } = Decimal.parse(text);
    if (precision <= MAX_PRECISION) return decimalType(precision, 0);
  }
  if (NUMERAL.test(text)) return DOUBLE;
  const type = /^\d{4}-\d\d-\d\d$/.test(text) ? DATE : /^[\d-]{10} \d\d:\d\d:\d\d(\.\d)?$/.test(text) && TIMESTAMP;
  return type && parse(text, type) ? type : STRING;
}

function widen(a: DataType, b: DataType): DataType {
  if (a.kind === "void") return b;
  const kinds = [a.kind, b.kind];
  const losesDigits = kinds.includes("double") && (kinds.includes("bigint") || kinds.includes("decimal"));
  return losesDigits || kinds.includes("string") ? STRING : (widerType(a, b) ?? STRING);
}

function readValue(text: string, { name, type }: Field): Value {
  const value = parse(text, type);
  if (value !== undefined) return value;
  throw new SparkError(
    "SparkRuntimeException",
    `[INVALID_PARTITION_VALUE] Failed to cast value '${text}' to data type "${sqlTypeName(type)}" for partition column \`${name}\`.`,
  );
}

function parse(text: string, type: DataType): Value | undefined {
  if (isIntegral(type)) return readWhole(text, type.kind);
  switch (type.kind) {
    case "string":
      return text;
    case "binary":
      return new TextEncoder().encode(text);
    case "boolean":
      return /^(true|false)$/i.test(text) ? text.toLowerCase() === "true" : undefined;
    case "float":
    case "double":
      return NUMERAL.test(text) ? Number(text) : undefined;
    case "decimal":
      return readDecimal(text, type);
    case "date":
    case "timestamp":
    case "timestamp_ntz":
      return datetimeReader(type, {})(text);
    default:
      return undefined;
  }
}
