import { type Json, JsonObject, jsonText, plainText } from "./tree.ts";

/** A key, an index, or `EVERY` element. */
type Step = string | number | typeof EVERY;

/** How matches are gathered: a lone string bare, always in an array, or with arrays merged into their parent. */
type Style = "bare" | "array" | "flat";

const EVERY = Symbol("[*]");
const STEP = /\[(\*|\d+)\]|\.([^.[]+)|\['([^']+)'\]/gy;

/** The steps of a path such as `$.a[0]['b c'][*]`, or undefined if nothing can match it. */
export function parsePath(path: string): Step[] | undefined {
  const matches = [...path.slice(1).matchAll(STEP)];
  if (path !== `$${matches.map(([text]) => text).join("")}`) return undefined;
  const steps = matches.map(([, index, dotted, quoted]) =>
    index === undefined ? (dotted ?? quoted ?? "") : index === "*" ? EVERY : Number(index),
  );
  return steps.includes("*") ? undefined : steps;
}

export function textAtPath(json: Json, steps: readonly Step[]): string | null {
  const found: Json[] = [];
  if (!gather(json, steps, "bare", found)) return null;
  return steps.includes(EVERY) ? found.map((item) => jsonText(item)).join(",") : plainText(found[0] ?? null);
}

/** Adds what `steps` lead to, and tells whether they matched. Wildcards wrap and merge arrays as they do in Hive. */
function gather(json: Json, steps: readonly Step[], style: Style, found: Json[]): boolean {
  const [step, ...rest] = steps;
  if (typeof step === "string") {
    const entries = json instanceof JsonObject ? json.entries : [];
    return entries.some(([key, value]) => key === step && value !== null && gather(value, rest, style, found));
  }
  if (step === undefined && (style !== "flat" || !Array.isArray(json))) return found.push(json) > 0;
  if (!Array.isArray(json)) return false;
  if (typeof step === "number") {
    const item = json[step];
    return item !== undefined && gather(item, rest, rest[0] === EVERY ? "array" : style, found);
  }
  const countMatches = (next: readonly Step[], nextStyle: Style, into: Json[]): number =>
    json.filter((item) => gather(item, next, nextStyle, into)).length;
  if (step === undefined) return countMatches([], "flat", found) > 0;

  const items: Json[] = [];
  const isDouble = rest[0] === EVERY;
  const count = countMatches(isDouble ? rest.slice(1) : rest, isDouble || style === "flat" ? "flat" : "array", items);
  if (isDouble || style === "array" || count > 1) found.push(items);
  else if (count === 1) found.push(...items);
  return count > 0;
}
