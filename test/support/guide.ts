import { readFileSync } from "node:fs";
import { join } from "node:path";
import { marked } from "marked";
import { ROOT } from "./build.ts";

// Tests take their recipes from here, so that they follow the very text that readers do.

/** The first block of a guide in this language, or the first under one of its headings. */
export function blockOfGuide(name, language, heading) {
  const block = tokensOf(name, heading).find(({ type, lang }) => type === "code" && lang === language);
  if (!block) throw new Error(`${name} has no ${language} block under ${heading ?? "any heading"}.`);
  return block.text;
}

/** The words of each command under a heading: those of its shell block, or else those in its sentences. */
export function commandsOfGuide(name, heading) {
  const tokens = tokensOf(name, heading);
  const lines =
    tokens.find(({ lang }) => lang === "sh")?.text.split("\n") ??
    tokens.flatMap(({ type, text }) => (type === "codespan" && /^kindling \w+ \S/.test(text) ? text : []));
  if (lines.length === 0) throw new Error(`${name} has no command under ${heading}.`);
  return lines.map((line) => line.replace(/\s+#.*/, "").split(/\s+/));
}

function tokensOf(name, heading) {
  const found = [];
  let current;
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, "docs", name), "utf8")), (token) => {
    if (token.type === "heading") current = token.text;
    else if (heading === undefined || heading === current) found.push(token);
  });
  return found;
}
