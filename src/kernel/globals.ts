import type { SparkSession, SparkStatics } from "../spark/index.ts";
import type { createConsole } from "./console.ts";
import type { createDisplay } from "./display.ts";

/** The names that every cell sees. The build declares each of them for the language service. */
export interface CellGlobals extends SparkStatics {
  /** The entry point to DataFrames. */
  readonly spark: SparkSession;
  /** Shows a value under the cell. */
  readonly display: ReturnType<typeof createDisplay>["display"];
  readonly console: ReturnType<typeof createConsole>;
  /** Marks a class whose instances may travel to the executors. */
  readonly serializable: <Class>(type: Class) => Class;
  /** Marks a field that stays on the driver. */
  readonly nonSerialized: (target: unknown, field: unknown) => void;
}
