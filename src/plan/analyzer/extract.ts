import { analysisError, type Origin } from "../errors.ts";
import { applyFunction } from "../functions/apply.ts";
import { sqlTypeName } from "../type-names.ts";
import { constant, nextId, type Typed, typedCall, type Variable } from "../typed.ts";
import { type ArrayType, type Field, INT, STRING } from "../types.ts";
import { quoteName, sameName } from "./scope.ts";

/** `value[key]`: a struct's field, an array's element or a map's value. */
export function extractValue(value: Typed, key: Typed, origin?: Origin): Typed {
  const { type } = value;
  const hasFields = type.kind === "struct" || (type.kind === "array" && type.element.kind === "struct");
  if (hasFields && key.kind === "constant" && typeof key.value === "string") {
    return { ...extractField(value, key.value), label: `${value.label}.${key.value}` };
  }
  if (type.kind === "array" || type.kind === "map") return applyFunction("$item", [value, key], { origin });
  throw analysisError(
    "INVALID_EXTRACT_BASE_FIELD_TYPE",
    `Can't extract a value from "${value.label}". Need a complex type [STRUCT, ARRAY, MAP] but got "${sqlTypeName(type)}".`,
  );
}

/** `value.name`, under that name. From an array of structs it gives the array of that field. */
export function extractField(value: Typed, name: string): Typed {
  const { type } = value;
  if (type.kind === "struct") return { ...fieldAt(value, ...findField(type.fields, name)), label: name };
  if (type.kind !== "array" || type.element.kind !== "struct") return extractValue(value, constant(name, STRING));
  return { ...mapElements(value, type, (element) => extractField(element, name)), label: name };
}

export function mapElements(array: Typed, type: ArrayType, map: (element: Typed) => Typed): Typed {
  const element: Variable = {
    kind: "variable",
    id: nextId(),
    type: type.element,
    nullable: type.containsNull,
    label: "",
  };
  const body = map(element);
  const lambda: Typed = {
    kind: "lambda",
    params: [element],
    body,
    type: body.type,
    nullable: body.nullable,
    label: "",
  };
  return { ...applyFunction("transform", [array, lambda]), label: array.label };
}

export function fieldAt(struct: Typed, position: number, field: Field): Typed {
  const call = typedCall("$field", [struct, constant(position, INT)], field.type, struct.nullable || field.nullable);
  return { ...call, label: field.name };
}

function findField(fields: readonly Field[], name: string): [number, Field] {
  const [match, ...others] = [...fields.entries()].filter(([, field]) => sameName(field.name, name));
  if (match && others.length === 0) return match;
  if (match) {
    const message = `Ambiguous reference to the field ${quoteName([name])}. It appears ${others.length + 1} times in the schema.`;
    throw analysisError("AMBIGUOUS_REFERENCE_TO_FIELDS", message);
  }
  const names = fields.map((field) => quoteName([field.name])).join(", ");
  throw analysisError("FIELD_NOT_FOUND", `No such struct field ${quoteName([name])} in ${names}.`);
}
