import { typeName } from "../../type-names.ts";
import { constant } from "../../typed.ts";
import { STRING } from "../../types.ts";
import type { FunctionDefinition } from "../definition.ts";

const CATALOG = "spark_catalog";
/** Spark gives its release and the revision that it was built from. */
const VERSION = `4.2.0 ${"0".repeat(40)}`;

function fact(name: string, help: string, text: (database: string) => string): FunctionDefinition {
  return { name, help, signature: "() => string", rewrite: ({ database }) => constant(text(database), STRING) };
}

export const sessionFunctions: readonly FunctionDefinition[] = [
  fact("current_catalog", "The name of the catalog.", () => CATALOG),
  {
    ...fact("current_schema", "The name of the current database.", (database) => database),
    aliases: ["current_database"],
    label: () => "current_schema()",
  },
  fact(
    "current_path",
    "The places in which a function's name is looked up.",
    (database) => `system.builtin,system.session,${CATALOG}.${database}`,
  ),
  {
    ...fact("current_user", "The user's name, which is always kindling.", () => "kindling"),
    aliases: ["user", "session_user"],
  },
  fact("version", "The release of Spark whose answers Kindling gives.", () => VERSION),
  {
    name: "typeof",
    help: "The name of the argument's type.",
    signature: "(expr: any) => string",
    rewrite: (_, { type }) => constant(typeName(type), STRING),
  },
];
