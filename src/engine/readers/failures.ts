import { analysisError, SparkError } from "../../plan/index.ts";

/** `cause` is one or more sentences. */
export function unreadable(path: string, cause: string): SparkError {
  return new SparkError(
    "SparkException",
    `[FAILED_READ_FILE.NO_HINT] Encountered error while reading file ${path}. ${cause}`,
  );
}

export function pathNotFound(path: string): SparkError {
  return analysisError("PATH_NOT_FOUND", `Path does not exist: ${path}.`);
}

export function noSchema(format: string): SparkError {
  return analysisError(
    "UNABLE_TO_INFER_SCHEMA",
    `Unable to infer schema for ${format}. It must be specified manually.`,
  );
}

/** Runs a library's decoder, whose errors know nothing of the file's name. */
export async function decoding<T>(path: string, format: string, decode: () => T | Promise<T>): Promise<T> {
  try {
    return await decode();
  } catch (error) {
    if (error instanceof SparkError) throw error;
    const detail = error instanceof Error ? error.message : String(error);
    throw unreadable(path, `It is truncated or damaged, or not ${format} (${detail}).`);
  }
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}
