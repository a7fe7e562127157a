import { Decimal, Interval, Row, Timestamp } from "../plan/index.ts";
import type { Driver } from "./backend.ts";
import { col, F, lit } from "./functions.ts";
import { SparkSession } from "./session.ts";
import { SessionState } from "./state.ts";
import { type AnyFunction, createUdf, type Udf } from "./udf.ts";

/** The Spark API of one kernel. */
export interface CellScope {
  readonly spark: SparkSession;
  /** The names that are in every cell and belong to no submission. */
  readonly statics: Readonly<Record<string, unknown>>;
  /** Makes this the session that `SparkSession.builder()` finds. */
  readonly activate: () => void;
}

export function createScope(driver: Driver): CellScope {
  const spark = new SparkSession(new SessionState(driver));
  const udf = (fn: AnyFunction, returnType = "string"): Udf => createUdf(driver, fn, returnType, "row");
  const vectorUdf = (fn: AnyFunction, returnType = "string"): Udf => createUdf(driver, fn, returnType, "vector");
  return {
    spark,
    statics: { SparkSession, F: { ...F, udf }, col, lit, udf, vectorUdf, Row, Decimal, Timestamp, Interval },
    activate: () => {
      SparkSession.setActiveSession(spark);
    },
  };
}
