import type { TruthChecks } from "../closure/index.ts";
import { Decimal, Interval, parseStatements, Row, Timestamp } from "../plan/index.ts";
import type { Driver } from "./backend.ts";
import { execute } from "./catalog/commands.ts";
import { type NamedRelation, namedRelations } from "./catalog/relations.ts";
import { StorageLevel } from "./catalog/storage-level.ts";
import { DataFrame } from "./dataframe.ts";
import { col, createFunctions, expr, type Functions, lit } from "./functions.ts";
import { SparkSession, useSession } from "./session.ts";
import { SessionState } from "./state.ts";
import { createTruthChecks } from "./truth-checks.ts";
import { type AnyFunction, createUdf, type Udf, type UdfMaker, type VectorUdfMaker } from "./udf.ts";
import { Window } from "./window.ts";

const SHARED = { SparkSession, StorageLevel, col, lit, expr, Window, Row, Decimal, Timestamp, Interval };

export interface SparkStatics extends Readonly<typeof SHARED> {
  /** Spark's built-in functions. */
  readonly F: Functions;
  /** Ships a function to the executors, which call it for each row. `returnType` is DDL, by default "string". */
  readonly udf: UdfMaker;
  /** As `udf`, for a function that takes a vector for each column, and returns an array of as many results. */
  readonly vectorUdf: VectorUdfMaker;
}

/** The Spark API of one kernel. */
export interface CellScope {
  readonly spark: SparkSession;
  /** The names that are in every cell and belong to no submission. */
  readonly statics: SparkStatics;
  readonly truthChecks: TruthChecks;
  /** The result of each statement in a SQL cell. A statement is carried out only when its result is asked for. */
  readonly statements: (text: string) => Iterable<DataFrame>;
  readonly relations: () => NamedRelation[];
  readonly udfNames: () => string[];
  /** Makes this the session that `SparkSession.builder()` finds. */
  readonly activate: () => void;
}

export function createScope(driver: Driver): CellScope {
  const state = new SessionState(driver);
  const spark = new SparkSession(state);
  const udf = (fn: AnyFunction, returnType = "string"): Udf => createUdf(driver, fn, returnType, "row");
  const vectorUdf = (fn: AnyFunction, returnType = "string"): Udf => createUdf(driver, fn, returnType, "vector");
  const F = createFunctions({ udf });
  return {
    spark,
    statics: { ...SHARED, F, udf, vectorUdf },
    truthChecks: createTruthChecks(F),
    *statements(text): Iterable<DataFrame> {
      for (const statement of parseStatements(text)) yield new DataFrame(state, execute(state, statement));
    },
    relations: () => namedRelations(state.names),
    udfNames: () => [...state.udfs.keys()],
    activate: () => {
      useSession(spark);
    },
  };
}
