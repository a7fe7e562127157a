import { SparkError } from "../plan/index.ts";

/** As JavaScript values, rows take several times their bytes, and a tab that runs out of memory gives no warning. */
const MAX_ROWS = 2_000_000;
const MAX_MEGABYTES = 250;

/** Refuses a result that has grown too large for the driver. `bytes` is its size as Arrow. */
export function checkResultSize(action: string, rows: number, bytes: number): void {
  if (rows <= MAX_ROWS && bytes <= MAX_MEGABYTES * 1e6) return;
  const limit = rows > MAX_ROWS ? `${MAX_ROWS.toLocaleString("en-US")} rows` : `${MAX_MEGABYTES} MB`;
  throw new SparkError(
    "SparkException",
    `[RESULT_TOO_LARGE] The result of ${action} is over ${limit}, the most that the driver takes. ` +
      "Filter, aggregate or select fewer columns first, look at a part with limit(n) or sample(fraction), " +
      "or save every row with df.write.",
  );
}
