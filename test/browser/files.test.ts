import { mkdir, mkdtemp, readFile, rm, truncate, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, afterEach, beforeAll, expect, it, onTestFinished } from "vitest";
import { openSite } from "../support/browser.ts";
import { listen } from "../support/server.ts";
import { drive, eventually, HOST_PAGE, markdownOf, rowsOf } from "./notebook-page.ts";

const served = {
  "files.html": `${HOST_PAGE}<kindling-notebook src="lesson/a.md"></kindling-notebook>`,
  "lesson/a.csv": "published\n",
  "private.csv": "private\n",
};
let site, folder;
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "kindling-drops-"));
  site = await openSite({ files: served });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => Promise.all([site?.close(), rm(folder, { recursive: true })]));

async function onDisk(name, content) {
  await mkdir(dirname(join(folder, name)), { recursive: true });
  await writeFile(join(folder, name), content);
  return join(folder, name);
}

async function open(...sources) {
  served["lesson/a.md"] = markdownOf(...sources);
  const page = await site.newPage();
  await page.goto(`${site.url}files.html`);
  await page.getByRole("textbox").first().waitFor();
  const devtools = await page.context().newCDPSession(page);
  return {
    ...drive(page),
    row: (place) => page.locator(`[data-place=${JSON.stringify(place)}]`),
    /** Drops what is on disk onto the first editor, as a file manager would. */
    async drop(...files) {
      const { x, y } = await page.getByRole("textbox").first().boundingBox();
      const event = { x: x + 5, y: y + 5, data: { items: [], files, dragOperationsMask: 1 } };
      for (const type of ["dragEnter", "dragOver", "drop"])
        await devtools.send("Input.dispatchDragEvent", { type, ...event });
    },
    async download(button) {
      const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
      return { name: download.suggestedFilename(), text: await readFile(await download.path(), "utf8") };
    },
  };
}

it("a dropped file gets a cell, survives a reload, and gives new rows once replaced", async () => {
  const { page, drop, button, cells, runAll, sources, download } = await open("1");
  const name = `Umsätze "Q1" [2].csv`;
  await drop(await onDisk(name, "Stadt;Preis\r\nKöln;1,5\r\n=A1;-2,5\r\n"));
  await button("Add this cell and run it").click();
  await eventually(() => rowsOf(cells.nth(1))).toEqual([
    ["Köln", "1.5"],
    ["=A1", "-2.5"],
  ]);
  expect(await sources()).toEqual(["1", expect.stringContaining('.option("sep", ";")')]);
  const sheet = await download(button("Download for a spreadsheet"));
  expect(sheet.text).toBe("\uFEFFStadt,Preis\r\nKöln,1.5\r\n'=A1,-2.5\r\n");

  const changed = await onDisk(name, "Stadt;Preis\r\nBonn;3,5\r\n");
  await page.reload();
  await page.getByText("Run the cell again to sort").waitFor();
  await runAll();
  expect(await rowsOf(cells.nth(1))).toHaveLength(2);
  await drop(changed);
  await eventually(() => rowsOf(page.locator("kindling-file-details"))).toEqual([["Bonn", "3.5"]]);
  await runAll();
  expect(await rowsOf(cells.nth(1))).toEqual([["Bonn", "3.5"]]);
});

it("a picked file hides the published one until it is renamed, and can be downloaded and deleted", async () => {
  const { page, button, row, runAll, stdout, download } = await open(
    `console.log((await (await spark.read.csv("a.csv")).first()).get(0))`,
  );
  const read = () => runAll().then(stdout);
  await button("Files").click();
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Add files").click()]);
  await chooser.setFiles(await onDisk("a.csv", "attached\n"));
  await row("a.csv").waitFor();
  expect(await read()).toBe("attached\n");

  await button("Rename a.csv").click();
  await page.getByLabel("New name").pressSequentially("b\n");
  expect(await download(button("Download b.csv"))).toEqual({ name: "b.csv", text: "attached\n" });
  expect(await read()).toBe("published\n");
  await button("Delete b.csv").click();
  await button("Undo").click();
  await button("Delete b.csv").click();
  await page.getByText("Deleted b.csv").waitFor();
  await page.reload();
  await button("Files").click();
  await page.getByText("Drop CSV").waitFor();
});

it("a dropped folder is read as one table, and what a cell writes is listed", async () => {
  const { drop, row, runAll, stdout, errors, button, download } = await open(
    `const df = await spark.read.csv("parts"); await df.write.json("out"); console.log(await (await spark.read.json("out")).count())`,
  );
  await Promise.all([onDisk("parts/y=1/a.csv", "1\n"), onDisk("parts/y=2/a.csv", "2\n")]);
  await drop(join(folder, "parts"));
  await row("parts/y=2").waitFor();
  await runAll();
  expect([await errors(), await stdout()]).toEqual([[], "2\n"]);
  expect(await download(button("Download out"))).toEqual({ name: "out.zip", text: expect.stringContaining('"y":2') });
});

it("a large file shows its progress, and one over the limit is refused", async () => {
  const { page, drop, row, runAll, stdout } = await open(
    `console.log(await (await spark.read.csv("large.csv")).count())`,
  );
  const huge = await onDisk("huge.csv", "");
  await truncate(huge, 6e8);
  await drop(huge, await onDisk("large.csv", "0123456789,abcdefgh\n".repeat(1_100_000)));
  await page.getByText(/huge.csv was not added.*525 MB/).waitFor();
  expect(await row("huge.csv").count()).toBe(0);
  // The bar may come and go between two looks from outside the page.
  const bars = await page.locator("kindling-run-details").evaluateHandle((details) => {
    const labels = [];
    const note = () => labels.push(details.shadowRoot.querySelector("progress")?.ariaLabel);
    const watch = () => new MutationObserver(note).observe(details.shadowRoot, { subtree: true, childList: true });
    void customElements.whenDefined(details.localName).then(watch);
    return labels;
  });
  await runAll();
  expect(await bars.jsonValue()).toContainEqual(expect.stringContaining("large.csv"));
  expect(await stdout()).toBe("1100000\n");
});

it("an embedded notebook reads nothing above its own folder", async () => {
  const attempt = (path) => `await spark.read.csv("${path}").catch((error) => console.log(error.message));`;
  const { runAll, stdout } = await open(
    ["../private.csv", "%2e%2e/private.csv", "/some/where/private.csv"].map(attempt).join("\n"),
  );
  await runAll();
  expect((await stdout()).match(/only relative paths/g)).toHaveLength(3);
  expect(site.requests.filter((url) => url.includes("private"))).toEqual([]);
});

it("another address is fetched only with consent, without cookies or referrer, and with no redirect", async () => {
  const seen = [];
  const other = await listen(({ url, headers }, response) => {
    seen.push([url, headers.cookie, headers.referer]);
    response.setHeader("Access-Control-Allow-Origin", "*");
    if (url === "/moved.csv") response.writeHead(302, { Location: "/unasked.csv" });
    response.end("1\n2\n");
  });
  onTestFinished(other.close);
  const { page, button, runAll, stdout, errors } = await open(
    `console.log(await (await spark.read.csv("${other.origin}/a.csv?v=1")).count())`,
    `await spark.read.csv("${other.origin}/moved.csv")`,
  );
  await page.context().addCookies([{ name: "secret", value: "1", url: other.origin }]);
  await Promise.all([runAll(), button("Don't allow").click()]);
  expect([await errors(), seen]).toEqual([[expect.stringContaining("not allowed")], []]);

  const allow = (path) => button("Allow", page.getByRole("alert").filter({ hasText: path })).press("Enter");
  await Promise.all([runAll(), allow("/a.csv?v=1").then(() => allow("/moved.csv"))]);
  expect([await stdout(), await errors()]).toEqual(["2\n", [expect.stringContaining("a redirect is not followed")]]);
  expect(new Set(seen.map(String))).toEqual(new Set(["/a.csv?v=1,,", "/moved.csv,,"]));
});
