// A single file holds each content once, in base64, in a run of inert script elements. A directory in JSON names them.

export const DIRECTORY_ID = "kindling-directory";
export const PIECE_ATTRIBUTE = "data-kindling-piece";

/** One content: the pieces from `start` up to `end`. */
export interface Packed {
  readonly start: number;
  readonly end: number;
  readonly gzip: boolean;
}

/** The work of the reader who downloaded a single file. Only the page knows what the contents mean. */
export interface Carried<Content = Blob> {
  /** New for each download, so that a browser takes the work in once. */
  readonly key: string;
  /** The query that opens the notebook that was open. */
  readonly address: string;
  readonly contents: readonly Content[];
}

export interface Directory {
  readonly version: 1;
  readonly pieces: number;
  readonly files: readonly (readonly [path: string, content: Packed])[];
  /** The paths of the modules that the page starts with. */
  readonly entries: readonly string[];
  readonly carried?: Carried<Packed>;
}
