import type { Extension } from "@codemirror/state";
import { lineNumbers } from "@codemirror/view";
import type { Cell } from "../../notebook/index.ts";

/** Each grammar is fetched when a cell first needs it. Completion is Kindling's own, so theirs is left out. */
export async function loadGrammar(type: Cell["type"]): Promise<Extension> {
  switch (type) {
    case "typescript":
      return (await import("@codemirror/lang-javascript")).typescriptLanguage;
    case "sql":
      return (await import("@codemirror/lang-sql")).StandardSQL.language;
    case "markdown":
      return (await import("./markdown-grammar.ts")).markdownGrammar;
    case "foreign":
      return [];
  }
}

export function gutterFor(type: Cell["type"]): Extension {
  return type === "markdown" ? [] : lineNumbers();
}
