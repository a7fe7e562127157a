const BATCH_MS = 20;

export interface Batches<T> {
  add(item: T): void;
  flush(): void;
}

/** Hands items on together, so that a burst of messages costs the page one rendering. */
export function inBatches<T>(handle: (item: T) => void): Batches<T> {
  const waiting: T[] = [];
  function flush(): void {
    for (const item of waiting.splice(0)) handle(item);
  }
  return {
    add(item): void {
      if (waiting.push(item) === 1) setTimeout(flush, BATCH_MS);
    },
    flush,
  };
}
