import { DEFAULT_RULES, isRules, type Rules } from "./notebook.ts";

/** The version of what Kindling adds to a notebook file, in either format. */
export const FORMAT_VERSION = 1;

/** A file cannot be opened as a notebook. */
export class NotebookError extends Error {
  override name = "NotebookError";
}

export type Json = Readonly<Record<string, unknown>>;

export function isJson(value: unknown): value is Json {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function asJson(value: unknown): Json {
  return isJson(value) ? value : {};
}

/** Drops the properties that are undefined or an empty object or list, so that files hold no clutter. */
export function compact(json: Json): Json {
  const isEmpty = (value: unknown): boolean =>
    value === undefined || (value instanceof Object && Object.keys(value).length === 0);
  return Object.fromEntries(Object.entries(json).filter(([, value]) => !isEmpty(value)));
}

/** Sets or, with undefined, removes entries of Kindling's own section of some metadata. */
export function withOwn(metadata: Json, entries: Json): Json {
  const { kindling, ...others } = metadata;
  return { ...others, ...compact({ kindling: compact({ ...asJson(kindling), ...entries }) }) };
}

export function ownText(metadata: Json, key: string): string | undefined {
  const value = asJson(metadata.kindling)[key];
  return typeof value === "string" ? value : undefined;
}

export function checkVersion(version: unknown): void {
  if (version === undefined || Number(version) <= FORMAT_VERSION) return;
  throw new NotebookError(
    `it has format version ${JSON.stringify(version)}, and this Kindling reads up to ${FORMAT_VERSION}. Open it in a newer Kindling.`,
  );
}

export function readRules(value: unknown): Rules {
  const rules = typeof value === "string" ? value.toLowerCase() : (value ?? DEFAULT_RULES);
  if (isRules(rules)) return rules;
  throw new NotebookError(`got the rules ${JSON.stringify(value)}, expected "dotnet" or "portable".`);
}

/** The type of cell that runs a language, by any of its usual names, also as in `ts{1,3}`, `ts:line-numbers` or `{.ts}`. */
export function runnableType(language: string): "typescript" | "sql" | undefined {
  const name = /^(?:\{\s*\.?)?(\w+)(?:$|[\s,:={}[])/.exec(language)?.[1] ?? "";
  if (/^(ts|js|typescript|javascript)$/i.test(name)) return "typescript";
  return /^sql$/i.test(name) ? "sql" : undefined;
}

export function unixLines(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}
