/** Something that holds changes which IndexedDB does not have yet. */
export interface Unsaved {
  /** Does at once what can be done for a page that may be about to go. False if its going would still lose work. */
  flush(): boolean;
}

const holders = new Set<Unsaved>();

/** Notes whether there is something to flush. That also covers a notebook that is no longer on screen. */
export function markUnsaved(holder: Unsaved, isUnsaved: boolean): void {
  if (isUnsaved) holders.add(holder);
  else holders.delete(holder);
  // Firefox does not keep a page for Back while it listens to `beforeunload`.
  const listen = holders.size > 0 ? "addEventListener" : "removeEventListener";
  window[listen]("beforeunload", askBeforeLosing);
  window[listen]("pagehide", flushAll);
  // iOS has no `beforeunload`, and a phone may end a hidden page with no further event.
  document[listen]("visibilitychange", flushAll);
}

function flushAll(): boolean {
  return [...holders].map((holder) => holder.flush()).every(Boolean);
}

function askBeforeLosing(event: Event): void {
  if (!flushAll()) event.preventDefault();
}
