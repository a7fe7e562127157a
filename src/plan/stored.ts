import { scan } from "./analyzer/relations.ts";
import { computed, extend, narrow, planOf } from "./build.ts";
import { isAtomic } from "./coercion.ts";
import type { Plan, Source } from "./plan.ts";
import { partitionCount } from "./stages/partitions.ts";
import { newAttribute, typedCall } from "./typed.ts";
import { type DataType, INT, isDatetime, isNumeric } from "./types.ts";

const PARTITION = { name: "partition", type: INT, nullable: false };

/** Reads `rows` in the place of `plan`, under the same columns. */
export function scanInstead(plan: Plan, rows: Source): Plan {
  const base = scan(rows);
  return planOf({ kind: "scan", source: rows, columns: plan.output, partitions: partitionCount(base) });
}

/** Adds a last column with each row's partition, and gives the number of partitions. */
export function withPartitionColumn(plan: Plan): [Plan, number] {
  return [extend(plan, [computed(typedCall("spark_partition_id", [], INT, false))]), partitionCount(plan)];
}

/** Rows that were stored with that last column. */
export interface PartitionedRows {
  readonly rows: Source;
  readonly partitions: number;
  readonly sliced: boolean;
}

/** As `scanInstead`, with each row in the partition that it was in. */
export function scanPartitionsInstead(plan: Plan, { rows, partitions, sliced }: PartitionedRows): Plan {
  const partition = newAttribute(PARTITION);
  const columns = [...plan.output, partition];
  return narrow(planOf({ kind: "scan", source: rows, columns, partitions, partition, sliced }), plan.output);
}

/** Whether ANSI store assignment lets a value of one type be written to a column of the other. */
export function canStore(from: DataType, to: DataType): boolean {
  if (from.kind === "void") return true;
  if (from.kind === "array" && to.kind === "array") return canStore(from.element, to.element);
  if (from.kind === "map" && to.kind === "map") return canStore(from.key, to.key) && canStore(from.value, to.value);
  if (from.kind === "struct" && to.kind === "struct") {
    const fits = from.fields.every(({ type }, i) => to.fields[i] && canStore(type, to.fields[i].type));
    return fits && from.fields.length === to.fields.length;
  }
  if (!isAtomic(from) || !isAtomic(to)) return false;
  return (
    from.kind === to.kind ||
    to.kind === "string" ||
    (isNumeric(from) && isNumeric(to)) ||
    (isDatetime(from) && isDatetime(to))
  );
}
