import type { KernelClient, Verdict } from "../../kernel/index.ts";
import type { CellToReplay, CheckRequest } from "../../notebook/index.ts";

/** Lends a fresh kernel, whose work leaves nothing behind. */
export type LendKernel = <T>(work: (kernel: KernelClient) => Promise<T>) => Promise<T>;

/** Runs the cells from the top and then the check, on a fresh kernel, so that no earlier run has a say. */
export async function judge({ replay, ...request }: CheckRequest, lend: LendKernel): Promise<Verdict> {
  const { above = [], attempt = [], starter = [] } = replay ?? {};
  const { exercise, rules } = request;
  const aboveIds = above.flatMap(({ cellId, mayFail }) => (mayFail ? [] : cellId));

  const verdictOn = (cells: readonly CellToReplay[], exactCase = false): Promise<Verdict> =>
    lend(async (kernel) => {
      const runs = [
        ...above.map((cell) => ({ ...cell, rules, unseen: true })),
        ...cells.map((cell) => ({ ...cell, rules, exercise })),
      ];
      for (const run of runs) {
        const { stopped } = await kernel.run(run, () => undefined);
        if (stopped) return { outcome: "stopped", findings: [] };
      }
      return kernel.check({ ...request, cellIds: cells.map(({ cellId }) => cellId), aboveIds, exactCase });
    });

  const verdict = await verdictOn(attempt);
  if (verdict.outcome !== "passed" || !verdict.ignoredCase) return verdict;
  // If the case of a column's name is all that the starter gets wrong, that is what the exercise is about.
  const isAboutCase = (await verdictOn(starter)).outcome === "passed";
  return isAboutCase ? verdictOn(attempt, true) : verdict;
}
