import type { Completion } from "@codemirror/autocomplete";
import type { ColumnOverview } from "../../kernel/index.ts";

interface Source {
  readonly name: string;
  readonly columns?: readonly ColumnOverview[];
}

/** The columns of the DataFrames or tables that a text names, or of them all if it names none. */
export function columnOptions(sources: readonly Source[], text: string, quote: (name: string) => string): Completion[] {
  const words = new Set(text.toLowerCase().match(/[\p{ID_Continue}$]+/gu));
  const tabular = sources.filter(({ columns }) => columns);
  const named = tabular.filter(({ name }) => words.has(lastPart(name)));
  const columns = (named.length > 0 ? named : tabular).flatMap(({ columns = [] }) => columns);
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  return Array.from(types, ([name, type]) => ({ label: name, detail: type, apply: quote(name), boost: 2 }));
}

export function lastPart(name: string): string {
  return name.slice(name.lastIndexOf(".") + 1).toLowerCase();
}

export function backticked(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}
