import { checkVersion, compact, FORMAT_VERSION, isJson, ownText, readRules, withOwn } from "../format.ts";
import type { Notebook } from "../notebook.ts";

type Settings = Omit<Notebook, "cells">;

// The first line must be a key or a comment, since `---` also draws a rule.
const FRONT_MATTER = /^\s*---[ \t]*\n(?:(\s*(?:#.*\n\s*)*[\w"'][\w"' .-]*:[^]*?)\n)??(?:---|\.\.\.)[ \t]*(?:\n|$)/;

/** Reads the keys that Kindling knows from YAML front matter, and keeps the others as they are written. */
export function readFrontMatter(text: string): { settings: Settings; length: number } {
  const [whole = "", yaml = ""] = FRONT_MATTER.exec(text) ?? [];
  const known = new Map<string, string>();
  const others: string[] = [];
  let metadata = {};
  for (const entry of yaml.split(/\n(?=\S)/)) {
    const [, key, value = ""] = /^\s*(title|rules|kindling|ipynb)[ \t]*:([^]*)$/i.exec(entry) ?? [];
    const json = key === "ipynb" ? tryJson(value) : undefined;
    if (isJson(json)) metadata = json;
    else if (key === undefined || key === "ipynb") others.push(entry);
    else if (value.trim() !== "") known.set(key.toLowerCase(), readScalar(value));
  }
  checkVersion(known.get("kindling"));
  const settings = {
    ...compact({ title: known.get("title") }),
    rules: readRules(known.get("rules")),
    metadata: withOwn(metadata, { frontMatter: others.join("\n") || undefined }),
  };
  return { settings, length: whole.length };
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

function readScalar(yaml: string): string {
  const text = yaml.trim().replace(/[ \t]*\n\s*/g, " ");
  const double = /^"((?:[^"\\]|\\.)*)"(?:\s+#.*)?$/s.exec(text)?.[1];
  if (double !== undefined) return (tryJson(`"${double}"`) as string | undefined) ?? double;
  const single = /^'((?:[^']|'')*)'(?:\s+#.*)?$/s.exec(text)?.[1];
  return single?.replaceAll("''", "'") ?? text.replace(/^[>|][+-]? |\s+#.*$/g, "");
}

function writeScalar(text: string): string {
  const isPlain = /^\p{L}[\p{L}\p{N} ,.()?!-]*(?<! )$/u.test(text) && !/^(true|false|null|yes|no|on|off)$/i.test(text);
  return isPlain ? text : JSON.stringify(text);
}
