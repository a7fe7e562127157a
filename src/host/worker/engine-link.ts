import { transfer, wrap } from "comlink";
import { buffersOf, type Database } from "../../engine/index.ts";

// Beats are counted, not timed, so that a driver that was itself too busy to hear the answer does not blame the engine.
const BEAT_MILLISECONDS = 250;
const BEATS_TO_ANSWER = 12;

/** Taken before the kernel ties this thread's timers to cells, whose Stop would end them. */
const { setInterval: startBeats } = globalThis;

/** The driver's end of the engine worker, and of those that take its place. */
export interface EngineLink {
  readonly database: Database;
  readonly restart: () => Promise<Database>;
  died(id: number, cause: string): void;
}

interface Connection {
  readonly database: Database;
  end(cause: string): void;
}

class WorkerDeath extends Error {
  override name = "WorkerDeath";
}

export function connectEngine(first: MessagePort, startAnother: (id: number) => Promise<MessagePort>): EngineLink {
  let latest = 0;
  let connection = connect(Promise.resolve(first));
  return {
    database: connection.database,
    restart(): Promise<Database> {
      connection.end("it was restarted");
      connection = connect(startAnother(++latest));
      return Promise.resolve(connection.database);
    },
    died(id, cause): void {
      if (id === latest) connection.end(`its worker stopped: ${cause}`);
    },
  };
}

function connect(port: Promise<MessagePort>): Connection {
  // In an object, because a promise would ask the proxy for its `then`.
  const remote = port.then((ready) => ({ engine: wrap<Database>(ready) }));
  const waiting = new Set<(reason: Error) => void>();
  let death: Error | undefined;
  let started: typeof remote | undefined;

  /** The engine answers its first call only once it has loaded. A cancel, with nothing to end, is the cheapest. */
  function whenStarted(): typeof remote {
    return (started ??= remote.then(async (link) => {
      // If it cannot start, the call that follows says why.
      await link.engine.cancel().catch(() => undefined);
      return link;
    }));
  }

  /** A call to a dead worker never settles by itself. */
  function call<T>(work: (engine: Database) => Promise<T>): Promise<T> {
    if (death) return Promise.reject(death);
    return new Promise((resolve, reject) => {
      waiting.add(reject);
      void whenStarted()
        .then(({ engine }) => work(engine))
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  }

  /** DuckDB hears a cancel between two slices of its work. One that never ends can only be ended with its worker. */
  async function cancelOrEnd(engine: Database): Promise<void> {
    let beats = 0;
    const timer = startBeats(() => {
      if (++beats < BEATS_TO_ANSWER) return;
      clearInterval(timer);
      end("it did not answer Stop");
    }, BEAT_MILLISECONDS);
    await engine.cancel().finally(() => clearInterval(timer));
  }

  function end(cause: string): void {
    death ??= new WorkerDeath(cause);
    for (const reject of waiting) reject(death);
    void port.then((ended) => ended.close());
  }

  return {
    database: {
      query: (sql) => call((engine) => engine.query(sql)),
      open: (sql, options) => call((engine) => engine.open(sql, options)),
      fetch: (cursor, rows) => call((engine) => engine.fetch(cursor, rows)),
      close: (cursor) => call((engine) => engine.close(cursor)),
      insert: (table, batch) => call((engine) => engine.insert(table, transfer(batch, buffersOf(batch)))),
      hold: (id, batch) => call((engine) => engine.hold(id, transfer(batch, buffersOf(batch)))),
      release: (id) => call((engine) => engine.release(id)),
      registerFile: (name, bytes) => call((engine) => engine.registerFile(name, copyToSend(bytes))),
      dropFile: (name) => call((engine) => engine.dropFile(name)),
      cancel: () => call(cancelOrEnd),
    },
    end,
  };
}

/** Posting a view would clone the whole buffer behind it, such as all of a large file for each piece of it. */
function copyToSend(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes);
  return transfer(copy, [copy.buffer]);
}
