import { defineConfig } from "vitest/config";

const FILES = { bench: "test/bench/*.bench.ts", package: "test/cli/*.install.ts" };

export default defineConfig(({ mode }) => ({
  test: {
    include: [FILES[mode] ?? "test/**/*.test.ts"],
    fileParallelism: mode !== "bench",
    globalSetup: "test/support/setup.ts",
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));
