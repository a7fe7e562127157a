import {
  acceptCompletion,
  autocompletion,
  closeCompletion,
  completionKeymap,
  completionStatus,
  selectedCompletion,
  selectedCompletionIndex,
} from "@codemirror/autocomplete";
import { nextDiagnostic } from "@codemirror/lint";
import { type Extension, Prec } from "@codemirror/state";
import { type EditorView, type KeyBinding, keymap } from "@codemirror/view";
import { type AssistedCell, assistedCell } from "./cell.ts";
import { help } from "./help.ts";
import { popupTheme } from "./popups.ts";
import { problems } from "./problems.ts";
import { signatures } from "./signatures.ts";
import { completeSql, hoverSql } from "./sql.ts";
import { completeTypeScript, hoverTypeScript } from "./typescript.ts";

/** Closes the list, and leaves the key to the cell. */
function dismiss(view: EditorView): boolean {
  closeCompletion(view);
  return false;
}

/** Enter starts a new line after a word that is whole, or so short that it may be an alias, unless one was picked. */
function acceptIfUnfinished(view: EditorView): boolean {
  const { state } = view;
  const { head } = state.selection.main;
  const word = state.sliceDoc(state.wordAt(head)?.from ?? head, head);
  const isShort = /^..?$/.test(word) && selectedCompletionIndex(state) === 0;
  return isShort || selectedCompletion(state)?.label === word ? dismiss(view) : acceptCompletion(view);
}

const KEYS: KeyBinding[] = [
  { key: "Enter", run: acceptIfUnfinished },
  { key: "Tab", run: acceptCompletion },
  { key: "Escape", run: (view) => (completionStatus(view.state) === "active" ? closeCompletion(view) : dismiss(view)) },
  ...["Shift-Enter", "Mod-Enter", "Ctrl-Enter", "Alt-Enter"].map((key) => ({ key, run: dismiss })),
  ...completionKeymap.filter(({ key }) => key !== "Enter" && key !== "Escape"),
  { key: "F8", run: nextDiagnostic },
];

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
    Prec.highest(keymap.of(KEYS)),
    popupTheme,
  ];
}
