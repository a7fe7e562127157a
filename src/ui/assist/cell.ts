import { type EditorState, Facet } from "@codemirror/state";
import type { Overview } from "../../kernel/index.ts";
import type { CellText } from "../../language/index.ts";
import type { Session } from "../state/index.ts";

export interface AssistedCell {
  readonly session: Session;
  readonly id: string;
}

/** The cell that an editor shows. Its neighbours are read only when a question is asked, never on a keystroke. */
export const assistedCell = Facet.define<AssistedCell, AssistedCell | undefined>({ combine: (cells) => cells[0] });

export function overviewOf(state: EditorState): Overview {
  return state.facet(assistedCell)?.session.overview.value ?? { variables: [], tables: [], functions: [] };
}

export function cellTextOf(state: EditorState): CellText {
  const cell = state.facet(assistedCell);
  const cells = cell?.session.notebook.cells ?? [];
  const above = cells.slice(
    0,
    Math.max(
      0,
      cells.findIndex(({ id }) => id === cell?.id),
    ),
  );
  return {
    source: state.doc.toString(),
    earlier: above.filter(({ type }) => type === "typescript").map(({ source }) => source),
    live: overviewOf(state).variables.map(({ name }) => name),
  };
}
