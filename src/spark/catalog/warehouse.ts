import {
  childrenOf,
  type Field,
  isEvenlySliced,
  mapChildren,
  type PartitionedRows,
  type Plan,
  quoteName,
  type ReadRequest,
  scan,
  scanInstead,
  scanPartitionsInstead,
  type Source,
  type Value,
  withPartitionColumn,
  type WriteRequest,
} from "../../plan/index.ts";
import type { Backend } from "../backend.ts";
import { Recursions } from "./recursion.ts";
import { StorageLevel } from "./storage-level.ts";

/** What a table holds now. */
interface Contents {
  /** Absent while the table has never been written to. */
  rows?: Source;
  /** Why it can no longer be read. */
  gone?: Error;
}

/** The rows of a plan, kept from the first action that needs them. */
interface Memo {
  readonly action: string;
  stored?: PartitionedRows;
}

/**
 * The backend, with tables and cached rows. A plan names a table only by a placeholder, and its rows are put in just
 * before the plan runs, so a DataFrame sees every change that was queued before its action.
 */
export class Warehouse implements Backend {
  readonly #backend: Backend;
  readonly #tables = new WeakMap<Plan, Contents>();
  readonly #cache = new Map<Plan, Memo & { readonly level: StorageLevel }>();
  readonly #checkpoints = new WeakMap<Plan, Memo & { readonly plan: Plan }>();
  readonly #commands = new WeakMap<Plan, Promise<unknown>>();

  constructor(backend: Backend) {
    this.#backend = backend;
  }

  async collect(plan: Plan, action: string): Promise<Value[][]> {
    return this.#run(await this.#prepare(plan), action, (ready) => this.#backend.collect(ready, action));
  }

  async stream(plan: Plan, action: string, take: (rows: Value[][]) => void): Promise<void> {
    return this.#run(await this.#prepare(plan), action, (ready) => this.#backend.stream(ready, action, take));
  }

  async store(plan: Plan, action: string, onto?: Source, subject?: string): Promise<Source> {
    return this.#run(await this.#prepare(plan), action, (ready) => this.#backend.store(ready, action, onto, subject));
  }

  discard(source: Source): void {
    this.#backend.discard(source);
  }

  explain(plan: Plan): string {
    return this.#backend.explain(this.#bind(plan));
  }

  read(request: ReadRequest): Promise<Source> {
    return this.#backend.read(request);
  }

  async save(plan: Plan, request: WriteRequest): Promise<void> {
    return this.#run(await this.#prepare(plan), "save", (ready) => this.#backend.save(ready, request));
  }

  /** The placeholder of a new, empty table. */
  newTable(fields: readonly Field[]): Plan {
    const table = placeholder(fields);
    this.#tables.set(table, {});
    return table;
  }

  async write(
    { table, path }: { table: Plan; path: readonly string[] },
    plan: Plan,
    action: string,
    mode: "append" | "overwrite",
  ): Promise<void> {
    const { rows, gone } = this.#tables.get(table) ?? {};
    if (gone) throw gone;
    const stored = await this.store(plan, action, mode === "append" ? rows : undefined, `the table ${quoteName(path)}`);
    this.reset(table, { rows: stored });
  }

  /** Replaces what the table holds, and forgets the cached rows that came from it. */
  reset(table: Plan, contents: Contents): void {
    const { rows } = this.#tables.get(table) ?? {};
    if (rows) this.discard(rows);
    this.#tables.set(table, contents);
    for (const [plan, memo] of this.#cache) if (reads(plan, table)) this.#forget(memo);
  }

  /** The result of a command, which has no columns. An action on it takes over the command's failure. */
  resultOf(command: Promise<unknown>): Plan {
    const result = placeholder([]);
    this.#commands.set(result, command);
    return result;
  }

  persist(plan: Plan, level: StorageLevel): void {
    const isWanted = level.useMemory || level.useDisk;
    if (isWanted && !this.#cache.has(keyOf(plan))) this.#cache.set(keyOf(plan), { action: "cache", level });
  }

  storageLevel(plan: Plan): StorageLevel {
    return this.#cache.get(keyOf(plan))?.level ?? StorageLevel.NONE;
  }

  /** Takes one plan, or all, out of the cache. The result frees their rows, once no running action reads them. */
  unpersist(plan?: Plan): () => void {
    const keys = plan ? [keyOf(plan)] : [...this.#cache.keys()];
    const memos = keys.flatMap((key) => this.#cache.get(key) ?? []);
    for (const key of keys) this.#cache.delete(key);
    return () => {
      for (const memo of memos) this.#forget(memo);
    };
  }

  /** A plan with no history, whose rows are those that `plan` gives when they are first needed. */
  checkpoint(plan: Plan): Plan {
    const cut = scanInstead(plan, { fields: [], rowCount: 0, paths: [] });
    this.#checkpoints.set(cut, { action: "checkpoint", plan });
    return cut;
  }

  /** Waits for the commands that the plan stands for, and stores the cached rows that it needs. */
  async load(root: Plan): Promise<void> {
    const plans = new Set([root]);
    for (const plan of plans) {
      const [checkpoint, cached] = [this.#checkpoints.get(plan), this.#cache.get(plan)];
      if (this.#commands.has(plan)) await this.#commands.get(plan);
      if (checkpoint) await this.#fill(checkpoint, () => this.#prepare(checkpoint.plan));
      else if (cached) await this.#fill(cached, () => this.#prepareInputs(plan));
      else for (const child of childrenOf(plan)) plans.add(child);
      const gone = this.#tables.get(plan)?.gone;
      if (gone) throw gone;
    }
  }

  async #run<T>(plan: Plan, action: string, work: (ready: Plan) => Promise<T>): Promise<T> {
    const recursions = new Recursions(this.#backend, action);
    try {
      return await work(await recursions.unroll(plan));
    } finally {
      recursions.dispose();
    }
  }

  async #prepare(plan: Plan): Promise<Plan> {
    await this.load(plan);
    return this.#bind(plan);
  }

  async #prepareInputs(plan: Plan): Promise<Plan> {
    for (const child of childrenOf(plan)) await this.load(child);
    return this.#bind(plan);
  }

  async #fill(memo: Memo, prepare: () => Promise<Plan>): Promise<void> {
    if (memo.stored) return;
    memo.stored = await this.#run(await prepare(), memo.action, async (ready) => {
      const [plan, partitions] = withPartitionColumn(ready);
      const rows = await this.#backend.store(plan, memo.action, undefined, `a DataFrame's ${memo.action}`);
      return { rows, partitions, sliced: isEvenlySliced(plan) };
    });
  }

  #forget(memo: Memo): void {
    if (memo.stored) this.discard(memo.stored.rows);
    memo.stored = undefined;
  }

  #bind(root: Plan): Plan {
    const bound = new Map<Plan, Plan>();
    const bind = (plan: Plan): Plan => {
      const result = bound.get(plan) ?? this.#storedInstead(plan) ?? mapChildren(plan, bind);
      bound.set(plan, result);
      return result;
    };
    return bind(root);
  }

  #storedInstead(plan: Plan): Plan | undefined {
    const stored = (this.#checkpoints.get(plan) ?? this.#cache.get(plan))?.stored;
    if (stored) return scanPartitionsInstead(plan, stored);
    const rows = this.#tables.get(plan)?.rows;
    return rows && scanInstead(plan, rows);
  }
}

function placeholder(fields: readonly Field[]): Plan {
  return scan({ fields, rowCount: 0, paths: [] });
}

/** Renaming changes no rows, so a view, an alias and the DataFrame behind them share one place in the cache. */
function keyOf(plan: Plan): Plan {
  if (plan.kind !== "project" || plan.columns.length !== plan.child.output.length) return plan;
  const { child, columns } = plan;
  return columns.every(({ expr }, i) => expr.kind === "attribute" && expr.id === child.output[i]?.id)
    ? keyOf(child)
    : plan;
}

export function reads(root: Plan, table: Plan): boolean {
  const plans = new Set([root]);
  for (const plan of plans) for (const child of childrenOf(plan)) plans.add(child);
  return plans.has(table);
}
