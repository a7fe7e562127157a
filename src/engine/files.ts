/** The data files that a notebook may read and write. The host decides what a path means. */
export interface FileSource {
  /**
   * The file itself, or every file below that folder ("" is all), sorted, each with a path that `read` takes.
   * Published files cannot be listed, only asked for by name, and their size is 0 where the server does not tell.
   */
  list(path: string): Promise<FileEntry[]>;
  /** The file's bytes, for the caller to keep, or null if there is no such file. Rejects if it cannot be read. */
  read(path: string, onProgress?: (loaded: number, total: number) => void): Promise<Uint8Array | null>;
  /**
   * Puts files in the folder `path`, in place of whatever had that name or beside what it holds. All or nothing: after
   * a failure the old files are whole. The bytes are handed over.
   */
  write(path: string, files: readonly OutputFile[], how: "replace" | "add"): Promise<void>;
}

export interface FileEntry {
  readonly path: string;
  readonly size: number;
}

export interface OutputFile {
  /** Below the folder that is written. With "", the output is this one file and not a folder. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** How far a file has come: first its bytes, then its rows into the engine. */
export interface FileProgress {
  readonly path: string;
  readonly phase: "reading" | "loading";
  /** From 0 to 1, where it is known. */
  readonly fraction?: number;
}
