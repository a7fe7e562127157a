import { Connection } from "./connection.ts";
import { sparkException } from "./errors.ts";
import type { SpawnExecutor } from "./host.ts";

const MIN_EXECUTORS = 2;
const MAX_EXECUTORS = 8;

/** Each executor holds its own copy of every broadcast, so a large machine does not get one for each core. */
export function executorCount(cores: number): number {
  return Math.min(MAX_EXECUTORS, Math.max(MIN_EXECUTORS, Math.floor(cores) || 0));
}

interface Waiter {
  readonly seat: number | undefined;
  readonly grant: (seat: number) => void;
}

/** A fixed number of seats, each with a worker that is replaced when it dies, and used by one task at a time. */
export class Pool {
  readonly #spawn: SpawnExecutor;
  readonly #connections = new Map<number, Connection>();
  /** Longest idle first, so that quick tasks still take turns. */
  readonly #idle: Set<number>;
  readonly #waiters: Waiter[] = [];
  #started = 0;
  #disposed = false;

  constructor(
    readonly size: number,
    spawn: SpawnExecutor,
  ) {
    this.#spawn = spawn;
    this.#idle = new Set(Array.from({ length: size }, (_, seat) => seat));
  }

  get connections(): Connection[] {
    return [...this.#connections.values()];
  }

  /** Waits for the given seat, or for whichever is free first. */
  acquire(seat: number | undefined): Promise<number> {
    const [longestIdle] = this.#idle;
    const wanted = seat ?? longestIdle;
    if (wanted !== undefined && this.#idle.delete(wanted)) return Promise.resolve(wanted);
    return new Promise((grant) => this.#waiters.push({ seat, grant }));
  }

  release(seat: number): void {
    const next = this.#waiters.findIndex((waiter) => (waiter.seat ?? seat) === seat);
    if (next < 0) this.#idle.add(seat);
    else this.#waiters.splice(next, 1)[0]?.grant(seat);
  }

  /** The seat's worker, which is started now if there is none alive. */
  connect(seat: number): Connection {
    if (this.#disposed) throw sparkException("The executors have been shut down.");
    const current = this.#connections.get(seat);
    if (current && !current.death) return current;
    const connection = new Connection(++this.#started, this.#spawn);
    this.#connections.set(seat, connection);
    return connection;
  }

  warmUp(): void {
    for (let seat = 0; seat < this.size; seat++) this.connect(seat);
  }

  replaceBusy(cause: string): void {
    for (const [seat, connection] of this.#connections) {
      if (this.#idle.has(seat)) continue;
      connection.kill(cause);
      this.connect(seat);
    }
  }

  dispose(): void {
    this.#disposed = true;
    for (const connection of this.#connections.values()) connection.kill("it was shut down");
    this.#connections.clear();
  }
}
