import { analysisError, unsupported } from "../errors.ts";
import type { CallExpr, Expr, WindowExpr } from "../expr.ts";

import { definitionOf, signaturesOf } from "../functions/table.ts";
import type { Typed } from "../typed.ts";

import { extractField } from "./extract.ts";
import { type Context, hasQualifier, quoteName, sameName, unresolvedColumn } from "./scope.ts";
import { fieldsOf, structOf } from "./structs.ts";

export function namedWindow(window: WindowExpr, { windows }: Context): WindowExpr {
  if (window.name === undefined) return window;
  const defined = windows?.get(window.name.toLowerCase());
  if (defined && defined.name === undefined) return defined;
  const message = `Window specification ${quoteName([window.name])} is not defined in the WINDOW clause.`;
  throw analysisError("MISSING_WINDOW_SPECIFICATION", message);
}

/** The arguments of a call, with those written as `name => value` in their places. */
export function inPosition(name: string, { args, named = [] }: CallExpr): readonly Expr[] {
  if (named.length === 0) return args;
  const params = signaturesOf(definitionOf(name))[0]?.params ?? [];
  const placed = [...args];
  for (const [given, value] of named) {
    const position = params.findIndex((param) => sameName(param.name, given));
    if (position < 0) {
      const message = `\`${name}\` has no parameter \`${given}\`. It has ${params.map((param) => param.name).join(", ")}.`;
      throw analysisError("UNRECOGNIZED_PARAMETER_NAME", message);
    }
    if (placed[position]) {
      throw analysisError(
        "DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT",
        `The call of \`${name}\` gives \`${given}\` twice.`,
      );
    }
    placed[position] = value;
  }
  if (Object.keys(placed).length < placed.length)
    throw unsupported(`Skipping a parameter of ${name} to name a later one`);
  return placed;
}

/** `* EXCEPT (names)`. A name may lead into a struct, which then loses that field. */
export function withoutColumns(columns: readonly Typed[], names: readonly (readonly string[])[]): readonly Typed[] {
  return names.reduce((left, parts) => {
    const paths = left.map((column) => pathInside(column, parts));
    if (paths.every((path) => !path)) {
      throw unresolvedColumn(
        parts,
        left.filter((column) => column.kind === "attribute"),
      );
    }
    return left.flatMap((column, i) => (paths[i] ? withoutField(column, paths[i]) : column));
  }, columns);
}

/** What is left of the name after the part that names `column`, if it does. */
function pathInside(column: Typed, parts: readonly string[]): readonly string[] | undefined {
  const position = parts.findIndex(
    (part, i) =>
      sameName(part, column.label) && (column.kind === "attribute" ? hasQualifier(column, parts.slice(0, i)) : i === 0),
  );
  return position < 0 ? undefined : parts.slice(position + 1);
}

function withoutField(value: Typed, [name, ...rest]: readonly string[]): Typed[] {
  if (name === undefined) return [];
  extractField(value, name);
  if (value.type.kind !== "struct") throw unsupported(`Leaving out a part of the ${value.type.kind} ${value.label}`);
  const fields = fieldsOf(value).flatMap((field) => (sameName(field.label, name) ? withoutField(field, rest) : field));
  const struct = structOf(fields.map((field) => ({ ...field, nullable: field.nullable || value.nullable })));
  return [{ ...struct, label: value.label }];
}
