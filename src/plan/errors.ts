/** A stretch of the SQL text that the user wrote. */
export interface Origin {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** An error under the exception name that Spark or .NET would give it. */
export class SparkError extends Error {
  constructor(
    name: string,
    message: string,
    public origin?: Origin,
  ) {
    super(message);
    this.name = name;
  }
}

export function analysisError(errorClass: string, message: string, origin?: Origin): SparkError {
  return new SparkError("AnalysisException", `[${errorClass}] ${message}`, origin);
}

/** A refusal of something that real Spark does. `feature` starts the sentence; `advice` is a sentence. */
export function unsupported(feature: string, advice?: string): SparkError {
  const message = `[UNSUPPORTED_FEATURE] ${feature} is not supported in Kindling.`;
  return new SparkError("UnsupportedOperationException", advice ? `${message} ${advice}` : message);
}

/** A method was called with something it does not take. */
export function illegalArgument(message: string): SparkError {
  return new SparkError("IllegalArgumentException", message);
}
