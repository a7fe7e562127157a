import { computedColumns } from "../build.ts";
import type { Evaluation, EvenSlices } from "../evaluation.ts";
import type { Evaluate, GroupMap, Plan } from "../plan.ts";
import { type Attribute, fieldOf } from "../typed.ts";
import { estimateRows, isEvenlySliced } from "./partitions.ts";
import { exactly } from "./prune.ts";

/** The query whose rows go to the executors, and what they do with them. */
type Trip = readonly [Plan, Evaluation];

/** The trip that `plan` only picks columns from, if there is one, and those columns. */
export function pickedFromRemote(plan: Plan): [Evaluate | GroupMap | undefined, readonly Attribute[]] {
  if (plan.kind === "evaluate" || plan.kind === "groupMap") return [plan, plan.output];
  if (plan.kind !== "project" || plan.columns.length === 0) return [undefined, []];
  if (computedColumns(plan.columns).some(({ expr }) => expr.kind !== "attribute")) return [undefined, []];
  const [remote, below] = pickedFromRemote(plan.child);
  if (remote?.kind !== "evaluate") return [undefined, []];
  const sources = new Map(plan.child.output.map(({ id }, position) => [id, below[position]]));
  const picked = plan.columns.flatMap(({ expr }) => (expr.kind === "attribute" ? (sources.get(expr.id) ?? []) : []));
  return picked.length === plan.columns.length ? [remote, picked] : [undefined, []];
}

export function planTrip(remote: Evaluate | GroupMap, picked: readonly Attribute[]): Trip {
  return remote.kind === "groupMap" ? groupTrip(remote) : rowTrip(remote, picked);
}

function groupTrip({ child, partition, group, args, udf }: GroupMap): Trip {
  const at = positionsIn(child.output);
  const names = new Map(args.map((arg) => [at(arg), arg.label]));
  const input = child.output.map(fieldOf).map((field, i) => ({ ...field, name: names.get(i) ?? field.name }));
  return [
    child,
    { kind: "groups", input, partition: at(partition), group: at(group), args: args.map(at), callee: udf },
  ];
}

function rowTrip(remote: Evaluate, picked: readonly Attribute[]): Trip {
  const { child, partition, partitions } = remote;
  const others = child.output.filter(({ id }) => id !== partition.id);
  const slices = others.length > 0 ? slicesOf(remote, picked) : undefined;
  const query = slices ? exactly(child, others) : child;
  const at = positionsIn([...query.output, ...remote.calls.map(({ result }) => result)]);
  const calls = remote.calls.map(({ callee, args, guard, result }) => ({
    callee,
    args: args.map(at),
    guard: guard && at(guard),
    type: result.type,
  }));
  const [input, output] = [query.output.map(fieldOf), picked.map(at)];
  return [query, { kind: "rows", input, partition: slices ?? at(partition), partitions, calls, output }];
}

/** Computing each row's partition costs the engine as much as reading the row, and counting rows costs nothing. */
function slicesOf(remote: Evaluate, picked: readonly Attribute[]): EvenSlices | undefined {
  const { child, sliced, partition, partitions, calls } = remote;
  const isRead = [...picked, ...calls.flatMap(({ args }) => args)].some(({ id }) => id === partition.id);
  // A limit or an earlier trip may have come between the slices and this trip.
  return sliced && !isRead && isEvenlySliced(child) ? { rows: estimateRows(child), count: partitions } : undefined;
}

function positionsIn(columns: readonly Attribute[]): (column: Attribute) => number {
  const positions = new Map(columns.map(({ id }, position) => [id, position]));
  return ({ id, label }) => {
    const position = positions.get(id);
    if (position === undefined) throw new Error(`Staging lost the column ${label}.`);
    return position;
  };
}
