import { analysisError } from "../errors.ts";
import type { Typed } from "../typed.ts";
import type { Value } from "../values/index.ts";

/** Text as a DuckDB literal. Control characters are spelled out, since SQL cannot hold a NUL. */
export function sqlString(text: string): string {
  const quoted = `'${text.replaceAll("'", "''")}'`;
  const spelled = quoted.replace(/\p{Cc}/gu, (character) => `' || chr(${character.charCodeAt(0)}) || '`);
  return spelled === quoted ? quoted : `(${spelled})`;
}

export function infixLabel(name: string, left: string, right: string): string {
  return `(${left} ${name.toUpperCase()} ${right})`;
}

/** The value of an argument that Spark requires to be a constant. */
export function constantArgument(functionName: string, arg: Typed): Value {
  if (arg.kind === "constant") return arg.value;
  throw analysisError(
    "DATATYPE_MISMATCH.NON_FOLDABLE_INPUT",
    `The function \`${functionName}\` needs a constant here; however, got "${arg.label}".`,
  );
}
