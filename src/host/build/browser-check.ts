import { join } from "node:path";
import { build } from "rolldown";
import type { Plugin } from "vite";

/** Writes the check for an old browser into the app's page, in syntax that such a browser can read. */
export function inlineBrowserCheck(root: string): Plugin {
  return {
    name: "inline-browser-check",
    apply: "build",
    async transformIndexHtml() {
      const { output } = await build({
        input: join(root, "src/ui/browser-check.ts"),
        write: false,
        transform: { target: "es2015" },
        output: { format: "iife", minify: true },
      });
      return [{ tag: "script", children: output[0].code.trim(), injectTo: "head" }];
    },
  };
}
