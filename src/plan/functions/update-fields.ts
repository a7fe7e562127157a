import { analysisError } from "../errors.ts";
import { sqlTypeName } from "../type-names.ts";
import { constant, type Typed, typedCall } from "../typed.ts";
import { INT, STRING } from "../types.ts";
import type { Builder, FunctionDefinition } from "./definition.ts";

/** A struct's new fields, given its old ones and the last name of the path. */
type Change = (fields: readonly Typed[], name: string) => readonly Typed[];

function isCalled(field: Typed, name: string): boolean {
  return field.label.toLowerCase() === name.toLowerCase();
}

/** When a struct is not null, and its fields if it is built right here. So a run of changes builds just one. */
function partsOf(build: Builder, struct: Typed): [isPresent: Typed | undefined, fields?: readonly Typed[]] {
  const isGuarded = struct.kind === "call" && struct.name === "when" && struct.args.length === 2;
  const [guard, built = struct] = isGuarded ? struct.args : [];
  if (built.kind === "call" && built.name === "named_struct") return [guard, built.args.filter((_, i) => i % 2 === 1)];
  return [struct.nullable ? build.call("isnotnull", struct) : undefined];
}

function update(build: Builder, struct: Typed, path: readonly Typed[], change: Change): Typed {
  if (struct.type.kind !== "struct") {
    const message = `Only a struct has fields to change, but "${struct.label}" is "${sqlTypeName(struct.type)}".`;
    throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", message);
  }
  const [{ label: name } = struct, ...rest] = path;
  const [isPresent, values] = partsOf(build, struct);
  const old = struct.type.fields.map((field, i) => ({
    ...(values?.[i] ?? typedCall("$field", [struct, constant(i, INT)], field.type, struct.nullable || field.nullable)),
    label: field.name,
  }));
  if (rest.length > 0 && !old.some((field) => isCalled(field, name))) {
    throw analysisError(
      "FIELD_NOT_FOUND",
      `No such struct field \`${name}\` in ${old.map(({ label }) => label).join(", ")}.`,
    );
  }
  const inner = (field: Typed): Typed => ({ ...update(build, field, rest, change), label: field.label });
  const fields =
    rest.length > 0 ? old.map((field) => (isCalled(field, name) ? inner(field) : field)) : change(old, name);
  if (fields.length === 0) {
    throw analysisError("DATATYPE_MISMATCH.CANNOT_DROP_ALL_FIELDS", `Cannot drop all the fields of "${struct.label}".`);
  }
  const updated = build.call("named_struct", ...fields.flatMap((field) => [constant(field.label, STRING), field]));
  return isPresent ? build.call("when", isPresent, updated) : updated;
}

/** Spark names a run of changes to one struct as a single call. */
function label(struct: string, change: string): string {
  return struct.startsWith("update_fields(")
    ? `${struct.slice(0, -1)}, ${change})`
    : `update_fields(${struct}, ${change})`;
}

/** What `Column.withField` and `Column.dropFields` call. */
export const fieldUpdates: readonly FunctionDefinition[] = [
  {
    name: "$with_field",
    help: "The struct with a field added or replaced.",
    signature: "(struct: any, value: any, ...path: string) => same",
    label: (_, struct, value) => label(struct, `WithField(${value})`),
    rewrite: (build, struct, value, ...path) =>
      update(build, struct, path, (fields, name) => {
        const added = { ...value, label: name };
        const replaced = fields.map((field) => (isCalled(field, name) ? added : field));
        return replaced.includes(added) ? replaced : [...fields, added];
      }),
  },
  {
    name: "$drop_field",
    help: "The struct without a field.",
    signature: "(struct: any, ...path: string) => same",
    label: (_, struct) => label(struct, "dropfield()"),
    rewrite: (build, struct, ...path) =>
      update(build, struct, path, (fields, name) => fields.filter((field) => !isCalled(field, name))),
  },
];
