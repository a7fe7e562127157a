import { driverOnly } from "../closure/index.ts";
import {
  aggregate,
  aliasExpr,
  callExpr,
  type Expr,
  groupMap,
  parseSchema,
  type Plan,
  type Row,
  structType,
} from "../plan/index.ts";
import { expectString, nameExpr } from "./arguments.ts";
import { type Column, columnExprs } from "./column.ts";
import type { SessionState } from "./state.ts";
import { userFunction } from "./udf.ts";

/** A DataFrame's rows in groups, waiting for what to make of each. */
export class GroupedData<Frame> {
  readonly #state: SessionState;
  readonly #plan: Plan;
  readonly #keys: readonly Expr[];
  readonly #derive: (plan: Plan) => Frame;

  constructor(state: SessionState, plan: Plan, keys: readonly Expr[], derive: (plan: Plan) => Frame) {
    this.#state = state;
    this.#plan = plan;
    this.#keys = keys;
    this.#derive = derive;
  }

  agg(...columns: Column[]): Frame {
    return this.#aggregate(columnExprs(columns));
  }

  count(): Frame {
    return this.#aggregate([aliasExpr(callExpr("count", nameExpr("*")), "count")]);
  }

  /** Calls `fn` on an executor with the rows of each group. It returns any number of rows of `schema`. */
  apply(schema: string, fn: (rows: Row[]) => unknown): Frame {
    const type = structType(parseSchema(expectString(schema, "The schema")));
    const udf = userFunction(this.#state.driver, fn, type, "grouped");
    return this.#derive(groupMap(this.#plan, this.#keys, udf, this.#state.context));
  }

  #aggregate(aggregates: readonly Expr[]): Frame {
    return this.#derive(aggregate(this.#plan, this.#keys, aggregates, this.#state.context));
  }
}

driverOnly(GroupedData, "Microsoft.Spark.Sql.RelationalGroupedDataset");
