import { checkVersion, compact, FORMAT_VERSION, isJson, ownText, readRules, withOwn } from "../format.ts";
import type { Notebook } from "../notebook.ts";

type Settings = Omit<Notebook, "cells">;

/** One key of the front matter, or the comments above the first. */
export interface Entry {
  readonly key?: string | null;
  /** Null if it has no value, and undefined if that is not a scalar. */
  readonly value?: string | null;
  /** Its lines, through those of the comments below it. */
  readonly text: string;
}

/** The YAML library is passed in, so that a page need not download it for every notebook. */
export type ReadMapping = (yaml: string) => Entry[] | undefined;

const FRONT_MATTER = /^\s*---[ \t]*\n(?:([^]*?)\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const STARTS_WITH_KEY = /^\s*(?:#.*\n\s*)*[\p{L}\p{N}_$"'][\p{L}\p{M}\p{N}_"' .-]*:/u;
/** Such as `rules: portable` or `title: "A tour"`, which mean the same as plain text and as YAML. */
const SIMPLE_LINE = /^[a-z]\w*: (?!null$|.*\s#)([\p{L}\p{N}¿¡].*(?<!\s)|"[^"\\\p{Cc}]*")$/iu;

/** Whether a text has front matter that only the YAML library is sure to read rightly. */
export function needsYaml(text: string): boolean {
  const lines = FRONT_MATTER.exec(text)?.[1]?.split("\n") ?? [];
  return !lines.every((line) => SIMPLE_LINE.test(line));
}

/** Reads the keys that Kindling knows from YAML front matter, and keeps the others as they are written. */
export function readFrontMatter(text: string, readMapping: ReadMapping): { settings: Settings; length: number } {
  const [whole = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  const entries = yaml === "" ? [] : (readMapping(yaml) ?? readLoosely(yaml, readMapping));
  const known = new Map<string, string>();
  const others: string[] = [];
  let metadata = {};
  for (const entry of entries ?? []) {
    const key = entry.key?.toLowerCase() ?? "";
    const [lines = "", comments] = entry.text.split(/\n(#[^]*)/);
    const written = lines.slice(lines.indexOf(":") + 1);
    const json = entry.key === "ipynb" ? tryJson(written) : undefined;
    const isNestedTitle = key === "title" && entry.value === undefined && /^\s*\n/.test(written);
    if (isJson(json)) {
      metadata = json;
    } else if (!["title", "rules", "kindling"].includes(key) || isNestedTitle) {
      others.push(entry.text);
      continue;
    } else if (entry.value !== null && written.trim() !== "") {
      known.set(key, entry.value ?? plainText(written));
    }
    if (comments) others.push(comments);
  }
  checkVersion(known.get("kindling"));
  const settings = {
    ...compact({ title: known.get("title") }),
    rules: readRules(known.get("rules")),
    metadata: withOwn(metadata, { frontMatter: others.join("\n") || undefined }),
  };
  return { settings, length: entries ? whole.length : 0 };
}

/**
 * Reads each key by itself, since people write `title: Spark: a tour`, which is not YAML.
 * Gives undefined for ordinary text, since `---` also draws a rule.
 */
function readLoosely(yaml: string, readMapping: ReadMapping): Entry[] | undefined {
  if (!STARTS_WITH_KEY.test(yaml) || /^(```|~~~)/m.test(yaml)) return undefined;
  return yaml
    .split(/\n(?=\S)/)
    .flatMap((text) => readMapping(text) ?? { key: /^\s*(\w+)[ \t]*:/.exec(text)?.[1], text });
}

function plainText(written: string): string {
  const json = tryJson(written);
  return typeof json === "string"
    ? json
    : written
        .replace(/\s+#.*/g, "")
        .trim()
        .replace(/\s*\n\s*/g, " ");
}

export function writeFrontMatter({ title, rules, metadata }: Settings): string {
  const others = withOwn(metadata, { frontMatter: undefined });
  const entries = [
    title !== undefined && `title: ${writeScalar(title)}`,
    `rules: ${rules}`,
    `kindling: ${FORMAT_VERSION}`,
    Object.keys(others).length > 0 && `ipynb: ${JSON.stringify(others)}`,
    ownText(metadata, "frontMatter"),
  ];
  return `---\n${entries.filter(Boolean).join("\n")}\n---`;
}

export function tryJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function writeScalar(text: string): string {
  const isPlain = /^\p{L}[\p{L}\p{N} ,.()?!-]*(?<! )$/u.test(text) && !/^(true|false|null|yes|no|on|off)$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}
