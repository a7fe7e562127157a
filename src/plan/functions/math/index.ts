import type { FunctionDefinition } from "../definition.ts";

export const mathFunctions: readonly FunctionDefinition[] = [
  { name: "abs", help: "The absolute value.", signature: "(x: numeric) => same", sql: "abs($0)" },
  {
    name: "sqrt",
    help: "The square root.",
    signature: "(x: double) => double",
    nullable: true,
    label: (_, x) => `SQRT(${x})`,
    sql: "CASE WHEN $0 < 0 THEN 'NaN'::DOUBLE ELSE sqrt($0) END",
  },
  {
    name: "round",
    help: "The number rounded half up to `scale` decimal places.",
    signature: "(x: numeric, scale?: int) => same",
    nullable: true,
    label: (name, x, scale = "0") => `${name}(${x}, ${scale})`,
    sql: "round($*)",
  },
  {
    name: "pmod",
    help: "The remainder that is never negative.",
    signature: "(x: T, divisor: T) => T",
    sql: "(($0 % $1 + $1) % $1)",
  },
];
