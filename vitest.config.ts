import { defineConfig } from "vitest/config";

const FILES = { bench: "test/bench/*.bench.ts", package: "test/cli/*.install.ts" };

export default defineConfig(({ mode }) => ({
  test: {
    include: [FILES[mode] ?? "test/**/*.test.ts"],
    fileParallelism: mode !== "bench",
    globalSetup: "test/support/setup.ts",
    // These end a test that hangs. They leave room for a slow machine, and for waiting on the run's one build.
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 90_000 } },
  },
}));
