import { gzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive } from "./notebook-page.ts";

const RUNTIME = /\/runtime-\w+\//;

it("a cold page is readable, coloured and editable within 290 kB gzipped", async () => {
  const site = await openSite();
  onTestFinished(site.close);
  const { page, sources } = drive(await site.newPage({ serviceWorkers: "block" }));
  const requests = [];
  page.on("request", (request) => {
    if (request.url().startsWith(site.url) && !RUNTIME.test(request.url())) requests.push(request);
  });
  // The engine and the workers never arrive, so the page cannot be leaning on them.
  await page.route(RUNTIME, () => undefined);
  await page.goto(site.url);
  await page.getByRole("heading", { level: 1 }).waitFor();

  const editorFor = (language) => page.getByRole("textbox", { name: `${language} source` }).first();
  for (const language of ["TypeScript", "SQL"]) await editorFor(language).locator(".cm-line span").first().waitFor();
  // The language service is the last thing that typing asks for.
  await Promise.all([page.waitForRequest("**/language.js"), editorFor("TypeScript").pressSequentially("//typed")]);
  expect((await sources()).join()).toContain("//typed");

  const bodies = await Promise.all(requests.map(async (request) => (await request.response()).body()));
  const total = bodies.reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(total).toBeGreaterThan(100_000);
  expect(total).toBeLessThan(290_000);
});

it("the side panel says so if it cannot be fetched", async () => {
  const site = await openSite();
  onTestFinished(site.close);
  const page = await site.newPage({ serviceWorkers: "block" });
  await page.route(RUNTIME, () => undefined);
  await page.route("**/assets/panel-*.js", (route) => route.abort());
  await page.goto(site.url);
  await page.locator(".panel-toggle").click();
  await page.getByText("The side panel could not be loaded.").waitFor();
  expect(await page.locator("kindling-side-panel").count()).toBe(0);
});
