import { join, resolve } from "node:path";
import { defineConfig } from "vite";
import { compactStyles, finishPackage, inlineBrowserCheck, runtimePlugin } from "./src/host/build/index.ts";

const root = import.meta.dirname;
/** The folder that receives `dist` and `lib`. */
const out = resolve(process.env.KINDLING_OUT ?? root);

export default defineConfig({
  root,
  base: "./",
  appType: "mpa",
  plugins: [runtimePlugin(root), compactStyles, inlineBrowserCheck(root)],
  builder: {
    sharedConfigBuild: true,
    async buildApp(builder) {
      // The command's build empties `lib`, so it goes first.
      for (const name of ["command", "client"]) await builder.build(builder.environments[name]);
      await finishPackage(root, out);
    },
  },
  build: { emptyOutDir: true, reportCompressedSize: false },
  environments: {
    client: {
      build: {
        outDir: join(out, "lib/app"),
        // This leaves out static blocks and lookbehind literals, so that an embed can tell a browser that it is too old.
        target: ["es2022", "safari16"],
        modulePreload: { polyfill: false },
        chunkSizeWarningLimit: 1000,
        rolldownOptions: {
          input: { index: join(root, "index.html"), kindling: join(root, "src/ui/embed.ts") },
          // Without this, the page's first download would carry YAML and the code that packs a site into one file.
          treeshake: {
            moduleSideEffects: [{ test: /[/\\](host[/\\]offline[/\\]|notebook[/\\]parse\.ts$)/, sideEffects: false }],
          },
          preserveEntrySignatures: "allow-extension",
          output: {
            entryFileNames: ({ name }) => (name === "kindling" ? "kindling.js" : "assets/[name]-[hash].js"),
            codeSplitting: {
              groups: [
                // A file of its own runs before the rest, which may fail in an old browser.
                { name: "browser-check", test: /ui[/\\]browser-check/ },
                // What the app and the embed both need at once is one file, which gzips better than ten.
                { name: "first", tags: ["$initial"], minShareCount: 2 },
                // So is the rest of what every notebook on screen needs.
                { name: "view", test: /ui[/\\]view[/\\]index\.ts$/ },
              ],
            },
          },
        },
      },
    },
    command: {
      consumer: "server",
      resolve: { noExternal: true },
      build: {
        outDir: join(out, "lib"),
        target: "node20",
        copyPublicDir: false,
        rolldownOptions: {
          input: { kindling: join(root, "src/cli/main.ts"), node: join(root, "src/cli/node.ts") },
          output: {
            entryFileNames: "[name].js",
            chunkFileNames: "[name]-[hash].js",
            postBanner: ({ fileName }) => (fileName === "kindling.js" ? "#!/usr/bin/env node" : ""),
          },
        },
      },
    },
  },
});
