import fc from "fast-check";
import { expect, test } from "vitest";
import { attach, AttachedFiles, notebookFiles, readingCell } from "../../src/ui/files/index.ts";

const bytes = (text) => new TextEncoder().encode(text);
const published = { list: async () => [], read: async () => bytes("published") };

function open(contents) {
  const files = new AttachedFiles(new Map(Object.entries(contents).map(([path, text]) => [path, new Blob([text])])));
  return { files, source: notebookFiles(files, published), paths: () => files.at("").map(([path]) => path) };
}

test("a path names an attached file first, however it is spelled", async () => {
  const { source } = open({ "é.csv": "mine", "out/a": "1", "outer/b": "2" });
  expect(await source.read("./out/../e\u0301.csv")).toEqual(bytes("mine"));
  expect(await source.read("../é.csv")).toEqual(bytes("published"));
  expect(await source.list("./out/")).toEqual([{ path: "./out/a", size: 1 }]);
});

test("a write replaces only what it names, and a refused one changes nothing", async () => {
  const { source, paths } = open({ "out/old": "1", outer: "2" });
  const part = (path) => [{ path, bytes: bytes("x") }];
  await source.write("out", part("a"), "replace");
  await source.write("out", part("y=1/b"), "add");
  await expect(source.write(".", part("a"), "replace")).rejects.toThrow("all of the notebook's files");
  await expect(source.write("../out", part("a"), "replace")).rejects.toThrow("only into its Files panel");
  await expect(source.write("outer", part("a"), "add")).rejects.toThrow("both a file and a folder");
  await expect(open({ a: "", b: "" }).files.rename("a", "b")).rejects.toThrow("taken");
  expect(paths()).toEqual(["out/a", "out/y=1/b", "outer"]);
});

test("a folder replaces its namesake whole, and a file over the limit is refused unread", async () => {
  const { files, paths } = open({ "out/old": "1", "big.csv": "small" });
  const big = { name: "big.csv", size: 6e8 };
  const { refusals } = await attach(files, [
    ["/out/new", new File(["2"], "new")],
    ["big.csv", big],
  ]);
  expect(refusals).toEqual([expect.stringMatching(/^big.csv was not added.*limit of 525 MB/)]);
  expect(paths()).toEqual(["big.csv", "out/new"]);
});

test("the ready cell passes any name and option through unchanged", async () => {
  const AsyncFunction = (async () => undefined).constructor;
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.constantFrom('a"); x("', "class.csv", "1.csv", "\u202E${a}`"),
  );
  const property = fc.asyncProperty(text, text, async (path, sep) => {
    const calls = [];
    const read = { option: (...args) => (calls.push(args), read), csv: (...args) => calls.push(args) };
    await new AsyncFunction("spark", readingCell(path, { format: "csv", options: { sep } }))({ read });
    expect(calls).toEqual([["sep", sep], [path]]);
  });
  await fc.assert(property, { seed: 5 });
});

test("the ready cell's variable is a new one", () => {
  expect(readingCell("Sales 2024.csv.gz", { format: "csv", options: {} }, "sales2024Df")).toMatch(
    /^const sales2024Df2 /,
  );
});
