import { BroadcastHandle, driverOnly } from "../closure/index.ts";
import { SparkError } from "../plan/index.ts";
import { INSPECT } from "./arguments.ts";
import type { Driver } from "./backend.ts";
import { addRefusals } from "./spellings.ts";

/** Like Spark's ContextCleaner, frees a broadcast that no variable and no UDF's payload can reach. */
const cleaner = new FinalizationRegistry<{ driver: Driver; id: number }>(
  ({ driver, id }) => void driver.release(id, "destroy"),
);

/** A value that is serialized once, and sent to each executor at most once. */
export class Broadcast<T> extends BroadcastHandle {
  readonly #driver: Driver;
  #held?: { readonly value: T };

  constructor(driver: Driver, value: T) {
    super(driver.broadcast(value));
    this.#driver = driver;
    this.#held = { value };
    cleaner.register(this, { driver, id: this.id });
  }

  value(): T {
    if (!this.#held)
      throw new SparkError("SparkException", `Attempted to use Broadcast(${this.id}) after it was destroyed.`);
    return this.#held.value;
  }

  /** Frees the executors' copies. The next task that needs one gets it again. */
  unpersist(): Promise<void> {
    return this.#driver.enqueue(() => this.#driver.release(this.id, "unpersist"));
  }

  destroy(): Promise<void> {
    this.#held = undefined;
    return this.#driver.enqueue(() => this.#driver.release(this.id, "destroy"));
  }

  [INSPECT](): string {
    return `Broadcast(${this.id})`;
  }
}

export class SparkContext {
  readonly #driver: Driver;

  constructor(driver: Driver) {
    this.#driver = driver;
  }

  broadcast<T>(value: T): Broadcast<T> {
    return new Broadcast(this.#driver, value);
  }
}

const NO_RDDS = "There are no RDDs. Use spark.createDataFrame() or spark.read.";

addRefusals(SparkContext, "SparkContext", {
  parallelize: NO_RDDS,
  range: NO_RDDS,
  emptyRDD: NO_RDDS,
  textFile: NO_RDDS,
  wholeTextFiles: NO_RDDS,
  binaryFiles: NO_RDDS,
  accumulator: "Return the value from the UDF, and aggregate its column.",
  addFile: "Use broadcast().",
  getConf: "Use spark.conf.",
  setCheckpointDir: "checkpoint() needs no folder here.",
  setLogLevel: "There is no log to quieten.",
});
driverOnly(SparkContext, "Microsoft.Spark.SparkContext");
