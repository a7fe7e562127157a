import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

const NAMES = ["id", "a", "b", "c"];

/** Each step as a cell writes it, and as plain arithmetic. */
const STEPS = [
  [(x, y) => `${x}.plus(${y})`, (x, y) => x + y],
  [(x) => `${x}.minus(1)`, (x) => x - 1],
  [(x) => x, (x) => x],
  [(x, y) => `F.greatest(${x}, ${y})`, Math.max],
  [(x) => `next(${x})`, (x) => x + 1],
  [(x, y) => `F.when(${x}.gt(2), next(${y})).otherwise(${x})`, (x, y) => (x > 2 ? y + 1 : x)],
];

test("any chain of withColumn calls gives what its steps give one by one", async () => {
  const kernel = await startKernel();
  onTestFinished(kernel.dispose);
  await kernel.run(`const next = udf((x) => x + 1, "bigint");`);
  const name = fc.constantFrom(...NAMES);
  const chains = fc.array(fc.tuple(name, fc.constantFrom(...STEPS), name, name), { maxLength: 30, size: "max" });

  const agrees = async (chain, selected) => {
    const calls = chain.map(([to, [write], x, y]) => `.withColumn("${to}", ${write(`col("${x}")`, `col("${y}")`)})`);
    const start = `spark.range(4).select(${NAMES.map((each) => `col("id").alias("${each}")`)})`;
    const frame = `${start}${calls.join("")}.select(${JSON.stringify(selected)})`;
    const { stdout, error } = await kernel.run(
      `console.log(JSON.stringify((await ${frame}.collect()).map((row) => [...row])))`,
    );
    const expected = [0, 1, 2, 3].map((id) => {
      const row = Object.fromEntries(NAMES.map((each) => [each, id]));
      for (const [to, [, compute], x, y] of chain) row[to] = compute(row[x], row[y]);
      return selected.map((each) => row[each]);
    });
    expect(error).toBeUndefined();
    expect(JSON.parse(stdout)).toEqual(expected);
  };
  await fc.assert(fc.asyncProperty(chains, fc.array(name, { minLength: 1, maxLength: 4 }), agrees), {
    seed: 4,
    numRuns: 60,
  });
});
