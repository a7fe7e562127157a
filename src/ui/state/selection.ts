import type { Notebook } from "../../notebook/index.ts";
import type { Span } from "./cell-edits.ts";
import { indexOfCell } from "./edits.ts";

/** The cells from `anchorId` to `headId`, which has the focus. */
export interface Selection {
  readonly headId: string;
  readonly anchorId: string;
}

export interface Located {
  readonly head: number;
  readonly anchor: number;
  readonly span: Span;
}

/** With no selection, or one whose cell has gone, it is the first cell. */
export function locate(notebook: Notebook, selection: Selection | undefined): Located {
  const head = selection ? Math.max(0, indexOfCell(notebook, selection.headId)) : 0;
  const found = selection ? indexOfCell(notebook, selection.anchorId) : -1;
  const anchor = found < 0 ? head : found;
  return { head, anchor, span: { start: Math.min(head, anchor), end: Math.max(head, anchor) + 1 } };
}
