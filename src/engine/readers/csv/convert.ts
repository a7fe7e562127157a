import { analysisError, sqlTypeName, unsupported, type DataType, type Field } from "../../../plan/index.ts";
import { storageType } from "../../storage.ts";

// DuckDB's casts take more than Spark does (0x10, 1_000, 1.5 as an int), so a pattern guards each one.
export const WHOLE = String.raw`[+-]?\d+`;
const NUMERAL = String.raw`[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?`;
const DOUBLE = String.raw`\s*(${NUMERAL}[dDfF]?|[+-]?(NaN|Infinity))\s*|-?Inf`;
const CLOCK = String.raw`(?:[01]?\d|2[0-3])(?::\d\d?(?::\d\d?(?:\.\d+)?)?)?`;
const TIMESTAMP = String.raw`\s*(\d{4}(?:-\d\d?(?:-\d\d?(?:[ T]${CLOCK})?)?)?)(?: ?(?:Z|UTC|GMT)|(?: ?([+-])(\d\d):?(\d\d)?))?\s*`;
const PLAIN_TIMESTAMP = String.raw`\d{4}-\d\d-\d\d([ T]([01]\d|2[0-3]):\d\d:\d\d(\.\d{1,6})?)?`;

export function matches(text: string, pattern: string): string {
  return `regexp_full_match(${text}, '${pattern}')`;
}

export function checkReadable({ name, type }: Field): void {
  if (type.kind === "yearMonth" || type.kind === "dayTime") throw unsupported(`Reading ${sqlTypeName(type)} from CSV`);
  if (!["array", "map", "struct", "interval", "void"].includes(type.kind)) return;
  throw analysisError(
    "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
    `The CSV datasource doesn't support the column \`${name}\` of the type "${sqlTypeName(type)}".`,
  );
}

/** SQL that reads a field's text as `type` the way Spark's CSV parser does, and gives null where it cannot. */
export function convert(text: string, type: DataType): string {
  const cast = (value: string): string => `TRY_CAST(${value} AS ${storageType(type)})`;
  switch (type.kind) {
    case "string":
      return text;
    case "binary":
      return `encode(${text})`;
    case "boolean":
      return `CASE lower(${text}) WHEN 'true' THEN true WHEN 'false' THEN false END`;
    case "float":
    case "double":
      return `CASE WHEN ${matches(text, DOUBLE)} THEN coalesce(${cast(text)}, ${cast(`rtrim(trim(${text}), 'dDfF')`)}) END`;
    case "decimal": {
      const digits = `replace(${text}, ',', '')`;
      return `CASE WHEN ${matches(digits, NUMERAL)} THEN ${cast(digits)} END`;
    }
    case "date":
      return cast(timestamp(text, false));
    case "timestamp":
    case "timestamp_ntz":
      return timestamp(text, type.kind === "timestamp");
    default:
      return `CASE WHEN ${matches(text, WHOLE)} THEN ${cast(text)} END`;
  }
}

function timestamp(text: string, applyOffset: boolean): string {
  const group = (index: number): string => `regexp_extract(${text}, '^${TIMESTAMP}$', ${index})`;
  // Each step supplies the next part where the text stops short of it.
  const completed = [
    [String.raw`^\d+$`, "-01"],
    [String.raw`^\d+-\d+$`, "-01"],
    [String.raw`[ T]\d+$`, ":00"],
    [String.raw`[ T]\d+:\d+$`, ":00"],
  ].reduce((sql, [pattern, part]) => `regexp_replace(${sql}, '${pattern}', '\\0${part}')`, group(1));
  const signed = (index: number): string => `CAST(${group(2)} || '0' || ${group(index)} AS BIGINT)`;
  const offset = applyOffset ? ` - to_minutes(60 * ${signed(3)} + ${signed(4)})` : "";
  return `CASE WHEN ${matches(text, PLAIN_TIMESTAMP)} THEN TRY_CAST(${text} AS TIMESTAMP)
    WHEN ${matches(text, TIMESTAMP)} THEN TRY_CAST(${completed} AS TIMESTAMP)${offset} END`;
}
