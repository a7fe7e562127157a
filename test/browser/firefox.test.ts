import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { PATIENCE_MS } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { ENDLESS, SHIPPED, STATE, STATE_CHECK } from "../support/endless.ts";
import { serveFolder } from "../support/server.ts";
import { callWhenDefined, COMPLETING_EDITOR, eventually, HOST_PAGE, isRunning, markdownOf } from "./notebook-page.ts";
import { buildWorkshop, PRINTED } from "./workshop.ts";

const executablePath =
  process.env.FIREFOX_PATH ??
  ["firefox-esr", "firefox"]
    .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
if (!executablePath) console.warn("The Firefox tests are skipped. Install firefox-esr, or set FIREFOX_PATH.");

describe.skipIf(!executablePath)("in Firefox", () => {
  let browser, server, page;
  beforeAll(async () => {
    server = await serveFolder((await buildProject()).site, { "host.html": HOST_PAGE });
    browser = await launch({
      browser: "firefox",
      executablePath,
      timeout: PATIENCE_MS * 2,
      extraPrefsFirefox: { "intl.accept_languages": "en-US" },
    });
  });
  afterEach(() => page?.close());
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function visit(url) {
    page = await browser.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    await page.goto(url);
  }

  async function embed(...sources) {
    await visit(`${server.url}host.html`);
    await page.evaluate(
      (text) => {
        const element = Object.assign(document.createElement("kindling-notebook"), {
          id: Math.random(),
          rules: "portable",
        });
        element.append(Object.assign(document.createElement("script"), { type: "text/markdown", text }));
        document.body.append(element);
      },
      markdownOf(...sources),
    );
  }

  const call = (method) => page.$eval("kindling-notebook", callWhenDefined, method);
  const outputs = async () => (await call("toJSON")).cells.map((cell) => cell.outputs ?? []);
  const texts = async () => (await outputs()).map((cell) => cell.flatMap((o) => o.text ?? o.ename ?? []).join(""));
  const shown = (selector) => page.$$eval(`>>> ${selector}`, (found) => found.map((each) => each.textContent).join());
  /** A cell's error shows before its run has ended, and would then drop a cell that is waiting. */
  async function runCell(index) {
    await eventually(() => page.$eval(">>> kindling-view", isRunning)).toBe(false);
    await page.$$eval(
      ">>> kindling-cell",
      (cells, index) => cells.at(index).shadowRoot.querySelector('[aria-label="Run cell"]').click(),
      index,
    );
  }

  it("the tour runs its job, and fails only where it means to", async () => {
    await visit(server.url);
    await call("runAll");
    const all = (await outputs()).flat();
    expect(all.flatMap(({ ename }) => ename ?? [])).toEqual([
      "SerializationException",
      "FileNotFoundException",
      "SerializationException",
    ]);
    expect(JSON.stringify(all)).toMatch(/Gentoo.*heavy.*TORGERSEN.*Pygoscelis papua/);
  });

  it("Stop ends each kind of endless cell, and everything survives", async () => {
    const endless = Object.values(ENDLESS);
    await embed(STATE, SHIPPED, ...endless.map((source) => `console.log("go");\n${source}`), STATE_CHECK);
    await page.$eval("kindling-notebook", (notebook) => void notebook.runAll());
    for (const position of endless.keys()) {
      const text = async () => (await texts())[position + 2];
      if (position > 0) await runCell(position + 2);
      await eventually(text).toMatch(/^go\n/);
      await call("interrupt");
      await eventually(text).toContain("Interrupted");
    }
    await runCell(-1);
    await eventually(async () => (await texts()).at(-1)).toBe("7 3 3 3 11\n");
  });

  it("errors name the lines at fault, and no generated code", async () => {
    const select = "await spark.range(1).select(bad(col('id'))).show();";
    const failing = new Map([
      ["function inner() {\n  throw new Error('x');\n}\ninner();", [2, 4]],
      ["const nothing: any = null;\n\nnothing.name;", [3]],
      ["let none: any;\n\nconst { a } = none, b = 1;\nb;", [3]],
      ["\nconst x = nothing.a.b;\nx;", [2]],
      ["\nnone.call();", [2]],
      ["for (let i = 0; i < 1; i++)\n  if (none.a) break;", [2]],
      ["await null;\nspark.range(1).select('nope');", [2]],
      [`const bad = udf((n) =>\n  n.a.b, 'int');\n${select}`, [2, 3]],
      ["\n\nawait spark.sql('SELECT 1 / 0').show();", [3]],
      ["class Mine extends Error {}\nclass More extends Mine {}\nthrow new More('z');", [3]],
      ["\nconst down = (n) => down(n) + 1; down(0);", [2]],
    ]);
    await embed("console.log(new RangeError('plain'), new Map([[1, new Date(0)]]), class A {})", ...failing.keys());
    await call("runAll");
    expect.soft((await texts())[0]).toBe("[RangeError: plain] Map(1) { 1 => 1970-01-01T00:00:00.000Z } [class A]\n");
    for (const [position, [source, lines]] of [...failing].entries()) {
      if (position > 0) await runCell(position + 1);
      const traceback = async () =>
        (await outputs())[position + 1].flatMap((output) => output.traceback ?? []).join("\n");
      await eventually(traceback).not.toBe("");
      const text = await traceback();
      const named = new Set([...text.matchAll(/line (\d+), column/g)].map(([, line]) => Number(line)));
      expect.soft([...named], source).toEqual(lines);
      expect.soft(text).not.toMatch(/ǂ|u01c2/i);
    }
  });

  it("a single file runs from file://, completes code and saves work", async () => {
    await visit(pathToFileURL(join(await buildWorkshop("one", "--single-file"), "index.html")).href);
    await call("runAll");
    expect((await texts()).join("")).toBe(PRINTED);
    await page.waitForSelector(">>> kindling-chart >>> svg");
    await page.focus(">>> .cm-content");
    await page.waitForSelector(`>>> ${COMPLETING_EDITOR}`);
    await page.keyboard.press("End");
    await page.keyboard.type(" spark.createD");
    await eventually(() => shown(".cm-completionLabel")).toContain("createDataFrame");
    await page.reload();
    await eventually(() => shown(".cm-content")).toContain("spark.createD");
  });

  it("a site works with its server gone", async () => {
    const workshop = await serveFolder(await buildWorkshop("one"));
    await visit(workshop.url);
    await eventually(() => shown("[role=status]")).toContain("Ready to work offline.");
    await workshop.close();
    await page.reload();
    await call("runAll");
    expect((await texts()).join("")).toBe(PRINTED);
  });
});
