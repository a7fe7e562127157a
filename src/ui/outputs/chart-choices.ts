import {
  type ChartKind,
  type ChartRequest,
  holdsNumbers,
  type TableColumn,
  type TableData,
} from "../../notebook/index.ts";

const holdsTimes = ({ type }: TableColumn): boolean => /^(date|timestamp)/.test(type);
const isContinuous = (column: TableColumn): boolean => holdsNumbers(column) || holdsTimes(column);
const isSingle = ({ type }: TableColumn): boolean => !/^(array|map|struct|binary|void)\b/.test(type);

function where({ columns }: TableData, fits: (column: TableColumn) => boolean): number[] {
  return columns.flatMap((column, i) => (fits(column) ? [i] : []));
}

/** The positions of the columns that can take each part in a kind of chart. */
export function choicesFor(table: TableData, kind: ChartKind): Record<"x" | "y" | "color", number[]> {
  return {
    x: where(table, kind === "bar" || kind === "line" ? isSingle : isContinuous),
    y: kind === "histogram" ? [] : where(table, holdsNumbers),
    color: where(table, isSingle),
  };
}

/** A chart worth seeing first, or undefined if no columns fit. What suits the kind is kept from the earlier one. */
export function suggestChart(
  table: TableData,
  kind = usualKind(table),
  earlier?: ChartRequest,
): ChartRequest | undefined {
  const choices = choicesFor(table, kind);
  const times = where(table, holdsTimes);
  const numbers = where(table, holdsNumbers);
  // An id is a number, but seldom the one of interest.
  const measures = [...where(table, (column) => holdsNumbers(column) && !/(^|_)id$/i.test(column.name)), ...numbers];
  const labels = where(table, (column) => !isContinuous(column));
  const preferred = { bar: labels, line: [...times, ...numbers], scatter: numbers, histogram: measures }[kind];
  const x = [...(earlier ? [earlier.x] : []), ...preferred, ...choices.x].find((i) => choices.x.includes(i));
  const others = [...(earlier?.y ?? []), ...measures].filter((i) => i !== x && choices.y.includes(i));
  if (x === undefined || (kind === "scatter" && others.length === 0)) return undefined;
  return { kind, x, y: others.slice(0, 1), color: earlier?.color };
}

function usualKind(table: TableData): ChartKind {
  const numbers = where(table, holdsNumbers).length;
  if (table.columns.some(holdsTimes)) return "line";
  if (numbers === 0 || table.columns.some((column) => isSingle(column) && !isContinuous(column))) return "bar";
  return numbers === 1 ? "histogram" : "scatter";
}
