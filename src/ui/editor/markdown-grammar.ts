import { commonmarkLanguage, markdownKeymap, pasteURLAsLink } from "@codemirror/lang-markdown";
import { type Extension, Prec } from "@codemirror/state";
import { keymap } from "@codemirror/view";

/** The library's `markdown()` would bring the grammars of HTML, CSS and JavaScript with it. */
export const markdownGrammar: Extension = [commonmarkLanguage, pasteURLAsLink, Prec.high(keymap.of(markdownKeymap))];
