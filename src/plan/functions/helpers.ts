import { analysisError, SparkError } from "../errors.ts";
import type { Typed } from "../typed.ts";
import type { Value } from "../values/index.ts";
import type { FunctionDefinition } from "./definition.ts";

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

/** Spark's refusal of a call whose arguments have the wrong types. `reason` is a sentence. */
export function typeMismatch(subclass: string, label: string, reason: string): SparkError {
  return analysisError(
    `DATATYPE_MISMATCH.${subclass}`,
    `Cannot resolve "${label}" due to data type mismatch: ${reason}`,
  );
}

/** The same function, giving null where it would raise one of Spark's errors. */
export function nullOnError<Args extends unknown[]>(compute: (...args: Args) => Value): (...args: Args) => Value {
  return (...args) => {
    try {
      return compute(...args);
    } catch (error) {
      if (error instanceof SparkError) return null;
      throw error;
    }
  };
}

/** An error that `compute` raises for a row. */
export function runtimeError(exception: string, errorClass: string, message: string): SparkError {
  return new SparkError(exception, `[${errorClass}] ${message}`);
}

/** The text of an argument that is a constant string. */
export function constantText(arg: Typed | undefined): string | undefined {
  return arg?.kind === "constant" && typeof arg.value === "string" ? arg.value : undefined;
}

export function constantNumber(arg: Typed | undefined): number | undefined {
  return arg?.kind === "constant" && typeof arg.value === "number" ? arg.value : undefined;
}

/** Spark's name for a call spells out the defaults of the arguments, after the first `required`, that were left out. */
export function labelWithDefaults(required: number, ...defaults: string[]): NonNullable<FunctionDefinition["label"]> {
  return (name, ...args) => `${name}(${[...args, ...defaults.slice(args.length - required)].join(", ")})`;
}
