import { setTimeout } from "node:timers/promises";
import { benchmark, compact, race, scaled } from "./harness/measure.ts";
import { watchMemory } from "./harness/memory.ts";
import { cached, NOTEBOOK_FILES, openNotebook, sumOf, timed } from "./harness/notebook.ts";

const SIZES = { small: scaled(1_000_000), large: scaled(10_000_000) };
const SAMPLE_EVERY_MILLISECONDS = 20;

benchmark("ten times the rows through a UDF", async ({ openSite, report }) => {
  const site = await openSite(NOTEBOOK_FILES);
  const frames = Object.entries(SIZES).map(([name, rows]) =>
    cached(name, `spark.range(${rows}).selectExpr("double(id) AS x")`),
  );
  // The first n odd numbers add up to n squared, so both sizes must answer 1.
  const work = (name) => timed(`${sumOf(name, `f("x")`)} / ${SIZES[name]} ** 2`);
  const notebook = await openNotebook(site, {
    setup: `${frames.join("\n")}\nconst f = udf((x) => x * 2 + 1, "double");`,
    small: work("small"),
    large: work("large"),
  });
  const { small, large } = await race({ small: () => notebook.run("small"), large: () => notebook.run("large") });
  const [few, many] = [SIZES.small, SIZES.large].map((rows) => `${compact(rows)} rows`);
  report(`${many} through a UDF`, large, [[few, small, 12]]);

  const memory = await watchMemory(site, notebook.page);
  async function peakOf(name, runs) {
    let [peak, isRunning] = [0, true];
    const running = (async () => {
      for (let run = 0; run < runs; run++) await notebook.run(name);
    })().finally(() => (isRunning = false));
    while (isRunning) {
      peak = Math.max(peak, await memory.executors());
      await setTimeout(SAMPLE_EVERY_MILLISECONDS);
    }
    await running;
    return peak;
  }
  // Ten small runs are sampled as often as one large one.
  const smallPeak = await peakOf("small", 10);
  report(`Executors' peak memory, ${many}`, await peakOf("large", 1), [[few, smallPeak, 1.25]], "MB");
});
