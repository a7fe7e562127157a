import { Decimal, Interval, parseStatements, Row, Timestamp } from "../plan/index.ts";
import type { Driver } from "./backend.ts";
import { execute } from "./catalog/commands.ts";
import { type NamedRelation, namedRelations } from "./catalog/relations.ts";
import { StorageLevel } from "./catalog/storage-level.ts";
import { DataFrame } from "./dataframe.ts";
import { col, createFunctions, expr, lit } from "./functions.ts";
import { SparkSession, useSession } from "./session.ts";
import { SessionState } from "./state.ts";
import { type AnyFunction, createUdf, type Udf } from "./udf.ts";
import { Window } from "./window.ts";

/** The Spark API of one kernel. */
export interface CellScope {
  readonly spark: SparkSession;
  /** The names that are in every cell and belong to no submission. */
  readonly statics: Readonly<Record<string, unknown>>;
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
  return {
    spark,
    statics: {
      SparkSession,
      StorageLevel,
      F: createFunctions({ udf }),
      col,
      lit,
      expr,
      Window,
      udf,
      vectorUdf,
      Row,
      Decimal,
      Timestamp,
      Interval,
    },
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
