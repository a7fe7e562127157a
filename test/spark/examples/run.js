// Runs Spark's documented examples: npm run spark:examples -- FILE [--family NAME] [--refusals]
import { join } from "node:path";
import { runnerImport } from "vite";

await runnerImport(join(import.meta.dirname, "main.js"), { configFile: false, logLevel: "error" });
