import { history, historyField, historyKeymap, redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import type { EditorState, Extension, StateCommand } from "@codemirror/state";
import { EditorView, keymap, type Command } from "@codemirror/view";

export type Direction = "undo" | "redo";

/** The history of the changes that replace an editor's text from outside, such as a merge, a fix or Reset. */
export interface OuterHistory {
  /** Whether the present text came from undoing or redoing such a change. */
  isReverted(): boolean;
  /** Takes the next step, if that replaced this editor's text. */
  travel(direction: Direction): void;
}

/** How many replaced texts keep their typing history. */
const KEPT_STATES = 20;

/** Undo and redo of typing, which go on into the outer history where the typing ends. */
export function textHistory(outer: () => OuterHistory | undefined, from?: EditorState): Extension {
  const travel =
    (inner: StateCommand, direction: Direction): Command =>
    (view) => {
      if (!inner(view)) outer()?.travel(direction);
      return true;
    };
  const [back, forth] = [travel(undo, "undo"), travel(redo, "redo")];
  return [
    keymap.of([
      { key: "Mod-z", run: back, shift: forth },
      { win: "Mod-y", linux: "Mod-y", run: forth },
      ...historyKeymap.filter(({ run }) => run !== undo && run !== redo),
    ]),
    // The browser's own menu, and a tablet's undo key, send no key.
    EditorView.domEventHandlers({
      beforeinput: ({ inputType }, view) =>
        (inputType === "historyUndo" && back(view)) || (inputType === "historyRedo" && forth(view)),
    }),
    history(),
    from ? historyField.init(() => from.field(historyField)) : [],
  ];
}

export function hasHistory(state: EditorState): boolean {
  return undoDepth(state) + redoDepth(state) > 0;
}

/** An editor's states from just before its text was replaced, for when an undo brings that text back. */
export class ReplacedStates {
  readonly #byText = new Map<string, EditorState>();

  keep(state: EditorState): void {
    const text = state.doc.toString();
    this.#byText.delete(text);
    this.#byText.set(text, state);
    for (const old of [...this.#byText.keys()].slice(0, -KEPT_STATES)) this.#byText.delete(old);
  }

  find(text: string): EditorState | undefined {
    return this.#byText.get(text);
  }
}
