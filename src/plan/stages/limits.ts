import { mapChildren, narrow, planOf } from "../build.ts";
import type { Limit, Plan } from "../plan.ts";
import { shuffled } from "./partitions.ts";
import { mapUnshared } from "./share.ts";

/** Once every partition column is in place, a repartition is only the order that it gives the rows. */
export function dropRepartitions(plan: Plan): Plan {
  const node = mapUnshared(plan, dropRepartitions);
  if (node.kind !== "repartition") return node;
  return node.shuffle && node.count > 1 ? narrow(shuffled(node)[0], node.output) : node.child;
}

/** Moves limits below the operators that give one row for each row, so that UDFs see only the rows that are wanted. */
export function pushLimits(plan: Plan): Plan {
  const node = mapUnshared(plan, pushLimits);
  return node.kind === "limit" ? limitEarly(node) : node;
}

function limitEarly(limit: Limit): Plan {
  const { child, count, offset } = limit;
  if (child.kind === "project" || child.kind === "evaluate" || (child.kind === "number" && offset === 0)) {
    return mapChildren(child, (input) => limitEarly({ ...limit, child: input }));
  }
  if (child.kind === "limit") {
    const left = Math.max(0, Math.min(count, child.count - offset));
    return limitEarly({ ...child, count: left, offset: child.offset + offset });
  }
  if (child.kind === "set" && child.operator === "union" && child.all) {
    const sides = mapChildren(child, (side) => limitEarly({ ...limit, child: side, count: count + offset, offset: 0 }));
    return planOf({ ...limit, child: sides });
  }
  return planOf(limit);
}
