import { parse, parseExpression, type ParserOptions } from "@babel/parser";
import type * as ES from "estree";
import { CompileError } from "./compile-error.ts";

const OPTIONS: ParserOptions = {
  sourceType: "module",
  ranges: true,
  attachComment: false,
  createImportExpressions: true,
  plugins: [["estree", { classFeatures: true }], "typescript", "decorators-legacy", "decoratorAutoAccessors"],
};

export interface Parsed {
  /** ESTree with TypeScript's own nodes still in it. */
  readonly program: ES.Program;
  readonly comments: readonly { readonly value: string; readonly start?: number; readonly end?: number }[];
}

export function parseCell(source: string): Parsed {
  try {
    return asObjectLiteral(source) ?? asProgram(source);
  } catch (error) {
    if (!(error instanceof SyntaxError) || !("pos" in error) || typeof error.pos !== "number") throw error;
    throw new CompileError(error.message.replace(/ \(\d+:\d+\)$/, ""), error.pos);
  }
}

function asProgram(source: string): Parsed {
  const file = parse(source, OPTIONS);
  return { program: file.program as unknown as ES.Program, comments: file.comments ?? [] };
}

/** As in a console, a cell that reads `{ a: 1 }` is an object and not a block. */
function asObjectLiteral(source: string): Parsed | undefined {
  if (!source.trimStart().startsWith("{") || !source.trimEnd().endsWith("}")) return undefined;
  try {
    const expression = parseExpression(source, OPTIONS) as unknown as ES.Expression;
    const range: [number, number] = [0, source.length];
    const body: ES.Statement[] = [{ type: "ExpressionStatement", expression, range }];
    return { program: { type: "Program", sourceType: "module", body, range }, comments: [] };
  } catch {
    return undefined;
  }
}
