// Compares random queries with real Spark: npm run spark:random -- SEED [COUNT]
import { join } from "node:path";
import { runnerImport } from "vite";

await runnerImport(join(import.meta.dirname, "main.js"), { configFile: false, logLevel: "error" });
