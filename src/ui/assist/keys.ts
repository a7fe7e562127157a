import {
  acceptCompletion,
  closeCompletion,
  completionKeymap,
  completionStatus,
  selectedCompletion,
} from "@codemirror/autocomplete";
import { type EditorState, type Extension, Prec, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, type KeyBinding, keymap } from "@codemirror/view";
import { problemMarks } from "./services.ts";

const pick = StateEffect.define();

/** Whether the reader has asked for the list, or moved in it, since they last typed. */
const isPicked = StateField.define<boolean>({
  create: () => false,
  update: (wasPicked, { effects, docChanged, selection }) =>
    effects.some((effect) => effect.is(pick)) || (wasPicked && !docChanged && !selection),
});

function picking(binding: KeyBinding): KeyBinding {
  const run = (view: EditorView): boolean => {
    const isHandled = binding.run?.(view) ?? false;
    if (isHandled) view.dispatch({ effects: pick.of(null) });
    return isHandled;
  };
  return { ...binding, run };
}

/**
 * Whether the cursor ends the start of a TypeScript member, as in `df.withColumnR`. Any other word may be whole though
 * the list lacks it: an alias, a parameter, or a column of a table that does not exist yet.
 */
function endsUnfinishedMember(state: EditorState): boolean {
  const { head } = state.selection.main;
  const { from } = state.wordAt(head) ?? { from: head };
  const word = state.sliceDoc(from, head);
  // Tables and columns have no type.
  const { label = "", type } = selectedCompletion(state) ?? {};
  const isMember = type !== undefined && state.sliceDoc(from - 1, from) === ".";
  return isMember && word.length > 2 && label !== word && label.startsWith(word);
}

/** Closes the list, and leaves the key to the cell. */
function dismiss(view: EditorView): boolean {
  closeCompletion(view);
  return false;
}

function acceptIfMeant(view: EditorView): boolean {
  return view.state.field(isPicked) || endsUnfinishedMember(view.state) ? acceptCompletion(view) : dismiss(view);
}

function selectNextProblem(view: EditorView): boolean {
  void problemMarks().then((marks) => marks?.selectNextProblem(view));
  return true;
}

const KEYS: KeyBinding[] = [
  { key: "Enter", run: acceptIfMeant },
  { key: "Tab", run: acceptCompletion },
  { key: "Escape", run: (view) => (completionStatus(view.state) === "active" ? closeCompletion(view) : dismiss(view)) },
  ...["Shift-Enter", "Mod-Enter", "Ctrl-Enter", "Alt-Enter"].map((key) => ({ key, run: dismiss })),
  ...completionKeymap.filter(({ key }) => key !== "Enter" && key !== "Escape").map(picking),
  { key: "F8", run: selectNextProblem },
];

export const assistKeys: Extension = [isPicked, Prec.highest(keymap.of(KEYS))];
