import { type CodeLoader, type Location, withoutGeneratedNames } from "../../closure/index.ts";
import { describeValue, type UserFunction, ValueMismatch } from "../../plan/index.ts";
import { UdfError } from "../errors.ts";

export type Callable = (...args: unknown[]) => unknown;

/** A user's function as one task rebuilt it, and the words for what can go wrong in a call. */
export class Udf {
  readonly #loader: CodeLoader;

  constructor(
    readonly callee: UserFunction,
    readonly fn: Callable,
    loader: CodeLoader,
  ) {
    this.#loader = loader;
  }

  static failedToLoad(callee: UserFunction, error: unknown, loader: CodeLoader): UdfError {
    const location = loader.locate(error);
    return new UdfError(`${errorText(error)}\n  while loading ${place(callee, location)}`, location);
  }

  threw(error: unknown, input: string): UdfError {
    const location = this.#loader.locate(error);
    return new UdfError(`${errorText(error)}\n  in ${place(this.callee, location)}\n  ${input}`, location);
  }

  /** `problem` is a clause of the form "got X, expected Y". */
  returnedWrongly(problem: string, input: string): UdfError {
    return new UdfError(`A UDF returned the wrong type: ${problem}\n  in ${place(this.callee)}\n  ${input}`);
  }

  /** Reading a result can run the user's code too, in a getter. */
  didNotConform(error: unknown, input: string): UdfError {
    return error instanceof ValueMismatch ? this.returnedWrongly(error.message, input) : this.threw(error, input);
  }
}

export function describeInput(args: readonly unknown[]): string {
  return `with input (${args.map(describeValue).join(", ")})`;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && "then" in value && typeof value.then === "function";
}

export function errorText(error: unknown): string {
  if (error instanceof Error)
    return error.message ? `${error.name}: ${withoutGeneratedNames(error.message)}` : error.name;
  return typeof error === "string" ? error : describeValue(error);
}

function place({ name, payload }: UserFunction, location?: Location): string {
  if (location) return `UDF ${name}, cell ${location.submission}, line ${location.line}`;
  return payload.home === undefined ? `UDF ${name}` : `UDF ${name}, cell ${payload.home}`;
}
