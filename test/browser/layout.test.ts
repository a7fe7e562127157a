import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { openSite } from "../support/browser.ts";
import { drive, embed, eventually, HOST_PAGE, markdownOf, stillness } from "./notebook-page.ts";

/** Its text is far taller once it is shown as headings than as the plain text that stands in for it. */
const LONG = Array.from({ length: 45 }, (_, i) => `# Part ${i}\n# More\n# Most\n\n${markdownOf(`console.log(${i})`)}`);

let site;
beforeAll(async () => {
  const app = `${HOST_PAGE}<kindling-notebook app src="long.md"></kindling-notebook>`;
  site = await openSite({ files: { "host.html": HOST_PAGE, "app.html": app, "long.md": LONG.join("\n") } });
});
afterEach(() => Promise.all(site.browser.contexts().map((context) => context.close())));
afterAll(() => site?.close());

const topOf = async (locator) => Math.round((await locator.boundingBox()).y);
const expectTop = async (locator, top) => expect(Math.abs((await topOf(locator)) - top)).toBeLessThanOrEqual(1);

/** As on a slow machine, cells learn that they have come near only once the button has gone down. */
function wakeLate() {
  const pressed = new Promise((resolve) => addEventListener("mousedown", resolve));
  window.IntersectionObserver = class extends IntersectionObserver {
    constructor(report, options) {
      const isOfCells = (entries) => entries[0].target.localName === "slot";
      super((entries) => (isOfCells(entries) ? pressed.then(() => report(entries)) : report(entries)), options);
    }
  };
}

describe.each(["auto", "none"])("where the browser's own scroll anchoring is %s", (anchoring) => {
  async function open(markdown, prepare) {
    const notebook = await embed(site, { markdown, prepare });
    await notebook.page.addStyleTag({ content: `* { overflow-anchor: ${anchoring} } body { padding-bottom: 100vh }` });
    await notebook.cells.first().waitFor();
    return notebook;
  }

  it("the cell that the reader went to stays put as those above it wake", async () => {
    const { page, cells } = await open(LONG.join("\n"));
    const top = await cells.nth(71).evaluate(async (cell) => {
      await cell.select();
      return cell.getBoundingClientRect().top;
    });
    await cells.nth(70).getByRole("heading", { name: "Most" }).waitFor();
    await stillness(page);
    await expectTop(cells.nth(71), top);
  });

  it("a button that is pressed before the cells above it have woken is clicked", async () => {
    const { page, cells, button, sources } = await open(LONG.join("\n"), (page) => page.addInitScript(wakeLate));
    await button("Add SQL").hover();
    const top = await topOf(button("Add SQL"));
    await page.mouse.down();
    await stillness(page);
    await expectTop(button("Add SQL"), top);
    await page.mouse.up();
    expect((await sources()).at(-1)).toBe("%%sql\n");
    await cells.nth(88).getByRole("heading", { name: "Most" }).waitFor();
  });

  it("a button that is held down stays put as output arrives above it", async () => {
    const { page, cells, button, runAll, sources } = await open(markdownOf('console.log("line\\n".repeat(9))', "2"));
    await button("Add SQL").hover();
    const top = await topOf(button("Add SQL"));
    await page.mouse.down();
    await runAll();
    await stillness(page);
    expect(await cells.first().locator(".printed").count()).toBe(1);
    await expectTop(button("Add SQL"), top);
    await page.mouse.up();
    expect(await sources()).toHaveLength(3);
  });
});

it("a press that is dragged off its button is no click", async () => {
  const { page, button, sources } = await embed(site, { markdown: markdownOf("1") });
  await button("Add SQL").hover();
  await page.mouse.down();
  await page.mouse.move(600, 600);
  await page.mouse.up();
  expect(await sources()).toEqual(["1"]);
});

it("a table's buttons stay put when they are used", async () => {
  const { button, runAll, page } = await embed(site, { markdown: markdownOf("spark.range(3)") });
  await runAll();
  const boxes = () => Promise.all([button("Copy").boundingBox(), button(/^Download for/).boundingBox()]);
  const before = await boxes();
  await button("Copy").click();
  await page.getByText("Copied").waitFor();
  expect(await boxes()).toEqual(before);
});

it("in one's own notebook, its name covers neither the side panel's tabs nor a heading that is gone to", async () => {
  const page = await site.newPage({ viewport: { width: 1280, height: 800 } });
  await page.goto(`${site.url}app.html`);
  const { button } = drive(page);
  await button("Notebooks").click();
  await page.getByRole("menu").getByText("Duplicate").click();
  await page.locator("kindling-library .about").waitFor();
  await button("Files").click();
  await page.getByRole("tab", { name: "Outline" }).click();
  await button("Part 9").click();
  await eventually(() => page.evaluate(() => scrollY)).toBeGreaterThan(800);
  await stillness(page);
  const bar = await page.locator("kindling-view .top").boundingBox();
  const panel = await page.locator("kindling-side-panel").boundingBox();
  expect(panel.y).toBeCloseTo(bar.y + bar.height, 0);
  expect(panel.y + panel.height).toBeLessThanOrEqual(801);
  expect(await topOf(page.getByRole("heading", { name: "Part 9" }))).toBeGreaterThan(bar.y + bar.height);
});
