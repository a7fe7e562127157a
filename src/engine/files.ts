/** The data files that a notebook may read. The host decides what a path means. */
export interface FileSource {
  /** The file's bytes, or null if there is no such file. Rejects, with the cause, if it cannot be read. */
  read(path: string): Promise<Uint8Array | null>;
}
