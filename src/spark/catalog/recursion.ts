import {
  childrenOf,
  mapChildren,
  type Plan,
  type Recursion,
  scan,
  scanInstead,
  type SetOperation,
  type Source,
  SparkError,
} from "../../plan/index.ts";
import type { Backend } from "../backend.ts";

const SUBJECT = "a recursive query";

/** Runs the recursions of one action's plan a level at a time, as Spark does, so a step may be any query. */
export class Recursions {
  readonly #backend: Backend;
  readonly #action: string;
  readonly #unrolled = new Map<Plan, Plan>();
  readonly #stored = new Set<Source>();

  constructor(backend: Backend, action: string) {
    this.#backend = backend;
    this.#action = action;
  }

  /** An equal plan with stored rows in the place of each recursion. Only its first `wanted` rows will be read. */
  async unroll(plan: Plan, wanted = Infinity): Promise<Plan> {
    const known = this.#unrolled.get(plan);
    if (known) return known;
    const result =
      plan.kind === "set" && plan.recursion
        ? scanInstead(plan, await this.#run(plan, plan.recursion, wanted))
        : await this.#unrollInputs(plan, wanted);
    if (wanted === Infinity) this.#unrolled.set(plan, result);
    return result;
  }

  dispose(): void {
    for (const rows of this.#stored) this.#backend.discard(rows);
  }

  async #unrollInputs(plan: Plan, wanted: number): Promise<Plan> {
    const passedOn = plan.kind === "project" ? wanted : Infinity;
    const needed = plan.kind === "limit" ? plan.offset + Math.min(plan.count, wanted) : passedOn;
    const inputs = new Map<Plan, Plan>();
    for (const child of childrenOf(plan)) inputs.set(child, await this.unroll(child, needed));
    return mapChildren(plan, (child) => inputs.get(child) ?? child);
  }

  async #run({ left, right }: SetOperation, recursion: Recursion, wanted: number): Promise<Source> {
    let level = await this.#store(left);
    let rows = await this.#store(scan(level));
    for (let levels = 1; level.rowCount > 0; levels++) {
      checkLimits(recursion, levels, wanted === Infinity ? rows.rowCount : 0);
      if (rows.rowCount >= wanted) break;
      const next = await this.#store(reading(right, recursion.previous, level));
      this.#backend.discard(level);
      level = next;
      rows = await this.#store(scan(level), rows);
    }
    return rows;
  }

  async #store(plan: Plan, onto?: Source): Promise<Source> {
    const rows = await this.#backend.store(await this.unroll(plan), this.#action, onto, SUBJECT);
    this.#stored.add(rows);
    return rows;
  }
}

/** The plan with `rows` in the place of `placeholder`. */
function reading(root: Plan, placeholder: Source, rows: Source): Plan {
  const swapped = new Map<Plan, Plan>();
  const swap = (plan: Plan): Plan => {
    const isPlaceholder = plan.kind === "scan" && plan.source === placeholder;
    const result = swapped.get(plan) ?? (isPlaceholder ? scanInstead(plan, rows) : mapChildren(plan, swap));
    swapped.set(plan, result);
    return result;
  };
  return swap(root);
}

/** A limit of -1 is none. */
function checkLimits({ maxLevels, maxRows }: Recursion, levels: number, rows: number): void {
  if (maxLevels !== -1 && levels > maxLevels) {
    throw new SparkError(
      "SparkException",
      `[RECURSION_LEVEL_LIMIT_EXCEEDED] Recursion level limit ${maxLevels} reached but query has not exhausted. ` +
        `Raise it as in WITH RECURSIVE t(col) MAX RECURSION LEVEL ${2 * maxLevels} AS (…).`,
    );
  }
  if (maxRows !== -1 && rows > maxRows) {
    throw new SparkError(
      "SparkException",
      `[RECURSION_ROW_LIMIT_EXCEEDED] Recursion row limit ${maxRows} reached but query has not exhausted. ` +
        "Read the table with a LIMIT, or raise spark.sql.cteRecursionRowLimit.",
    );
  }
}
