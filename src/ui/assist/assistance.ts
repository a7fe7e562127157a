import { Compartment, type Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { Cell } from "../../notebook/index.ts";
import type { AssistedCell } from "./cell.ts";
import { editorFeatures } from "./loading.ts";
import { hasBegunLoading } from "./services.ts";

/** Completion, help and type errors. An editor gets them when it is first used, so the others cost nothing. */
export function assistance(type: Cell["type"], cell: AssistedCell | undefined): Extension {
  if (!cell || (type !== "typescript" && type !== "sql")) return [];
  const slot = new Compartment();
  const waiting: Extension = [
    EditorView.domEventObservers({
      focus: (_event, view) => void activate(view),
      // Pointing is not editing, so it starts no download.
      mouseenter: (_event, view) => void (hasBegunLoading() && activate(view)),
    }),
    EditorView.updateListener.of(({ view }) => void (view.hasFocus && activate(view))),
  ];
  const activate = async (view: EditorView): Promise<void> => {
    const features = await editorFeatures();
    if (!features || slot.get(view.state) !== waiting) return;
    view.dispatch({ effects: slot.reconfigure(features.featuresFor(type, cell)) });
  };
  return slot.of(waiting);
}
