import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { buildProject } from "../support/build.ts";
import { runEmbeds } from "../support/embed.ts";
import { blockOfGuide } from "../support/guide.ts";
import { listen } from "../support/server.ts";
import { drive, eventually, markdownOf, rewrite } from "./notebook-page.ts";

const files = { "guide/people.csv": "Ada\nAlan\n", "guide/far.md": markdownOf("console.log('far')") };
let site, built, scriptHost;
beforeAll(async () => {
  site = await openSite({ files });
  built = (await buildProject()).site;
  scriptHost = await listen(async ({ url }, response) => {
    const body = await readFile(join(built, url)).catch(() => undefined);
    const type = url.endsWith(".js") ? "text/javascript" : "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "Content-Type": type, "Access-Control-Allow-Origin": "*" }).end(body);
  });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([site?.close(), scriptHost?.close()]));

const SCRIPT = `<script type="module" src="../kindling.js"></script>`;
const GAP = `<div style="height: 5000px"></div>`;
const inline = (...sources) =>
  `<kindling-notebook><script type="text/markdown">\n${markdownOf(...sources).replace(/^/gm, "      ")}</script></kindling-notebook>`;

async function open(html, options) {
  files["guide/page.html"] = `<!doctype html><title>Guide</title>${html}`;
  const page = await site.newPage(options);
  const complaints = [];
  page.on("console", (message) => /Content.Security.Policy/.test(message.text()) && complaints.push(message.text()));
  site.requests.length = 0;
  await page.goto(`${site.url}guide/page.html`);
  return { ...drive(page), complaints };
}

it("loads little while far away, shares the engine, and leaves nothing when removed", async () => {
  const html = `${SCRIPT}<input autofocus>${GAP}${inline("console.log('near')")}<kindling-notebook src="far.md"></kindling-notebook>`;
  const { page, element } = await open(html);
  const sources = () => element.evaluateAll((all) => all.map((each) => each.toJSON().cells[0]?.source.join("")));
  await eventually(sources).toEqual(["console.log('near')", "console.log('far')"]);
  await page.waitForLoadState("networkidle");
  const scripts = site.requests.filter((url) => !url.includes("/guide/")).map((url) => url.slice(site.url.length));
  const sizes = await Promise.all(scripts.map(async (path) => gzipSync(await readFile(join(built, path))).length));
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(60_000);

  expect(await runEmbeds(page)).toEqual(["near\n", "far\n"]);
  expect(await page.evaluate(() => [scrollY, document.activeElement.localName])).toEqual([0, "input"]);
  expect(site.requests.filter((url) => url.includes(".wasm"))).toHaveLength(1);

  await element.getByRole("textbox").first().click();
  await eventually(() => site.requests.some((url) => url.endsWith("language.js"))).toBe(true);
  await eventually(() => Promise.all(page.workers().map((worker) => worker.evaluate(() => name)))).toContain(
    "language",
  );
  await element.evaluateAll((all) => all.forEach((each) => each.remove()));
  await eventually(() => [page.workers().length, page.frames().length]).toEqual([0, 1]);
});

it("reads Markdown that arrives after the element is defined", async () => {
  const { page, sources } = await open(`${SCRIPT}<kindling-notebook></kindling-notebook>`);
  await page.getByRole("textbox").waitFor();
  await page.evaluate((text) => {
    const script = Object.assign(document.createElement("script"), { type: "text/markdown", text });
    document.querySelector("kindling-notebook").append(script);
  }, markdownOf("1 + 1"));
  await eventually(sources).toEqual(["1 + 1"]);
});

it("reads its src although the page assigned the property to itself before the upgrade", async () => {
  const touch = `<script>const early = document.querySelector("[src$=md]"); early.src = early.src</script>`;
  const { page, sources } = await open(`${SCRIPT}<kindling-notebook src="far.md"></kindling-notebook>${touch}`);
  await page.getByRole("textbox").waitFor();
  expect(await sources()).toEqual(["console.log('far')"]);
});

it("follows the page's theme, and keeps its other styles out", async () => {
  const style = `<style>* { font-style: italic !important; word-spacing: 9px } .night { color: oklch(0.9 0 0) }</style>`;
  const { page, element } = await open(`${SCRIPT}${style}${inline("1")}`, { colorScheme: "dark" });
  const editor = page.getByRole("textbox");
  const type = await editor.evaluate((text) =>
    ["fontStyle", "wordSpacing"].map((name) => getComputedStyle(text)[name]),
  );
  expect(type).toEqual(["normal", "0px"]);
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
  expect(site.requests.filter((url) => url.includes("/runtime-"))).toEqual([]);

  const ground = () => eventually(() => element.evaluate((each) => getComputedStyle(each).backgroundColor));
  for (const [name, value] of [
    ["class", "dark"],
    ["class", "night"],
    ["style", "color-scheme: light dark"],
    ["data-md-color-scheme", "slate"],
    ["data-theme", "dark"],
  ]) {
    await ground().toBe("rgb(255, 255, 255)");
    await page.locator("html").evaluate((root, mark) => root.setAttribute(...mark), [name, value]);
    await ground().toBe("rgb(23, 24, 27)");
    await page.locator("html").evaluate((root, mark) => root.removeAttribute(mark), name);
  }
  await ground().toBe("rgb(255, 255, 255)");
  await page.addStyleTag({ content: "body { color: #eee }" });
  await ground().toBe("rgb(23, 24, 27)");
  await page.addStyleTag({ content: ":root { --kindling-background: rgb(1, 2, 3) }" });
  await ground().toBe("rgb(1, 2, 3)");
});

it.each(["en", "de", "ja"])("keeps its toolbar to one row on a phone, in %s", async (lang) => {
  const html = `${SCRIPT}<div lang="${lang}" style="margin: 0 16px">${inline("1")}</div>`;
  const { page } = await open(html, { viewport: { width: 360, height: 640 } });
  const toolbar = page.locator(".toolbar");
  await toolbar.waitFor();
  expect((await toolbar.boundingBox()).height).toBeLessThan(50);
});

it("resets, and opens in the app with the reader's edits and the data beside it", async () => {
  const source = `const people = await spark.read.csv("people.csv");`;
  const { page, button, sources } = await open(SCRIPT + inline(source));
  await page.evaluate(() => addEventListener("keydown", (event) => event.preventDefault()));
  await page.getByRole("textbox").press("Control+End");
  await page.keyboard.type(" console.log(await people.count())");
  const [tab] = await Promise.all([page.context().waitForEvent("page"), button("Open in Kindling").click()]);
  const app = drive(tab);
  await app.button("Run all").click();
  await eventually(app.stdout).toBe("2\n");
  await button("Reset").click();
  await eventually(sources).toEqual([source]);
});

it("makes the chosen code blocks into cells of one kernel", async () => {
  const { page, cells, button } = await open(`${SCRIPT.replace("src", 'data-runnable="main" src')}
    <pre><code class="language-ts">outside</code></pre><main>
    <pre><code class="language-js">const n = 1 &lt; 2 ? 3 : 0;</code></pre>
    <pre><code class="language-python">other</code></pre>
    <pre class="kindling-static"><code class="language-ts">shown</code></pre>
    <div class="language-ts highlight kindling-raises"><table><tr><td class="linenos"><pre>1</pre></td>
      <td><pre><code>throw new Error("meant")</code></pre></td></tr></table></div>
    <div class="highlight-typescript"><div class="highlight"><pre><span class="linenos">1</span>spark.range(n)
<span class="linenos">2</span>  .createTempView("t");
</pre><button>Copy</button></div></div>
    <pre><code class="language-sql">SELECT sum(id) + 100 FROM t</code></pre></main>`);
  const sources = () => cells.evaluateAll((all) => all.map(({ cell }) => cell.source));
  const published = [
    "const n = 1 < 2 ? 3 : 0;",
    `throw new Error("meant")`,
    `spark.range(n)\n  .createTempView("t");`,
    "SELECT sum(id) + 100 FROM t",
  ];
  await eventually(sources).toEqual(published);
  await button("Run from the top").last().click();
  await cells.last().getByText("103").waitFor();
  await rewrite(cells.first().getByRole("textbox"), "console.log(n * 111)");
  await page.keyboard.press("Shift+Enter");
  await cells.first().getByText("333").waitFor();
  await button("Reset").first().click();
  await eventually(sources).toEqual(published);
});

const policy = () => blockOfGuide("embedding.md", "csp").replaceAll("https://kindling.example", scriptHost.origin);
const underPolicy = (text, ...sources) =>
  open(`<meta http-equiv="Content-Security-Policy" content="default-src 'none'; ${text.replaceAll("\n", " ")}">
    <script type="module" src="${scriptHost.origin}/kindling.js"></script>${inline(...sources)}`);

it("works from another origin under the guide's policy", async () => {
  const { page, runAll, stdout, errors, complaints } = await underPolicy(
    policy(),
    `const shout = udf((name: string) => name.toUpperCase());`,
    `const people = (await spark.read.csv("people.csv")).select(shout(col("_c0")).alias("name"));
     console.log((await people.first()).name);
     await people.plot.bar("name");`,
  );
  await runAll();
  expect([await stdout(), await errors()]).toEqual(["ADA\n", []]);
  await page.locator("kindling-cell svg text").getByText("ALAN").waitFor();
  expect(
    await page
      .locator(".cm-scroller")
      .first()
      .evaluate((part) => getComputedStyle(part).display),
  ).toBe("flex");
  expect(complaints).toEqual([]);
});

it.each([
  [/ 'unsafe-inline'/, "script-src 'unsafe-inline'"],
  [/ 'unsafe-eval'/, "script-src 'unsafe-eval'"],
  [/(?<=worker-src) blob:/, "blob: workers"],
  [/(?<=connect-src.*) blob:/, "connect-src blob:"],
  [/(?<=connect-src 'self') \S+/, "name it in connect-src"],
])("says what a policy without %s lacks", async (part, need) => {
  const { page, runAll } = await underPolicy(policy().replace(part, ""), "1");
  await runAll();
  const alert = await page.getByRole("alert").first().textContent();
  expect(alert).toContain("Content-Security-Policy");
  expect(alert).toContain(need);
  expect(await page.locator(".spinner, progress").count()).toBe(0);
});
