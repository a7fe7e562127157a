import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { appendOutput, newCell, parseNotebook, toIpynb, toMarkdown, toNbformat } from "../../src/notebook/index.ts";

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");
const withoutIds = (notebook) => ({ ...notebook, cells: notebook.cells.map((cell) => ({ ...cell, id: "" })) });
const outline = ({ cells }) => cells.map(({ type, raises }) => (raises ? `${type} raises` : type));
const ipynb = (cells, metadata = {}) => JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 4 });

describe("Markdown", () => {
  test("version 1 is read, and written back unchanged, also by way of .ipynb", () => {
    const notebook = parseNotebook(fixture("v1.md"), "v1.md");
    expect(notebook).toMatchObject({ title: "Café: a tour", rules: "portable" });
    expect(outline(notebook)).toEqual(["markdown", "markdown", "typescript", "typescript raises", "sql", "foreign"]);
    expect(toMarkdown(notebook)).toBe(fixture("v1.md"));
    expect(toMarkdown(parseNotebook(toIpynb(notebook), "a.ipynb"))).toBe(fixture("v1.md"));
  });

  test.each([
    ["~~~TypeScript\n1\n~~~", ["typescript"]],
    ["<!--\n```ts\n1\n```\n-->", ["markdown"]],
    ["- ```sh\n  ls\n  ```\n\n```sql raises\n1\n```", ["markdown", "sql raises"]],
    ["---\n\n```ts\n1\n```\n\n---\n", ["markdown", "typescript", "markdown"]],
    ["---\n---\n```ts\n```", ["typescript"]],
    ["```ts``` is inline", ["markdown"]],
  ])("%j holds %j", (text, cells) => {
    expect(outline(parseNotebook(text, "a.md"))).toEqual(cells);
  });
});

describe(".ipynb", () => {
  test("version 1 is read, and written back unchanged", () => {
    const notebook = parseNotebook(fixture("v1.ipynb"), "v1.ipynb");
    expect(outline(notebook)).toEqual(["markdown", "typescript", "typescript raises", "sql", "foreign"]);
    expect(notebook.cells[3].source).toBe("SELECT 1");
    expect(toNbformat(notebook)).toEqual(JSON.parse(fixture("v1.ipynb")));
  });

  test("another kernel's code is foreign, and a cell added to it stays TypeScript", () => {
    const kernelspec = { name: "python3", display_name: "Python 3", language: "python" };
    const opened = parseNotebook(ipynb([{ cell_type: "code", source: "print(1)" }], { kernelspec }), "a.ipynb");
    const saved = toIpynb({ ...opened, cells: [...opened.cells, newCell("typescript", "1")] });
    expect(parseNotebook(saved, "a.ipynb")).toMatchObject({
      metadata: { kernelspec },
      cells: [{ type: "foreign", language: "python" }, { type: "typescript" }],
    });
  });

  test("unknown cells and outputs are kept, and cells with one id are told apart", () => {
    const outputs = [{ output_type: "hologram", depth: 3 }];
    const cells = [
      { cell_type: "quiz", id: "a", answers: [1] },
      { cell_type: "code", id: "a", source: "", outputs },
    ];
    const opened = parseNotebook(ipynb(cells), "a.ipynb");
    expect(toNbformat(opened).cells).toEqual(cells);
    const rewritten = toNbformat({ ...opened, original: undefined });
    expect(rewritten.cells).toMatchObject([cells[0], { outputs, id: expect.stringMatching(/^\w{12}$/) }]);
  });
});

test.each([
  ["a.md", toMarkdown],
  ["a.ipynb", toIpynb],
])("any notebook survives %s", (name, write) => {
  const line = fc.constantFrom(
    "",
    " ",
    "é",
    "```",
    "```ts",
    "````",
    "~~~",
    "---",
    "a: b",
    "<!--",
    "-->",
    "<!-- cell -->",
    "<!-- text -->",
    "<!-- /text -->",
    "- ```",
    "  x",
    "\u2028",
  );
  const text = fc.array(line, { maxLength: 5 }).map((lines) => lines.join("\n"));
  const cell = fc
    .tuple(fc.constantFrom("typescript", "sql", "markdown", "foreign"), text, fc.boolean(), fc.option(text))
    .map(([type, source, flag, note]) => ({
      ...newCell(type, source),
      raises: flag && type !== "markdown",
      metadata: note === null ? {} : { note },
      ...(type === "foreign" && flag && { language: "C#" }),
    }));
  fc.assert(
    fc.property(fc.array(cell), fc.oneof(text, fc.string()), (cells, title) => {
      const notebook = { title, rules: "dotnet", cells, metadata: { other: title } };
      expect(withoutIds(parseNotebook(write(notebook), name))).toEqual(withoutIds(notebook));
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe.each(["v1.md", "v1.ipynb"])("%s saved on Windows", (name) => {
  const text = fixture(name).replaceAll("\n", "\r\n");
  test.each([
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16 without a BOM", Buffer.from(text, "utf16le")],
  ])("reads the same in %s", (_, bytes) => {
    expect(withoutIds(parseNotebook(bytes, name))).toEqual(withoutIds(parseNotebook(fixture(name), name)));
  });
});

test.each(
  [
    ["a.csv", "it is not a notebook", "a,b"],
    ["a.ipynb", "it is empty", ""],
    ["a.ipynb", "it is not a notebook", "hello"],
    ["a.ipynb", "it is JSON, but not a notebook", '{"name": "x"}'],
    ["a.ipynb", "the notebook is damaged: it is not valid JSON", '{"cells": ['],
    ["a.ipynb", "the notebook is damaged: the source of cell 1 is not text", ipynb([{ cell_type: "code", source: 1 }])],
    ["a.ipynb", "it is in nbformat 3", '{"nbformat": 3, "worksheets": []}'],
    ["a.ipynb", "it has format version 2", ipynb([], { kindling: { version: 2 } })],
    ["a.md", 'got the rules "java"', "---\nrules: java\n---\n"],
    ["a.md", "the code block that starts on line 5 is never closed", "---\ntitle: x\n---\n\n```ts\n1"],
    ["a.md", "it is a web page", "<!DOCTYPE html><title>404</title>"],
    ["a.md", "line 2 is not UTF-8 text", Buffer.from("a\ncafé", "latin1")],
    ["a.md", "it is not a notebook: it holds binary data", Buffer.from("89504e470d0a1a0a0000000d00000000", "hex")],
    ["a.md", "it is too large: 51 MB", new Uint8Array(51 * 2 ** 20)],
  ].map(([name, cause, content]) => [name, cause, () => content]),
)("%s is refused: %s", (name, cause, content) => {
  expect(() => parseNotebook(content(), name)).toThrow(`Cannot open ${name}: ${cause}`);
});

test("text of one stream is joined, in order", () => {
  const stream = (name, text) => ({ type: "stream", name, text });
  const outputs = [stream("stdout", "a"), stream("stdout", "b"), stream("stderr", "c"), stream("stdout", "d")];
  expect(outputs.reduce(appendOutput, [])).toEqual([stream("stdout", "ab"), ...outputs.slice(2)]);
});
