import { openDatabase } from "../src/engine/duckdb/index.ts";
import type { EngineHost } from "../src/host/common/index.ts";
import { createEngine, serve } from "../src/host/worker/index.ts";

serve<EngineHost>((host) => createEngine(host, openDatabase));
