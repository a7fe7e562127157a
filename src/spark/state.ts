import { type Context, type Plan, qualify, type UserFunction } from "../plan/index.ts";
import type { Driver } from "./backend.ts";
import { FrameServices } from "./catalog/frames.ts";
import { Metastore, Namespace } from "./catalog/namespace.ts";
import type { Session } from "./catalog/session.ts";
import { RuntimeConfig } from "./catalog/settings.ts";
import { Warehouse } from "./catalog/warehouse.ts";

/** What a session and all its DataFrames share. */
export class SessionState implements Session {
  readonly driver: Driver;
  readonly names: Namespace;
  readonly conf = new RuntimeConfig();
  readonly udfs = new Map<string, UserFunction>();
  readonly frames: FrameServices = new FrameServices(this);
  readonly context: Context = {
    udf: (name) => this.udfs.get(name),
    database: () => this.names.current,
    setting: (key) => this.conf.getOption(key),
    table: (name): Plan => {
      const { plan, path } = this.names.get(name);
      return qualify(plan(), path);
    },
  };

  constructor(
    driver: Driver,
    readonly warehouse = new Warehouse(driver.backend),
    metastore = new Metastore(),
  ) {
    this.driver = { ...driver, backend: warehouse };
    this.names = new Namespace(metastore);
  }

  /** A session with the same tables and cache, and its own temp views, UDFs and settings. */
  fork(): SessionState {
    return new SessionState(this.driver, this.warehouse, this.names.metastore);
  }
}
