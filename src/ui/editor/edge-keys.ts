import type { EditorView, KeyBinding } from "@codemirror/view";

/** Calls `leave` when an arrow would take the cursor past the first or the last line as it is wrapped. */
export function edgeKeys(leave: (by: -1 | 1) => void): KeyBinding[] {
  const crossing =
    (by: -1 | 1) =>
    (view: EditorView): boolean => {
      const { selection, doc } = view.state;
      if (!selection.main.empty) return false;
      const cursor = view.coordsAtPos(selection.main.head, selection.main.assoc || 1);
      const edge = view.coordsAtPos(by < 0 ? 0 : doc.length);
      if (!cursor || !edge || Math.abs(cursor.top - edge.top) > view.defaultLineHeight / 2) return false;
      leave(by);
      return true;
    };
  return [
    { key: "ArrowUp", run: crossing(-1) },
    { key: "ArrowDown", run: crossing(1) },
  ];
}
