import { autocompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { type AssistedCell, assistedCell } from "./cell.ts";
import { help } from "./help.ts";
import { assistKeys } from "./keys.ts";
import { popupTheme } from "./popups.ts";
import { problems } from "./problems.ts";
import { signatures } from "./signatures.ts";
import { completeSql, hoverSql } from "./sql.ts";
import { completeTypeScript, hoverTypeScript } from "./typescript.ts";

export function featuresFor(type: "typescript" | "sql", cell: AssistedCell): Extension {
  const isSql = type === "sql";
  return [
    assistedCell.of(cell),
    autocompletion({
      // The list is drawn again at each keystroke, and a long notebook has many names.
      maxRenderedOptions: 20,
      override: [isSql ? completeSql : completeTypeScript],
      defaultKeymap: false,
      icons: false,
    }),
    help(isSql ? hoverSql : hoverTypeScript),
    isSql ? [] : [problems, signatures],
    assistKeys,
    popupTheme,
  ];
}
