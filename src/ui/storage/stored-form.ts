import { msg } from "@lit/localize";
import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { fromIpynb, newCellId, toIpynb, type Notebook } from "../../notebook/index.ts";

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

/** Digests of what a published notebook came with, apart from its text. */
export interface Results {
  readonly outputs: string;
  /** Known for a notebook of a built site. */
  readonly data?: string;
}

/** Where an inline notebook stands among those of its page, each given by its fingerprint. */
export interface InlinePosition {
  readonly all: readonly string[];
  readonly index: number;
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
  /** The ids of its cells if the text lacks them, as one of an nbformat older than 4.5 does. */
  readonly cellIds?: readonly string[];
  readonly fingerprint: string;
  /** The fingerprint of the published notebook that the copy comes from, or empty if there is none. */
  readonly published: string;
  /** Those of the published notebook when the copy's outputs were made. */
  readonly results?: Results;
  readonly position?: InlinePosition;
  /** The `id` attribute of the embed that saved it. */
  readonly elementId?: string;
  /** The first lines that the published notebook does not have. */
  readonly excerpt?: string;
}

export interface StoredFile {
  readonly notebook: string;
  readonly path: string;
  readonly blob: Blob;
  /** New at each write, so that a tab can tell that another has replaced the file. */
  readonly stamp: string;
}

/** Why a version is not the current one. `unsaved` lost to what another tab had saved first. */
export type Reason = "reset" | "replaced" | "otherTab" | "unsaved";

/** An earlier version of a notebook. There is one for each text, so its key is its `id` and `fingerprint`. */
export interface NotebookVersion extends StoredNotebook {
  readonly reason: Reason;
}

/** An earlier version of an attached file, under its `stamp`. */
export interface FileVersion extends StoredFile {
  readonly reason: Reason;
  readonly replacedAt: number;
}

export interface NotebookWrite {
  readonly stored: StoredNotebook;
  /** The fingerprints of the copies that it follows from. Any other copy holds edits that its writer has not seen. */
  readonly follows: readonly string[];
  /** What it took the place of in its writer's tab. */
  readonly replaced?: readonly NotebookVersion[];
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
  return digestOf(hidden ? [...written, hidden, cells.map(({ exercise }) => exercise)] : written);
}

/** Errors are left out, since they name submissions, which each run numbers anew. */
export function digestOfOutputs({ cells }: Notebook): string {
  const outputs = cells.flatMap((cell) => cell.outputs);
  return digestOf(
    outputs.flatMap((each) => (each.type === "error" ? [] : "text" in each ? each.text : each.data["text/plain"])),
  );
}

function digestOf(value: unknown): string {
  return bytesToHex(sha256(JSON.stringify(value)));
}

export function toStored(id: string, notebook: Notebook, published: string): StoredNotebook {
  const { title } = notebook;
  const fingerprint = fingerprintOf(notebook);
  const [ipynb, ids] = [toIpynb(notebook), notebook.cells.map((cell) => cell.id)];
  const cellIds = notebook.original && !holdsInOrder(ipynb, ids) ? ids : undefined;
  return { version: STORED_VERSION, id, title, savedAt: Date.now(), ipynb, cellIds, fingerprint, published };
}

function holdsInOrder(json: string, strings: readonly string[]): boolean {
  let position = 0;
  return strings.every((text) => (position = json.indexOf(JSON.stringify(text), position)) >= 0);
}

export function toStoredFile(notebook: string, path: string, blob: Blob): StoredFile {
  return { notebook, path, blob, stamp: newCellId() };
}

/** Whether the reader wrote any of it. */
export function hasEdits({ fingerprint, published }: Pick<StoredNotebook, "fingerprint" | "published">): boolean {
  return fingerprint !== published;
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

export function fromStored({ ipynb, cellIds }: StoredNotebook): Notebook {
  return fromIpynb(ipynb, cellIds);
}
