/** Where the workers' code comes from: a site's files, or the inside of a single HTML file. */
export interface AssetSource {
  /** Rejects, with the cause, if there is no such asset. */
  open(name: string): Promise<Asset>;
}

export interface Asset {
  readonly body: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** The bytes to expect, for a progress bar. */
  readonly size: number;
}
