import { mkdir, mkdtemp, readdir, rm, symlink } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createFileHost } from "../../src/host/common/file-host.ts";
import { directoryFiles } from "../../src/host/node/index.ts";

const parts = (...paths) => paths.map((path) => ({ path, bytes: Uint8Array.of(1) }));

async function open() {
  const above = await mkdtemp(join(tmpdir(), "kindling-files-"));
  onTestFinished(() => rm(above, { recursive: true }));
  const directory = join(above, "notebook");
  await mkdir(directory);
  const files = directoryFiles(directory);
  await files.write("keep.csv", parts(""), "replace");
  await files.write("out", parts("a", "y=1/b"), "replace");
  return { directory, files, paths: async () => (await files.list("")).map(({ path }) => path) };
}

test("adds to a folder, and replaces only that folder", async () => {
  const { files, paths, directory } = await open();
  await files.write("out", parts("c"), "add");
  expect(await paths()).toEqual(["keep.csv", "out/a", "out/c", "out/y=1/b"]);
  await files.write("out", parts("d"), "replace");
  expect(await files.list("out")).toEqual([{ path: "out/d", size: 1 }]);
  expect(await readdir(directory)).toEqual(["keep.csv", "out"]);
});

test.each([
  ["replace", ["x", "x/under-a-file"]],
  ["add", ["new", "y=1"]],
  ["add", ["../keep.csv"]],
])("a failed %s of %j leaves the old files and nothing else", async (how, names) => {
  const { files, paths } = await open();
  await expect(files.write("out", parts(...names), how)).rejects.toThrow("Could not write out");
  expect(await paths()).toEqual(["keep.csv", "out/a", "out/y=1/b"]);
});

test.each([
  ["keep.csv", "add"],
  ["keep.csv/a/b", "replace"],
])("says that a file is in the way of %s", async (path, how) => {
  const { files, paths } = await open();
  await expect(files.write(path, parts("a"), how)).rejects.toThrow("keep.csv is a file, not a folder");
  expect(await paths()).toEqual(["keep.csv", "out/a", "out/y=1/b"]);
});

test.each(["", ".", "..", "out/..", "../notebook/", "link"])(
  "will not replace %j, which holds the notebook",
  async (path) => {
    const { files, paths, directory } = await open();
    await symlink(directory, join(directory, "link"));
    await expect(files.write(path, parts("a"), "replace")).rejects.toThrow("the notebook's own folder");
    expect(await paths()).toContain("keep.csv");
  },
);

test("what the driver asks to write is checked", async () => {
  const host = createFileHost((await open()).files, () => undefined);
  expect(() => host.writeFiles("out", [{ path: "a", bytes: "text" }], "add")).toThrow("needs bytes");
  expect(() => host.writeFiles("out", parts("../a"), "add")).toThrow("outside");
  expect(() => host.writeFiles("out", [], "erase")).toThrow("replace");
  expect(() => host.listFiles({})).toThrow("must be text");
});
