import { readFile } from "node:fs/promises";
import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { SALES_WORKBOOK } from "../support/workbook.ts";
import { drive, embed, eventually, HOST_PAGE, markdownOf, rewrite } from "./notebook-page.ts";

const files = {
  "host.html": HOST_PAGE,
  "app.html": `<!doctype html><html lang="en"><title>App</title><script type="module" src="kindling.js"></script><kindling-notebook app src="one.md"></kindling-notebook>`,
  "one.md": markdownOf("1"),
};
let site;
beforeAll(async () => void (site = await openSite({ files })));
afterAll(() => site?.close());

async function openAppWith(name, content) {
  const page = await site.newPage();
  await page.goto(`${site.url}app.html`);
  await page.getByRole("textbox").first().waitFor();
  await page.locator("kindling-view").evaluate(
    (view, [name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Uint8Array.from(bytes)], name));
      view.dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [name, [...Buffer.from(content)]],
  );
  return drive(page);
}

it("someone else's notebook is stored and downloaded as it was, but for what the reader does", async () => {
  const metadata = '"metadata":{"id":1711361472123456789,"ratio":1.0}';
  const cell = `{"cell_type":"code",${metadata},"source":"1","outputs":[],"execution_count":null}`;
  const text = `{"cells":[${cell}],${metadata},"nbformat":4,"nbformat_minor":2}`;
  const { page, button, runAll, stdout } = await openAppWith("theirs.ipynb", text);
  const download = async () => {
    await button("Notebooks").click();
    const item = page.getByRole("menu").getByText("Download as .ipynb", { exact: true });
    const [file] = await Promise.all([page.waitForEvent("download"), item.click()]);
    return readFile(await file.path(), "utf8");
  };
  await eventually(() => page.title()).toBe("theirs");
  await page.reload();
  expect(await download()).toBe(text);

  await rewrite(page.getByRole("textbox").first(), "console.log(6 * 7 satisfies number)");
  await page.reload();
  expect(await download()).toBe(text.replace('"1"', '"console.log(6 * 7 satisfies number)"'));
  await runAll();
  expect(await stdout()).toBe("42\n");
  expect(await download()).toContain(`}],${metadata},"nbformat":4,"nbformat_minor":2}`);
});

it("the YAML library is downloaded only for front matter that needs it", async () => {
  const plain = await embed(site, { markdown: `---\ntitle: A tour\nrules: dotnet\n---\n${markdownOf("1")}` });
  await plain.page.getByRole("textbox").waitFor();
  const asked = await plain.page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  expect(asked.filter((url) => url.includes("/yaml-"))).toEqual([]);

  const markdown = "---\nüberschrift: x\ntitle: >-\n  A\n  tour\nrules: portable\n---\n```ts{1}\n1\n```";
  const { page, toJSON } = await embed(site, { markdown });
  await page.getByRole("textbox", { name: "TypeScript source" }).waitFor();
  expect((await toJSON()).metadata).toMatchObject({ title: "A tour", kindling: { rules: "portable" } });
  expect(site.requests).toContainEqual(expect.stringContaining("/yaml-"));
});

it("a workbook's preview names its other sheets", async () => {
  const { page } = await openAppWith("sales.xlsx", SALES_WORKBOOK);
  const details = page.locator("kindling-file-details");
  await details.getByRole("table").waitFor();
  expect(await details.locator(".sheets").textContent()).toContain('more sheets: "Notes".');
});
