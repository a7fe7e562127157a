import { BIGINT, BOOLEAN, DATE, decimalType, DOUBLE, INT, MAX_PRECISION } from "../../../plan/index.ts";
import { STRING, TIMESTAMP, type DataType } from "../../../plan/index.ts";
import type { Database } from "../../database.ts";
import { aggregate } from "../sql.ts";
import { convert, matches, WHOLE } from "./convert.ts";

/** One bit for each kind of value. Within a family, a higher bit's type holds the values of the lower ones. */
const KIND = { int: 1, bigint: 2, decimal: 4, double: 8, date: 16, timestamp: 32, boolean: 64, string: 128 };
const BIGINT_DIGITS = 20;

/** Spark's `inferSchema` over every row: the narrowest type for each of these text expressions. */
export async function inferTypes(database: Database, table: string, texts: readonly string[]): Promise<DataType[]> {
  const kinds = await aggregate(
    database,
    table,
    texts.map((text) => `bit_or(${kindOf(text)})`),
  );
  return Promise.all(
    texts.map(async (text, i) => {
      const found = kinds[i] ?? 0;
      if (found < KIND.decimal || found >= KIND.double) return typeOf(found);
      const [digits = 0] = await aggregate(database, table, [`max(${digitCount(text)})`]);
      return decimalType(found & KIND.bigint ? Math.max(digits, BIGINT_DIGITS) : digits, 0);
    }),
  );
}

function digitCount(text: string): string {
  return `length(ltrim(${text}, '+-0'))`;
}

function kindOf(text: string): string {
  const reads = (type: DataType): string => `${convert(text, type)} IS NOT NULL`;
  return `CASE WHEN ${text} IS NULL OR ${text} = '' THEN 0
    WHEN ${matches(text, WHOLE)} THEN CASE
      WHEN TRY_CAST(${text} AS INTEGER) IS NOT NULL THEN ${KIND.int}
      WHEN TRY_CAST(${text} AS BIGINT) IS NOT NULL THEN ${KIND.bigint}
      WHEN ${digitCount(text)} <= ${MAX_PRECISION} THEN ${KIND.decimal}
      ELSE ${KIND.double} END
    WHEN ${reads(DOUBLE)} THEN ${KIND.double}
    WHEN ${reads(TIMESTAMP)} THEN CASE
      WHEN ${matches(text, String.raw`\d{4}-\d\d-\d\d`)} THEN ${KIND.date}
      ELSE ${KIND.timestamp} END
    WHEN ${reads(BOOLEAN)} THEN ${KIND.boolean}
    ELSE ${KIND.string} END`;
}

function typeOf(kinds: number): DataType {
  if (kinds === 0) return STRING;
  if (kinds === KIND.int) return INT;
  if (kinds < KIND.decimal) return BIGINT;
  if (kinds < KIND.date) return DOUBLE;
  if (kinds === KIND.date) return DATE;
  if ((kinds & ~KIND.date) === KIND.timestamp) return TIMESTAMP;
  return kinds === KIND.boolean ? BOOLEAN : STRING;
}
