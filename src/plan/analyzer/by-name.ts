import { computed, project } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Plan } from "../plan.ts";
import { constant, fieldOf, type Typed } from "../typed.ts";
import { type DataType, type Field, sameType } from "../types.ts";
import { mapElements } from "./extract.ts";
import { fieldsOf, rebuildStruct } from "./structs.ts";
import { quoteName } from "./scope.ts";
import { setOperation } from "./sets.ts";

/** A union that matches columns, and the fields of structs, by name. With `allowMissing`, what a side lacks is null. */
export function unionByName(left: Plan, right: Plan, allowMissing: boolean): Plan {
  for (const side of [left, right]) checkDistinctNames(side.output.map(({ label }) => label));
  const second = aligned(right.output, left.output.map(fieldOf), allowMissing, missingColumn);
  const first = allowMissing ? aligned(left.output, second.map(fieldOf), true, missingColumn) : left.output;
  return setOperation("union", true, withValues(left, first), withValues(right, second));
}

export function checkDistinctNames(names: readonly string[]): void {
  const seen = new Set<string>();
  for (const name of names.map((written) => written.toLowerCase())) {
    if (seen.has(name)) {
      const message = `The column ${quoteName([name])} already exists. Choose another name or rename the existing column.`;
      throw analysisError("COLUMN_ALREADY_EXISTS", message);
    }
    seen.add(name);
  }
}

function withValues(side: Plan, values: readonly Typed[]): Plan {
  if (values.length === side.output.length && values.every((value, i) => value === side.output[i])) return side;
  return project(
    side,
    values.map((expr) => (expr.kind === "attribute" ? { attribute: expr, expr } : computed(expr))),
  );
}

type Missing = (name: string, among: readonly string[]) => Error;

const missingColumn: Missing = (name, among) =>
  analysisError(
    "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
    `Cannot resolve column name "${name}" among (${among.join(", ")}).`,
  );

const missingField: Missing = (name, among) =>
  analysisError("FIELD_NOT_FOUND", `No such struct field ${quoteName([name])} in ${among.join(", ")}.`);

/** `values` in the order of `model`, followed by those that it does not name. */
function aligned(values: readonly Typed[], model: readonly Field[], allowMissing: boolean, missing: Missing): Typed[] {
  const byName = new Map(values.toReversed().map((value) => [value.label.toLowerCase(), value]));
  const modelled = new Set(model.map(({ name }) => name.toLowerCase()));
  const matched = model.map(({ name, type }) => {
    const value = byName.get(name.toLowerCase());
    if (value) return alignedInside(value, type, allowMissing);
    if (allowMissing) return { ...constant(null, type), label: name };
    throw missing(
      name,
      values.map(({ label }) => label),
    );
  });
  return [...matched, ...values.filter(({ label }) => !modelled.has(label.toLowerCase()))];
}

function alignedInside(value: Typed, model: DataType, allowMissing: boolean): Typed {
  if (sameType(value.type, model)) return value;
  if (value.type.kind === "struct" && model.kind === "struct") {
    return rebuildStruct(value, aligned(fieldsOf(value), model.fields, allowMissing, missingField));
  }
  if (value.type.kind !== "array" || model.kind !== "array") return value;
  return mapElements(value, value.type, (element) => alignedInside(element, model.element, allowMissing));
}
