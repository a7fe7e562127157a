import { afterAll, beforeAll, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";

let kernel;
beforeAll(async () => {
  kernel = await startKernel();
});
afterAll(() => kernel.dispose());

test("describes 200 columns", async () => {
  const { stdout, error } = await kernel.run(`
    const wide = spark.range(3).selectExpr(...Array.from({ length: 200 }, (_, i) => \`double(id + \${i}) AS c\${i}\`));
    console.log((await wide.describe().collect()).map((row) => row.c199).join());`);
  expect(error).toBeUndefined();
  expect(stdout).toBe("3,200.0,1.0,199.0,201.0\n");
});

test("runs hundreds of filtered aggregates", async () => {
  const { stdout, error } = await kernel.run(`
    const calls = (i) => ["sum", "first", "collect_list"].map((name) => \`\${name}(id) FILTER (WHERE id = \${i})\`);
    const [row] = await spark.range(2).selectExpr(...Array.from({ length: 150 }, (_, i) => calls(i)).flat()).collect();
    console.log(JSON.stringify([...row].slice(3, 9)));`);
  expect(error).toBeUndefined();
  expect(stdout).toBe("[1,1,[1],null,null,[]]\n");
});
