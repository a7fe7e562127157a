import { expect } from "vitest";
import { benchmark, scaled } from "./harness/measure.ts";
import { watchMemory } from "./harness/memory.ts";
import { NOTEBOOK_FILES, openNotebook, sumOf, timed } from "./harness/notebook.ts";

const HALF = scaled(250);

benchmark("memory after many runs of one cell", async ({ openSite, report }) => {
  const site = await openSite(NOTEBOOK_FILES);
  const notebook = await openNotebook(site, {
    // 80 kB a run, which would show if each run's variables or payload were kept.
    cell: `const weights = new Float64Array(10_000).fill(2);
      const weigh = udf((x) => x * weights[x], "double");
      const frame = spark.createDataFrame(Array.from({ length: 1000 }, (_, x) => [x]), "x int");
      ${timed(sumOf("frame", `weigh("x")`))}`,
  });
  async function runHalf() {
    for (let run = 0; run < HALF; run++) expect((await notebook.run("cell")).answer).toBe(999_000);
  }
  await runHalf();
  const memory = await watchMemory(site, notebook.page);
  const halfway = await memory.everything();
  await runHalf();
  report(
    `Memory after ${2 * HALF} runs of one cell`,
    await memory.everything(),
    [[`after ${HALF} runs`, halfway, 1.05]],
    "MB",
  );
});
