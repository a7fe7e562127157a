import { Row, textWidth } from "../plan/index.ts";
import { inspectValue } from "./format.ts";

/** The box that Node's `console.table` draws. */
export function consoleTable(data: object, only?: readonly string[]): string {
  if (data instanceof Map) {
    const rows = [...data].map(([key, value], i) => [String(i), cell(key), cell(value)]);
    return box(["(iteration index)", "Key", "Values"], rows);
  }
  if (data instanceof Set) {
    const rows = [...data].map((value, i) => [String(i), cell(value)]);
    return box(["(iteration index)", "Values"], rows);
  }

  const records = entries(data).map(([index, value]) => ({
    index,
    cells: new Map(isObject(value) ? entries(value).map(([key, item]) => [key, cell(item)]) : []),
    plain: isObject(value) ? "" : cell(value),
  }));
  const columns = only ?? [...new Set(records.flatMap(({ cells }) => [...cells.keys()]))];
  const hasPlain = records.some(({ plain }) => plain !== "");
  return box(
    ["(index)", ...columns, ...(hasPlain ? ["Values"] : [])],
    records.map(({ index, cells, plain }) => [index, ...columns.map((column) => cells.get(column) ?? ""), plain]),
  );
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function entries(value: object): [string, unknown][] {
  return Object.entries(value instanceof Row ? value.asDict() : value);
}

function cell(value: unknown): string {
  const isWide = isObject(value) && !Array.isArray(value) && Object.keys(value).length > 2;
  return inspectValue(value, { depth: isWide ? -1 : 0, maxArrayLength: 3, breakLength: Infinity });
}

function box(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const widths = columnWidths(header, rows);
  const rule = (left: string, joint: string, right: string): string =>
    left + widths.map((width) => "─".repeat(width + 2)).join(joint) + right;
  const line = (row: readonly string[]): string =>
    `│ ${widths.map((width, i) => (row[i] ?? "") + padding(row[i] ?? "", width)).join(" │ ")} │`;
  return [rule("┌", "┬", "┐"), line(header), rule("├", "┼", "┤"), ...rows.map(line), rule("└", "┴", "┘")].join("\n");
}

/** The spaces that bring `text` up to `width`. */
function padding(text: string, width: number): string {
  return " ".repeat(Math.max(0, width - textWidth(text)));
}

function columnWidths(header: readonly string[], rows: readonly (readonly string[])[]): number[] {
  return header.map((name, i) => rows.reduce((max, row) => Math.max(max, textWidth(row[i] ?? "")), textWidth(name)));
}
