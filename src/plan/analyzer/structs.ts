import { applyFunction } from "../functions/apply.ts";
import { constant, type Typed } from "../typed.ts";
import { STRING } from "../types.ts";
import { fieldAt } from "./extract.ts";

/** A struct's fields, each under its name. */
export function fieldsOf(struct: Typed): Typed[] {
  if (struct.type.kind !== "struct") return [];
  return struct.type.fields.map((field, i) => ({ ...fieldAt(struct, i, field), nullable: field.nullable }));
}

export function structOf(fields: readonly Typed[]): Typed {
  return applyFunction(
    "named_struct",
    fields.flatMap((field) => [constant(field.label, STRING), field]),
  );
}

/** A struct of `fields` that is null wherever `original` is. */
export function rebuildStruct(original: Typed, fields: readonly Typed[]): Typed {
  const struct = structOf(fields);
  const value = original.nullable ? applyFunction("when", [applyFunction("isnotnull", [original]), struct]) : struct;
  return { ...value, label: original.label };
}
