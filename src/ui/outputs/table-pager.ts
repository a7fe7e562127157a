import type { PageRequest } from "../../kernel/index.ts";
import type { TableData } from "../../notebook/index.ts";
import { type LiveTable, messageOf } from "../state/index.ts";

/** Which rows of a table are shown. They change only when the engine answers, and only for the latest request. */
export class TablePager {
  page: TableData;
  shown: PageRequest = { offset: 0 };
  /** What `shown` will be once the engine has answered. Further clicks go on from here. */
  wanted = this.shown;
  total: number | undefined;
  counting = false;
  failure: string | undefined;
  readonly #changed: () => void;

  constructor(first: TableData, changed: () => void) {
    this.page = first;
    this.total = first.hasMore ? first.total : first.rows.length;
    this.#changed = changed;
  }

  async turnTo(live: LiveTable, request: PageRequest): Promise<void> {
    this.wanted = request;
    this.failure = undefined;
    this.#changed();
    try {
      const page = await live.page(request);
      if (this.wanted !== request) return;
      const isPastEnd = page?.rows.length === 0 && request.offset > 0;
      if (page && !isPastEnd) {
        this.page = page;
        this.shown = request;
        if (!page.hasMore) this.total = request.offset + page.rows.length;
      }
    } catch (error) {
      if (this.wanted !== request) return;
      this.failure = messageOf(error);
    }
    this.wanted = this.shown;
    this.#changed();
  }

  /** Ascending, then descending, then the table's own order. */
  sortBy(live: LiveTable, column: number): Promise<void> {
    const { sort } = this.wanted;
    const again = sort?.column === column;
    return this.turnTo(live, { offset: 0, sort: again && sort.descending ? undefined : { column, descending: again } });
  }

  async count(live: LiveTable): Promise<void> {
    if (this.counting) return;
    this.counting = true;
    this.failure = undefined;
    this.#changed();
    try {
      this.total = (await live.count()) ?? this.total;
    } catch (error) {
      this.failure = messageOf(error);
    }
    this.counting = false;
    this.#changed();
  }
}
