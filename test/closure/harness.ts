import { format } from "node:util";
import { codeNeeded, createLoader, markUdf, Submissions, type RuleSet } from "../../src/closure/index.ts";
import { Decimal, Row, type Payload } from "../../src/plan/index.ts";

export const RULE_SETS: RuleSet[] = ["dotnet", "portable"];

/** A driver and an executor that share nothing but cloned code units and payloads. `udf(f).payload` is f's. */
export function createPair(rules: RuleSet, options: { guard?: object; statics?: object; onForget?: unknown } = {}) {
  const printed: string[] = [];
  const console = { log: (...args: unknown[]) => printed.push(format(...args)) };
  const udf = (fn: () => unknown) => markUdf(Object.assign(() => {}, { payload: driver.capture(fn) }));
  const driver: Submissions = new Submissions({
    statics: { udf, console, Row, Decimal, ...options.statics },
    initial: { spark: {} },
    guard: options.guard,
    onForget: options.onForget,
  });
  const loader = createLoader({ console, Row, Decimal });

  async function run(...cells: string[]) {
    let result;
    for (const cell of cells) {
      driver.begin(rules);
      result = await driver.run(cell);
    }
    return result?.value;
  }

  function revive(payload: Payload, findBroadcast = undefined) {
    for (const number of codeNeeded(payload)) loader.load(structuredClone(driver.unit(number)));
    return loader.revive(structuredClone(payload), findBroadcast);
  }

  /** Runs cells, the last of which ends in a function, and returns it as the executor has it. */
  async function ship(...cells: string[]) {
    return revive(driver.capture(await run(...cells)));
  }

  return { driver, loader, printed, run, revive, ship };
}

export async function failure(work: Promise<unknown> | (() => unknown)) {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    return error;
  }
  throw new Error("Expected a failure.");
}
