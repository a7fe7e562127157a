import { availableParallelism } from "node:os";
import { expect, onTestFinished, test } from "vitest";
import { openSite } from "../support/browser.ts";
import { embedPage, runEmbeds } from "../support/embed.ts";

const ROWS = 1_000_000;
const ROUNDS = 7;
const TARGET = 3;
const FUNCTION = `(s) => s.toUpperCase() + "!"`;

// Both sides do the same job: make each row's string, apply the function, keep the results and total their lengths.
// The loop is built with `Function`, so that the cell compiler has no hand in it. The first round warms up.
const cells = (prefix) => [
  `const shout = udf(${FUNCTION}, "string");`,
  `const plainLoop = new Function(${JSON.stringify(`
    const shout = ${FUNCTION};
    const input = Array.from({ length: ${ROWS} }, (_, i) => "${prefix}" + i);
    const output = input.map((s) => shout(s));
    return output.reduce((total, s) => total + s.length, 0);`)});
  async function throughUdf() {
    const text = F.concat(lit("${prefix}"), col("id").cast("string"));
    return (await spark.range(${ROWS}).agg(F.sum(F.length(shout(text)))).first()).get(0);
  }
  async function time(work) {
    const start = performance.now();
    return { answer: await work(), milliseconds: performance.now() - start };
  }
  const rounds = [];
  for (let i = 0; i <= ${ROUNDS}; i++) rounds.push({ loop: await time(plainLoop), udf: await time(throughUdf) });
  console.log(JSON.stringify(rounds.slice(1)));`,
];

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

test("one million rows through a string UDF, beside a plain loop", async () => {
  const texts = { ASCII: "name-", accented: "prénom-" };
  const pages = Object.entries(texts).map(([name, prefix]) => [`${name}.html`, embedPage([cells(prefix)])]);
  const site = await openSite({ files: Object.fromEntries(pages) });
  onTestFinished(site.close);

  const lines = [`Chromium ${site.browser.version()}, ${availableParallelism()} cores, median of ${ROUNDS} rounds`];
  for (const name of Object.keys(texts)) {
    const page = await site.newPage();
    await page.goto(`${site.url}${name}.html`);
    const [printed] = await runEmbeds(page);
    await page.close();
    expect(printed).toMatch(/^\[/);
    const rounds = JSON.parse(printed);
    for (const { loop, udf } of rounds) expect(udf.answer).toBe(loop.answer);
    const [loop, udf] = ["loop", "udf"].map((side) => median(rounds.map((round) => round[side].milliseconds)));
    const verdict = `${(udf / loop).toFixed(2)} times (target ${TARGET}: ${udf <= loop * TARGET ? "met" : "missed"})`;
    lines.push(`${name}: plain loop ${loop.toFixed(0)} ms, UDF ${udf.toFixed(0)} ms, ${verdict}`);
  }
  process.stdout.write(`\n${lines.join("\n")}\n\n`);
}, 600_000);
