import type { FunctionDefinition } from "../definition.ts";
import { constructors } from "./constructors.ts";
import { arrayLambdas } from "./lambdas.ts";

export const collectionFunctions: readonly FunctionDefinition[] = [
  ...constructors,
  ...arrayLambdas,
  {
    name: "$field",
    help: "The field of a struct at a position.",
    signature: "(struct: struct, position: int) => any",
    sql: ({ args: [, position] }, struct) => `struct_extract(${struct}, 'f${position?.label ?? ""}')`,
  },
  {
    name: "$item",
    help: "The element of an array at an index from 0, or the value of a map at a key.",
    signature: ["(array: array<T>, index: int) => T", "(map: map<K, V>, key: K) => V"],
    nullable: true,
    label: (_, collection, key) => `${collection}[${key}]`,
    sql: (call, collection, key) => {
      if (call.args[0]?.type.kind === "map") return `map_extract_value(${collection}, ${key})`;
      const message = `'The index ' || ${key} || ' is out of bounds. The array has ' || len(${collection}) || ' elements.'`;
      const failure = call.fail("SparkArrayIndexOutOfBoundsException", "INVALID_ARRAY_INDEX", message);
      const isOutside = `${collection} IS NOT NULL AND (${key} < 0 OR ${key} >= len(${collection}))`;
      return `CASE WHEN ${isOutside} THEN ${failure} ELSE list_extract(${collection}, ${key} + 1) END`;
    },
  },
  {
    name: "explode",
    help: "A row for each element.",
    signature: "(collection: array<T>) => T",
    rewrite: (build, array) => build.generator(array, {}),
  },
];
