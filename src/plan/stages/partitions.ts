import { ascending, GROUP_PARTITIONS } from "../analyzer/group-map.ts";
import { PARTITION_ROWS, partitionsFor } from "../analyzer/relations.ts";
import { childrenOf, computed, extend, kept, mapChildren, narrow, planOf, project } from "../build.ts";
import { castTo } from "../coercion.ts";
import { applyFunction } from "../functions/apply.ts";
import type { Plan, Repartition } from "../plan.ts";
import { type Attribute, constant, newAttribute, type Typed } from "../typed.ts";
import { BIGINT, INT } from "../types.ts";
import { narrowLong } from "../values/index.ts";

/** A plan, widened by the column that holds each row's partition. */
export type Partitioned = readonly [Plan, Attribute];

const long = (value: number | bigint): Typed => constant(narrowLong(BigInt(value)), BIGINT);
const call = (name: string, ...args: Typed[]): Typed => applyFunction(name, args);

export function numbered(child: Plan): readonly [Plan, Attribute] {
  const position = newAttribute({ name: "position", type: BIGINT, nullable: false });
  return [planOf({ kind: "number", child, position }), position];
}

function withColumn(plan: Plan, partition: Typed): Partitioned {
  const column = computed(castTo(partition, INT), "partition");
  return [extend(plan, [column]), column.attribute];
}

/** Which of `slices` even slices of `length` things holds the one at `position`, as Spark cuts them. */
function sliceOf(position: Typed, length: number | bigint, slices: number): Typed {
  const scaled = call("+", call("*", position, long(slices)), long(slices - 1));
  return call("$quotient", scaled, long(length > 0 ? length : 1));
}

/** Whether `plan` has one row for each of a scan or range that is cut into even slices, in the same order. */
export function isEvenlySliced(plan: Plan): boolean {
  if (plan.kind === "project" || plan.kind === "number") return isEvenlySliced(plan.child);
  return plan.kind === "range" || (plan.kind === "scan" && (plan.sliced ?? !plan.partition));
}

export function partitioned(plan: Plan): Partitioned {
  const count = partitionCount(plan);
  if (plan.kind === "evaluate" || plan.kind === "groupMap") return [plan, plan.partition];
  if (plan.kind === "scan" && plan.partition) return [plan, plan.partition];
  if (count === 1) return withColumn(plan, constant(0, INT));
  if (plan.kind === "range") {
    const { id, start, step } = plan;
    const position = start === 0n && step === 1n ? id : call("$quotient", call("-", id, long(start)), long(step));
    return withColumn(plan, sliceOf(position, plan.length, count));
  }
  if (plan.kind === "repartition") return plan.shuffle ? shuffled(plan) : coalesced(plan);
  if (plan.kind === "set" && plan.operator === "union" && plan.all) {
    const [[left, partition], [right, own]] = [partitioned(plan.left), partitioned(plan.right)];
    const shifted = computed(call("+", own, constant(partitionCount(plan.left), INT)));
    const sides = {
      left: project(left, [...plan.left.output.map(kept), computed(partition)]),
      right: project(right, [...plan.right.output.map(kept), shifted]),
    };
    return [planOf({ ...plan, ...sides }), sides.left.output.at(-1) ?? partition];
  }
  if (keepsPartitions(plan)) {
    const [child, partition] = partitioned(plan.child);
    if (plan.kind !== "project") return [mapChildren(plan, () => child), partition];
    // A new id, so that the columns of a self-join's two sides stay apart.
    const column = computed(partition);
    return [project(child, [...plan.columns, column]), column.attribute];
  }
  const [rows, position] = numbered(plan);
  if (plan.kind === "scan") return withColumn(rows, sliceOf(position, plan.source.rowCount, count));
  const bySize = call("$quotient", position, long(PARTITION_ROWS));
  return withColumn(rows, call("when", call("<", bySize, long(count)), bySize, long(count - 1)));
}

function coalesced({ child, count }: Repartition): Partitioned {
  const [rows, partition] = partitioned(child);
  const before = partitionCount(child);
  return count < before ? withColumn(rows, sliceOf(partition, before, count)) : [rows, partition];
}

/** Sends rows to their partitions, in turn or by `keys`, which is by then the one column that holds their hash. */
export function shuffled({ child, count, keys: [hash] }: Repartition): Partitioned {
  const [rows, key] = hash ? [child, hash] : numbered(child);
  const [dealt, partition] = withColumn(rows, call("pmod", key, constant(count, INT)));
  const sorted = planOf({ kind: "sort", child: dealt, orders: [ascending(partition)] });
  return [narrow(sorted, [...child.output, partition]), partition];
}

function keepsPartitions(plan: Plan): plan is Plan & { child: Plan } {
  return (
    ["project", "filter", "generate", "number", "evaluate"].includes(plan.kind) ||
    (plan.kind === "sort" && plan.withinPartitions === true)
  );
}

export function partitionCount(plan: Plan): number {
  if (plan.kind === "scan" || plan.kind === "range") return plan.partitions;
  if (plan.kind === "groupMap") return GROUP_PARTITIONS;
  if (plan.kind === "repartition") return plan.shuffle ? plan.count : Math.min(plan.count, partitionCount(plan.child));
  if (plan.kind === "set" && plan.operator === "union" && plan.all)
    return partitionCount(plan.left) + partitionCount(plan.right);
  if (plan.kind === "shared" || keepsPartitions(plan)) return partitionCount(plan.child);
  return shufflePartitions(plan);
}

/** After a shuffle Spark merges small partitions, so their number follows the size of the data. */
export function shufflePartitions(plan: Plan): number {
  return partitionsFor(estimateRows(plan));
}

export function estimateRows(plan: Plan): number {
  if (plan.kind === "scan") return plan.source.rowCount;
  if (plan.kind === "range") return Number(plan.length);
  const [first = 0, second = 0] = childrenOf(plan).map(estimateRows);
  if (plan.kind === "limit") return Math.min(plan.count, first);
  if (plan.kind === "aggregate" && plan.keys.length === 0) return 1;
  if (plan.kind === "join") return plan.condition.kind === "constant" ? first * second : Math.max(first, second);
  return first + second;
}
