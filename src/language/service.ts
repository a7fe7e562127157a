import ts from "typescript";
import { columnStringAt } from "./column-strings.ts";
import { createProject, type OpenCell } from "./project.ts";
import type { CallHelp, Completions, Help, LanguageService, Problem, Suggestion, Typings } from "./protocol.ts";
import { columnsAsTruthValues } from "./truth-tests.ts";

/** A doubtful cast, which is how a cell says what its rows hold, and a promise that is resolved with nothing. */
const HARMLESS = new Set([2352, 2794]);
const USED_BEFORE_DECLARATION = 2448;
const HIDES_EARLIER =
  "This cell declares the name again, which hides the earlier cell's. Give the new one another name.";
const MOST_PROBLEMS = 100;
/** TypeScript's sort keys up to this one are for locals and members. */
const LAST_NEAR_RANK = "14";

export function createLanguageService(typings: Typings): LanguageService {
  const open = createProject(typings);
  return {
    problems: (cell) => problemsIn(open(cell), cell.source.length),
    complete: (cell, offset) => completionsAt(open(cell), offset, cell.source),
    describe(cell, offset, name) {
      const { service, path, start } = open(cell, name);
      const details = service.getCompletionEntryDetails(path, start + offset, name, {}, undefined, {}, undefined);
      return details && helpOf(details);
    },
    hover(cell, offset) {
      const { service, path, start } = open(cell);
      const info = service.getQuickInfoAtPosition(path, start + offset);
      // A name that does not resolve is `any`, which says nothing.
      if (!info || textOf(info.displayParts) === "any") return undefined;
      const from = info.textSpan.start - start;
      return { ...helpOf(info), from, to: from + info.textSpan.length };
    },
    signature: (cell, offset) => callAt(open(cell), offset),
  };
}

function problemsIn({ service, path, start, visible }: OpenCell, length: number): Problem[] {
  // Types mean little until the text parses.
  const syntactic = service.getSyntacticDiagnostics(path);
  const diagnostics = syntactic.length > 0 ? syntactic : service.getSemanticDiagnostics(path);
  const program = service.getProgram();
  const problems = diagnostics.flatMap(({ code, file, start: from = 0, length: size = 0, messageText }): Problem[] => {
    if (from < start || HARMLESS.has(code)) return [];
    const message = ts.flattenDiagnosticMessageText(messageText, "\n").replace("it is an import", "it is a constant");
    const hidesEarlier = code === USED_BEFORE_DECLARATION && visible.has(file?.text.slice(from, from + size) ?? "");
    return [{ from, to: from + size, message: hidesEarlier ? `${message} ${HIDES_EARLIER}` : message }];
  });
  if (program && syntactic.length === 0) problems.push(...columnsAsTruthValues(program, path));
  const inSource = (offset: number): number => Math.min(offset - start, length);
  return problems
    .slice(0, MOST_PROBLEMS)
    .map(({ from, to, message }) => ({ from: inSource(from), to: inSource(to), message }));
}

function completionsAt(cell: OpenCell, offset: number, source: string): Completions | undefined {
  const { service, path, start, visible } = cell;
  const program = service.getProgram();
  const columns = program && columnStringAt(program, path, start + offset);
  if (columns) return { ...columns, kind: "columns", from: columns.from - start };
  const found = service.getCompletionsAtPosition(path, start + offset, {});
  if (!found) return undefined;
  const suggestions = new Map<string, Suggestion>();
  for (const { name, kind, sortText } of found.entries) {
    if (kind === ts.ScriptElementKind.warning) continue;
    suggestions.set(name, { name, kind, isNear: sortText <= LAST_NEAR_RANK });
  }
  // The cell's module imports only the names that it already mentions.
  if (!found.isMemberCompletion && suggestions.has("globalThis")) {
    for (const [name, { kind }] of visible) suggestions.set(name, { name, kind, isNear: true });
  }
  const from = found.optionalReplacementSpan ? found.optionalReplacementSpan.start - start : wordStart(source, offset);
  return { kind: "names", from, suggestions: [...suggestions.values()] };
}

function wordStart(source: string, offset: number): number {
  let from = offset;
  while (/[\p{ID_Continue}$]/u.test(source.charAt(from - 1))) from--;
  return from;
}

function callAt({ service, path, start }: OpenCell, offset: number): CallHelp | undefined {
  const help = service.getSignatureHelpItems(path, start + offset, undefined);
  const item = help?.items[help.selectedItemIndex];
  if (!help || !item) return undefined;
  const parameters = item.parameters.map(({ displayParts }) => textOf(displayParts));
  const index = item.isVariadic ? Math.min(help.argumentIndex, parameters.length - 1) : help.argumentIndex;
  const active = parameters[index] ?? "";
  const before = [...parameters.slice(0, index), ...(active ? [""] : [])].join(", ");
  const after = ["", ...parameters.slice(index + 1)].join(", ");
  return {
    before: textOf(item.prefixDisplayParts) + before,
    active,
    after: after + textOf(item.suffixDisplayParts),
    text: textOf(item.documentation),
  };
}

/** In the reader's terms: with no sign of an import, or of the classes from which DataFrame is built up. */
function helpOf({ displayParts, documentation }: Pick<ts.QuickInfo, "displayParts" | "documentation">): Help {
  const code = textOf(displayParts).replace(/^\((alias|method|property)\) |\n(import|export) .*$/g, "");
  return {
    code: code.replace(/^Functions\./, "F.").replace(/^Frame(Base|Actions|Columns|Rows)\./, "DataFrame."),
    text: textOf(documentation),
  };
}

function textOf(parts: ts.SymbolDisplayPart[] | undefined): string {
  return ts.displayPartsToString(parts);
}
