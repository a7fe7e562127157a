import type { Context, UserFunction } from "../../plan/index.ts";
import type { Driver } from "../backend.ts";
import type { Namespace } from "./namespace.ts";
import type { RuntimeConfig } from "./settings.ts";
import type { Warehouse } from "./warehouse.ts";

/** What commands work on. They change names at once, and queue whatever touches rows. */
export interface Session {
  readonly driver: Driver;
  readonly warehouse: Warehouse;
  readonly names: Namespace;
  readonly conf: RuntimeConfig;
  readonly udfs: ReadonlyMap<string, UserFunction>;
  readonly context: Context;
}

/** Runs `work` once the actions that are already queued have ended. */
export function afterActions({ driver }: Session, work: () => void): void {
  void driver.enqueue(() => Promise.resolve().then(work));
}

export function uncache(session: Session, ...plan: Parameters<Warehouse["unpersist"]>): void {
  afterActions(session, session.warehouse.unpersist(...plan));
}
