import { analysisError, describeValue, illegalArgument, parseTableName, type Plan } from "../../plan/index.ts";
import { expectString } from "../arguments.ts";
import { type Session, uncache } from "./session.ts";
import { expectStorageLevel, StorageLevel } from "./storage-level.ts";
import { putView } from "./views.ts";

const EXPLAIN_MODES = ["simple", "extended", "codegen", "cost", "formatted"];

/** The methods of DataFrame that reach beyond its own plan. */
export class FrameServices {
  readonly #session: Session;

  constructor(session: Session) {
    this.#session = session;
  }

  persist(plan: Plan, level: unknown = StorageLevel.MEMORY_AND_DISK): void {
    this.#session.warehouse.persist(plan, expectStorageLevel(level));
  }

  unpersist(plan: Plan): void {
    uncache(this.#session, plan);
  }

  storageLevel(plan: Plan): StorageLevel {
    return this.#session.warehouse.storageLevel(plan);
  }

  checkpoint(plan: Plan, eager = true): Plan {
    const { warehouse, driver } = this.#session;
    const cut = warehouse.checkpoint(plan);
    if (eager) void driver.enqueue(() => warehouse.load(cut));
    return cut;
  }

  createView(plan: Plan, name: unknown, { global, replace }: { global: boolean; replace: boolean }): void {
    const slot = this.#session.names.tempSlot(viewName(expectString(name, "A view's name")), global);
    putView(this.#session, slot, { kind: "view", path: slot.path, plan: () => plan }, replace);
  }

  /** Every mode prints the same: the stages that would run. */
  explain(plan: Plan, mode: unknown = false): void {
    if (typeof mode !== "boolean" && !(typeof mode === "string" && EXPLAIN_MODES.includes(mode.toLowerCase()))) {
      throw illegalArgument(`Unknown explain mode ${describeValue(mode)}. The modes are ${EXPLAIN_MODES.join(", ")}.`);
    }
    this.#session.driver.print(this.#session.warehouse.explain(plan));
  }
}

function viewName(text: string): string[] {
  try {
    return parseTableName(text);
  } catch {
    throw analysisError("INVALID_VIEW_NAME", `Invalid view name: ${text}. Put an unusual name between backticks.`);
  }
}
