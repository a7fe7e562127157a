import type { Location } from "../closure/index.ts";
import { SparkError } from "../plan/index.ts";
import type { Failure } from "./protocol.ts";

/** A UDF threw, or returned what its type cannot hold. */
export class UdfError extends SparkError {
  constructor(
    message: string,
    readonly location?: Location,
  ) {
    super("SparkException", message);
  }
}

/** The worker is gone, so its tasks may be tried on another. */
export class ExecutorLost extends Error {}

export function sparkException(message: string): SparkError {
  return new SparkError("SparkException", message);
}

export function toFailure(error: unknown): Failure {
  if (!(error instanceof Error)) return { name: "Error", message: String(error) };
  return { name: error.name, message: error.message, location: error instanceof UdfError ? error.location : undefined };
}

export function fromFailure({ name, message, location }: Failure): SparkError {
  return location ? new UdfError(message, location) : new SparkError(name, message);
}
