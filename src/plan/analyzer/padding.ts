import { applyFunction, type Argument } from "../functions/apply.ts";
import type { Typed } from "../typed.ts";

const COMPARISONS = new Set("= == != <> < <= > >= <=> in between".split(" "));

function isChar(arg: Argument): boolean {
  return arg.kind === "attribute" && arg.type.kind === "string" && arg.type.padded === true;
}

function isText(arg: Argument): arg is Typed {
  return isChar(arg) || (arg.kind === "constant" && (arg.type.kind === "string" || arg.value === null));
}

/** Trailing spaces do not count where a table's CHAR column is compared with constants, or with another such column. */
export function withoutPadding(name: string, args: readonly Argument[]): readonly Argument[] {
  if (!COMPARISONS.has(name) || !args.some(isChar) || !args.every(isText)) return args;
  return args.map((arg) => ({ ...applyFunction("rtrim", [arg]), label: arg.label }));
}
