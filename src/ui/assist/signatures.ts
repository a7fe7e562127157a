import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { EditorView, showTooltip, type Tooltip, type ViewUpdate } from "@codemirror/view";
import type { CallHelp } from "../../language/index.ts";
import { cellTextOf } from "./cell.ts";
import { helpBox } from "./popups.ts";
import { languageService } from "./services.ts";

const PAUSE_MILLISECONDS = 150;

const setTooltip = StateEffect.define<Tooltip | null>();

const shown = StateField.define<Tooltip | null>({
  create: () => null,
  update(tooltip, { effects, changes }) {
    for (const effect of effects) if (effect.is(setTooltip)) return effect.value;
    return tooltip && !changes.empty ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
  },
  provide: (field) => showTooltip.from(field),
});

const timers = new WeakMap<EditorView, ReturnType<typeof setTimeout>>();

/** Opens when `(` or `,` is typed, and follows the cursor until it leaves the call. */
function onUpdate(update: ViewUpdate): void {
  const { view, state, docChanged, selectionSet, focusChanged } = update;
  const isOpen = state.field(shown) !== null;
  if (focusChanged && isOpen) {
    hide(view);
    return;
  }
  if (!docChanged && !selectionSet) return;
  const { head } = state.selection.main;
  const isTyped = update.transactions.some((transaction) => transaction.isUserEvent("input.type"));
  if (!isOpen && !timers.has(view) && !(isTyped && /[(,]/.test(state.sliceDoc(head - 1, head)))) return;
  clearTimeout(timers.get(view));
  timers.set(
    view,
    setTimeout(() => void refresh(view), PAUSE_MILLISECONDS),
  );
}

async function refresh(view: EditorView): Promise<void> {
  const { state } = view;
  const { head } = state.selection.main;
  const timer = timers.get(view);
  const help = await (await languageService())?.signature(cellTextOf(state), head).catch(() => undefined);
  if (timers.get(view) !== timer) return;
  timers.delete(view);
  view.dispatch({ effects: setTooltip.of(help && view.hasFocus ? tooltipOf(help, head) : null) });
}

function hide(view: EditorView): void {
  clearTimeout(timers.get(view));
  timers.delete(view);
  if (view.state.field(shown)) view.dispatch({ effects: setTooltip.of(null) });
}

function tooltipOf({ before, active, after, text }: CallHelp, pos: number): Tooltip {
  const bold = Object.assign(document.createElement("b"), { textContent: active });
  const dom = helpBox([before, bold, after], text);
  dom.classList.add("cm-signature");
  return { pos, above: true, create: () => ({ dom }) };
}

export const signatures: Extension = [
  shown,
  EditorView.updateListener.of(onUpdate),
  EditorView.domEventObservers({
    keydown(event, view) {
      if (event.key === "Escape" || (event.key === "Enter" && (event.ctrlKey || event.metaKey))) hide(view);
    },
  }),
];
