import { readFile, stat, writeFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, inject, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { listen } from "../support/server.ts";
import { COMPLETING_EDITOR, drive, eventually, HOST_PAGE } from "./notebook-page.ts";
import { buildWorkshop, MARKUP, PRINTED } from "./workshop.ts";

const TYPES = { ".html": "text/html", ".js": "text/javascript" };

let site, one, two;
const servers = [];
beforeAll(async () => {
  [site, one, two] = await Promise.all([openSite(), buildWorkshop("one"), buildWorkshop("two")]);
});
afterEach(async () => {
  await Promise.all(site.browser.contexts().map((context) => context.close()));
  await Promise.all(servers.splice(0).map((server) => server.close()));
});
afterAll(() => site?.close());

/** A host that lets nothing be cached. `locate` gives the file for a path. */
async function host(locate) {
  const asked = [];
  const server = await listen(async (request, response) => {
    const path = decodeURIComponent(new URL(request.url, "http://host").pathname).replace(/\/$/, "/index.html");
    asked.push(path);
    const body = path === "/host.html" ? HOST_PAGE : await readFile(locate(path)).catch(() => undefined);
    const headers = { "Content-Type": TYPES[extname(path)] ?? "text/plain", "Cache-Control": "no-store" };
    response.writeHead(body ? 200 : 404, headers).end(body);
  });
  servers.push(server);
  return { url: `${server.origin}/`, asked, stop: () => servers.splice(servers.indexOf(server), 1)[0].close() };
}

async function visit(url, page) {
  page ??= await site.newPage();
  await page.goto(url);
  const notebook = drive(page);
  return {
    ...notebook,
    shows: (text) => page.getByText(text).first().waitFor(),
    async run() {
      await notebook.runAll();
      expect(await notebook.errors()).toEqual([]);
      return notebook.stdout();
    },
    async type(text) {
      await page.getByRole("textbox").first().press("Control+End");
      await page.keyboard.insertText(text);
    },
    async download(name) {
      const [file] = await Promise.all([
        page.waitForEvent("download"),
        notebook.button("Download for offline use").click(),
      ]);
      const path = join(inject("runFolder"), name);
      await file.saveAs(path);
      return pathToFileURL(path).href;
    },
  };
}

async function expectEveryFeature({ page, run, type }) {
  expect(await run()).toBe(PRINTED);
  await page.locator("kindling-chart svg").first().waitFor();
  await eventually(() => page.getByAltText("A flame").evaluate((image) => image.naturalWidth)).toBe(192);
  await type("\nspark.createD");
  await page.locator(COMPLETING_EDITOR).first().press("Control+Space");
  await eventually(() => page.locator(".cm-completionLabel").allTextContents()).toContain("createDataFrame");
  await page.keyboard.insertText("ataFrame");
}

async function expectSecondLesson({ page, run, shows }, edition) {
  await page
    .getByRole("link", { name: /Second/ })
    .last()
    .click();
  await shows("edition.txt");
  expect(await run()).toBe(`${edition}\n`);
}

describe("a site", () => {
  it("works after one visit with the server gone, and can still be downloaded", async () => {
    const server = await host((path) => join(one, path));
    const first = await visit(server.url);
    await first.shows("Ready to work offline.");
    expect(server.asked.filter((path) => path.endsWith("duckdb.wasm.gz"))).toHaveLength(1);
    const devtools = await first.page.context().newCDPSession(first.page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    await server.stop();

    const again = await visit(server.url, first.page);
    await expectEveryFeature(again);
    await expectSecondLesson(again, "one");
    const file = await visit(await again.download("from-offline.html"));
    expect(await file.run()).toBe("one\n");
  });

  it("takes a new release only whole and when asked, and keeps the reader's work", async () => {
    let locate = (path) => join(one, path);
    const { url } = await host((path) => locate(path));
    const second = `${url}?page=02-second.md`;
    const tab = await visit(second);
    await tab.shows("Ready to work offline.");
    await tab.type(" // mine");
    const other = await visit(url, await tab.page.context().newPage());
    await other.shows("Ready to work offline.");
    // The pages and the browser look too, and a look that joins one of theirs gets its answer.
    const lookForUpdate = () =>
      tab.page.evaluate(async () => {
        const { installing, waiting } = await (await navigator.serviceWorker.ready).update();
        if (installing) await new Promise((resolve) => installing.addEventListener("statechange", resolve));
        return (installing ?? waiting)?.state;
      });

    locate = (path) => join(path.endsWith("edition.txt") ? one : two, path);
    await eventually(lookForUpdate).toBe("redundant");
    locate = (path) => join(two, path);
    await eventually(lookForUpdate).toBe("installed");
    await tab.shows("A new version is available");
    expect(await tab.run()).toBe("one\n");

    await Promise.all([tab.page.waitForEvent("load"), tab.button("Reload to update").click()]);
    expect(await tab.run()).toBe("two\n");
    expect((await tab.sources()).join()).toContain("// mine");
    await other.shows("A new version is available");
    expect(await other.page.evaluate(async () => (await fetch("data/edition.txt")).text())).toBe("one");

    await other.page.close();
    const worker = tab.page.context().serviceWorkers().at(-1);
    const openPages = () => worker.evaluate(async () => (await clients.matchAll({ includeUncontrolled: true })).length);
    await eventually(openPages).toBe(1);
    await tab.page.reload();
    await tab.shows("Ready to work offline.");
    expect(await tab.page.evaluate(() => caches.keys())).toHaveLength(2);
  });

  it("keeps apart from one in a folder below it, and its embeds register nothing", async () => {
    const server = await host((path) => (path.startsWith("/b/") ? join(two, path.slice(2)) : join(one, path)));
    const { page, runAll } = await visit(`${server.url}host.html`);
    await page.evaluate(() => (document.body.innerHTML = `<kindling-notebook src="02-second.md"></kindling-notebook>`));
    await runAll();
    expect(
      await page.evaluate(async () => [await navigator.serviceWorker.getRegistrations(), await caches.keys()]),
    ).toEqual([[], []]);

    for (const folder of ["", "b/"]) await (await visit(server.url + folder, page)).shows("Ready to work offline.");
    await server.stop();
    expect(await (await visit(`${server.url}?page=02-second.md`, page)).run()).toBe("one\n");
    expect(await (await visit(`${server.url}b/?page=02-second.md`, page)).run()).toBe("two\n");
  });

  it("names the file that keeps it from working offline", async () => {
    const { url } = await host((path) => join(path.endsWith("edition.txt") ? two : one, path));
    await (
      await visit(url)
    ).shows("still needs its server. data/edition.txt is not the file that the site was built with");
  });
});

describe("a single file", () => {
  const built = async () => join(await buildWorkshop("one", "--single-file"), "index.html");

  it("does everything from file:// with no network, and saves work", async () => {
    const path = await built();
    expect((await stat(path)).size).toBeLessThan(16_000_000);
    const page = await site.newPage({ offline: true });
    const asked = [];
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || asked.push(request.url()));
    const file = await visit(pathToFileURL(path).href, page);
    await expectEveryFeature(file);
    await expectSecondLesson(file, "one");
    await visit(pathToFileURL(path).href, page);
    await file.shows("createDataFrame");
    const [licences] = await Promise.all([page.context().waitForEvent("page"), page.getByText("Licences").click()]);
    await eventually(() => licences.innerText("body")).toContain("Permission is hereby granted");
    expect(asked.filter((url) => !url.startsWith(pathToFileURL(path).href))).toEqual([]);
  });

  it("carries the reader's notebook and files, from a page with no service worker and then from itself", async () => {
    const { url } = await host((path) => join(one, path));
    const page = await site.newPage();
    await page.addInitScript(() => {
      delete Navigator.prototype.serviceWorker;
      delete Crypto.prototype.subtle;
    });
    const app = await visit(`${url}?page=02-second.md`, page);
    await app.button(/^Files/).click();
    const attached = { name: "<!--<script>.txt", mimeType: "text/plain", buffer: Buffer.from(MARKUP) };
    await page.locator("input[type=file]").first().setInputFiles(attached);
    await app.type(`;\nconsole.log((await (await spark.read.text("*.txt")).first()).value) // ${MARKUP}`);

    const file = await visit(await app.download("first.html"), await site.newPage({ offline: true }));
    expect(await file.run()).toBe(`one\n${MARKUP}\n`);
    await file.type(`\nconsole.log("more")`);
    const copy = await visit(await file.download("second.html"), file.page);
    expect(await copy.run()).toBe(`one\n${MARKUP}\nmore\n`);
    expect((await stat(join(inject("runFolder"), "second.html"))).size).toBeLessThan(16_000_000);
  });

  it("says so if it was cut short", async () => {
    const path = join(inject("runFolder"), "short.html");
    await writeFile(path, (await readFile(await built())).subarray(0, 12_000_000));
    await (await visit(pathToFileURL(path).href)).shows("This file is incomplete.");
  });
});
