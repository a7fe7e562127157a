import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./build.ts";

/** The first block of a guide in this language, so that a test follows the very text that readers do. */
export function blockOfGuide(name, language) {
  const guide = readFileSync(join(ROOT, "docs", name), "utf8");
  return guide.split(`\n\`\`\`${language}\n`)[1].split("\n```")[0];
}
