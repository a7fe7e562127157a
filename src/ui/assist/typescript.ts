import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorView, Tooltip } from "@codemirror/view";
import { cellTextOf, overviewOf } from "./cell.ts";
import { backticked, columnOptions } from "./columns.ts";
import { helpBox, helpTooltip } from "./popups.ts";
import { languageService } from "./services.ts";
import { completeSqlIn } from "./sql.ts";

const WORD = /^[\p{ID_Continue}$]*$/u;
const INVITES_COMPLETION = /[\p{ID_Continue}$."'`@]/u;

export async function completeTypeScript(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (!explicit && !INVITES_COMPLETION.test(state.sliceDoc(pos - 1, pos))) return null;
  const service = await languageService();
  if (!service || context.aborted) return null;
  const cell = cellTextOf(state);
  const found = await service.complete(cell, pos);
  if (!found) return null;
  if (found.kind === "columns") return completeString(context, found.from, found.isSql);
  // Neither a number nor the end of a string is the start of a name.
  const word = state.sliceDoc(found.from, pos);
  if (!explicit && (/^\d/.test(word) || (word === "" && !/[.@]/.test(state.sliceDoc(pos - 1, pos))))) return null;
  const info = async ({ label }: Completion): Promise<Node | null> => {
    const help = await service.describe(cell, pos, label);
    return help && help.code !== label ? helpBox([help.code], help.text) : null;
  };
  const options = found.suggestions.map(({ name, kind, isNear }) => ({
    label: name,
    type: kind,
    boost: Number(isNear),
    info,
  }));
  return { from: found.from, options, validFor: WORD };
}

async function completeString(
  context: CompletionContext,
  from: number,
  isSql: boolean,
): Promise<CompletionResult | null> {
  const { state } = context;
  const { variables, tables } = overviewOf(state);
  const sources = [...variables, ...tables];
  const quote = state.sliceDoc(from - 1, from);
  const escape = (text: string): string =>
    text.replace(/[\\"'`\n\r]|\$(?=\{)/g, (found) => {
      if (found === "\n" || found === "\r") return JSON.stringify(found).slice(1, -1);
      return found === "\\" || found === quote || (found === "$" && quote === "`") ? `\\${found}` : found;
    });
  if (isSql) return completeSqlIn(context, { from, sources, escape });
  const options = columnOptions(sources, state.doc.toString(), (name) =>
    escape(/[.`]/.test(name) ? backticked(name) : name),
  );
  return { from, options, validFor: /^[^"'`]*$/ };
}

export async function hoverTypeScript({ state }: EditorView, pos: number): Promise<Tooltip | null> {
  const help = await (await languageService())?.hover(cellTextOf(state), pos);
  return help?.code ? helpTooltip(help) : null;
}
