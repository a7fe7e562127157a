import { type Extension, Prec } from "@codemirror/state";
import { activateHover, type EditorView, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";

/** Explains what is under the pointer, or at the cursor when a key asks. */
export function help(find: (view: EditorView, pos: number) => Promise<Tooltip | null>): Extension {
  let found: Tooltip | null | undefined;

  // At any update, such as a check's, CodeMirror drops an answer that it awaits. So the key awaits its own.
  async function showAtCursor(view: EditorView): Promise<void> {
    const { doc, selection } = view.state;
    const tooltip = await find(view, selection.main.head).catch(() => null);
    if (view.state.doc !== doc || !view.state.selection.eq(selection)) return;
    found = tooltip;
    activateHover(view, selection.main.head, 1);
    found = undefined;
  }

  const onKey = (view: EditorView): boolean => {
    void showAtCursor(view);
    return true;
  };
  return [
    hoverTooltip((view, pos) => (found === undefined ? find(view, pos) : found), {
      hideOnChange: true,
      hoverTime: 450,
    }),
    Prec.highest(keymap.of([{ key: "Mod-i", run: onKey }])),
  ];
}
