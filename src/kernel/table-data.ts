import { escapeHtml, PAGE_ROWS, TABLE_MIME, type DisplayOutput, type TableData } from "../notebook/index.ts";
import { formatValue, Row, typeName, type DataType, type Value } from "../plan/index.ts";
import { type DataFrame, knownRowCount, runAction, showString, sortedAt } from "../spark/index.ts";
import type { PageRequest } from "./protocol.ts";

/** Text that could be taken for a null, for nothing, or for the punctuation around it. */
const AMBIGUOUS = /^(NULL)?$|^\s|\s$|[,"[\]{}]|->/;

/** Starts an action that reads the first rows, for the page, for Jupyter and for the command line. */
export function frameData(frame: DataFrame): Promise<DisplayOutput["data"]> {
  return runAction(frame.limit(PAGE_ROWS + 1), "display", (rows) => {
    const table = tableOf(frame, rows);
    // No value is cut short, but a limit makes Spark's layout align to the right, as in a plain show().
    const layout = { truncate: Infinity, vertical: false, hasMore: table.hasMore };
    const text = showString(frame.schema.fields, rows.slice(0, PAGE_ROWS), layout);
    return { [TABLE_MIME]: table, "text/html": tableHtml(table), "text/plain": text.trimEnd() };
  });
}

export function tablePage(frame: DataFrame, { offset, sort }: PageRequest): Promise<TableData> {
  const page = sortedBy(frame, sort)
    .limit(offset + PAGE_ROWS + 1)
    .offset(offset);
  return runAction(page, "display", (rows) => tableOf(frame, rows));
}

export function sortedBy(frame: DataFrame, sort: PageRequest["sort"]): DataFrame {
  return sort ? sortedAt(frame, sort.column, sort.descending) : frame;
}

/** A row beyond the page tells that there are more. */
function tableOf(frame: DataFrame, rows: readonly (readonly Value[])[]): TableData {
  const { fields } = frame.schema;
  const hasMore = rows.length > PAGE_ROWS;
  const total = hasMore ? knownRowCount(frame) : undefined;
  return {
    columns: fields.map(({ name, type }) => ({ name, type: typeName(type) })),
    rows: rows.slice(0, PAGE_ROWS).map((row) => fields.map(({ type }, i) => cellText(row[i] ?? null, type))),
    hasMore,
    ...(total !== undefined && { total }),
  };
}

export function cellText(value: Value, type: DataType): string | null {
  if (value === null) return null;
  return typeof value === "string" ? value : nestedText(value, type);
}

/** Spark's text, with quotes around a string that would be misread without them. */
function nestedText(value: Value, type: DataType): string {
  if (typeof value === "string") return AMBIGUOUS.test(value) ? JSON.stringify(value) : value;
  if (value === null) return formatValue(value, type);
  switch (type.kind) {
    case "array":
      return `[${(value as Value[]).map((item) => nestedText(item, type.element)).join(", ")}]`;
    case "map": {
      const entries = [...(value as Map<Value, Value>)];
      return `{${entries.map(([key, item]) => `${nestedText(key, type.key)} -> ${nestedText(item, type.value)}`).join(", ")}}`;
    }
    case "struct": {
      const values = Row.values(value as Row<Value>);
      return `{${type.fields.map((field, i) => nestedText(values[i] ?? null, field.type)).join(", ")}}`;
    }
    default:
      return formatValue(value, type);
  }
}

function tableHtml({ columns, rows, hasMore }: TableData): string {
  const cell = (text: string | null): string => `<td>${text === null ? "<i>NULL</i>" : escapeHtml(text)}</td>`;
  return [
    "<table>",
    `<thead><tr>${columns.map(({ name }) => `<th>${escapeHtml(name)}</th>`).join("")}</tr></thead>`,
    "<tbody>",
    ...rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`),
    "</tbody>",
    "</table>",
    ...(hasMore ? [`<p>only showing top ${rows.length} rows</p>`] : []),
  ].join("\n");
}
