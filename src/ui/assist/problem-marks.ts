import { type Diagnostic, forEachDiagnostic, setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";

export { nextDiagnostic as selectNextProblem } from "@codemirror/lint";

export function markProblems(view: EditorView, problems: readonly Omit<Diagnostic, "severity">[]): void {
  const shown = new Set<string>();
  forEachDiagnostic(view.state, ({ message }, from, to) => shown.add(`${from} ${to} ${message}`));
  const isShown = ({ from, to, message }: (typeof problems)[number]): boolean => shown.has(`${from} ${to} ${message}`);
  // Setting the same ones again would close the message that is being read.
  if (shown.size === problems.length && problems.every(isShown)) return;
  const errors = problems.map((problem): Diagnostic => ({ ...problem, severity: "error" }));
  view.dispatch(setDiagnostics(view.state, errors));
}
