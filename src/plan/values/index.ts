export { conformer, ValueMismatch } from "./conform.ts";
export { Decimal } from "./decimal.ts";
export { describeValue } from "./describe.ts";
export { formatValue } from "./format.ts";
export { inferType } from "./infer.ts";
export { Row } from "./row.ts";
export { Interval, Timestamp } from "./time.ts";
export { isRecord, narrowLong, type Value } from "./value.ts";
