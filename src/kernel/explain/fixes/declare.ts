import type * as ES from "estree";
import { message } from "../messages.ts";
import { cellOf, cellsInQuestion, edit, said, type Draft } from "./draft.ts";
import { subjectOf, uses } from "./forecast.ts";
import { captureCalls, endOf, startOf, type ParsedCell } from "./syntax.ts";
import { replace } from "./text.ts";

type FunctionValue = ES.ArrowFunctionExpression | ES.FunctionExpression;

/** A top-level `const name = () => …`. */
interface HeldFunction {
  readonly statement: ES.Node;
  readonly name: string;
  readonly value: FunctionValue;
}

/** Rewrites the functions that a cell holds in constants, which are delegates, as declarations, which are methods. */
export function declareFunctions(start: Draft, key: "fix.function" | "fix.and.function"): Draft | undefined {
  let draft = start;
  const names: string[] = [];
  for (const cell of cellsInQuestion(start)) {
    const held = heldFunctions(cell);
    const subjects = captureCalls(cell).flatMap((call) => subjectOf(call, cell, start) ?? []);
    if (!held.some(({ name }) => subjects.some(({ site }) => uses(site, name)))) continue;
    for (const one of held.toReversed()) {
      const range = { start: startOf(one.statement), end: endOf(one.statement) };
      const source = cellOf(draft, cell.submission)?.source ?? "";
      draft = edit(draft, cell.submission, replace(source, range, declarationOf(one, cell.source)));
    }
    names.push(...held.map(({ name }) => `"${name}"`));
  }
  return names.length === 0 ? undefined : said(draft, message(key, { names: names.join(", ") }));
}

function heldFunctions({ parents, members }: ParsedCell): HeldFunction[] {
  return [...parents].flatMap(([statement, parent]): HeldFunction[] => {
    if (parent.type !== "Program" || statement.type !== "VariableDeclaration" || statement.kind !== "const") return [];
    const [only, another] = statement.declarations;
    if (another || only?.id.type !== "Identifier") return [];
    const { name } = only.id;
    const value = only.init;
    const isPlain = value?.type === "ArrowFunctionExpression" || (value?.type === "FunctionExpression" && !value.id);
    const isLeftOut = members.some((member) => member.name === name && member.nonSerialized);
    return isPlain && !isLeftOut ? [{ statement, name, value }] : [];
  });
}

function declarationOf({ name, value }: HeldFunction, source: string): string {
  const text = source.slice(startOf(value), endOf(value));
  if (value.type === "FunctionExpression")
    return text.replace(/function(\s*\*)?\s*/, (head) => `${head.trim()} ${name}`);
  const arrow = text.lastIndexOf("=>", startOf(value.body) - startOf(value));
  const head = text.slice(value.async ? "async".length : 0, arrow).trim();
  const rest = text.slice(arrow + "=>".length).trim();
  const signature = /^[(<]/.test(head) ? head : `(${head})`;
  // A comment between `return` and its value could end the statement.
  const result = rest.startsWith("/") ? `(${rest})` : rest;
  const body = value.body.type === "BlockStatement" ? rest : `{\n  return ${result};\n}`;
  return `${value.async ? "async " : ""}function ${name}${signature} ${body}`;
}
