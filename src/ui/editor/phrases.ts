import { EditorState, type Extension } from "@codemirror/state";
import { msg } from "@lit/localize";

/** What CodeMirror itself says, mostly to screen readers. */
export function phrases(): Extension {
  return EditorState.phrases.of({
    Completions: msg("Completions"),
    "Control character": msg("Control character"),
    Diagnostics: msg("Problems"),
    "No diagnostics": msg("No problems"),
    "Selection deleted": msg("Selection deleted"),
    close: msg("Close"),
  });
}
