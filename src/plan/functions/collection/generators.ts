import { constant, type GeneratorOptions, type Typed } from "../../typed.ts";
import { sameType, STRING, VOID } from "../../types.ts";
import type { Builder, FunctionDefinition } from "../definition.ts";
import { constantArgument } from "../helpers.ts";
import { mismatch, quotedTypes } from "./shared.ts";

/** A generator and its `_outer` form. */
function withOuter(row: FunctionDefinition, options: GeneratorOptions): FunctionDefinition[] {
  const rewrite = (outer: boolean) => (build: Builder, collection: Typed) =>
    collection.type.kind === "map"
      ? build.generator(build.call("map_entries", collection), { ...options, outer, spread: true })
      : build.generator(collection, { ...options, outer });
  const help = `Like ${row.name}, but a null or empty collection gives a row of nulls.`;
  return [
    { ...row, rewrite: rewrite(false) },
    { ...row, name: `${row.name}_outer`, help, rewrite: rewrite(true) },
  ];
}

function stack(build: Builder, n: Typed, ...values: Typed[]): Typed {
  const height = Number(constantArgument("stack", n));
  if (height < 1)
    throw mismatch("VALUE_OUT_OF_RANGE", "stack", `the number of rows must be positive, but got ${n.label}`);
  const width = Math.ceil(values.length / height);
  const types = Array.from({ length: width }, (_, column) => {
    const given = values.filter(({ type }, i) => i % width === column && type.kind !== "void").map(({ type }) => type);
    const [first = VOID] = given;
    if (given.every((type) => sameType(type, first))) return first;
    throw mismatch(
      "STACK_COLUMN_DIFF_TYPES",
      "stack",
      `column ${column} must have one type, but got ${quotedTypes(given)}`,
    );
  });
  const rows = Array.from({ length: height }, (_, row) => {
    const fields = types.flatMap((type, column) => [
      constant(`col${column}`, STRING),
      { ...(values[row * width + column] ?? constant(null, type)), nullable: true },
    ]);
    return build.call("named_struct", ...fields);
  });
  return build.generator(build.call("array", ...rows), { spread: true });
}

const EXPLODE = ["(collection: array<T>) => T", "(collection: map<K, V>) => struct"];

export const generators: readonly FunctionDefinition[] = [
  ...withOuter(
    { name: "explode", help: "A row for each element of an array or entry of a map.", signature: EXPLODE },
    {},
  ),
  ...withOuter(
    { name: "posexplode", help: "Like explode, with a first column for the position from 0.", signature: EXPLODE },
    { position: true },
  ),
  ...withOuter(
    {
      name: "inline",
      help: "A row for each struct of an array, with a column for each field.",
      signature: "(input: array<struct>) => struct",
    },
    { spread: true },
  ),
  {
    name: "stack",
    help: "The values laid out in `n` rows.",
    signature: "(n: int, value: any, ...values: any) => struct",
    rewrite: stack,
  },
];
