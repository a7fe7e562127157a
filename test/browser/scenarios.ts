import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { buildProject } from "../support/build.ts";
import { ENDLESS, SHIPPED, STATE, STATE_CHECK } from "../support/endless.ts";
import { serveFolder } from "../support/server.ts";
import { COMPLETING_EDITOR, eventually, HOST_PAGE, isRunning, markdownOf } from "./notebook-page.ts";
import { buildWorkshop, PRINTED } from "./workshop.ts";

const SHOW_BAD = "await spark.range(1).select(bad(col('id'))).show();";

/** Cells that fail, each with the lines that its error names. */
const FAILING = new Map([
  ["function inner() {\n  throw new Error('x');\n}\ninner();", [2, 4]],
  ["const nothing: any = null;\n\nnothing.name;", [3]],
  ["let none: any;\n\nconst { a } = none, b = 1;\nb;", [3]],
  ["\nconst x = nothing.a.b;\nx;", [2]],
  ["\nnone.call();", [2]],
  ["for (let i = 0; i < 1; i++)\n  if (none.a) break;", [2]],
  ["await null;\nspark.range(1).select('nope');", [2]],
  [`const bad = udf((n) =>\n  n.a.b, 'int');\n${SHOW_BAD}`, [2, 3]],
  ["\n\nawait spark.sql('SELECT 1 / 0').show();", [3]],
  ["class Mine extends Error {}\nclass More extends Mine {}\nthrow new More('z');", [3]],
  ["\nconst down = (n) => down(n) + 1; down(0);", [2]],
  ["const pick = (df) =>\n  df.select('nope');\npick(spark.range(1));", [2, 3]],
  [`const bad = udf((n) =>\n  JSON.parse('{'), 'int');\n${SHOW_BAD}`, [2, 3]],
  [
    "const late = async x => {\n  x.a.b;\n};\nasync function early() {\n  late({}).catch(fail);\n}\nconst fail = (e) => (globalThis.seen = e);\nawait early();\nthrow globalThis.seen;",
    [2, 5, 8],
  ],
  ["const first = 1;\nconst second = 2;\nspark.range(1).selct(udf((n) => String(n), 'string'));", [3]],
  ["async function run(work) {\n  const kept = 1;\n  work();\n}\nawait run(() => {\n  none.a;\n});", [6, 3, 5]],
  ["\n[1].map((n) => String(n)).nope();", [2]],
]);

/** To be evaluated. Gives the page a `find` that looks through every shadow root. */
function defineFind() {
  globalThis.find = (selector, root = document) =>
    [...root.querySelectorAll("*")].flatMap((element) => [
      ...(element.matches(selector) ? [element] : []),
      ...(element.shadowRoot ? find(selector, element.shadowRoot) : []),
    ]);
}

/** To be evaluated. Scrolls to the element with this text, and gives its centre. */
function revealCentre(selector, text) {
  const target = find(selector).find(({ textContent }) => textContent.trim() === text);
  target.scrollIntoView({ block: "center" });
  const { x, y, width, height } = target.getBoundingClientRect();
  return [x + width / 2, y + height / 2].map(Math.round);
}

/**
 * What a test does to a notebook in a browser that Playwright cannot drive. `tab` has `goto(url)`, `reload()`,
 * `evaluate(expression)`, `type(text)`, `press(key)`, `clickAt(x, y)` and `followNewTab()`, which says if there was one.
 *
 * Every wait is a poll. Puppeteer's `waitForSelector` looks again only when the document changes, and it does not hear
 * of a change inside a shadow root.
 */
function driveTab(tab) {
  const evaluate = (fn, ...args) => tab.evaluate(`(${defineFind})(), (${fn})(...${JSON.stringify(args)})`);
  const call = (method) =>
    evaluate(
      (method) => customElements.whenDefined("kindling-notebook").then(() => find("kindling-notebook")[0][method]()),
      method,
    );
  const outputs = async () => (await call("toJSON")).cells.map((cell) => cell.outputs ?? []);
  const contents = (selector) => evaluate((selector) => find(selector).map((each) => each.textContent), selector);
  const shown = async (selector) => (await contents(selector)).join();
  const appears = (selector) => eventually(() => contents(selector)).not.toEqual([]);
  return {
    evaluate,
    call,
    outputs,
    texts: async () => (await outputs()).map((cell) => cell.flatMap((o) => o.text ?? o.ename ?? []).join("")),
    shown,
    /** A cell's error shows before its run has ended, and would then drop a cell that is waiting. */
    async runCell(index) {
      await eventually(() => evaluate(`() => (${isRunning})(find("kindling-view")[0])`)).toBe(false);
      await evaluate(
        (index) => find('[aria-label="Run cell"]', find("kindling-cell").at(index).shadowRoot)[0].click(),
        index,
      );
    },
    /** With the pointer, since only such a click lets a page open a tab or copy. */
    async click(selector, text) {
      await eventually(() => shown(selector)).toContain(text);
      await tab.clickAt(...(await evaluate(revealCentre, selector, text)));
    },
    async typeAtEndOfFirstLine(text) {
      await appears(".cm-content");
      await evaluate(() => find(".cm-content")[0].focus());
      await appears(COMPLETING_EDITOR);
      await tab.press("End");
      await tab.type(text);
    },
  };
}

/** Declares the tests that every browser besides Chromium passes. */
export function testMainPaths(tab) {
  const { evaluate, call, outputs, texts, shown, runCell, click, typeAtEndOfFirstLine } = driveTab(tab);
  let server;
  beforeAll(async () => {
    server = await serveFolder((await buildProject()).site, { "host.html": HOST_PAGE });
  });
  afterAll(() => server?.close());

  async function embed(...sources) {
    await tab.goto(`${server.url}host.html`);
    await evaluate(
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

  it("the tour runs its job, and fails only where it means to", async () => {
    await tab.goto(server.url);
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
    await evaluate(
      () => void customElements.whenDefined("kindling-notebook").then(() => find("kindling-notebook")[0].runAll()),
    );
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
    await embed("console.log(new RangeError('plain'), new Map([[1, new Date(0)]]), class A {})", ...FAILING.keys());
    await call("runAll");
    expect.soft((await texts())[0]).toBe("[RangeError: plain] Map(1) { 1 => 1970-01-01T00:00:00.000Z } [class A]\n");
    for (const [position, [source, lines]] of [...FAILING].entries()) {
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

  it("Open in Kindling gets past the pop-up blocker, and a table can be copied", async () => {
    await embed("spark.range(2) // carried along");
    await call("runAll");
    await click("button", "Copy");
    await eventually(() => shown("[role=status]")).toContain("Copied");
    await click("button", "Open in Kindling");
    await eventually(tab.followNewTab).toBe(true);
    await eventually(() => shown(".cm-content")).toBe("spark.range(2) // carried along");
    expect(await evaluate(() => window.opener)).toBeNull();
  });

  it("a single file runs from file://, completes code and saves work", async () => {
    await tab.goto(pathToFileURL(join(await buildWorkshop("one", "--single-file"), "index.html")).href);
    await call("runAll");
    expect((await texts()).join("")).toBe(PRINTED);
    await eventually(() =>
      evaluate(() => find("kindling-chart").flatMap(({ shadowRoot }) => find("svg", shadowRoot)).length),
    ).toBeGreaterThan(0);
    await typeAtEndOfFirstLine(" spark.createD");
    await eventually(() => shown(".cm-completionLabel")).toContain("createDataFrame");
    await tab.reload();
    await eventually(() => shown(".cm-content")).toContain("spark.createD");
  });

  it("a reset edit and a replaced file can be restored after a reload", async () => {
    const site = await serveFolder((await buildProject()).site, {
      "host.html": `${HOST_PAGE}<kindling-notebook src="one.md"></kindling-notebook>`,
      "one.md": markdownOf("1"),
    });
    onTestFinished(site.close);
    const inWorkspace = (fn, ...args) =>
      evaluate(`(...args) => (${fn})(find("kindling-view")[0].workspace, ...args)`, ...args);
    const attach = ({ fileKeeper }, text) => fileKeeper.files.attach(new Map([["a.txt", new Blob([text])]]));
    const reload = async () => {
      await inWorkspace((workspace) => workspace.save());
      await tab.reload();
      await eventually(() => shown(".copy-note")).toContain("Earlier versions");
    };
    await tab.goto(`${site.url}host.html`);
    await typeAtEndOfFirstLine("//mine");
    await inWorkspace(attach, "first");
    await click("button", "Reset to the published notebook");
    await inWorkspace(attach, "second");
    await reload();
    // The notebook's version is listed before the file's, until it is the current one.
    for (let round = 0; round < 2; round++) {
      await click("button", "Earlier versions");
      await click("dialog button", "Restore");
      await eventually(() => shown("dialog")).toBe("");
      await reload();
    }
    expect(await shown(".cm-content")).toBe("1//mine");
    expect(await inWorkspace(({ fileKeeper }) => fileKeeper.files.all.get("a.txt").text())).toBe("first");
  });

  it("a site works with its server gone, and keeps an edit", async () => {
    const workshop = await serveFolder(await buildWorkshop("one"));
    await tab.goto(workshop.url);
    await eventually(() => shown("[role=status]")).toContain("Ready to work offline.");
    await workshop.close();
    await tab.reload();
    await call("runAll");
    expect((await texts()).join("")).toBe(PRINTED);
    await typeAtEndOfFirstLine(" // mine");
    await tab.reload();
    await eventually(() => shown(".cm-content")).toContain("const note = 1; // mine");
  });
}
