import { aggregate, callExpr, limit, Row, type Value } from "../../plan/index.ts";
import { expectInteger, isPlainObject, nameExpr } from "../arguments.ts";
import { showString } from "../show.ts";
import { derive, FrameBase, planOf, runAction, stateOf } from "./base.ts";

interface ShowOptions {
  readonly n?: number;
  readonly truncate?: boolean | number;
  readonly vertical?: boolean;
}

const SHOWN_ROWS = 20;
const SHOWN_CHARACTERS = 20;

/** The calls that compute a DataFrame. Each gives a promise. */
export class FrameActions extends FrameBase {
  collect(): Promise<Row[]> {
    return runAction(this, "collect", (rows) => this.#asRows(rows));
  }

  take(count: number): Promise<Row[]> {
    return runAction(this.#top(count), "take", (rows) => this.#asRows(rows));
  }

  first(): Promise<Row | undefined> {
    return runAction(this.#top(1), "first", (rows) => this.#asRows(rows)[0]);
  }

  /** The first row, or with a count, an array of the first rows. */
  head(count?: number): Promise<Row[] | Row | undefined> {
    return count === undefined ? this.first() : this.take(count);
  }

  tail(count: number): Promise<Row[]> {
    const wanted = planOf(this.#top(count));
    const { driver } = stateOf(this);
    const counted = planOf(this.#counted());
    return driver.enqueue(async () => {
      const [[total] = []] = await driver.backend.collect(counted, "tail");
      const last = Number(total) > count ? limit(planOf(this), count, Number(total) - count) : wanted;
      return this.#asRows(await driver.backend.collect(last, "tail"));
    });
  }

  count(): Promise<number> {
    return runAction(this.#counted(), "count", (rows) => Number(rows[0]?.[0]));
  }

  isEmpty(): Promise<boolean> {
    return runAction(this.#top(1).#counted(), "isEmpty", (rows) => rows[0]?.[0] === 0);
  }

  /** The rows, for `for await`, or for a plain loop once awaited. */
  toLocalIterator(): Promise<Iterator<Row>> & AsyncIterable<Row> {
    const iterator = runAction(this, "toLocalIterator", (rows) => this.#asRows(rows).values());
    return Object.assign(iterator, {
      async *[Symbol.asyncIterator](): AsyncGenerator<Row> {
        yield* await iterator;
      },
    });
  }

  /** Takes `(n, truncate, vertical)`, `(truncate)`, or these by name in a last object. */
  show(...args: (number | boolean | ShowOptions | undefined)[]): Promise<void> {
    const plain = args.filter((arg) => !isPlainObject(arg));
    const [first, second, third] = typeof plain[0] === "boolean" ? [undefined, ...plain] : plain;
    const named = (args as unknown[]).find(isPlainObject) ?? {};
    const { n = first ?? SHOWN_ROWS, truncate = second ?? true, vertical = third } = named;
    const count = expectInteger(n, "The number of rows", 0);
    const width =
      typeof truncate === "boolean" ? Number(truncate) * SHOWN_CHARACTERS : expectInteger(truncate, "truncate");
    return runAction(this.#top(count + 1), "show", (rows) => {
      const options = { truncate: width, vertical: vertical === true, hasMore: rows.length > count };
      stateOf(this).driver.print(showString(this.schema.fields, rows.slice(0, count), options));
    });
  }

  #top(count: number): this {
    return derive(this, (plan) => limit(plan, expectInteger(count, "The number of rows")));
  }

  #counted(): this {
    return derive(this, (plan, context) => aggregate(plan, [], [callExpr("count", nameExpr("*"))], context));
  }

  #asRows(rows: readonly Value[][]): Row[] {
    const names = this.columns;
    return rows.map((values) => new Row(names, values));
  }
}
