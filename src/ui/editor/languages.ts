import type { Extension } from "@codemirror/state";
import { lineNumbers } from "@codemirror/view";
import type { Cell } from "../../notebook/index.ts";

/** Each grammar is fetched when a cell first needs it. */
export async function loadGrammar(type: Cell["type"]): Promise<Extension> {
  switch (type) {
    case "typescript":
      return (await import("@codemirror/lang-javascript")).javascript({ typescript: true });
    case "sql":
      return (await import("@codemirror/lang-sql")).sql();
    case "markdown":
      return (await import("@codemirror/lang-markdown")).markdown();
    case "foreign":
      return [];
  }
}

export function gutterFor(type: Cell["type"]): Extension {
  return type === "markdown" ? [] : lineNumbers();
}
