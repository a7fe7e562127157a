import {
  flag,
  type FormatOptions,
  type Json,
  JsonObject,
  jsonParser,
  option,
  SparkError,
} from "../../../plan/index.ts";
import { counted, unreadable } from "../failures.ts";
import { linesOf } from "../lines.ts";
import type { ReadContext } from "../request.ts";

/** A line or a document. It gives one row, or one for each object of an array. */
export interface JsonRecord {
  /** Undefined if the text is not JSON. */
  readonly json: Json | undefined;
  readonly text: string;
  readonly line: number;
}

export interface JsonFile {
  readonly path: string;
  readonly text: string;
  readonly records: Iterable<JsonRecord>;
}

export const MODES = ["PERMISSIVE", "DROPMALFORMED", "FAILFAST"] as const;

/** The context of one read, with how it was asked for. */
export interface JsonContext extends ReadContext {
  readonly options: FormatOptions;
  readonly mode: (typeof MODES)[number];
}

type Parse = ReturnType<typeof jsonParser>;

const OPENS_ALONE = /^\s*(?:[[{]|\[\s*\{)[ \t]*[\r\n]/;

const VALUES_PER_REPORT = 50_000;

/** A file's records, which can be gone through more than once. Without the option `multiLine`, its layout is detected. */
export function jsonRecords(
  path: string,
  text: string,
  options: FormatOptions,
  { notify, progress }: Pick<ReadContext, "notify" | "progress">,
): Iterable<JsonRecord> {
  let values = 0;
  // A report is also where a Stop is noticed, and one record may be the whole file.
  const onValue = (): void => {
    if (++values % VALUES_PER_REPORT === 0) progress?.({ path, phase: "loading" });
  };
  const parse = jsonParser(options, { keepsSource: true, onValue });
  const detects = option(options, "multiLine") === undefined && option(options, "lineSep") === undefined;
  const documents = detects ? spanningRecords(text, parse) : undefined;
  if (documents) {
    notify(`${path} was read as JSON that spans lines. Spark would need the option "multiLine".`);
    return documents;
  }
  if (detects && option(options, "mode") === undefined && OPENS_ALONE.test(text)) throw notJson(path, text);
  return { [Symbol.iterator]: () => lineRecords(path, text, { options, parse, detects, notify }) };
}

interface LineReading extends Pick<JsonContext, "options" | "notify"> {
  readonly parse: Parse;
  /** Whether to look for more records on a line. */
  readonly detects: boolean;
}

function* lineRecords(
  path: string,
  text: string,
  { options, parse, detects, notify }: LineReading,
): Generator<JsonRecord> {
  const isWhole = flag(options, "multiLine");
  let [line, crowded, cut] = [0, 0, 0];
  for (const piece of isWhole ? [text] : linesOf(text, options)) {
    line++;
    const first = parse(piece);
    if (first && first.json === undefined) continue;
    const rest = first && isStructured(first.json) ? piece.slice(first.end) : "";
    const hasMore = rest !== "" && /[^\s,]/.test(rest);
    const all = hasMore && detects ? valuesOf(piece, parse, line) : undefined;
    if (all) crowded++;
    else if (hasMore) cut++;
    if (all) yield* all;
    else yield { json: first?.json, text: piece, line };
  }
  if (crowded > 0) {
    notify(`${path} has several records on ${counted(crowded, "line")}. All were read; Spark reads only the first.`);
  }
  if (cut > 0) {
    const where = isWhole
      ? 'of the file was left out, as in Spark. Leave out "multiLine" to read every record.'
      : `was left out on ${counted(cut, "line")}, as in Spark.`;
    notify(`In ${path}, what follows the first JSON value ${where}`);
  }
}

/** The `multiLine` that reads every record. Neither value does for several documents in one file. */
export function layoutOptions(text: string): { multiLine?: boolean } {
  const documents = spanningRecords(text, jsonParser({}));
  if (documents) return documents.length === 1 ? { multiLine: true } : {};
  return OPENS_ALONE.test(text) ? {} : { multiLine: false };
}

export function malformed(path: string, { text, line }: JsonRecord): SparkError {
  return new SparkError(
    "SparkException",
    `[MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION] Malformed records are detected in ${path}, line ${line}: ` +
      `${text.slice(0, 200)}. Parse Mode: FAILFAST. To get nulls for them, set the option 'mode' to 'PERMISSIVE'.`,
  );
}

/** A record's objects, or undefined if it holds anything else. */
export function objectsOf(json: Json | undefined): JsonObject[] | undefined {
  if (json instanceof JsonObject) return [json];
  return Array.isArray(json) && json.every((item) => item instanceof JsonObject) ? json : undefined;
}

/** Says why text that gave no record is not JSON. */
export function notJson(path: string, text: string): Error {
  const [start, end] = [text.trimStart().charAt(0), text.trimEnd().slice(-1)];
  if (start !== "[" && start !== "{") {
    return unreadable(
      path,
      `It holds no JSON object: it starts with ${JSON.stringify(text.trimStart().slice(0, 40))}.`,
    );
  }
  if (end !== (start === "[" ? "]" : "}")) return unreadable(path, "It is truncated: the JSON stops before its end.");
  try {
    JSON.parse(text);
    return unreadable(path, "Its JSON is not an object or an array of objects, so it has no columns.");
  } catch (error) {
    return unreadable(path, `It is truncated or is not valid JSON (${(error as Error).message}).`);
  }
}

function isStructured(json: Json | undefined): boolean {
  return json instanceof JsonObject || Array.isArray(json);
}

/** The records, if the whole text is JSON and one of them holds a line break. */
function spanningRecords(text: string, parse: Parse): JsonRecord[] | undefined {
  // This spares JSON Lines a parse: each of its lines ends a record, and the next starts one.
  const breaksInside = /[\r\n](?:[ \t]*[^{\s]|(?<=[^}\s][ \t]*[\r\n])\s*\S)/.test(text);
  const records = breaksInside ? valuesOf(text, parse, 1) : undefined;
  return records?.some((record) => /[\r\n]/.test(record.text)) ? records : undefined;
}

/** Objects and arrays one after another, or undefined if the text holds anything else. */
function valuesOf(text: string, parse: Parse, firstLine: number): JsonRecord[] | undefined {
  const records: JsonRecord[] = [];
  for (let at = 0, lastStart = 0, line = firstLine; ;) {
    const next = parse(text, at);
    if (next && next.json === undefined) return records;
    if (!next || !isStructured(next.json)) return undefined;
    const own = text.slice(at, next.end).trimStart();
    const start = next.end - own.length;
    line += lineBreaks(text.slice(lastStart, start));
    records.push({ json: next.json, text: own, line });
    lastStart = start;
    at = text[next.end] === "," ? next.end + 1 : next.end;
  }
}

function lineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
