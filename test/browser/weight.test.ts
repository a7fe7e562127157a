import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive, eventually } from "./notebook-page.ts";

it("a cold page is readable, editable and coloured within 300 kB gzipped", async () => {
  const site = await openSite();
  onTestFinished(site.close);
  const { page, sources } = drive(await site.newPage({ serviceWorkers: "block" }));
  const sizes = [];
  // The engine and the help with code never arrive, so the page cannot be leaning on them.
  await page.route(/\/runtime-|\/features-/, () => undefined);
  page.on("response", (response) => sizes.push(response.body().then((body) => gzipSync(body).length)));
  await page.goto(site.url);
  const editor = page.getByRole("textbox").first();
  await editor.locator("span").first().waitFor();
  await editor.pressSequentially("//typed");
  await eventually(async () => (await sources()).join()).toContain("//typed");
  const total = (await Promise.all(sizes)).reduce((sum, size) => sum + size);
  expect(total).toBeGreaterThan(100_000);
  expect(total).toBeLessThanOrEqual(300_000);
});
