import { planOf } from "../build.ts";
import { illegalArgument } from "../errors.ts";
import type { Plan, Source } from "../plan.ts";
import { newAttribute } from "../typed.ts";
import { BIGINT } from "../types.ts";

/**
 * Partitions depend on the data alone, never on the machine. Small data is split as Spark's `local[2]` splits it,
 * and large data by this many rows.
 */
export const PARTITION_ROWS = 65_536;
const MIN_PARTITIONS = 2;
const MAX_PARTITIONS = 4096;

export function partitionsFor(rows: number, least = 1): number {
  return Math.min(Math.max(Math.ceil(rows / PARTITION_ROWS), least), MAX_PARTITIONS);
}

export function scan(source: Source): Plan {
  const partitions = partitionsFor(source.rowCount, source.paths ? 1 : MIN_PARTITIONS);
  return planOf({ kind: "scan", source, columns: source.fields.map(newAttribute), partitions });
}

export function range(start: bigint, end: bigint, step: bigint, partitions?: number): Plan {
  if (step === 0n) throw illegalArgument("The step of a range cannot be 0.");
  const steps = (end - start + step - (step > 0n ? 1n : -1n)) / step;
  const length = steps > 0n ? steps : 0n;
  const id = newAttribute({ name: "id", type: BIGINT, nullable: false });
  return planOf({
    kind: "range",
    id,
    start,
    step,
    length,
    partitions: partitions ?? partitionsFor(Number(length), MIN_PARTITIONS),
  });
}

/** The numbers of the rows of VALUES. */
export function inlineRows(count: number): Plan {
  const numbers = range(0n, BigInt(count), 1n);
  return numbers.kind === "range" ? planOf({ ...numbers, inline: true }) : numbers;
}

/** Puts every column under `qualifier`, as `df.alias("t")` and `FROM … AS t` do. */
export function qualify(child: Plan, qualifier: readonly string[]): Plan {
  const columns = child.output.map((expr) => ({ attribute: { ...expr, qualifier }, expr }));
  return planOf({ kind: "project", child, columns, opaque: true });
}
