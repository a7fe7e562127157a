import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive } from "./notebook-page.ts";

it("a cold page is readable and editable within 300 kB gzipped", async () => {
  const site = await openSite();
  onTestFinished(site.close);
  const { page, sources } = drive(await site.newPage({ serviceWorkers: "block" }));
  const editor = page.getByRole("textbox").first();
  const sizes = [];
  // The engine, and all that is asked for once an editor shows, never arrive, so the page cannot be leaning on them.
  await page.route(/\/assets\//, async (route) => {
    const isLate = /\/runtime-\w+\//.test(route.request().url()) || (await editor.count().catch(() => 0)) > 0;
    if (!isLate) await route.continue();
  });
  page.on("response", (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  await page.goto(site.url);
  await page.getByRole("heading", { level: 1 }).waitFor();
  await editor.pressSequentially("//typed");
  expect((await sources()).join()).toContain("//typed");
  page.removeAllListeners("response");
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  expect(total).toBeGreaterThan(100_000);
  expect(total).toBeLessThanOrEqual(300_000);
});
