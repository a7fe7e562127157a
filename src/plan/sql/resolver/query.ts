import { resolve } from "../../analyzer/expression.ts";
import { join, joinUsing } from "../../analyzer/join.ts";
import { pivot } from "../../analyzer/pivot.ts";
import { asCondition } from "../../analyzer/rows.ts";
import { sample } from "../../analyzer/sample.ts";
import { columnsNamed, type Context, scopeOf } from "../../analyzer/scope.ts";
import { setOperation } from "../../analyzer/sets.ts";
import { correlate } from "../../analyzer/subquery.ts";
import { unpivot } from "../../analyzer/unpivot.ts";
import { checkDepth, joinOf, planOf, TRUE } from "../../build.ts";
import { analysisError, SparkError } from "../../errors.ts";
import type { Plan } from "../../plan.ts";
import { lateralJoin, withoutSubqueries } from "../../subqueries/unnest.ts";
import { idsOf } from "../../walk.ts";
import type { JoinQuery, Query } from "../query.ts";
import { withCommonTables } from "./common-tables.ts";
import { organize } from "./organize.ts";
import { selectFrom } from "./select.ts";
import { aliased, inlineTable, lateralView, namedTable, oneRow, tableFunction } from "./tables.ts";

export function resolveQuery(query: Query, context: Context): Plan {
  return checkDepth(withoutSubqueries(planOfQuery(query, context)));
}

function planOfQuery(query: Query, context: Context): Plan {
  try {
    return checkDepth(planOfNode(query, context));
  } catch (error) {
    if (error instanceof SparkError) error.origin ??= query.origin;
    throw error;
  }
}

function planOfNode(query: Query, context: Context): Plan {
  const planned = (part: Query): Plan => planOfQuery(part, context);
  switch (query.kind) {
    case "oneRow":
      return oneRow();
    case "table":
      return namedTable(query.name, context);
    case "values":
      return inlineTable(query.rows, context);
    case "function":
      return tableFunction(query.name, query.call, context);
    case "aliased":
      return aliased(planned(query.child), query);
    case "select":
      return selectFrom(planned(query.from), query, context);
    case "organized": {
      const inner = query.windows.size > 0 ? { ...context, windows: query.windows } : context;
      return organize(planOfQuery(query.child, inner), query, inner);
    }
    case "with":
      return planOfQuery(query.body, withCommonTables(query, context, planOfQuery));
    case "set":
      return setOperation(query.operator, query.all, planned(query.left), planned(query.right));
    case "join":
      return query.lateral ? joinedLaterally(query, context) : joined(query, context);
    case "lateralView":
      return lateralView(planned(query.child), query, context);
    case "pivot":
      return pivot(planned(query.child), query, context);
    case "unpivot":
      return unpivot(planned(query.child), query, context);
    case "sample": {
      const seed = BigInt(Math.trunc(query.seed ?? Math.random() * Number.MAX_SAFE_INTEGER));
      return sample(planned(query.child), { fraction: query.fraction, seed });
    }
  }
}

function joined({ type, on, using, ...sides }: JoinQuery, context: Context): Plan {
  const [left, right] = [planOfQuery(sides.left, context), planOfQuery(sides.right, context)];
  if (!using) return join(left, right, type, on, context);
  const shared = left.output.map(({ label }) => label).filter((name) => columnsNamed(right.output, name).length > 0);
  return joinUsing(left, right, type, using === "natural" ? shared : using);
}

function joinedLaterally({ type, on, using, ...sides }: JoinQuery, context: Context): Plan {
  if (using)
    throw analysisError("UNSUPPORTED_FEATURE.LATERAL_JOIN_USING", "A LATERAL join takes its condition from ON.");
  if (type !== "inner" && type !== "left") {
    throw analysisError("INVALID_LATERAL_JOIN_TYPE", `A ${type.toUpperCase()} JOIN cannot be LATERAL.`);
  }
  const left = planOfQuery(sides.left, context);
  const right = correlate((inner) => planOfQuery(sides.right, inner), scopeOf(left, context));
  const condition = on && asCondition(resolve(on, scopeOf(joinOf("inner", left, right.plan), context)));
  if (on || type === "inner" || !generatesFromOneRow(right.plan))
    return lateralJoin(type, left, right, condition ?? TRUE);
  // Spark turns this into a plain generator, which drops the rows that it makes nothing of.
  const [kept, generated] = [idsOf(left.output), lateralJoin("inner", left, right, TRUE)];
  const columns = generated.output.map((expr) => ({
    attribute: kept.has(expr.id) ? expr : { ...expr, nullable: true },
    expr,
  }));
  return planOf({ kind: "project", child: generated, columns, opaque: true });
}

function generatesFromOneRow(plan: Plan): boolean {
  if (plan.kind === "project") return generatesFromOneRow(plan.child);
  return plan.kind === "generate" && plan.child.output.length === 0;
}
