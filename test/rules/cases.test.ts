import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startKernel } from "../support/kernel.ts";
import { readCases } from "./cases.ts";

// The cases share a kernel. Each declares all the names it uses, and the one that marks SparkSession comes last.
describe.each(["dotnet", "portable"] as const)("under %s", (rules) => {
  let kernel: Awaited<ReturnType<typeof startKernel>>;
  beforeAll(async () => {
    kernel = await startKernel();
  });
  afterAll(() => kernel.dispose());

  test.each(readCases())("$name", async ({ cells }) => {
    let before: number | undefined;
    let threw = false;
    for (const { source, expected } of cells) {
      const answer = expected[rules];
      if (threw && answer === undefined) continue;
      const { submission, error, stdout } = await kernel.run(source, { rules });
      before ??= submission - 1;
      const thrown = /^throws (\w+): ?(.*)$/.exec(answer ?? "");
      if (thrown) {
        threw = true;
        expect(error?.ename).toBe(thrown[1]);
        const text = thrown[2].replace(/Submission#([1-9])/, (_, n) => `Submission#${before + Number(n)}`);
        expect(error.evalue.split("\n")[0]).toContain(text);
      } else {
        expect(error).toBeUndefined();
        expect(stdout.trimEnd()).toBe(answer ?? "");
      }
    }
  });
});
