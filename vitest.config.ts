import { defineConfig } from "vitest/config";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "bench" ? "test/bench/*.bench.ts" : "test/**/*.test.ts"],
    fileParallelism: mode !== "bench",
    globalSetup: "test/support/setup.ts",
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));
