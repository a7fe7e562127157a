import { fetchFiles } from "../../host/browser/index.ts";
import { newCell, newNotebook, type Cell, type Rules } from "../../notebook/index.ts";
import type { Block } from "../embed/index.ts";
import { AttachedFiles, Consents, notebookFiles } from "../files/index.ts";
import { openInApp } from "../library/index.ts";
import { Observable, Session } from "../state/index.ts";
import { kernelStarter } from "../workspace/index.ts";

export interface FenceSettings {
  readonly rules?: Rules;
  readonly root?: string;
  readonly app?: string;
}

/** The code blocks of one page, as one notebook. A block shows one cell, and those that a fix has split from it. */
export class PageCells extends Observable {
  readonly session: Session;
  readonly consents = new Consents();
  readonly base = location.origin + location.pathname;
  readonly app?: string;
  readonly #files = new AttachedFiles();
  readonly #rules: Rules;
  /** By cell id. */
  readonly #owners = new Map<string, Block>();
  #blocks: readonly Block[] = [];
  #active?: Block;

  constructor({ rules, root, app }: FenceSettings) {
    super();
    const empty = newNotebook([]);
    this.app = app;
    this.#rules = rules ?? empty.rules;
    const fetched = fetchFiles(this.base, { root, mayFetch: (address) => this.consents.ask(address) });
    this.session = new Session({ ...empty, rules: this.#rules }, kernelStarter(notebookFiles(this.#files, fetched)));
    this.session.subscribe(() => {
      this.#adoptNewCells();
      this.notify();
    });
    this.session.queue.subscribe(() => {
      if (!this.session.queue.busy) this.consents.refuseAll();
    });
    this.consents.subscribe(() => this.notify());
  }

  /** The block that the reader last used. Questions and notices show there. */
  get active(): Block | undefined {
    return this.#active;
  }

  activate(block: Block): void {
    if (block === this.#active) return;
    this.#active = block;
    this.notify();
  }

  cellsOf(block: Block): Cell[] {
    return this.session.notebook.cells.filter(({ id }) => this.#owners.get(id) === block);
  }

  /** The block's cells and all those above. */
  cellsThrough(block: Block): Cell[] {
    return this.#blocks.slice(0, this.#blocks.indexOf(block) + 1).flatMap((each) => this.cellsOf(each));
  }

  /** Blocks that were there before keep their edits and outputs. */
  setBlocks(blocks: readonly Block[]): void {
    const known = new Set(this.#blocks);
    this.#blocks = blocks;
    const cells = blocks.flatMap((block) => (known.has(block) ? this.cellsOf(block) : [this.#publishedCell(block)]));
    this.session.change((notebook) => ({ ...notebook, cells }));
  }

  /** Can be undone. The rules go back too, since a fix may have switched them. */
  reset(block: Block): void {
    if (this.cellsOf(block).some(({ id }) => this.session.queue.statusOf(id) !== "idle")) this.session.interrupt();
    const cells = this.#blocks.flatMap((each) => (each === block ? [this.#publishedCell(each)] : this.cellsOf(each)));
    this.session.change((notebook) => ({ ...notebook, cells, rules: this.#rules }), { kind: "reset" });
  }

  async openInApp(): Promise<void> {
    const { app, base, session } = this;
    if (app)
      await openInApp({ notebook: session.notebook, name: document.title, base, missing: this.#files.names }, app);
  }

  #publishedCell(block: Block): Cell {
    const cell = { ...newCell(block.type, block.source), raises: block.raises };
    this.#owners.set(cell.id, block);
    return cell;
  }

  /** A fix takes code out of a cell, so its new cell belongs with the neighbour that has changed. */
  #adoptNewCells(): void {
    const { cells } = this.session.notebook;
    for (const [index, { id }] of cells.entries()) {
      if (this.#owners.has(id)) continue;
      const above = cells[index - 1];
      const below = cells.slice(index).find((cell) => this.#owners.has(cell.id));
      const [upper, lower] = [above, below].map((cell) => cell && this.#owners.get(cell.id));
      const owner = lower && below?.source !== lower.source ? lower : (upper ?? lower);
      if (owner) this.#owners.set(id, owner);
    }
  }
}
