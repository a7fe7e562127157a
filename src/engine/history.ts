import { type Plan, SparkError, STRING } from "../plan/index.ts";
import { decodeColumns } from "./arrow/index.ts";
import type { Database } from "./database.ts";

/** One write to stored rows, with all that it takes to make it again and to know that it came out the same. */
export interface Step {
  readonly plan: Plan;
  readonly now: Date;
  readonly contents: Contents;
  readonly earlier?: Step;
}

interface Contents {
  readonly rowCount: number;
  readonly checksum: string;
}

export async function contentsOf(database: Database, table: string): Promise<Contents> {
  const batch = await database.query(`SELECT count(*)::VARCHAR, sum(hash(t))::VARCHAR FROM ${table} AS t`);
  const [rowCount, checksum] = decodeColumns(batch, [STRING, STRING]).flat() as (string | null)[];
  return { rowCount: Number(rowCount), checksum: checksum ?? "" };
}

/** Fills `table` anew, step by step. `subject` names the rows in an error, as in "the table `t`". */
export async function replay(
  database: Database,
  { table, subject, last }: { table: string; subject: string; last: Step },
  fill: (table: string, step: Step) => Promise<void>,
): Promise<void> {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.earlier) steps.push(step);
  const addition = `${table}_addition`;
  try {
    for (const step of steps.reverse()) {
      const target = step.earlier ? addition : table;
      await fill(target, step);
      if ((await contentsOf(database, target)).checksum !== step.contents.checksum) {
        throw new Error("Its query now gives other rows, as a UDF that uses chance or the clock would. Make it anew.");
      }
      if (step.earlier) await database.query(`INSERT INTO ${table} SELECT * FROM ${addition}`);
    }
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const message = `The rows of ${subject} were lost when the engine restarted, and cannot be rebuilt. ${cause}`;
    throw new SparkError("SparkException", `[ROWS_LOST] ${message}`);
  } finally {
    await database.query(`DROP TABLE IF EXISTS ${addition}`);
  }
}
