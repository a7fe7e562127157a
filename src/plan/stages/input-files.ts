import {
  computed,
  expressionsOf,
  extend,
  kept,
  mapChildren,
  mapExpressions,
  narrow,
  planOf,
  project,
} from "../build.ts";
import type { Plan, SourceFile } from "../plan.ts";
import { type Attribute, constant, type Typed, typedCall } from "../typed.ts";
import { BIGINT, BOOLEAN, STRING } from "../types.ts";
import { contains, replace } from "../walk.ts";
import { numbered } from "./partitions.ts";

const NO_FILE = constant("", STRING);

function isFileName(expr: Typed): boolean {
  return expr.kind === "call" && expr.name === "input_file_name";
}

/** A plan, widened by the column that names each row's file. */
type Traced = readonly [Plan, Attribute];

/** Replaces `input_file_name()` by a column that comes up from the scan, so other queries pay nothing for it. */
export function traceInputFiles(root: Plan): Plan {
  const traced = new Map<Plan, Plan>();
  const trace = (plan: Plan): Plan => {
    const result = traced.get(plan) ?? withoutFileNameCalls(mapChildren(plan, trace));
    traced.set(plan, result);
    return result;
  };
  return trace(root);
}

function withoutFileNameCalls(node: Plan): Plan {
  if (!expressionsOf(node).some((expr) => contains(expr, isFileName))) return node;
  const [widened, name = NO_FILE] = withTracedInput(node) ?? [node];
  const operator = mapExpressions(widened, (expr) => replace(expr, (part) => (isFileName(part) ? name : undefined)));
  return narrow(planOf(operator), node.output);
}

/** The operator over an input that names its files. Of a join's sides, that is the first one that is never null. */
function withTracedInput(node: Plan): Traced | undefined {
  if ("child" in node) {
    const child = withFileName(node.child);
    return child && [planOf({ ...node, child: child[0] }), child[1]];
  }
  if (node.kind !== "join" || node.type === "full") return undefined;
  const left = node.type === "right" ? undefined : withFileName(node.left);
  if (left) return [planOf({ ...node, left: left[0] }), left[1]];
  const right = node.type === "inner" || node.type === "right" ? withFileName(node.right) : undefined;
  return right && [planOf({ ...node, right: right[0] }), right[1]];
}

/** Undefined if the rows come from no file, or have been grouped or shuffled since. */
function withFileName(plan: Plan): Traced | undefined {
  switch (plan.kind) {
    case "scan": {
      if (!plan.source.files) return undefined;
      const [rows, position] = numbered(plan);
      const name = computed(fileAt(position, plan.source.files, 0));
      return [extend(rows, [name]), name.attribute];
    }
    case "project": {
      const [child, name] = withFileName(plan.child) ?? [];
      return child && name && [project(child, [...plan.columns, kept(name)]), name];
    }
    case "set": {
      if (plan.operator !== "union" || !plan.all) return undefined;
      const [[left, name], [right]] = [withFileNameLast(plan.left), withFileNameLast(plan.right)];
      return [planOf({ ...plan, left, right }), name];
    }
    case "repartition":
      return plan.shuffle ? undefined : withTracedInput(plan);
    case "aggregate":
    case "groupMap":
      return undefined;
    default:
      return withTracedInput(plan);
  }
}

function withFileNameLast(side: Plan): Traced {
  const [rows, value = NO_FILE] = withFileName(side) ?? [side];
  const name = computed(value);
  return [project(rows, [...side.output.map(kept), name]), name.attribute];
}

/** A binary search among files whose first row is at `start`. */
function fileAt(position: Attribute, files: readonly SourceFile[], start: number): Typed {
  if (files.length <= 1) return constant(files[0]?.uri ?? "", STRING);
  const half = Math.floor(files.length / 2);
  const [earlier, later] = [files.slice(0, half), files.slice(half)];
  const middle = earlier.reduce((sum, { rowCount }) => sum + rowCount, start);
  const isEarlier = typedCall("<", [position, constant(middle, BIGINT)], BOOLEAN, false);
  const args = [isEarlier, fileAt(position, earlier, start), fileAt(position, later, middle)];
  return typedCall("when", args, STRING, false);
}
