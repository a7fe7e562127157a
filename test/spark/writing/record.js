import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** The test records for itself, since it has the kernel that writes the files. */
export function recordWriting() {
  const root = join(import.meta.dirname, "../../..");
  execFileSync(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "test/spark/writing"], {
    cwd: root,
    env: { ...process.env, KINDLING_RECORD: "writing" },
    stdio: "inherit",
  });
}
