import fc from "fast-check";
import { load } from "js-yaml";
import { describe, expect, test } from "vitest";
import { parseNotebook, toMarkdown } from "../../src/notebook/index.ts";
import { parseNotebookAtOnce, parseNotebookLazily } from "../../src/notebook/lazy/index.ts";
import { needsYaml, readFrontMatter } from "../../src/notebook/markdown/front-matter.ts";
import { readMapping } from "../../src/notebook/markdown/yaml.ts";

const withFrontMatter = (yaml) => `---\n${yaml}\n---\n\n\`\`\`ts\n1\n\`\`\`\n`;
const open = (yaml) => parseNotebook(withFrontMatter(yaml), "a.md");

describe("front matter", () => {
  test.each([
    ["überschrift: x\ntitle: Tour\nrules: portable", "Tour"],
    ["$schema: ./a.json\ntitle: Tour\nrules: portable", "Tour"],
    ["'@type': x\n題: y\nog:image: z\n\"title\": Tour\n'rules': 'portable'", "Tour"],
    ['# A comment\ntitle: "Caf\\xe9 \\U0001F427" # no\nrules: portable', "Café 🐧"],
    ["title: >-\n  A long\n  tour\n# kept\ntags:\n- a\nrules: portable", "A long tour"],
    ["title: |\n  Two # lines\n  here\nrules: portable", "Two # lines\nhere"],
    ["name: &n Tour\ntitle: *n\nrules: portable", "Tour"],
    ["  title: Tour\n  tags: [a, b]\n  rules: portable", "Tour"],
    ['{"title":"Tour", "n": 1, "rules": "portable"}', "Tour"],
    ["title: ~\nrules: portable", undefined],
  ])("%j is read, and its other keys are written back", (yaml, title) => {
    const notebook = open(yaml);
    expect([notebook.title, notebook.rules, notebook.cells.length]).toEqual([title, "portable", 1]);
    const saved = load(toMarkdown(notebook).split(/^---$/m)[1]);
    expect(saved).toEqual({ ...load(yaml), title, kindling: 1 });
  });

  test.each([
    ["title: Spark: a tour", "Spark: a tour"],
    ["title: [Draft] A tour", "[Draft] A tour"],
    ["title:Tour", "Tour"],
    ["Title: 1.10", "1.10"],
    ["größe: a: b\ntitle: 'It''s'", "It's"],
    ["when: !expr now()\ntitle: Tour", "Tour"],
  ])("%j has the title %j", (yaml, title) => {
    expect(open(`${yaml}\nrules: portable`)).toMatchObject({ title, rules: "portable" });
  });

  test("keeps comments and other keys as they are written", () => {
    const others = "# first\nb:   1.0\n\n# about c\nc:\n- 'x'\n# last";
    const saved = toMarkdown(open(others.replace("# last", "title: Tour\n# last")));
    expect(saved).toBe(withFrontMatter(`title: Tour\nrules: dotnet\nkindling: 1\n${others}`));
  });

  test.each(["# A heading", "Some words.", "- a: list", ": a definition", "Example:\n\n```ts\n2\n```\n"])(
    "is not %j between rules",
    (text) => {
      expect(open(text).cells[0].source).toContain(text.split("\n")[0]);
    },
  );

  test("that is said not to need the YAML library reads the same without it", () => {
    const piece = fc.constantFrom(..."aé1 \t:#\"'\\[]{},&*!|>-?~", "null", "\u00a0", "\u2028");
    const line = fc
      .tuple(
        fc.constantFrom("title", "Title", "other"),
        fc.constantFrom("a", "", '"'),
        fc.array(piece, { maxLength: 4 }),
      )
      .map(([key, end, pieces]) => `${key}: ${end}${pieces.join("")}${end === '"' ? end : ""}`);
    const text = fc.array(line, { minLength: 1, maxLength: 2 }).map((lines) => withFrontMatter(lines.join("\n")));
    fc.assert(
      fc.property(
        text.filter((each) => !needsYaml(each)),
        (each) => void expect(readFrontMatter(each, () => undefined)).toEqual(readFrontMatter(each, readMapping)),
      ),
      { seed: 1, numRuns: 1000 },
    );
  });

  test("is read as plain text until the page has the YAML library", async () => {
    const text = withFrontMatter('überschrift: x\ntitle: "A: b"\nrules: portable # why');
    expect(parseNotebookAtOnce(text, "a.md")).toMatchObject({ title: "A: b", rules: "portable" });
    expect(await parseNotebookLazily(withFrontMatter("title: >\n  A"), "a.md")).toMatchObject({ title: "A" });
  });
});

test.each([
  ["ts{1,3}", "typescript"],
  ["ts:line-numbers", "typescript"],
  ["js:line-numbers=2 {1,4-6} [a, b.js]", "typescript"],
  ["sql{2} raises", "sql"],
  ["ts[a.ts]", "typescript"],
  ["{ .ts .annotate }", "typescript"],
  ["ts{1,3} static", "markdown"],
  ["tsx{1}", "markdown"],
  ["json:line-numbers", "markdown"],
])("the fence %s is %s, and is written back", (info, type) => {
  const fence = `\`\`\`${info}\n1\n\`\`\``;
  const notebook = parseNotebook(fence, "a.md");
  expect(notebook.cells).toMatchObject([{ type, raises: info.endsWith("raises") }]);
  expect(toMarkdown(notebook)).toContain(fence);
});
