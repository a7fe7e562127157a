import { afterAll, afterEach, beforeAll, expect, it } from "vitest";
import { newCell, newNotebook, toIpynb, toShareFragment } from "../../src/notebook/index.ts";
import { openSite } from "../support/browser.ts";
import { listen } from "../support/server.ts";
import { drive, eventually } from "./notebook-page.ts";

let site, outside;
/** What a second server, which stands for the rest of the network, has been asked for. */
const heard = [];
beforeAll(async () => {
  site = await openSite();
  outside = await listen((request, response) => {
    heard.push(request.url);
    response.writeHead(200, { "Access-Control-Allow-Origin": "*", "Content-Type": "text/javascript" }).end("1\n");
  });
});
afterEach(async () => {
  await Promise.all(site.browser.contexts().map((context) => context.close()));
  expect(heard.splice(0)).toEqual([]);
});
afterAll(() => Promise.all([site?.close(), outside?.close()]));

const code = (source) => newCell("typescript", source);

async function openLink(cells, base) {
  const page = await site.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(site.url + (await toShareFragment({ notebook: { ...newNotebook(cells), rules: "portable" }, base })));
  await page.getByText("Opened from a link").waitFor();
  return { ...drive(page), pageErrors: errors };
}

async function dropNotebook(page, cells) {
  await page.locator("kindling-view").evaluate(
    (view, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "file.ipynb"));
      view.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    toIpynb(newNotebook(cells)),
  );
  await page.getByText("Opened from a file").waitFor();
}

it("a notebook from a link or a file does not run by itself, nor after a reload", async () => {
  const cells = [code(`console.log("ran")`)];
  const { page, stdout, code: codeCells, runAll } = await openLink(cells);
  for (const next of [() => page.reload(), () => dropNotebook(page, cells), () => undefined]) {
    await page.getByText("Ready", { exact: true }).waitFor();
    expect(await codeCells()).toMatchObject([{ execution_count: null, outputs: [] }]);
    await next();
  }
  await runAll();
  expect([await stdout(), (await codeCells())[0].execution_count]).toEqual(["ran\n", 1]);
});

/** Tries each way out, and names those that worked. It is turned into text, so it uses nothing from this file. */
const PROBE = `function (url) {
  const g = globalThis;
  const blob = (text) => g.URL.createObjectURL(new g.Blob([text]));
  const opens = (target, event) => new Promise((yes, no) => { target.addEventListener(event, yes); target.onerror = (error) => no(error.preventDefault()); });
  const ways = {
    fetch: () => g.fetch(url, { mode: "no-cors" }),
    xhr: () => { const request = new g.XMLHttpRequest(); request.open("GET", url, false); request.send(); },
    socket: () => opens(new g.WebSocket(url.replace("http", "ws")), "open"),
    events: () => opens(new g.EventSource(url), "open"),
    import: () => g.eval("(url) => import(url)")(url),
    importScripts: () => g.importScripts(url),
    font: () => new g.FontFace("f", "url(" + url + ")").load(),
    worker: () => opens(new g.Worker(url), "message"),
    nested: () => opens(new g.Worker(blob("importScripts('" + url + "'); postMessage(1)")), "message"),
    dataWorker: () => opens(new g.Worker("data:text/javascript,importScripts('" + url + "'); postMessage(1)"), "message"),
    indexedDB: () => g.indexedDB.open("kindling:/some/where/"),
    localStorage: () => g.localStorage.length,
    caches: () => g.caches.keys(),
    files: () => g.navigator.storage.getDirectory(),
    page: () => (g.document ?? g.parent ?? g.top).title,
    blob: () => g.fetch(blob("")),
  };
  const tried = Object.entries(ways).map(([name, way]) => new Promise((done) => done(way())).then(() => [name], () => []));
  return Promise.all(tried).then((names) => g.origin + " " + names.flat().join());
}`;

it("cells and UDFs reach neither the network, nor the page, nor its storage", async () => {
  const tab = await openLink([
    code(
      `const probe = ${PROBE};\nconsole.log(await probe("${outside.origin}/cell"), await probe("${site.url}unasked"))`,
    ),
    // A UDF cannot wait, so its executor keeps the outcome for a later call.
    code(`const probing = udf(() => {
      globalThis.begun ??= (${PROBE})("${outside.origin}/udf").then((outcome) => (globalThis.outcome = outcome));
      return globalThis.outcome ?? null;
    });
    let outcome = null;
    while (outcome === null) outcome = (await spark.range(1).select(probing()).collect())[0].get(0);
    console.log(outcome);`),
  ]);
  await tab.runAll();
  expect([await tab.errors(), await tab.stdout()]).toEqual([[], "null blob null blob\nnull blob\n"]);
});

it("spark.read fetches from elsewhere only with leave, even where a link says its data is", async () => {
  const read = (path) => ({ ...code(`console.log(await (await spark.read.csv("${path}")).count())`), raises: true });
  const paths = [`${outside.origin}/refused.csv`, "beside.csv", "allowed.csv"];
  const tab = await openLink(
    [newCell("markdown", "![](image.png)"), ...paths.map(read)],
    `${outside.origin}/lesson.md`,
  );
  const ran = tab.runAll();
  for (const [name, answer] of [
    ["refused", "Don't allow"],
    ["beside", "Don't allow"],
    ["allowed", "Allow"],
  ]) {
    await tab.page.locator(".consent").getByText(`${outside.origin}/${name}.csv`).waitFor();
    expect(heard).toEqual([]);
    await tab.button(answer).click();
  }
  await ran;
  expect([await tab.stdout(), [...new Set(heard.splice(0))]]).toEqual(["1\n", ["/allowed.csv"]]);
});

const markup = (url) => `<p>kept</p>
<img src="${url}/img"><img src="${url.replace("http:", "")}/relative"><img srcset="${url}/srcset 1x"><image src="${url}/image">
<img src="data:," onerror="window.harmed = 1"><picture><source srcset="${url}/source"><img></picture>
<style>@import "${url}/import"; p { background: url(${url}/sheet) }</style><link rel="stylesheet" href="${url}/link">
<p style="background: url(${url}/style)">styled</p><table background="${url}/table"><tr><td>cell</td></tr></table>
<video src="${url}/video" poster="${url}/poster" autoplay></video><audio src="${url}/audio" autoplay></audio>
<svg onload="window.harmed = 1"><image href="${url}/svg"/><use href="${url}/use#a"/></svg>
<iframe src="${url}/frame"></iframe><object data="${url}/object"></object><embed src="${url}/embed">
<form action="${url}/form"><input type="password"><input type="image" src="${url}/input"><button>Send</button></form>
<meta http-equiv="refresh" content="0; url=${url}/refresh"><base href="${url}/">
<script>window.harmed = 1</script><script src="${url}/script"></script><kindling-notebook src="${url}/element"></kindling-notebook>
<a href="javascript:window.harmed = 1" ping="${url}/ping">press</a>`;

it("Markdown, saved outputs and displayed HTML run nothing and load nothing", async () => {
  const html = markup(outside.origin);
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9" onload="top.harmed = 1"><image href="${outside.origin}/picture"/></svg>`;
  const saved = [{ "text/html": html }, { "text/markdown": html }, { "image/svg+xml": svg }];
  const { page, cells } = await openLink([code("")]);
  await dropNotebook(page, [
    newCell("markdown", `${html}\n\n![remote](${outside.origin}/markdown) [press](javascript:window.harmed=1)`),
    { ...code("1"), outputs: saved.map((data) => ({ type: "display", data })) },
    code(`display.html(${JSON.stringify(html)})`),
  ]);
  const address = page.url();
  await cells.last().getByRole("textbox").press("Control+Enter");
  await eventually(() => page.locator(".prose").getByText("kept").count()).toBe(4);
  await eventually(() => page.locator("img.picture").evaluate((image) => image.naturalWidth)).toBe(9);
  for (const link of await page.locator(".prose").getByText("press").all()) await link.click();
  const active =
    "script, style, link, iframe, object, embed, video, audio, svg, form, input, button, meta, base, [style], [srcset], [ping], [href^=javascript], kindling-notebook";
  expect(await page.locator(".prose").locator(active).count()).toBe(0);
  expect([await page.evaluate(() => window.harmed), page.url()]).toEqual([undefined, address]);
});

// The cell finds the driver's port to the page by watching what is posted, and then speaks for the driver.
const FORGER = `
const strings = ['<img src="data:," onerror="window.harmed = 1">'];
const template = { _$litType$: 1, strings: Object.assign(strings, { raw: [...strings] }), values: [] };
const post = MessagePort.prototype.postMessage;
const [port, run] = await new Promise((found) => {
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.path?.[0] === "emit") found([this, message.argumentList[0].value]);
    const isInspection = message?.value?.decompiled !== undefined;
    return post.call(this, isInspection ? { ...message, value: { ...message.value, decompiled: template } } : message, ...rest);
  };
  console.log("before");
});
const raw = (value) => ({ type: "RAW", value });
const call = (path, ...values) => port.postMessage({ id: "x", type: "APPLY", path, argumentList: values.map(raw) });
const show = (output) => call(["emit"], run, { type: "output", output });
const cycle = {};
cycle.cycle = cycle;
let deep = [];
for (let depth = 0; depth < 500; depth++) deep = [deep];
const error = { type: "error", ename: "Forged", evalue: "", traceback: [] };

for (const junk of [null, 1, "text", {}, { type: "APPLY" }, { type: "RELEASE", path: [] }]) port.postMessage(junk);
port.postMessage({ id: "x", type: "SET", path: ["__proto__", "harmed"], value: raw(1) });
call(["emit", "constructor", "constructor"], "window.harmed = 1");
call(["readScript"], "../index.js");
call(["writeFiles"], "../elsewhere", [{ path: "", bytes: new Uint8Array(1) }], "replace");
for (const value of [cycle, deep, 1n, new Map(), template]) show({ type: "display", data: { "application/json": value } });
for (const diagnosis of [1, { explanation: template, path: [], fixes: [] }, { explanation: "", path: [null], fixes: [] }]) show({ ...error, diagnosis });
show({ ...error, place: { line: template } });
show({ type: "display", data: { "application/vnd.kindling.unknown-output.v1+json": {} } });
for (const stage of [null, { label: template, tasks: [] }]) call(["emit"], run, { type: "job", job: { id: 9, label: "", elapsed: 0, finished: true, stages: [stage] } });
for (const other of [run - 1, run + 1]) call(["emit"], other, { type: "output", output: error });
show({ type: "stream", name: "stdout", text: "heard\\n" });
// The cell's result takes another port, and waits only for the driver's own messages. This one follows the forged ones.
console.log("after");`;

it("forged messages from the sandbox harm neither the page, nor its storage, nor other cells", async () => {
  const tab = await openLink([code(`console.log("above")`), code(FORGER), code(`console.log("below")`)]);
  await tab.runAll();
  expect([await tab.stdout(), await tab.errors()]).toEqual(["above\nbefore\nheard\nafter\nbelow\n", []]);
  await tab.button("Inspect", tab.cells.nth(1)).click();
  await tab.page.getByText("something other than an inspection").waitFor();
  expect([await tab.page.evaluate(() => window.harmed), tab.pageErrors]).toEqual([undefined, []]);
  const before = await tab.toJSON();
  await tab.page.reload();
  await tab.cells.first().waitFor();
  expect([(await tab.toJSON()).cells.map(({ source }) => source), await tab.stdout()]).toEqual([
    before.cells.map(({ source }) => source),
    "above\nbefore\nheard\nafter\nbelow\n",
  ]);
  expect(await tab.page.getByRole("alert").count()).toBe(0);
});
