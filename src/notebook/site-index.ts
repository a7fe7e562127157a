/** The id of the script element in which a site's page holds its index, as JSON. */
export const SITE_INDEX_ID = "kindling-site";

/** What a built site holds. Paths start at the site's folder and are not escaped. */
export interface SiteIndex {
  readonly version: 1;
  readonly notebooks: readonly SiteNotebook[];
  /** Whether the front page shows the table of contents unfolded. */
  readonly showsContents?: boolean;
  /** The size of each notebook and data file, since a file host cannot list a folder. */
  readonly files: Readonly<Record<string, number>>;
}

export interface SiteNotebook {
  readonly path: string;
  readonly title: string;
  /** The copy with outputs, which opens in place of a Markdown file. */
  readonly ran?: string;
  /** A digest of the data files that its cells read, so that a reader's outputs can be told to be out of date. */
  readonly data?: string;
}

/** A path as a relative address, whatever characters its names hold. */
export function encodePath(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
