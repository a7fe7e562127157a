import type { Plan } from "../../plan/index.ts";
import { col } from "../functions.ts";
import { type FrameBase, planOf } from "./base.ts";
import type { FrameRows } from "./rows.ts";

/** Sorts by a column's position, with nulls last either way. Rows that tie keep their order, so pages never overlap. */
export function sortedAt<Frame extends FrameRows>(frame: Frame, position: number, descending: boolean): Frame {
  const key = col(`c${position}`);
  return frame
    .toDF(frame.columns.map((_, i) => `c${i}`))
    .orderBy(descending ? key.desc_nulls_last() : key.asc_nulls_last())
    .toDF(frame.columns);
}

/** The number of rows, if the plan alone tells it. */
export function knownRowCount(frame: FrameBase): number | undefined {
  return rowsOf(planOf(frame));
}

function rowsOf(plan: Plan): number | undefined {
  switch (plan.kind) {
    case "range":
      return Number(plan.length);
    case "scan":
      // Any other source may stand for a table, whose rows change.
      return (plan.source.columns ?? plan.source.files) ? plan.source.rowCount : undefined;
    case "project":
    case "sort":
    case "window":
    case "repartition":
      return rowsOf(plan.child);
    case "limit": {
      const rows = rowsOf(plan.child);
      return rows === undefined ? undefined : Math.min(plan.count, Math.max(rows - plan.offset, 0));
    }
    default:
      return undefined;
  }
}
