import type { FunctionDefinition } from "../definition.ts";

const test = { signature: "(str: string, part: string) => boolean" };

export const stringFunctions: readonly FunctionDefinition[] = [
  { name: "upper", help: "The text in upper case.", signature: "(str: string) => string", sql: "upper($0)" },
  { name: "lower", help: "The text in lower case.", signature: "(str: string) => string", sql: "lower($0)" },
  { name: "trim", help: "The text without outer spaces.", signature: "(str: string) => string", sql: "trim($0, ' ')" },
  { name: "length", help: "The number of characters.", signature: "(str: string) => int", sql: "length($0)::INTEGER" },
  {
    name: "concat",
    help: "The texts joined end to end.",
    signature: "(first: string, ...rest: string) => string",
    sql: (_, ...parts) => `(${parts.join(" || ")})`,
  },
  { ...test, name: "contains", help: "Whether the text contains the part.", sql: "contains($*)" },
  { ...test, name: "startswith", help: "Whether the text starts with the part.", sql: "starts_with($*)" },
  { ...test, name: "endswith", help: "Whether the text ends with the part.", sql: "ends_with($*)" },
];
