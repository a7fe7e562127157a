import type { FunctionDefinition } from "../definition.ts";
import { infixLabel } from "../helpers.ts";

const comparison = { signature: "(left: T, right: T) => boolean", label: infixLabel };
const connective = { signature: "(left: boolean, right: boolean) => boolean", label: infixLabel };

export const predicates: readonly FunctionDefinition[] = [
  { ...comparison, name: "=", help: "Whether the two are equal.", sql: "($0 = $1)" },
  { ...comparison, name: "<", help: "Whether the left is smaller.", sql: "($0 < $1)" },
  { ...comparison, name: "<=", help: "Whether the left is smaller or equal.", sql: "($0 <= $1)" },
  { ...comparison, name: ">", help: "Whether the left is greater.", sql: "($0 > $1)" },
  { ...comparison, name: ">=", help: "Whether the left is greater or equal.", sql: "($0 >= $1)" },
  {
    ...comparison,
    name: "<=>",
    help: "Whether the two are equal or both null.",
    nullable: false,
    sql: "($0 IS NOT DISTINCT FROM $1)",
  },
  { ...connective, name: "and", help: "Whether both are true.", sql: "($0 AND $1)" },
  { ...connective, name: "or", help: "Whether either is true.", sql: "($0 OR $1)" },
  {
    name: "not",
    help: "The opposite truth value.",
    signature: "(condition: boolean) => boolean",
    label: (_, condition) => `(NOT ${condition})`,
    sql: "(NOT $0)",
  },
  {
    name: "in",
    help: "Whether the value equals one of the others.",
    signature: "(value: T, ...list: T) => boolean",
    label: (_, value, ...list) => `(${value} IN (${list.join(", ")}))`,
    sql: (_, value, ...list) => (list.length === 0 ? "false" : `(${value} IN (${list.join(", ")}))`),
  },
  {
    name: "isnull",
    help: "Whether the value is null.",
    signature: "(value: any) => boolean",
    nullable: false,
    label: (_, value) => `(${value} IS NULL)`,
    sql: "($0 IS NULL)",
  },
  {
    name: "isnotnull",
    help: "Whether the value is not null.",
    signature: "(value: any) => boolean",
    nullable: false,
    label: (_, value) => `(${value} IS NOT NULL)`,
    sql: "($0 IS NOT NULL)",
  },
  {
    name: "isnan",
    help: "Whether the number is NaN.",
    signature: "(x: double) => boolean",
    nullable: false,
    sql: "coalesce(isnan($0), false)",
  },
];
