import type * as ES from "estree";
import { CompileError, parseCell, walk } from "../../compiler/index.ts";
import type { CellRequest } from "../protocol.ts";

/** Quoted text comes first, so that what looks like a comment inside it stays. */
const SQL_TEXT_OR_COMMENT = /('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`)|--.*|\/\*[^]*?\*\//g;

export function withoutComments({ language, source }: Pick<CellRequest, "language" | "source">): string {
  if (language === "sql") return source.replace(SQL_TEXT_OR_COMMENT, (_, text?: string) => text ?? " ");
  const comments = parsed(source)?.comments ?? [];
  return comments.reduceRight((text, { start = 0, end = 0 }) => `${text.slice(0, start)} ${text.slice(end)}`, source);
}

/** The names of the variables and parameters in some code, at any depth. */
export function declaredNames(source: string): Set<string> {
  const names = new Set<string>();
  const program = parsed(source)?.program;
  if (!program) return names;
  const note = (node: ES.Node): void => {
    if (node.type === "Identifier") names.add(node.name);
  };
  walk(program, (node) => {
    const patterns = node.type === "VariableDeclarator" ? [node.id] : "params" in node ? node.params : [];
    for (const pattern of patterns) walk(pattern, note);
  });
  return names;
}

function parsed(source: string): ReturnType<typeof parseCell> | undefined {
  try {
    return parseCell(source);
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}
