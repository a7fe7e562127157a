import { driverOnly } from "../closure/index.ts";
import type { Bound, Expr, Frame, WindowExpr } from "../plan/index.ts";
import { wrongArgument } from "./argument-hints.ts";
import { expectInteger, INSPECT, literalExpr } from "./arguments.ts";
import { columnExprs, type Columns, WINDOW } from "./column.ts";

type Offset = number | bigint;

/** Which rows a window function sees, and in what order. */
export class WindowSpec {
  readonly [WINDOW]: WindowExpr;

  constructor(window: WindowExpr) {
    this[WINDOW] = window;
  }

  partitionBy(...columns: Columns): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], partitionBy: columnExprs(columns) });
  }

  orderBy(...columns: Columns): WindowSpec {
    const orderBy = columnExprs(columns).map((child): Expr =>
      child.kind === "order" ? child : { kind: "order", child, descending: false, nullsFirst: true },
    );
    return new WindowSpec({ ...this[WINDOW], orderBy });
  }

  /** A frame counted in rows from the current one, which is 0. Earlier rows are negative. */
  rowsBetween(start: Offset, end: Offset): WindowSpec {
    return this.#between("rows", start, end);
  }

  /** A frame of the rows whose ordering value is within these distances of the current row's. */
  rangeBetween(start: Offset, end: Offset): WindowSpec {
    return this.#between("range", start, end);
  }

  [INSPECT](): string {
    return "WindowSpec";
  }

  #between(unit: Frame<Expr>["unit"], start: unknown, end: unknown): WindowSpec {
    return new WindowSpec({ ...this[WINDOW], frame: { unit, start: boundOf(start), end: boundOf(end) } });
  }
}

driverOnly(WindowSpec, "Microsoft.Spark.Sql.Expressions.WindowSpec");

function boundOf(given: unknown): Bound<Expr> {
  if (typeof given !== "number" && typeof given !== "bigint") {
    throw wrongArgument("a number, Window.currentRow, or Window.unboundedPreceding or unboundedFollowing", given);
  }
  const offset = Number(given);
  if (offset === 0) return { side: "current" };
  const side = offset < 0 ? "preceding" : "following";
  if (Math.abs(offset) >= Number.MAX_SAFE_INTEGER) return { side };
  // Spark names a bound of -1 "-1 FOLLOWING".
  return { side: "following", offset: literalExpr(expectInteger(offset, "A frame's bound")) };
}

const ALL_ROWS = new WindowSpec({ partitionBy: [], orderBy: [] });

export const Window = Object.freeze({
  unboundedPreceding: Number.MIN_SAFE_INTEGER,
  unboundedFollowing: Number.MAX_SAFE_INTEGER,
  currentRow: 0,
  partitionBy: (...columns: Columns): WindowSpec => ALL_ROWS.partitionBy(...columns),
  orderBy: (...columns: Columns): WindowSpec => ALL_ROWS.orderBy(...columns),
  rowsBetween: (start: Offset, end: Offset): WindowSpec => ALL_ROWS.rowsBetween(start, end),
  rangeBetween: (start: Offset, end: Offset): WindowSpec => ALL_ROWS.rangeBetween(start, end),
});
