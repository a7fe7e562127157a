import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorView, Tooltip } from "@codemirror/view";
import { msg } from "@lit/localize";
import type { TableOverview } from "../../kernel/index.ts";
import { overviewOf } from "./cell.ts";
import { backticked, columnOptions, lastPart } from "./columns.ts";
import { helpBox, helpTooltip } from "./popups.ts";
import { sqlFunctions } from "./services.ts";

const KEYWORDS = `ALL ALTER AND ANTI AS ASC BETWEEN BY CACHE CASE CAST COLUMNS CREATE CROSS CUBE CURRENT DATABASE DESC
  DESCRIBE DISTINCT DROP ELSE END EXCEPT EXISTS EXPLAIN FALSE FILTER FIRST FOLLOWING FROM FULL FUNCTIONS GROUP GROUPING
  HAVING IF ILIKE IN INNER INSERT INTERSECT INTERVAL INTO IS JOIN LAST LATERAL LEFT LIKE LIMIT NATURAL NOT NULL NULLS
  OFFSET ON OR ORDER OUTER OVER OVERWRITE PARTITION PIVOT PRECEDING RANGE REPLACE RIGHT RLIKE ROLLUP ROW ROWS SELECT SEMI
  SET SETS SHOW TABLE TABLES TEMP TEMPORARY THEN TRUE TRUNCATE UNBOUNDED UNCACHE UNION UNPIVOT USE USING VALUES VIEW
  WHEN WHERE WINDOW WITH`.split(/\s+/);

const WORD = /^[\p{L}\p{N}_]*$/u;
/** Strings, comments and quoted names, which may be unfinished. */
const QUOTED = /'(?:\\.|[^'\\])*'?|"(?:\\.|[^"\\])*"?|`[^`]*`?|--.*|\/\*[^]*?(?:\*\/|$)/g;
const BEFORE_TABLE = /\b(from|join|into|table|view|describe)\s+$/i;

/** Where SQL stands: in a cell of its own, or in a string. */
interface SqlText {
  readonly from: number;
  readonly sources: Parameters<typeof columnOptions>[0];
  readonly escape: (text: string) => string;
}

export function completeSql(context: CompletionContext): Promise<CompletionResult | null> {
  return completeSqlIn(context, { from: 0, sources: overviewOf(context.state).tables, escape: (text) => text });
}

export async function completeSqlIn(context: CompletionContext, sql: SqlText): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  const word = context.matchBefore(/[\p{L}\p{N}_]*/u)?.text ?? "";
  const from = pos - word.length;
  const before = state.sliceDoc(sql.from, from);
  const qualifier = /(\w+)\.$/.exec(before)?.[1];
  if (isQuoted(before) || /^\d/.test(qualifier ?? word) || (!explicit && !word && !qualifier)) return null;
  // What follows AS is most often a new name.
  if (!explicit && /\bas +$/i.test(before)) return null;

  const { tables, functions } = overviewOf(state);
  const text = state.doc.toString();
  const quote = (name: string): string => sql.escape(/^[a-z_]\w*$/i.test(name) ? name : backticked(name));
  const result = (options: Completion[]): CompletionResult => ({ from, options, validFor: WORD });
  const tableOptions = (prefix: string): Completion[] =>
    tables.filter(({ name }) => name.startsWith(prefix)).map((table) => tableOption(table, prefix.length, sql));
  if (qualifier) {
    const inDatabase = tableOptions(`${qualifier.toLowerCase()}.`);
    return result(
      inDatabase.length > 0 ? inDatabase : columnOptions(sql.sources, tableNamed(qualifier, text, tables), quote),
    );
  }
  if (BEFORE_TABLE.test(before) && tables.length > 0 && !/\(\s*\w+\s+from\s+$/i.test(before))
    return result(tableOptions(""));
  const builtIn = (await sqlFunctions()) ?? [];
  const isLowerCase = /^[a-z]/.test(word);
  return result([
    ...columnOptions(sql.sources, text, quote),
    ...tableOptions(""),
    ...functions.map((label) => ({ label, detail: "UDF", boost: 1 })),
    ...KEYWORDS.map((keyword) => ({ label: isLowerCase ? keyword.toLowerCase() : keyword, type: "keyword", boost: 1 })),
    ...builtIn.map(({ name, code, text }) => ({
      label: name,
      detail: msg("function"),
      info: () => helpBox([code], text),
    })),
  ]);
}

export async function hoverSql({ state }: EditorView, pos: number): Promise<Tooltip | null> {
  const range = state.wordAt(pos);
  if (!range || isQuoted(state.sliceDoc(0, range.from))) return null;
  const { from, to } = range;
  const word = state.sliceDoc(from, to).toLowerCase();
  if (state.sliceDoc(to, to + 1) === "(") {
    const help = (await sqlFunctions())?.find(({ name }) => name === word);
    return help ? helpTooltip({ ...help, from, to }) : null;
  }
  const table = overviewOf(state).tables.find(({ name }) => lastPart(name) === word);
  return table ? helpTooltip({ from, to, code: columnList(table), text: "" }) : null;
}

function tableOption(table: TableOverview, skipped: number, { escape }: SqlText): Completion {
  const label = table.name.slice(skipped);
  const detail = table.kind === "view" ? msg("view") : msg("table");
  return { label, apply: escape(label), detail, boost: 1, info: () => helpBox([columnList(table)], "") };
}

function columnList({ columns }: TableOverview): string {
  return columns.map(({ name, type }) => `${name}: ${type}`).join("\n");
}

/** The table that an alias stands for, or else the word itself. */
function tableNamed(alias: string, text: string, tables: readonly TableOverview[]): string {
  const named = [...text.matchAll(new RegExp(`(\\w+)\\s+(?:as\\s+)?${alias}\\b(?!\\.)`, "gi"))].map(([, name]) => name);
  return named.find((word) => tables.some(({ name }) => lastPart(name) === word?.toLowerCase())) ?? alias;
}

/** Whether the next character would fall inside a string, a comment or a quoted name. */
function isQuoted(before: string): boolean {
  return !`${before}x`.replace(QUOTED, " ").endsWith("x");
}
