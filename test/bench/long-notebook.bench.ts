import { availableParallelism } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { HOST_PAGE, markdownOf } from "../browser/notebook-page.ts";
import { openSite } from "../support/browser.ts";

const SIZES = [30, 300];
const ROUNDS = 5;
const TYPED = 'const big = df1.filter(col("id").gt(3)).limit(5);';

const section = (index) =>
  `## Step ${index}\n\nSome *text* about \`df${index}\`.\n\n` +
  markdownOf(`const df${index} = spark.range(${index})\n  .withColumn("twice", col("id").multiply(2));\ndf${index}`);
const notebookOf = (cells) => Array.from({ length: cells / 2 }, (_, index) => section(index)).join("\n");
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** From adding the element to the first frame that shows an editor. */
async function timeOpening(src) {
  const start = performance.now();
  const element = document.body.appendChild(Object.assign(document.createElement("kindling-notebook"), { src }));
  const cells = () => element.shadowRoot?.querySelector("kindling-view")?.shadowRoot.querySelectorAll("kindling-cell");
  while (!cells()?.[1]?.shadowRoot.querySelector("kindling-editor")) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - start;
}

test("opening and typing in 300 cells, beside 30", async () => {
  const notebooks = Object.fromEntries(SIZES.map((size) => [`${size}.md`, notebookOf(size)]));
  const site = await openSite({ files: { "host.html": HOST_PAGE, ...notebooks } });
  onTestFinished(site.close);

  async function measure(size) {
    const page = await site.newPage();
    await page.goto(`${site.url}host.html`);
    const opening = await page.evaluate(timeOpening, `${size}.md`);
    expect(await page.locator("kindling-cell").count()).toBe(size);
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
    return { opening, typing };
  }

  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await measure(SIZES[0]), await measure(SIZES[1])]);
  const lines = Object.entries({ opening: 3, typing: 1 }).map(([what, target]) => {
    const [short, long] = SIZES.map((_, index) => median(rounds.map((round) => round[index][what])));
    return `${what}: 30 cells ${short.toFixed(1)} ms, 300 cells ${long.toFixed(1)} ms, ${(long / short).toFixed(2)} times (target ${target})`;
  });
  const machine = `Chromium ${site.browser.version()}, ${availableParallelism()} cores, median of ${ROUNDS} rounds`;
  process.stdout.write(`\n${[machine, ...lines].join("\n")}\n\n`);
}, 600_000);
