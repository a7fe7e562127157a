let listener: ((text: string) => void) | undefined;

/** Says who hears this thread's notices. They come from plain values, such as a Date, which know of no kernel. */
export function onNotice(listen: (text: string) => void): void {
  listener = listen;
}

/** Warns of something that is legal but probably not meant. The listener drops repeats. */
export function notify(text: string): void {
  listener?.(text);
}
