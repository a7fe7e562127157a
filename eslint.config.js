import js from "@eslint/js";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

/** The folders of `src`, lowest first. A folder imports only from the layers before its own. */
const LAYERS = [
  ["notebook", "plan", "compiler", "language"],
  ["closure", "chart"],
  ["engine"],
  ["cluster", "spark"],
  ["kernel"],
  ["host"],
  ["ui", "cli"],
];

function zonesOf(layer, height) {
  const below = LAYERS.slice(0, height).flat();
  return layer.flatMap((folder) => {
    const target = `src/${folder}`;
    const others = LAYERS.flat().filter((other) => other !== folder);
    return others.map((other) =>
      below.includes(other)
        ? { target, from: `src/${other}/**/!(index).ts`, message: `Import from the index.ts of ${other}.` }
        : { target, from: `src/${other}`, message: `Imports point one way, and ${other} is not below ${folder}.` },
    );
  });
}

export default defineConfig(
  { ignores: ["dist", "lib"] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { URL: "readonly", console: "readonly", process: "readonly" } },
    rules: { "max-lines": ["error", 350] },
  },
  {
    files: ["src/**/*.ts", "workers/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver()],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones: LAYERS.flatMap(zonesOf) }],
    },
  },
);
