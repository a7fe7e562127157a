import ts from "typescript";
import type { SqlFunction } from "../../../language/index.ts";
import { definitionOf, FUNCTION_NAMES, type FunctionDefinition, signaturesOf } from "../../../plan/index.ts";
import { comment, propertiesOf } from "./symbols.ts";

type Parameter = ReturnType<typeof signaturesOf>[number]["params"][number];

const VALUE = "Column | string | number | bigint | boolean | object";
const RESERVED = /^(default|case|in|new|class|function|enum|var|with|null|true|false|if|else|for|do)$/;

export function sqlFunctions(): SqlFunction[] {
  return FUNCTION_NAMES.map((name) => {
    const { signature, help } = definitionOf(name);
    return {
      name,
      code: [signature]
        .flat()
        .map((each) => name + each)
        .join("\n"),
      text: help,
    };
  });
}

/** The members of `F`, to stand at the end of the declarations of src/spark/functions.ts. */
export function declareFunctions(checker: ts.TypeChecker, file: ts.SourceFile): string {
  const members = new Map(FUNCTION_NAMES.map((name) => [name, (as: string) => fromTable(as, definitionOf(name))]));
  for (const { name, type, help } of propertiesOf(checker, file, "OWN_FUNCTIONS")) {
    const row = FUNCTION_NAMES.includes(name) ? definitionOf(name) : undefined;
    // One that takes any arguments is best described by its row, and then accepts the rest too.
    const described = row && checker.typeToString(type) === "ColumnFunction" ? row : undefined;
    const signatures = type.getCallSignatures().map((signature) => checker.signatureToString(signature, file, FULL));
    members.set(name, (as) =>
      [
        described ? fromTable(as, described) : "",
        ...signatures.map((signature) => `${comment(help || row?.help)}${as}${signature};`),
      ].join("\n"),
    );
  }
  const spellings = propertiesOf(checker, file, "SPELLINGS").map(({ name, type }) =>
    type.isStringLiteral() ? members.get(type.value)?.(name) : "",
  );
  return `
    /** A Column, a column's name or a constant. */
    type ColumnOrValue = ${VALUE};
    /** A Column or a constant. A string is text. */
    type TextOrValue = ${VALUE} | symbol;
    export interface Functions {
      ${[...Array.from(members, ([name, declare]) => declare(name)), ...spellings].join("\n")}
    }`;
}

const FULL = ts.TypeFormatFlags.NoTruncation;

function fromTable(name: string, definition: FunctionDefinition): string {
  const declare = (parameter: Parameter): string => {
    const { name, optional, rest } = parameter;
    const type = typeOf(parameter, definition);
    const safeName = RESERVED.test(name) ? `${name}Value` : name;
    return rest ? `...${safeName}: ${type}[]` : `${safeName}${optional ? "?" : ""}: ${type}`;
  };
  return signaturesOf(definition)
    .map(({ params }) => `${comment(definition.help)}${name}(${params.map(declare).join(", ")}): Column;`)
    .join("\n");
}

function typeOf({ name, pattern }: Parameter, { literal }: FunctionDefinition): string {
  if (pattern.kind !== "lambda") return literal?.includes(name) ? "TextOrValue" : "ColumnOrValue";
  return `(${pattern.params.map((_, i) => `${"xyz".charAt(i)}: Column`).join(", ")}) => unknown`;
}
