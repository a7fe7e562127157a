import { planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Plan } from "../plan.ts";
import { type Generator, newAttribute, type Typed } from "../typed.ts";
import { arrayType, INT, VOID } from "../types.ts";
import { fieldAt } from "./extract.ts";

/** Gives each row of `child` the generator's rows, and the columns that it adds, under `names` if there are any. */
export function generate(child: Plan, generator: Generator, names: readonly string[]): [Plan, Typed[]] {
  const [array] = generator.args;
  const outer = generator.outer ?? false;
  const { element: type, containsNull } = array.type.kind === "array" ? array.type : arrayType(VOID);
  const position = newAttribute({ name: "pos", type: INT, nullable: outer });
  const element = newAttribute({ name: "col", type, nullable: outer || containsNull });
  const values =
    generator.spread && type.kind === "struct" ? type.fields.map((field, i) => fieldAt(element, i, field)) : [element];
  const columns = generator.position ? [position, ...values] : values;
  if (names.length > 0 && names.length !== columns.length) {
    throw analysisError(
      "UDTF_ALIAS_NUMBER_MISMATCH",
      `The generator gives ${columns.length} columns, but got ${names.length} aliases: ${names.join(", ")}.`,
    );
  }
  return [
    planOf({ kind: "generate", child, array, outer, position, element }),
    columns.map((column, i) => ({ ...column, label: names[i] ?? column.label })),
  ];
}
