import { depthRefusal, SparkError } from "../plan/index.ts";
import type { Database } from "./database.ts";

const FATAL_KINDS = ["Out of Memory", "FATAL", "INTERNAL"];
const OUT_OF_MEMORY =
  /out of memory|allocation fail|bad_alloc|cannot enlarge memory|Failed to commit: (could not|failed to) (allocate|pin)/i;
const AFTERMATH = "It restarts with your variables kept, and DataFrames are rebuilt from their sources when next used.";

/** A database that is given up at its first crash. Every later call then fails at once, in the same way. */
export interface Watched {
  readonly database: Database;
  /** What to tell the user, if it has crashed. */
  readonly crash: () => Error | undefined;
}

export function watch(inner: Database): Watched {
  let crash: Error | undefined;
  async function call<T>(work: () => Promise<T>): Promise<T> {
    if (crash) throw crash;
    try {
      return await work();
    } catch (error) {
      if (isCrash(error)) crash ??= explainCrash(error);
      throw crash ?? error;
    }
  }
  return {
    crash: () => crash,
    database: {
      query: (sql) => call(() => inner.query(sql)),
      open: (sql, options) => call(() => inner.open(sql, options)),
      fetch: (cursor, rows) => call(() => inner.fetch(cursor, rows)),
      close: (cursor) => call(() => inner.close(cursor)),
      insert: (table, batch) => call(() => inner.insert(table, batch)),
      hold: (id, batch) => call(() => inner.hold(id, batch)),
      release: (id) => call(() => inner.release(id)),
      registerFile: (name, bytes) => call(() => inner.registerFile(name, bytes)),
      dropFile: (name) => call(() => inner.dropFile(name)),
      cancel: () => call(() => inner.cancel()),
    },
  };
}

/** DuckDB reports what it has handled as a plain Error. Anything else, such as a trap, has cut its work short. */
export function isTrap(error: unknown): boolean {
  return !(error instanceof Error) || error.name !== "Error";
}

/** Running out of memory counts, because only a new worker gives WebAssembly's memory back. */
function isCrash(error: unknown): boolean {
  if (isTrap(error)) return true;
  const { message } = error as Error;
  // Errors of other kinds may quote the user's data.
  const [, kind] = /^([A-Z][\w ]+?) Error: /.exec(message) ?? [];
  return kind && kind !== "TransactionContext" ? FATAL_KINDS.includes(kind) : OUT_OF_MEMORY.test(message);
}

function explainCrash(error: unknown): Error {
  const [cause = ""] = (error instanceof Error ? error.message : String(error)).split("\n");
  if (OUT_OF_MEMORY.test(cause)) {
    const advice = "Try fewer rows or columns, and check that each join has a condition.";
    return new SparkError(
      "SparkOutOfMemoryError",
      `[OUT_OF_MEMORY] The engine ran out of memory. ${AFTERMATH} ${advice}`,
    );
  }
  return (
    depthRefusal(error) ??
    new SparkError("SparkException", `[ENGINE_CRASHED] The engine crashed (${cause}). ${AFTERMATH}`)
  );
}
