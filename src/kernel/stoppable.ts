import { unlessStopped } from "../closure/index.ts";
import type { Database, FileSource } from "../engine/index.ts";

/** Gives the signal of the action that is at work. */
type Signal = () => AbortSignal;

/**
 * The same database, which does nothing more for a stopped action than clean up after it. A statement that has begun is
 * cancelled and not abandoned, so the action always learns whether its rows were written.
 */
export function stoppableDatabase(inner: Database, signal: Signal): Database {
  function check(): void {
    // A plain Error, since the engine takes any other kind for a crash.
    if (signal().aborted) throw new Error("The query was cancelled.");
  }
  async function checked<T>(call: () => Promise<T>): Promise<T> {
    check();
    return call();
  }
  return {
    ...inner,
    query: (sql) => (sql.startsWith("DROP ") ? inner.query(sql) : checked(() => inner.query(sql))),
    open: (sql, options) => checked(() => inner.open(sql, options)),
    fetch: (cursor, rows) => checked(() => inner.fetch(cursor, rows)).finally(check),
    insert: (table, batch) => checked(() => inner.insert(table, batch)),
    hold: (id, batch) => checked(() => inner.hold(id, batch)),
  };
}

/** The same files, for which a stopped action does not wait. A write that has begun is finished. */
export function stoppableFiles(inner: FileSource, signal: Signal): FileSource {
  return {
    ...inner,
    async list(path): ReturnType<FileSource["list"]> {
      signal().throwIfAborted();
      return unlessStopped(inner.list(path), signal());
    },
    async read(path, onProgress): ReturnType<FileSource["read"]> {
      const turn = signal();
      turn.throwIfAborted();
      const reading = inner.read(path, (loaded, total) => {
        if (!turn.aborted) onProgress?.(loaded, total);
      });
      return unlessStopped(reading, turn);
    },
    async write(...args): Promise<void> {
      signal().throwIfAborted();
      return inner.write(...args);
    },
  };
}
