import axe from "axe-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive, eventually, markdownOf, stillness } from "./notebook-page.ts";

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

const OUTPUTS = markdownOf(
  'const sales = spark.range(45).selectExpr("concat(\'city \', id % 3) AS city", "id", "nullif(id, 3) AS amount");\nsales',
  'sales.plot.line({ x: "id", y: "amount", color: "city", title: "Sales" })',
  '({ people: new Map([["Ada", { age: 36 }]]), list: [1, "two", null] })',
);
const files = {
  "outputs.md": OUTPUTS,
  "outputs.html": `<!doctype html><html lang="en"><title>Outputs</title><script type="module" src="kindling.js"></script><kindling-notebook app src="outputs.md"></kindling-notebook>`,
};

let site, page, button, cells;
beforeAll(async () => {
  site = await openSite({ files });
  const notebook = drive(await site.newPage());
  ({ page, button, cells } = notebook);
  await page.goto(site.url);
  await cells.first().waitFor();
  await notebook.runAll();
  // The page says this over the cells for a while, and must not change while it is checked.
  await page.locator("[role=status]:not(.floating)", { hasText: "Ready to work offline." }).waitFor();
  await page.evaluate(axe.source);
});
afterAll(() => site?.close());

async function check(state, on = page) {
  await stillness(on);
  const { violations } = await on.evaluate((runOnly) => window.axe.run({ runOnly, iframes: false }), WCAG_22_AA);
  const found = violations.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`),
  );
  expect.soft(found, state).toEqual([]);
}

it.each([
  ["light", 1280],
  ["dark", 1280],
  ["dark", 360],
])("the tour, after Run all, meets WCAG 2.2 AA in the %s theme at %i px", async (theme, width) => {
  await page.setViewportSize({ width, height: 800 });
  await button("More actions").click();
  await page.getByRole("menuitemcheckbox", { name: `${theme} theme` }).click();
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe(theme);
  await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  expect((await page.locator(".toolbar").boundingBox()).height).toBeLessThan(60);
  for (const name of ["Inspect", /^\d+ jobs?$/]) {
    const toggle = button(name).nth(name === "Inspect" ? 1 : 0);
    if ((await toggle.getAttribute("aria-expanded")) === "false") await toggle.press("Enter");
  }
  await page.locator(".inspection").waitFor();
  await page.evaluate(() => scrollTo(0, 0));
  await check("at rest");

  await button("Files").click();
  for (const name of ["Files", "Outline", "Variables", "Tables"]) {
    await page.getByRole("tab", { name }).click();
    await check(name);
  }
  await page.keyboard.press("Escape");

  await button("More actions").click();
  await check("the notebook's menu");
  await page.keyboard.press("Escape");

  await page.getByRole("textbox").first().focus();
  for (const key of ["Escape", "Shift+ArrowUp"]) await page.keyboard.press(key);
  await button("More cell actions").first().press("Enter");
  await check("a cell's menu");
  for (const key of ["Escape", "Escape", "h"]) await page.keyboard.press(key);
  await page.getByRole("dialog").waitFor();
  await check("the help sheet");
  await page.keyboard.press("Escape");
});

it("prints in light, with no controls and nothing cut off", async () => {
  await page.setViewportSize({ width: 700, height: 800 });
  await page.emulateMedia({ media: "print" });
  await stillness(page);
  const isCut = (all) =>
    all
      .filter((part) => part.scrollWidth > part.clientWidth + 1 || part.scrollHeight > part.clientHeight + 1)
      .map((part) => part.outerHTML.slice(0, 200));
  expect.soft(await page.locator(".scrolls, pre").evaluateAll(isCut)).toEqual([]);
  const controls = page.locator("button:visible:not(th *), select:visible");
  expect.soft(await controls.allInnerTexts()).toEqual([]);
  expect.soft(await cells.first().evaluate((cell) => getComputedStyle(cell).colorScheme)).toBe("light");
  await page.emulateMedia({ media: "screen" });
});

it("remembers the theme", async () => {
  await page.reload();
  await cells.first().waitFor();
  expect(await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor)).toBe("rgb(23, 24, 27)");
});

it("live tables, charts and trees meet WCAG 2.2 AA", async () => {
  const { page, cells, button, runAll } = drive(await site.newPage());
  await page.goto(`${site.url}outputs.html`);
  await cells.first().waitFor();
  await runAll();
  await page.evaluate(axe.source);
  await button(/^amount/, cells.first()).click();
  await cells.first().locator("th[aria-sort]").waitFor();
  await cells.nth(1).locator("svg text").first().waitFor();
  await page.locator(".outputs details").evaluateAll((all) => all.forEach((details) => (details.open = true)));
  for (const [colorScheme, width] of [
    ["light", 1280],
    ["dark", 360],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 2400 });
    for (const tab of ["Table", "Chart"]) {
      await cells.first().getByText(tab, { exact: true }).click();
      await cells
        .first()
        .locator(tab === "Chart" ? "svg text" : "tbody tr")
        .first()
        .waitFor();
      await check(`${tab}, ${colorScheme}`, page);
    }
  }
});
