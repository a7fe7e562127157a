import type { TableColumn, TableData } from "../../notebook/index.ts";
import { isRecord, sameName, typeName } from "../../plan/index.ts";
import { DataFrame, runAction } from "../../spark/index.ts";
import { message } from "../explain/messages.ts";
import type { Finding } from "../protocol.ts";
import { cellText } from "../table-data.ts";
import { finding, quote, shortened } from "./findings.ts";
import { areAlike, likenessOf, unpaired, type Likeness } from "./likeness.ts";

export interface Comparison {
  readonly ordered?: boolean;
  readonly types?: boolean;
  readonly tolerance?: number;
  /** A sentence that says what was tried. It leads the verdict. */
  readonly label?: string;
}

export interface CaseRule {
  readonly exactCase: boolean;
  readonly onIgnoredCase: () => void;
}

interface Line extends Likeness {
  readonly texts: () => (string | null)[];
}

const SHOWN_ROWS = 5;
/** A mistaken join may give more rows than there is memory for. */
const MOST_EXTRA_ROWS = 100_000;

/** What differs, from the coarsest kind of difference that there is: columns, types, rows or their order. */
export async function compareFrames(
  got: unknown,
  want: unknown,
  options: Comparison,
  rule: CaseRule,
): Promise<Finding[]> {
  if (!(want instanceof DataFrame) && !(Array.isArray(want) && want.every(isRecord))) {
    throw new TypeError(`check.sameRows got ${quote(want)} to compare with, expected a DataFrame or objects.`);
  }
  if (got === undefined) return [finding(message("check.noResult", {}))];
  if (!(got instanceof DataFrame)) return [finding(message("check.notFrame", { got: quote(got) }))];

  const wanted = want instanceof DataFrame ? want.columns : [...new Set(want.flatMap(Object.keys))];
  const columns = columnsOf(got).map(({ name, type }) => ({ name: spelledAs(wanted, name, rule), type }));
  const names = columns.map(({ name }) => name);
  const wrongColumns =
    want instanceof DataFrame
      ? compareSchemas(columns, columnsOf(want), options)
      : compareNames(names, want.length > 0 ? wanted : names);
  if (wrongColumns.length > 0) return wrongColumns;

  const expected = want instanceof DataFrame ? await linesOf(want) : want.map((row) => lineOf(row, names));
  const most = expected.length + MOST_EXTRA_ROWS;
  const lines = await linesOf(got.limit(most + 1));
  if (lines.length > most) return [finding(message("check.rows.tooMany", { got: most, want: expected.length }))];
  return compareRows(lines, expected, columns, options);
}

/** To Spark, `DATE` and `date` are one name. */
function spelledAs(wanted: readonly string[], name: string, { exactCase, onIgnoredCase }: CaseRule): string {
  const match = exactCase || wanted.includes(name) ? undefined : wanted.find((other) => sameName(other, name));
  if (match !== undefined) onIgnoredCase();
  return match ?? name;
}

function columnsOf(frame: DataFrame): TableColumn[] {
  return frame.schema.fields.map(({ name, type }) => ({ name, type: typeName(type) }));
}

function linesOf(frame: DataFrame): Promise<Line[]> {
  const { fields } = frame.schema;
  return runAction(frame, "check", (rows) =>
    rows.map((row) => ({
      ...likenessOf(row),
      texts: () => fields.map(({ type }, i) => cellText(row[i] ?? null, type)),
    })),
  );
}

function lineOf(row: Readonly<Record<string, unknown>>, names: readonly string[]): Line {
  const values = names.map((name) => row[name] ?? null);
  const text = (value: unknown): string | null => (value === null || typeof value === "string" ? value : quote(value));
  return { ...likenessOf(values), texts: () => values.map(text) };
}

function compareSchemas(got: readonly TableColumn[], want: readonly TableColumn[], { types }: Comparison): Finding[] {
  const [names, wanted] = [got.map(({ name }) => name), want.map(({ name }) => name)];
  const wrongNames = compareNames(names, wanted);
  if (wrongNames.length > 0) return wrongNames;
  if (names.some((name, index) => name !== wanted[index])) {
    return [finding(message("check.column.order", { got: names.join(", "), want: wanted.join(", ") }))];
  }
  return got.flatMap(({ name, type }, index) => {
    const expected = types === false ? type : (want[index]?.type ?? type);
    return type === expected ? [] : finding(message("check.column.type", { name, got: type, want: expected }));
  });
}

function compareNames(got: readonly string[], want: readonly string[]): Finding[] {
  const named = (name: string): Likeness => ({ shape: name, numbers: [] });
  const [extra, missing] = unpaired(got.map(named), want.map(named));
  if (extra[0] && missing[0] && extra.length === 1 && missing.length === 1) {
    return [finding(message("check.column.wrong", { got: extra[0].shape, want: missing[0].shape }))];
  }
  return [
    ...missing.map(({ shape }) => finding(message("check.column.missing", { name: shape }))),
    ...extra.map(({ shape }) => finding(message("check.column.extra", { name: shape }))),
  ];
}

function compareRows(got: Line[], want: Line[], columns: TableColumn[], options: Comparison): Finding[] {
  const { ordered, tolerance } = options;
  const firstUnlike = want.findIndex((line, i) => !got[i] || !areAlike(got[i], line, tolerance));
  if (firstUnlike < 0 && got.length === want.length) return [];

  const [extra, missing] = unpaired(got, want, tolerance);
  const report = (key: "check.rows.missing" | "check.rows.extra", lines: Line[], total: number): Finding[] => {
    const rows = lines.slice(0, SHOWN_ROWS).map((line) => line.texts().map((text) => text && shortened(text)));
    const table: TableData = { columns, rows, hasMore: lines.length > SHOWN_ROWS };
    return lines.length > 0 ? [finding(message(key, { count: lines.length, total }), table)] : [];
  };
  const findings = [
    ...report("check.rows.missing", missing, want.length),
    ...report("check.rows.extra", extra, got.length),
  ];
  if (findings.length > 0 || !ordered) return findings;
  const text = (lines: Line[]): string =>
    shortened(`[${(lines[firstUnlike]?.texts() ?? []).map((value) => value ?? "NULL").join(", ")}]`);
  return [finding(message("check.rows.order", { row: firstUnlike + 1, got: text(got), want: text(want) }))];
}
