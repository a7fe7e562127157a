import { asJson, type Json } from "../format.ts";
import type { Notebook } from "../notebook.ts";
import { parseExact } from "./exact-json.ts";

/** The `.ipynb` file that a notebook was opened from. Its fields are private, to stay out of comparisons and copies. */
export class OriginalFile {
  readonly #text: string;
  readonly #notebook: Notebook;
  #json?: Json;

  constructor(text: string, notebook: Notebook) {
    this.#text = text;
    this.#notebook = notebook;
  }

  get text(): string {
    return this.#text;
  }

  /** What was read from it, with a cell for each of the file's. */
  get notebook(): Notebook {
    return this.#notebook;
  }

  /** With its numbers as `parseExact` holds them. */
  get json(): Json {
    return (this.#json ??= asJson(parseExact(this.#text)));
  }
}
