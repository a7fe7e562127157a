import { readdir, readFile, rm, symlink, truncate, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { beforeAll, expect, it } from "vitest";
import { mentionedData, mentionedImages } from "../../src/cli/site/mentions.ts";
import { writeSite } from "../../src/cli/site/write-site.ts";
import { parseNotebook } from "../../src/notebook/index.ts";
import { buildProject, ROOT } from "../support/build.ts";
import { execute, folderWith } from "../support/command.ts";

let project;
beforeAll(async () => void (project = await buildProject()));

const cell = (source, language = "ts") => `\`\`\`${language}\n${source}\n\`\`\`\n\n`;
const build = (cwd, ...args) => execute(cwd, process.execPath, project.command, "build", ...args);
const text = (...path) => readFile(join(...path), "utf8");
const tree = async (folder) => (await readdir(folder, { recursive: true })).sort();
const indexOf = async (site) =>
  JSON.parse(/id="kindling-site">(.*?)<\/script>/.exec(await text(site, "index.html"))[1]);
const filesOf = async (site) => Object.keys((await indexOf(site)).files).sort();
const siteOf = (files) => new Map(Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]));

it.each([[[]], [["--no-run"]]])("gives a lone notebook the files that it reads, and no others %j", async (flags) => {
  const folder = await folderWith({
    "en/a.md":
      "![](<my cat.png>)\n\n" +
      cell(`const df = await spark.read.csv("../data/x.csv");\n// "unread.csv"\nawait df.select("*").show();`) +
      cell(`await df.write.csv("made");\nconsole.log("rows", await (await spark.read.csv("made")).count());`) +
      cell(`await spark.read.format("csv").load("parts/*.csv");`),
    "en/my cat.png": "cat",
    "en/parts/1.csv": "1\n",
    "en/parts/other.txt": "",
    "en/unread.csv": "",
    "data/x.csv": "1\n2\n",
    "data/y.csv": "",
  });
  const before = await tree(join(folder, "en"));
  expect(await build(folder, "en/a.md", "--out", "site", ...flags)).toMatchObject({ code: 0, stderr: "" });
  expect(await filesOf(join(folder, "site"))).toEqual(["data/x.csv", "en/a.md", "en/my cat.png", "en/parts/1.csv"]);
  expect(await tree(join(folder, "en"))).toEqual(before);
  const [{ ran }] = (await indexOf(join(folder, "site"))).notebooks;
  if (flags.length > 0) expect(ran).toBeUndefined();
  else expect(await text(folder, "site", ran)).toContain("rows 2");
});

it("leaves out hidden files, node_modules, links that leave and its own output", async () => {
  const folder = await folderWith({
    "c/10.md": "# Ten",
    "c/2.md": "# *Two*",
    "c/d/x.csv": "1",
    "c/.env": "",
    "c/.git/a.md": "",
    "c/node_modules/p/README.md": "",
    "secret.txt": "",
  });
  const links = {
    "out.txt": "../secret.txt",
    up: "..",
    "env.txt": ".env",
    "y.csv": "d/x.csv",
    "d/loop": "..",
    gone: "no",
  };
  for (const [name, target] of Object.entries(links)) await symlink(target, join(folder, "c", name));
  for (const out of ["site", "site", "other"]) {
    expect(await build(folder, "c", "--out", `c/${out}`)).toMatchObject({ code: 0, stderr: "" });
    expect(await filesOf(join(folder, "c", out))).toEqual(["10.md", "2.md", "d/x.csv", "y.csv"]);
  }
  expect((await indexOf(join(folder, "c/site"))).notebooks.map(({ title }) => title)).toEqual(["Two", "Ten"]);
});

it("does not take a site that was built among the notebooks for more of them", async () => {
  const folder = await folderWith({ "a.md": cell("1"), "x.csv": "1" });
  for (const out of [".", ".", "other"]) {
    expect(await build(folder, ".", "--out", out)).toMatchObject({ code: 0, stderr: "" });
    expect(await filesOf(join(folder, out))).toEqual(["a.md", "x.csv"]);
  }
});

it("fails on an unexpected error, or on data that cannot be published, and keeps the old site", async () => {
  const folder = await folderWith({ "a.md": "# Old", ".x.csv": "1" });
  await build(folder, "a.md", "--out", "site");
  const before = await text(folder, "site/.kindling-build.json");
  await writeFile(
    join(folder, "a.md"),
    cell("throw new Error('planned')", "ts raises") + cell(`await spark.read.csv(".x.csv")`),
  );
  const { code, stderr } = await build(folder, "a.md", "--out", "site");
  expect(code).toBe(1);
  expect(stderr).toMatch(
    /Stopped a\.md at an unexpected error in cell \[2\][^]*\.x\.csv: it cannot be published, as it is hidden/,
  );
  expect([await text(folder, "site/.kindling-build.json"), await text(folder, "site/a.md")]).toEqual([before, "# Old"]);
  expect((await build(folder, "a.md", "--out", "site", "--no-run")).stderr).toContain(".x.csv is left out");
});

it("says in one line what is wrong", async () => {
  const folder = await folderWith({ "a.md": "# A", "big/a.md": "# A", "big/huge.csv": "", "none/x.csv": "" });
  await truncate(join(folder, "big/huge.csv"), 25 * 2 ** 20 + 1);
  const before = await tree(folder);
  for (const [args, code, message] of [
    ["a.md", 2, "Got no --out"],
    ["a.md --out s --fast", 2, "--fast"],
    ["b.md --out s", 1, "Cannot open b.md: there is no such file."],
    ["none --out s", 1, "none holds no notebook"],
    ["big --out s", 1, "big/huge.csv is 25.1 MiB"],
    ["a.md --out a.md/s", 1, "Cannot write a.md/s: part of the path is not a folder."],
    ["a.md --out s --start b.md", 1, 'Got --start "b.md"'],
  ]) {
    const result = await build(folder, ...args.split(" "));
    expect([result.code, result.stderr.trimEnd().split("\n")]).toEqual([code, [expect.stringContaining(message)]]);
  }
  expect(await tree(folder)).toEqual(before);
});

it("replaces only what an earlier build wrote", async () => {
  const out = await folderWith({ CNAME: "mine", "d/mine.txt": "mine", "same.txt": "same" });
  await writeSite(
    out,
    siteOf({ "index.html": "1", "d/a": "1", "e/f/a": "1", g: "1", edited: "1", "same.txt": "same" }),
  );
  await writeFile(join(out, "edited"), "mine");
  await writeSite(out, siteOf({ "index.html": "2", e: "2", "g/a": "2" }));
  const after = [
    ".kindling-build.json",
    "CNAME",
    "d",
    "d/mine.txt",
    "e",
    "edited",
    "g",
    "g/a",
    "index.html",
    "same.txt",
  ];
  expect(await tree(out)).toEqual(after);

  const elsewhere = await folderWith();
  await symlink(elsewhere, join(out, "link"));
  for (const path of ["CNAME", "CNAME/a", "d", "edited", "link/a"]) {
    await expect(writeSite(out, siteOf({ "index.html": "3", [path]: "3" }))).rejects.toThrow("did not write it");
  }
  await rm(join(out, "link"));
  await expect(writeSite(out, siteOf({ "index.html": "3", ["x".repeat(300)]: "3" }))).rejects.toThrow("Cannot write");
  expect([await tree(out), await tree(elsewhere), await text(out, "index.html")]).toEqual([after, [], "2"]);
});

it("knows a single file for its own by the seal at its end", async () => {
  const folder = await folderWith({ "a.md": "# A" });
  const out = join(folder, "usb");
  await writeSite(out, siteOf({ "index.html": "site", "assets/a.js": "" }));
  for (const page of ["one", "two"]) await writeSite(out, siteOf({ "index.html": page }));
  expect(await tree(out)).toEqual(["index.html"]);
  expect(await build(folder, ".", "--out", "site")).toMatchObject({ code: 0, stderr: "" });
  expect(await filesOf(join(folder, "site"))).toEqual(["a.md"]);
  await writeFile(join(out, "index.html"), (await text(out, "index.html")).replace("two", "mine"));
  await expect(writeSite(out, siteOf({ "index.html": "three" }))).rejects.toThrow("edited since");
});

it("reads the first version of the record of a build", async () => {
  const out = await folderWith({
    ".kindling-build.json": await text(import.meta.dirname, "fixtures/build-v1.json"),
    old: "1",
  });
  await writeSite(out, siteOf({ new: "2" }));
  expect(await tree(out)).toEqual([".kindling-build.json", "new"]);
});

it("finds paths in code and images in text", () => {
  const code = [
    'spark.read.json(["a", "b"]); const folder = "c"; df.select("*", "name");',
    "spark.read.csv(`d/${year}.csv`); spark.read.option('path', 'e'); df.write.csv('out');",
  ];
  const notebook = parseNotebook(
    `![a][r] <img alt="" src='g%20h.png?1'> ![](https://a.test/x.png)\n\n[r]: ü.png\n\n${cell(code.join("\n"))}`,
    "a.md",
  );
  expect(mentionedData(notebook).map(({ path }) => path)).toEqual(["a", "b", "c", "d/*.csv", "e"]);
  expect(mentionedImages(notebook)).toEqual(["ü.png", "g h.png"]);
});

it("carries the licence of what the page, the workers and the engine hold", async () => {
  const notices = await text(project.site, "THIRD-PARTY-NOTICES.txt");
  const { version } = JSON.parse(await text(ROOT, "node_modules/@duckdb/duckdb-wasm/package.json"));
  for (const part of ["\nlit-html ", "\n@babel/parser ", "\ntypescript ", `DuckDB-Wasm ${version} is`, "--- re2 ---"]) {
    expect(notices).toContain(part);
  }
  expect(notices).toMatch(/--- musl libc ---[^]*Rich Felker[^]*--- libc\+\+[^]*LLVM Exceptions/);
  expect(notices).not.toMatch(/\nvitest |has no licence file/);
});

const exercise = (starter, solution, check) =>
  cell(starter, "ts exercise=a") + cell(solution, "ts solution") + cell(check, "ts check");

it("gives a lone notebook the data that only a solution or a check reads", async () => {
  const count = (name) => `await (await spark.read.csv(["${name}", "csv"].join("."))).count()`;
  const folder = await folderWith({
    "a.md": exercise("0", count("mine"), `check.equal(result, ${count("wanted")})`),
    ...Object.fromEntries(["mine.csv", "wanted.csv", "unread.csv"].map((name) => [name, "1\n"])),
  });
  expect(await build(folder, "a.md", "--out", "site")).toMatchObject({ code: 0, stderr: "" });
  expect(await filesOf(join(folder, "site"))).toEqual(["a.md", "mine.csv", "wanted.csv"]);
});

it("fails on an exercise that does not work, unless it runs nothing", async () => {
  const folder = await folderWith({ "a.md": exercise("1", "2", "check.equal(result, 1)") });
  const { code, stderr } = await build(folder, "a.md", "--out", "site");
  expect([code, await tree(folder)]).toEqual([1, ["a.md"]]);
  expect(stderr).toMatch(
    /nothing was written.\na.md:1: the starter .* already passes.*\na.md:5: the solution .* fails/,
  );
  expect(await build(folder, "a.md", "--out", "site", "--no-run")).toMatchObject({ code: 0, stderr: "" });
});

it("gives a lone notebook the files that it links to, and names those that it cannot", async () => {
  const folder = await folderWith({
    "en/a.md": [
      `[Slides](<my slides.pdf#page=2>) [Next](b.md#part) <a href='../x.csv?raw'>x</a> ![a][picture] [b][sheet]`,
      "[gone](gone.pdf) [hidden](.env) [top](#top) [up](../) [page](?page=a.md) [guide](guide.html) [web](mailto:a@b.test)",
      `<!-- <a href="draft.txt"> --> \`[code](draft.txt)\`\n\n${cell("1")}[picture]: p.png\n[sheet]: s.xlsx`,
    ].join("\n"),
    ...Object.fromEntries(
      ["my slides.pdf", "b.md", "../x.csv", "p.png", "s.xlsx", ".env", "draft.txt"].map((name) => [`en/${name}`, ""]),
    ),
  });
  const { stdout, stderr } = await build(folder, "en/a.md", "--out", "site", "--no-run");
  const site = join(folder, "site");
  expect(await filesOf(site)).toEqual(["en/a.md", "en/b.md", "en/my slides.pdf", "en/p.png", "en/s.xlsx", "x.csv"]);
  expect((await indexOf(site)).notebooks).toEqual([{ path: "en/a.md", title: "a" }]);
  expect(stdout).toMatch(/The notebook is en\/a.md in the site[^]*Adding en\/b.md as a plain file/);
  expect(stderr.trimEnd().split("\n")).toEqual([
    "kindling: en/a.md: The linked file gone.pdf is left out, as there is no such file.",
    "kindling: en/a.md: The linked file .env is left out, as it is hidden or in node_modules.",
  ]);
});

it("notes each file that gives way to one of the site's own", async () => {
  const bare = await folderWith({ "a.md": "# A" });
  await build(bare, "a.md", "--out", "site");
  const names = (await readdir(join(bare, "site"))).filter((name) => ![".kindling-build.json", "a.md"].includes(name));
  expect(names).toContain("manifest.webmanifest");
  const folder = await folderWith({
    "c/a.md": "# A",
    ...Object.fromEntries(names.map((name) => [`c/${name}`, "mine"])),
  });
  const { stdout, stderr } = await build(folder, "c", "--out", "site");
  expect([...stderr.matchAll(/kindling: (\S+) is left out/g)].map(([, name]) => name).sort()).toEqual(names.sort());
  expect([stdout, await filesOf(join(folder, "site"))]).toEqual([
    "Wrote 1 notebook and 0 other files to site\n",
    ["a.md"],
  ]);
});

it("tells by a digest when the data that a notebook reads has changed", async () => {
  const reads = (name) => `![](p.png)\n\n${cell(`await spark.read.csv("${name}")`)}`;
  const folder = await folderWith({
    "c/a.md": reads("a.csv"),
    "c/b.md": reads("b.csv"),
    "c/a.csv": "1",
    "c/b.csv": "1",
  });
  async function digestsWith(content) {
    for (const name of ["a.csv", "p.png"]) await writeFile(join(folder, "c", name), content);
    await build(folder, "c", "--out", "site", "--no-run");
    return (await indexOf(join(folder, "site"))).notebooks.map(({ data }) => data);
  }
  const [before, after] = [await digestsWith("1"), await digestsWith("2")];
  expect([before[0] === after[0], before[1]]).toEqual([false, expect.stringMatching(/^\w+$/)]);
  expect(after[1]).toBe(before[1]);
});
