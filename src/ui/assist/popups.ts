import { EditorView, type Tooltip } from "@codemirror/view";
import type { Help, Range } from "../../language/index.ts";

/** A line of code above a line of prose. Both are put in as text. */
export function helpBox(code: readonly (string | Node)[], text: string): HTMLElement {
  const box = Object.assign(document.createElement("div"), { className: "cm-help" });
  box.appendChild(document.createElement("code")).append(...code);
  if (text) box.appendChild(document.createElement("p")).append(text);
  return box;
}

export function helpTooltip({ from, to, code, text }: Help & Range): Tooltip {
  return { pos: from, end: to, above: true, create: () => ({ dom: helpBox([code], text) }) };
}

export const popupTheme = EditorView.theme({
  ".cm-tooltip": {
    color: "var(--text)",
    backgroundColor: "var(--background)",
    border: "1px solid var(--border)",
    borderRadius: "6px",
    boxShadow: "0 4px 14px rgb(0 0 0 / 0.12)",
    maxWidth: "min(560px, 92vw)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", maxHeight: "200px", padding: "4px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": {
    display: "flex",
    padding: "0 8px",
    lineHeight: "24px",
    borderRadius: "4px",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    color: "inherit",
    background: "color-mix(in srgb, var(--accent) 14%, transparent)",
  },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "bold" },
  ".cm-completionDetail": {
    marginLeft: "auto",
    paddingLeft: "2em",
    color: "var(--muted)",
    fontStyle: "normal",
    overflow: "hidden",
    textOverflow: "ellipsis",
  },
  ".cm-tooltip.cm-completionInfo": { padding: "0" },
  ".cm-help, .cm-diagnostic": { padding: "6px 10px", maxHeight: "220px", overflow: "auto", overflowWrap: "anywhere" },
  // One explanation at a time.
  "&:has(.cm-completionInfo) .cm-signature": { visibility: "hidden" },
  ".cm-help code": { font: "1em / 1.5 var(--mono)", whiteSpace: "pre-wrap" },
  ".cm-help p": { margin: "2px 0 0", color: "var(--muted)", whiteSpace: "normal" },
  ".cm-help b": { color: "var(--accent)" },
  ".cm-tooltip-section:not(:first-child)": { borderTop: "1px solid var(--border)" },
  ".cm-diagnostic-error": { margin: "0", border: "none", color: "var(--danger)" },
  ".cm-lintRange-error": {
    backgroundImage: "none",
    textDecoration: "underline dotted 2px var(--danger)",
    textUnderlineOffset: "3px",
  },
  ".cm-lintPoint-error:after": { borderBottomColor: "var(--danger)" },
});
