import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { marked } from "marked";
import { expect, test } from "vitest";

const ROOT = join(import.meta.dirname, "../..");
const GUIDES = readdirSync(join(ROOT, "docs"))
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

function tokensOf(page, ...types) {
  const found = [];
  marked.walkTokens(marked.lexer(readFileSync(join(ROOT, page), "utf8")), (token) => {
    if (types.includes(token.type)) found.push(token);
  });
  return found;
}

/** The anchor that GitHub gives a heading. */
const anchorOf = ({ text }) =>
  text
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");

const linksOf = (page) => tokensOf(page, "link", "image").map(({ href }) => href);

function leadsSomewhere(page, link) {
  if (/^https?:/.test(link)) return true;
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || tokensOf(target, "heading").map(anchorOf).includes(anchor));
}

test.each(["README.md", ...GUIDES])("the links, anchors and source paths in %s exist", (page) => {
  expect(linksOf(page).filter((link) => !leadsSomewhere(page, link))).toEqual([]);
  const paths = tokensOf(page, "codespan").filter(({ text }) => /^(src|test|workers)\/[\w./-]+$/.test(text));
  expect(paths.map(({ text }) => text).filter((path) => !existsSync(join(ROOT, path)))).toEqual([]);
});

test("the README links every page", () => {
  expect(linksOf("README.md")).toEqual(expect.arrayContaining(GUIDES));
});

test("the architecture names every folder of src", () => {
  const named = tokensOf("docs/architecture.md", "codespan").map(({ text }) => text);
  expect(named).toEqual(expect.arrayContaining(readdirSync(join(ROOT, "src")).map((name) => `src/${name}`)));
});
