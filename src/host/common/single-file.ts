const KEY = Symbol.for("kindling.singleFile");

/** What a single file tells the page that it has started. */
export interface SingleFile {
  /** Where an image finds a file that is inside. `fetch` needs no such help. */
  addressOf(url: URL): string | undefined;
  /** The work of whoever downloaded the file. */
  readonly carried?: { readonly key: string; readonly address: string; contents(): Blob[] };
}

export function offerSingleFile(file: SingleFile): void {
  Reflect.set(globalThis, KEY, file);
}

/** Undefined on a site. */
export function singleFile(): SingleFile | undefined {
  return Reflect.get(globalThis, KEY) as SingleFile | undefined;
}
