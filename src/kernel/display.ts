import { TABLE_MIME, type DisplayOutput, type TableData } from "../notebook/index.ts";
import { formatValue, typeName, type Field, type Value } from "../plan/index.ts";
import { DataFrame, runAction, showString } from "../spark/index.ts";
import type { Actions } from "./actions.ts";
import { inspectValue } from "./format.ts";
import type { FrameHandles } from "./frame-handles.ts";
import type { Outlet } from "./outlet.ts";

const SHOWN_ROWS = 20;

type Data = DisplayOutput["data"];

/** The `display` function of cells. What it must wait for, the cell waits for too. */
export function createDisplay(
  outlet: Outlet,
  actions: Actions,
  frames: FrameHandles,
): (value: unknown) => Promise<void> | undefined {
  function show(data: Data, frame?: number): void {
    outlet.show({ type: "display", data }, frame);
  }
  return function display(value): Promise<void> | undefined {
    if (value instanceof Promise) return actions.track(value.then(display));
    if (value instanceof DataFrame)
      return actions.track(frameData(value).then((data) => show(data, frames.hold(value))));
    show(typeof value === "string" ? { "text/plain": value } : valueData(value));
    return undefined;
  };
}

export function valueData(value: unknown): Data {
  return { "text/plain": inspectValue(value) };
}

/** Starts an action that reads the first rows. */
export function frameData(frame: DataFrame): Promise<Data> {
  return runAction(frame.limit(SHOWN_ROWS + 1), "display", (rows) =>
    tableData(frame.schema.fields, rows.slice(0, SHOWN_ROWS), rows.length > SHOWN_ROWS),
  );
}

function tableData(fields: readonly Field[], rows: readonly (readonly Value[])[], hasMore: boolean): Data {
  const table: TableData = {
    columns: fields.map(({ name, type }) => ({ name, type: typeName(type) })),
    rows: rows.map((row) => fields.map(({ type }, i) => (row[i] == null ? null : formatValue(row[i], type)))),
    hasMore,
  };
  // No value is cut short, but a limit makes Spark's layout align to the right, as in a plain show().
  const text = showString(fields, rows, { truncate: Infinity, vertical: false, hasMore });
  return { [TABLE_MIME]: table, "text/html": tableHtml(table), "text/plain": text.trimEnd() };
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

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
