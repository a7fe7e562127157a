let hasAsked = false;

/** Asks the browser not to clear this site's storage by itself. Firefox asks the reader, so this waits for some work. */
export function requestPersistence(): void {
  if (hasAsked) return;
  hasAsked = true;
  // A page on plain HTTP has no storage manager.
  const storage = navigator.storage as Partial<StorageManager> | undefined;
  storage?.persist?.().catch(() => undefined);
}
