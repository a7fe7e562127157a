import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, type KeyBinding } from "@codemirror/view";
import { css, html, type PropertyValues, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import type { Cell } from "../../notebook/index.ts";
import { assistance, type AssistedCell } from "../assist/index.ts";
import { LocalizedElement } from "../locale/index.ts";
import { appearance } from "./appearance.ts";
import { edgeKeys } from "./edge-keys.ts";
import { errorMark, offsetOf, type Position } from "./error-mark.ts";
import { gutterFor, loadGrammar } from "./languages.ts";
import { phrases } from "./phrases.ts";
import { hasHistory, ReplacedStates, textHistory, type OuterHistory } from "./text-history.ts";

/** These keys run the cell, which hears them as they bubble. Binding them keeps them from adding a line. */
const RUN_KEYS: KeyBinding[] = ["Shift-Enter", "Mod-Enter", "Ctrl-Enter", "Alt-Enter"].map((key) => ({
  key,
  run: () => true,
}));

/** Escape leaves the editor even when text is selected, or the command that follows would be typed over it. */
const TEXT_KEYS = defaultKeymap.filter(({ key }) => key !== "Escape");

/**
 * One cell's text. Fires `edit`, with the new text as its detail, when the reader changes it, and `leave`, with -1 or 1,
 * when an arrow goes past its top or bottom.
 */
@customElement("kindling-editor")
export class CodeEditor extends LocalizedElement {
  static override styles = css`
    :host {
      display: block;
    }

    .preview {
      margin: 0;
      padding: 10px 12px 10px 38px;
      font: var(--code-size) / 1.6 var(--mono);
      white-space: pre-wrap;
      overflow-wrap: anywhere;
    }
  `;

  @property({ attribute: false }) value = "";
  @property({ attribute: false }) type: Cell["type"] = "typescript";
  @property({ attribute: false }) label = "";
  @property({ attribute: false }) error?: Position;
  @property({ attribute: false }) assist?: AssistedCell;
  @property({ attribute: false }) outerHistory?: OuterHistory;
  /** Whether plain text stands in for the editor while it has neither the focus nor typing to undo. */
  @property({ attribute: false }) deferred = false;

  readonly #grammar = new Compartment();
  readonly #assistance = new Compartment();
  readonly #settings = new Compartment();
  readonly #replaced = new ReplacedStates();
  #view?: EditorView;

  get cursor(): number | undefined {
    return this.#view?.state.selection.main.head;
  }

  /** Takes the focus, and selects from a position to the end of its line. */
  enter(position?: Position | "start" | "end"): void {
    const view = this.#wake();
    view.focus();
    if (typeof position !== "object") {
      const anchor = position && { start: 0, end: view.state.doc.length }[position];
      view.dispatch({ selection: anchor === undefined ? undefined : { anchor }, scrollIntoView: true });
      return;
    }
    const offset = offsetOf(view.state.doc, position);
    view.dispatch({
      selection: { anchor: view.state.doc.lineAt(offset).to, head: offset },
      effects: EditorView.scrollIntoView(offset, { y: "center" }),
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // A cell that only moves is back in the page by then, and keeps its selection and history.
    queueMicrotask(() => {
      if (!this.isConnected) this.#sleep();
    });
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    if (!changed.has("deferred") || !this.deferred || !this.#view || this.matches(":focus-within")) return;
    // Every editor in the page hears each keystroke's change of selection.
    if (!hasHistory(this.#view.state)) this.#sleep();
  }

  protected override render(): TemplateResult {
    const preview = html`<pre class="preview" tabindex="0" @focus=${() => this.enter()}>${this.value}<br /></pre>`;
    return html`${this.deferred && !this.#view ? preview : ""}`;
  }

  protected override updated(changed: PropertyValues<this>): void {
    if (!this.isConnected) return;
    const view = this.#view;
    if (!view) {
      if (!this.deferred) this.#wake();
      return;
    }
    if (changed.has("type")) void this.#highlight();
    if (changed.has("type") || changed.has("assist")) {
      view.dispatch({ effects: this.#assistance.reconfigure(assistance(this.type, this.assist)) });
    }
    if (changed.has("value")) this.#applyValue(view);
    if (changed.has("type") || changed.has("label") || changed.has("error")) {
      view.dispatch({ effects: this.#settings.reconfigure(this.#currentSettings()) });
    }
  }

  #wake(): EditorView {
    if (this.#view) return this.#view;
    this.#view = new EditorView({ parent: this.renderRoot, state: this.#createState() });
    this.requestUpdate();
    void this.#highlight();
    return this.#view;
  }

  #sleep(): void {
    this.#view?.destroy();
    this.#view = undefined;
  }

  /** With `from`, an earlier state with the same text, its selection and typing history come back. */
  #createState(grammar: Extension = [], from?: EditorState): EditorState {
    const leave = (by: number): void => void this.dispatchEvent(new CustomEvent("leave", { detail: by }));
    return EditorState.create({
      doc: this.value,
      selection: from?.selection,
      extensions: [
        appearance,
        textHistory(() => this.outerHistory, from),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        keymap.of([...RUN_KEYS, ...closeBracketsKeymap, ...edgeKeys(leave), ...TEXT_KEYS]),
        EditorView.lineWrapping,
        // Keeps the cursor from under the toolbar.
        EditorView.scrollMargins.of(() => ({ top: Math.max(64, topBarHeight(this) + 16), bottom: 24 })),
        EditorView.updateListener.of(({ docChanged, state }) => {
          if (docChanged) this.dispatchEvent(new CustomEvent("edit", { detail: state.doc.toString() }));
        }),
        this.#grammar.of(grammar),
        this.#assistance.of(assistance(this.type, this.assist)),
        this.#settings.of(this.#currentSettings()),
      ],
    });
  }

  #currentSettings(): Extension {
    return [
      phrases(),
      gutterFor(this.type),
      errorMark(this.error),
      EditorView.contentAttributes.of({ "aria-label": this.label }),
    ];
  }

  /** Text from outside starts a new history: undoing it in this editor alone would leave the other cells changed. */
  #applyValue(view: EditorView): void {
    if (view.state.doc.toString() === this.value) return;
    const earlier = this.outerHistory?.isReverted() ? this.#replaced.find(this.value) : undefined;
    this.#replaced.keep(view.state);
    view.setState(this.#createState(this.#grammar.get(view.state), earlier));
  }

  async #highlight(): Promise<void> {
    const { type } = this;
    // Without its grammar the text has no colours, and can still be edited and run.
    const grammar = await loadGrammar(type).catch(() => []);
    if (type === this.type) this.#view?.dispatch({ effects: this.#grammar.reconfigure(grammar) });
  }
}

function topBarHeight(element: Element): number {
  return parseFloat(getComputedStyle(element).getPropertyValue("--top-bar-height")) || 0;
}
