import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const highlights = HighlightStyle.define([
  { tag: [tags.keyword, tags.meta, tags.processingInstruction], color: "var(--keyword)" },
  { tag: [tags.string, tags.regexp, tags.monospace], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.url], color: "var(--callee)" },
  { tag: [tags.typeName, tags.className], color: "var(--type)" },
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: [tags.heading, tags.strong], fontWeight: "bold" },
  { tag: tags.emphasis, fontStyle: "italic" },
]);

const theme = EditorView.theme({
  "&": { fontSize: "var(--code-size)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
  ".cm-line": { padding: "0 12px 0 8px" },
  // Out of sight, the gutter has a guessed height. If it sized the editor, the page would jump as it is scrolled.
  ".cm-scroller > .cm-gutters": { height: "auto", minHeight: "0 !important", alignSelf: "stretch" },
  ".cm-gutters": { border: "none", color: "var(--muted)", background: "none" },
  ".cm-gutter": { height: "0" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "30px", padding: "0 6px 0 8px" },
  ".cm-placeholder": { color: "var(--muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "color-mix(in srgb, var(--accent) 20%, transparent)" },
  ".cm-errorLine": { background: "color-mix(in srgb, var(--danger) 7%, transparent)" },
  ".cm-errorSpot": { textDecoration: "underline wavy var(--danger)", textUnderlineOffset: "3px" },
});

export const appearance: Extension = [theme, syntaxHighlighting(highlights)];
