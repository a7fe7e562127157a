import { onNotice } from "../plan/index.ts";

/** Writes each of this thread's notices once for each submission, however many rows or iterations raise it. */
export function showNotices(write: (text: string) => void, running: () => number): void {
  let shown = { submission: 0, texts: new Set<string>() };
  onNotice((text) => {
    const submission = running();
    if (shown.submission !== submission) shown = { submission, texts: new Set() };
    if (shown.texts.has(text)) return;
    shown.texts.add(text);
    write(text);
  });
}
