import Anser from "anser";
import { html, type TemplateResult } from "lit";
import { styleMap } from "lit/directives/style-map.js";
import { withoutTerminalCodes } from "./plain-text.ts";

/** The theme's own colors, which can be read on both backgrounds. Any other color is left as the text's. */
const COLORS = new Map([
  ["red", "var(--danger)"],
  ["green", "var(--success)"],
  ["yellow", "var(--caution)"],
  ["blue", "var(--callee)"],
  ["magenta", "var(--keyword)"],
  ["cyan", "var(--type)"],
]);
const MAX_CODES = 5000;

/** Text in its terminal colors. */
export function renderTerminalText(text: string): string | TemplateResult[] {
  const codes = text.split("\u001B", MAX_CODES + 1).length - 1;
  if (codes === 0) return text;
  if (codes === MAX_CODES) return withoutTerminalCodes(text);
  return Anser.ansiToJson(text, { use_classes: true, remove_empty: true }).map(({ content, fg, decorations }) => {
    const style = {
      color: COLORS.get(/[a-z]+$/.exec(fg)?.[0] ?? ""),
      fontWeight: decorations.includes("bold") ? "bold" : undefined,
      fontStyle: decorations.includes("italic") ? "italic" : undefined,
    };
    return html`<span style=${styleMap(style)}>${content}</span>`;
  });
}
