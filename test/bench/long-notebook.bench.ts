import { expect } from "vitest";
import { markdownOf } from "../browser/notebook-page.ts";
import { benchmark, medians, takeTurns } from "./harness/measure.ts";
import { NOTEBOOK_FILES } from "./harness/notebook.ts";

const SIZES = [30, 300];
const TYPED = 'const big = df1.filter(col("id").gt(3)).limit(5);';

const section = (index) =>
  `## Step ${index}\n\nSome *text* about \`df${index}\`.\n\n` +
  markdownOf(`const df${index} = spark.range(${index})\n  .withColumn("twice", col("id").multiply(2));\ndf${index}`);
const notebookOf = (cells) => Array.from({ length: cells / 2 }, (_, index) => section(index)).join("\n");

/** From adding the element to the first frame that shows an editor. */
async function timeOpening(src) {
  const start = performance.now();
  const element = document.body.appendChild(Object.assign(document.createElement("kindling-notebook"), { src }));
  const cells = () => element.shadowRoot?.querySelector("kindling-view")?.shadowRoot.querySelectorAll("kindling-cell");
  while (!cells()?.[1]?.shadowRoot.querySelector("kindling-editor")) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

benchmark("opening and typing in 300 cells, beside 30", async ({ openSite, report }) => {
  const notebooks = Object.fromEntries(SIZES.map((size) => [`${size}.md`, notebookOf(size)]));
  const site = await openSite({ ...NOTEBOOK_FILES, ...notebooks });

  async function measure(size) {
    const page = await site.newPage();
    await page.goto(`${site.url}host.html`);
    const opening = await page.evaluate(timeOpening, `${size}.md`);
    const answer = (await page.locator("kindling-cell").count()) / size;
    const last = page.locator("kindling-cell").last();
    await last.evaluate((cell) => cell.edit("end"));
    // A type error shows that the language service is at work.
    await page.keyboard.type(".nothing;\n");
    await last.locator(".cm-lintRange").waitFor();
    await page.waitForTimeout(1000);
    // The main thread's processor time takes in scripts, layout, painting and saving, and no waiting.
    const devtools = await page.context().newCDPSession(page);
    await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
    const busy = async () =>
      (await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;
    const before = await busy();
    await page.keyboard.type(TYPED, { delay: 50 });
    const typing = (((await busy()) - before) * 1000) / TYPED.length;
    expect(await last.getByRole("textbox").innerText()).toContain(TYPED);
    await page.context().close();
    return { ms: opening, typing, answer };
  }

  const sides = { short: () => measure(SIZES[0]), long: () => measure(SIZES[1]) };
  const runs = await takeTurns(sides, { rounds: 3, warmUp: false });
  const [opening, typing] = [medians(runs), medians(runs, "typing")];
  report("Opening 300 cells", opening.long, [["30 cells", opening.short, 3]]);
  report("A keystroke in 300 cells", typing.long, [["30 cells", typing.short]]);
});
