// A single file holds each content once, in base64, in a run of inert script elements. A directory in JSON names them.

export const DIRECTORY_ID = "kindling-directory";
export const PIECE_ATTRIBUTE = "data-kindling-piece";

/** One content: the pieces from `start` up to `end`. */
export interface Packed {
  readonly start: number;
  readonly end: number;
  readonly gzip: boolean;
}

/** A reader's notebook and its attached files, which a single file opens first. */
export interface Carried<Content = Blob> {
  /** Its key among the notebooks of whoever opens the file. */
  readonly key: string;
  readonly name: string;
  /** Where its data paths resolve, relative to the site. */
  readonly base?: string;
  readonly notebook: Content;
  readonly files: readonly (readonly [path: string, content: Content])[];
}

export interface Directory {
  readonly version: 1;
  readonly pieces: number;
  readonly files: readonly (readonly [path: string, content: Packed])[];
  /** The paths of the modules that the page starts with. */
  readonly entries: readonly string[];
  readonly carried?: Carried<Packed>;
}
