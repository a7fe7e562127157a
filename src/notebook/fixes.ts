import type { Cell, Notebook } from "./notebook.ts";
import type { CellEdit, Fix } from "./output.ts";

/** The mended notebook, or undefined if a cell that the fix edits has changed or gone since it ran. */
export function applyFix(notebook: Notebook, fix: Fix, newId: () => string): Notebook | undefined {
  const fits = (edit: CellEdit): boolean =>
    notebook.cells.some((cell) => cell.id === edit.cellId && cell.source === edit.before);
  if (!fix.edits.every(fits)) return undefined;

  const cells = notebook.cells.flatMap((cell) => {
    const edit = fix.edits.find(({ cellId }) => cellId === cell.id);
    return edit ? replace(cell, edit.after, newId) : [cell];
  });
  return { ...notebook, cells, rules: fix.kind === "portable" ? "portable" : notebook.rules };
}

function replace({ submission, ...cell }: Cell, sources: readonly string[], newId: () => string): Cell[] {
  const { type, raises, exercise } = cell;
  const kin = { type, raises, ...(exercise !== undefined && { exercise }) };
  return sources.map((source, i) =>
    i === 0 ? { ...cell, source, outputs: [] } : { ...kin, id: newId(), source, outputs: [], metadata: {} },
  );
}
