import { appendOutput, type Cell, type Notebook, type Output } from "../../notebook/index.ts";

export function findCell(notebook: Notebook, id: string): Cell | undefined {
  return notebook.cells.find((cell) => cell.id === id);
}

export function indexOfCell(notebook: Notebook, id: string): number {
  return notebook.cells.findIndex((cell) => cell.id === id);
}

export function isCode(cell: Cell): cell is Cell & { readonly type: "typescript" | "sql" } {
  return cell.type === "typescript" || cell.type === "sql";
}

export function updateCell(notebook: Notebook, id: string, update: (cell: Cell) => Cell): Notebook {
  return { ...notebook, cells: notebook.cells.map((cell) => (cell.id === id ? update(cell) : cell)) };
}

export function insertCell(notebook: Notebook, index: number, cell: Cell): Notebook {
  return { ...notebook, cells: notebook.cells.toSpliced(index, 0, cell) };
}

export function removeCell(notebook: Notebook, id: string): Notebook {
  return { ...notebook, cells: notebook.cells.filter((cell) => cell.id !== id) };
}

/** Gives back the same notebook if the cell has nowhere to go. */
export function moveCell(notebook: Notebook, id: string, by: number): Notebook {
  const from = indexOfCell(notebook, id);
  const cell = notebook.cells[from];
  if (!cell || !notebook.cells[from + by]) return notebook;
  return insertCell(removeCell(notebook, id), from + by, cell);
}

export function withoutOutputs(cell: Cell): Cell {
  return { ...cell, outputs: [], submission: undefined };
}

export function withOutput(cell: Cell, output: Output): Cell {
  return { ...cell, outputs: appendOutput(cell.outputs, output) };
}
