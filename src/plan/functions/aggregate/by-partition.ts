import type { Typed } from "../../typed.ts";
import type { Builder, SqlCall } from "../definition.ts";

/*
 * Spark aggregates each partition and then merges the results, and with doubles that order decides the last digits.
 */

/** SQL for a list of what `summarize` makes of each partition's items, of the rows in which `isKnown` holds. */
export function summariesSql(
  call: SqlCall,
  { item, isKnown, partition }: Record<"item" | "isKnown" | "partition", string>,
  summarize: (items: string) => string,
): string {
  return call.bind(call.aggregateWhere(isKnown, "list", `{item: ${item}, part: ${partition}}`), (rows) => {
    const field = (list: string, name: string): string =>
      `list_transform(${list}, ${call.lambda((row) => `${row}['${name}']`)})`;
    const itemsOf = (part: string): string =>
      field(`list_filter(${rows}, ${call.lambda((row) => `${row}['part'] = ${part}`)})`, "item");
    return `list_transform(list_sort(list_distinct(${field(rows, "part")})), ${call.lambda((part) => summarize(itemsOf(part)))})`;
  });
}

/** The arguments for a JavaScript aggregate: the values that are not null, and if it matters the partition of each. */
export function valuesWithPartitions(build: Builder, x: Typed): Typed[] {
  const values = build.call("$list", x);
  if (build.options.distinct === true || build.options.window) return [values];
  return [
    values,
    build.call("$list", build.call("when", build.call("isnotnull", x), build.call("spark_partition_id"))),
  ];
}

export function byPartition(values: readonly number[], partitions: readonly number[] = []): number[][] {
  const groups: number[][] = [];
  values.forEach((value, i) => (groups[partitions[i] ?? 0] ??= []).push(value));
  return Object.values(groups);
}
