import { parseType } from "../../ddl.ts";
import { analysisError } from "../../errors.ts";
import { sqlTypeName } from "../../type-names.ts";
import { constant, type Typed, typedCall } from "../../typed.ts";
import { arrayType, type DataType, mapType, STRING, structType, VOID } from "../../types.ts";
import type { Value } from "../../values/index.ts";
import type { FunctionDefinition, Typing } from "../definition.ts";
import { constantArgument, typeMismatch } from "../helpers.ts";
import { parseJsonSchema } from "./json-schema.ts";
import { checkLocale, type FormatOptions } from "./options.ts";

/** The text of a constant string, or of a `concat` of them. */
function joinedText(arg: Typed): string | undefined {
  if (arg.kind === "constant") return typeof arg.value === "string" ? arg.value : undefined;
  const parts = arg.kind === "call" && arg.name === "concat" ? arg.args.map(joinedText) : [undefined];
  return parts.includes(undefined) ? undefined : parts.join("");
}

/** The sample from which `schema_of_json` or `schema_of_csv` infers. */
export function sampleArgument(name: string, arg: Typed): string {
  const text = joinedText(arg) ?? constantArgument(name, arg);
  if (typeof text === "string") return text;
  throw typeMismatch("UNEXPECTED_NULL", `${name}(${arg.label})`, "The sample must not be null.");
}

/** The type that a DDL argument names. Parsed data may lack anything, so all of it is nullable. */
export function schemaArgument(arg: Typed): DataType {
  const text = joinedText(arg);
  if (text !== undefined) return allNullable(/^\s*\{/.test(text) ? parseJsonSchema(text) : parseType(text));
  const message = `The input schema "${arg.label}" is not a valid schema string. It must be a string literal and not null.`;
  throw analysisError("INVALID_SCHEMA.NON_STRING_LITERAL", message);
}

function allNullable(type: DataType): DataType {
  if (type.kind === "array") return arrayType(allNullable(type.element));
  if (type.kind === "map") return mapType(allNullable(type.key), allNullable(type.value));
  if (type.kind !== "struct") return type;
  return structType(type.fields.map((field) => ({ ...field, type: allNullable(field.type), nullable: true })));
}

function optionTexts(arg: Typed): (Value | undefined)[] {
  if (arg.kind === "constant" && arg.value instanceof Map) return [...arg.value].flat();
  return arg.kind === "call" && arg.name === "map" ? arg.args.map(joinedText) : [undefined];
}

export function optionsArgument(arg: Typed | undefined): FormatOptions {
  if (!arg) return {};
  const texts = optionTexts(arg);
  if (!texts.every((text) => typeof text === "string")) {
    throw analysisError(
      `INVALID_OPTIONS.${arg.type.kind === "map" ? "NON_STRING_TYPE" : "NON_MAP_FUNCTION"}`,
      `Invalid options: expected a map() of constant strings, but got "${arg.label}" of the type "${sqlTypeName(arg.type)}".`,
    );
  }
  const options = Object.fromEntries(
    texts.flatMap((text, i) => (i % 2 === 0 ? [[text.toLowerCase(), texts[i + 1] ?? ""] as const] : [])),
  );
  checkLocale(options);
  return options;
}

type Converter = (from: DataType, to: DataType, options: FormatOptions) => (value: never) => Value;

/**
 * The rows of a function that converts its first argument under constant options: the one that users call,
 * and the one that executors run, to which the options travel as JSON.
 */
export function conversionRows(
  row: FunctionDefinition,
  optionsPosition: number,
  converter: Converter,
): FunctionDefinition[] {
  const name = `$${row.name}`;
  const compute = ({ params: [from = VOID], result }: Typing): ((value: never, options: string) => Value) => {
    let convert: ReturnType<Converter> | undefined;
    return (value, options) => (convert ??= converter(from, result, JSON.parse(options) as FormatOptions))(value);
  };
  const visible: FunctionDefinition = {
    label: (called, value) => `${called}(${value})`,
    ...row,
    rewrite: ({ type }, value, ...rest) => {
      const options = optionsArgument(rest[optionsPosition - 1]);
      // Built once here, so that a bad type or option is refused before anything runs.
      converter(value.type, type, options);
      return typedCall(name, [value, constant(JSON.stringify(options), STRING)], type);
    },
  };
  return [visible, { name, help: row.help, signature: "(value: any, options: string) => any", compute }];
}
