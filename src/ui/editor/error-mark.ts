import type { EditorState, Extension, Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

/** Counts from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The nearest offset that exists, since the text may have changed. */
export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(from + Math.max(0, column - 1), to);
}

export function errorMark(position: Position | undefined): Extension {
  return position ? EditorView.decorations.compute(["doc"], (state) => decorate(state, position)) : [];
}

function decorate(state: EditorState, position: Position): DecorationSet {
  const offset = offsetOf(state.doc, position);
  const line = state.doc.lineAt(offset);
  const end = Math.max(state.wordAt(offset)?.to ?? 0, Math.min(offset + 1, line.to));
  const marks = [Decoration.line({ class: "cm-errorLine" }).range(line.from)];
  if (end > offset) marks.push(Decoration.mark({ class: "cm-errorSpot" }).range(offset, end));
  return Decoration.set(marks, true);
}
