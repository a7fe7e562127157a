import { msg } from "@lit/localize";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { fromIpynb, toIpynb, type Notebook } from "../../notebook/index.ts";

const STORED_VERSION = 1;

/** What is known about one of the reader's own notebooks. Saving its cells leaves these as they are. */
export interface Details {
  readonly name?: string;
  readonly source?: "file" | "link";
  /** The address beside which its published data lies. */
  readonly base?: string;
  /** The attached files that its link left behind. */
  readonly missing?: readonly string[];
  readonly deletedAt?: number;
}

/** A reader's copy of a published notebook, or one of their own. */
export interface StoredNotebook extends Details {
  readonly version: typeof STORED_VERSION;
  readonly id: string;
  readonly title?: string;
  /** In milliseconds since 1970. */
  readonly savedAt: number;
  /** The notebook with its outputs, as the text of an `.ipynb` file. */
  readonly ipynb: string;
  readonly fingerprint: string;
  /** The fingerprint of the published notebook that the copy comes from, or empty if there is none. */
  readonly published: string;
}

export interface StoredFile {
  readonly notebook: string;
  readonly path: string;
  readonly blob: Blob;
  /** New at each write, so that a tab can tell that another has replaced the file. */
  readonly stamp: string;
}

/** Stands for what a person wrote. Outputs are left out, so running a notebook is not editing it. */
export function fingerprintOf({ rules, cells, exercises }: Notebook): string {
  const written = [rules, cells.map(({ type, source, raises }) => [type, source, raises])];
  const hidden = exercises?.map(({ name, hints, solution, check, judgesErrors }) => [
    name,
    hints,
    solution,
    check,
    judgesErrors,
  ]);
  const parts = hidden ? [...written, hidden, cells.map(({ exercise }) => exercise)] : written;
  return bytesToHex(sha256(JSON.stringify(parts)));
}

export function toStored(id: string, notebook: Notebook, published: string): StoredNotebook {
  const { title } = notebook;
  const fingerprint = fingerprintOf(notebook);
  return { version: STORED_VERSION, id, title, savedAt: Date.now(), ipynb: toIpynb(notebook), fingerprint, published };
}

export function checkStored(value: unknown): StoredNotebook {
  const { version, ipynb, fingerprint, published }: Partial<Record<keyof StoredNotebook, unknown>> = value ?? {};
  if (typeof version === "number" && version > STORED_VERSION) {
    throw new Error(msg("The copy in this browser was saved by a newer Kindling, so it is left as it is."));
  }
  if (version !== STORED_VERSION || [ipynb, fingerprint, published].some((field) => typeof field !== "string")) {
    throw new Error(msg("The copy in this browser is damaged, so it is left as it is."));
  }
  return value as StoredNotebook;
}

export function fromStored({ ipynb }: StoredNotebook): Notebook {
  return fromIpynb(ipynb);
}
