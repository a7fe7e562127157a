import { originalPosition, type Script } from "../compiler/index.ts";
import type { Frame } from "./contracts.ts";
import { isObject } from "./objects.ts";
import { asEvaluated, loadFromBlob } from "./webkit.ts";

const POSITION = String.raw`kindling-cell-(\d+)(?:-site-(\d+))?\.js:(\d+):(\d+)`;
const V8_FRAME = new RegExp(String.raw`^\s+at (?:async )?(?:(.*) \()?\S*${POSITION}\)?$`);
/** As Firefox and WebKit write it. */
const AT_SIGN_FRAME = new RegExp(String.raw`^(?:\w+\*|async )?(.*)@\S*${POSITION}$`);

/** Runs generated code in the global scope, under a name that `framesOf` knows. Each `copy` is optimized afresh. */
export function evaluate(script: Script, submission: number, site?: number, copy = 0): unknown {
  const name = `kindling-cell-${String(submission)}${site === undefined ? "" : `-site-${String(site)}`}.js`;
  return loadFromBlob(script, name) ?? (0, eval)(`${script.code}\n// ${String(copy)}\n//# sourceURL=${name}`);
}

export type FindScript = (submission: number, site?: number) => { script?: Script; source: string } | undefined;

/** The calls in an error's stack that are in the user's own text, innermost first. */
export function framesOf(error: unknown, find: FindScript): Frame[] {
  if (!isObject(error) || !("stack" in error) || typeof error.stack !== "string") return [];
  return withoutConstructors(error.stack.split("\n"), error).flatMap((text): Frame[] => {
    const match = V8_FRAME.exec(text) ?? AT_SIGN_FRAME.exec(asEvaluated(text));
    if (!match) return [];
    const [, label = "", cell, site, line, column] = match;
    const submission = Number(cell);
    const found = find(submission, site === undefined ? undefined : Number(site));
    const span = found?.script && originalPosition(found.script, found.source, Number(line), Number(column));
    if (!span) return [];
    const name = functionName(label);
    return [{ submission, line: span.line, column: span.column, ...(name && { name }) }];
  });
}

/** Firefox and WebKit start a stack with the constructors of the error's own classes, which V8 leaves out. */
function withoutConstructors(lines: readonly string[], error: object): readonly string[] {
  const classes: string[] = [];
  for (let above = Reflect.getPrototypeOf(error); above; above = Reflect.getPrototypeOf(above)) {
    const type: unknown = Reflect.getOwnPropertyDescriptor(above, "constructor")?.value;
    if (typeof type === "function") classes.push(`${type.name}@`);
  }
  const first = lines.findIndex((line) => !classes.some((start) => line.startsWith(start)));
  return lines.slice(first);
}

/** Engines decorate a name with the receiver's type, an alias, or the functions around it. */
function functionName(label: string): string | undefined {
  const name = label.replace(/ \[as .*\]$/, "").replace(/^(Object|Function)\.|^.*\//, "");
  return /(^|\.)eval$|<|^$/.test(name) ? undefined : name;
}
