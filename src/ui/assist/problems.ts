import { completionStatus } from "@codemirror/autocomplete";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { assistedCell, cellTextOf } from "./cell.ts";
import { languageService, problemMarks } from "./services.ts";

const PAUSE_MILLISECONDS = 700;

/** Underlines type errors after a pause in typing. */
class Checker {
  readonly #view: EditorView;
  #timer?: ReturnType<typeof setTimeout>;
  /** While errors show, a change to another cell may mend them. */
  #stopWatching?: () => void;
  #destroyed = false;

  constructor(view: EditorView) {
    this.#view = view;
    this.#schedule();
  }

  update({ docChanged, focusChanged, startState, state }: ViewUpdate): void {
    const listClosed = completionStatus(startState) !== null && completionStatus(state) === null;
    if (docChanged || focusChanged || listClosed) this.#schedule();
  }

  destroy(): void {
    this.#destroyed = true;
    clearTimeout(this.#timer);
    this.#stopWatching?.();
    // The cell may have become one of another type.
    if (this.#stopWatching) void problemMarks().then((marks) => marks?.markProblems(this.#view, []));
  }

  #schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#check(), PAUSE_MILLISECONDS);
  }

  async #check(): Promise<void> {
    const service = await languageService();
    const marks = service && (await problemMarks());
    const view = this.#view;
    const { state } = view;
    // A word that is being completed is not yet wrong.
    if (!service || !marks || completionStatus(state) === "active") return;
    const found = await service.problems(cellTextOf(state)).catch(() => []);
    if (this.#destroyed || view.state.doc !== state.doc) return;
    marks.markProblems(view, found);
    this.#stopWatching?.();
    const session = found.length > 0 ? state.facet(assistedCell)?.session : undefined;
    this.#stopWatching = session?.subscribe(() => this.#schedule());
  }
}

export const problems = ViewPlugin.fromClass(Checker);
