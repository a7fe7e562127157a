import { appendOutput, type Cell, type Notebook, type Output } from "../../notebook/index.ts";

export function findCell(notebook: Notebook, id: string): Cell | undefined {
  return notebook.cells.find((cell) => cell.id === id);
}

export function indexOfCell(notebook: Notebook, id: string): number {
  return notebook.cells.findIndex((cell) => cell.id === id);
}

export function updateCell(notebook: Notebook, id: string, update: (cell: Cell) => Cell): Notebook {
  return { ...notebook, cells: notebook.cells.map((cell) => (cell.id === id ? update(cell) : cell)) };
}

export function insertCell(notebook: Notebook, index: number, cell: Cell): Notebook {
  return { ...notebook, cells: notebook.cells.toSpliced(index, 0, cell) };
}

export function withoutOutputs(cell: Cell): Cell {
  return { ...cell, outputs: [], submission: undefined };
}

export function withOutput(cell: Cell, output: Output): Cell {
  return { ...cell, outputs: appendOutput(cell.outputs, output) };
}
