import {
  type Attribute,
  type Generate,
  type Grouping,
  isKept,
  type Join,
  type Named,
  type Plan,
  type Project,
  type SetOperation,
  type Source,
  type Stage,
} from "../../plan/index.ts";
import { storageType } from "../storage.ts";
import { filterSql, joinConditionSql, sinkFilter } from "./conditions.ts";
import { columnName, type ExpressionContext, expressionSql, keySql, orderSql } from "./expression.ts";
import { inShortVectors, WIDE_ROW_BYTES } from "./wide-rows.ts";
import { certainWidth } from "./widths.ts";

export interface QueryContext extends ExpressionContext {
  readonly tableOfSource: (source: Source) => string;
  readonly tableOfStage: (stage: Stage) => string;
}

interface StageContext extends QueryContext {
  readonly inputs: Stage["inputs"];
}

const JOIN_KEYWORDS = {
  inner: "JOIN",
  left: "LEFT JOIN",
  right: "RIGHT JOIN",
  full: "FULL JOIN",
  semi: "SEMI JOIN",
  anti: "ANTI JOIN",
};

/** The stage's query, with exactly the storage types that Arrow is then read by. */
export function stageSql({ plan, inputs }: Stage, context: QueryContext): string {
  const columns = plan.output.map((column, i) => `${columnName(column)}::${storageType(column.type)} AS c${i}`);
  return selectFrom(columns, plan, { ...context, inputs });
}

/** SQL has no empty select list, and `count()` needs no column. */
function selectList(columns: readonly string[]): string {
  return `SELECT ${columns.join(", ") || "NULL::INTEGER AS c0"}`;
}

function selectFrom(columns: readonly string[], child: Plan, context: StageContext): string {
  return `${selectList(columns)} FROM (${querySql(child, context)})`;
}

function tableSql(table: string, output: readonly Attribute[]): string {
  return `${selectList(distinctColumns(output).map(([column, i]) => `c${i} AS ${columnName(column)}`))} FROM ${table}`;
}

/** A plan may give one column twice, but SQL would not know which is meant. */
function distinctColumns(output: readonly Attribute[]): (readonly [Attribute, number])[] {
  return [...new Map(output.map((column, i) => [column.id, [column, i] as const])).values()];
}

function namedSql(columns: readonly Named[], context: StageContext, toSql = expressionSql): string[] {
  const distinct = new Map(columns.map((column) => [columnName(column.attribute), column.expr]));
  return Array.from(distinct, ([name, expr]) => {
    const sql = toSql(expr, context);
    return sql === name ? name : `${sql} AS ${name}`;
  });
}

function projectSql(plan: Project, context: StageContext): string {
  const [rows, width] = [querySql(plan.child, context), Math.ceil(certainWidth(plan))];
  const input = width > WIDE_ROW_BYTES ? inShortVectors(rows, String(Math.min(width, 2 ** 30))) : rows;
  return `${selectList(projectionSql(plan, context))} FROM (${input})`;
}

/** A star for the columns that are passed on keeps the text of a long chain linear in its length. */
function projectionSql({ child: { output }, columns }: Project, context: StageContext): string[] {
  const added = columns.slice(output.length);
  const passesAll = output.every(({ id }, i) => columns[i]?.attribute.id === id && isKept(columns[i]));
  return passesAll && output.length > 1 && !added.some(isKept)
    ? ["*", ...namedSql(added, context)]
    : namedSql(columns, context);
}

function querySql(plan: Plan, context: StageContext): string {
  const input = context.inputs.get(plan);
  if (input) return tableSql(context.tableOfStage(input), plan.output);
  switch (plan.kind) {
    case "scan":
      return tableSql(context.tableOfSource(plan.source), plan.columns);
    case "range": {
      const { start, step, length } = plan;
      const series = length === 0n ? "range(0)" : `generate_series(${start}, ${start + step * (length - 1n)}, ${step})`;
      return `SELECT n AS ${columnName(plan.id)} FROM ${series} AS numbers(n)`;
    }
    case "project":
      return projectSql(plan, context);
    case "filter": {
      const sunk = context.inputs.has(plan.child) ? undefined : sinkFilter(plan);
      return sunk ? querySql(sunk, context) : filterSql(plan, selectFrom(["*"], plan.child, context), context);
    }
    case "aggregate":
      return groupingSql(plan, context);
    case "window":
      return selectFrom(["*", ...namedSql(plan.columns, context)], plan.child, context);
    case "number":
      return selectFrom(["*", `row_number() OVER () - 1 AS ${columnName(plan.position)}`], plan.child, context);
    case "generate":
      return generateSql(plan, context);
    case "join":
      return joinSql(plan, context);
    case "set":
      return setSql(plan, context);
    case "sort": {
      const orders = plan.orders.map((order) => orderSql(order, context));
      return `${selectFrom(["*"], plan.child, context)} ORDER BY ${orders.join(", ")}, row_number() OVER ()`;
    }
    case "limit": {
      // In one SELECT with its ORDER BY, DuckDB keeps only the top rows.
      const isSort = plan.child.kind === "sort" && !context.inputs.has(plan.child);
      const rows = isSort ? querySql(plan.child, context) : selectFrom(["*"], plan.child, context);
      return `${rows}${Number.isFinite(plan.count) ? ` LIMIT ${plan.count}` : ""}${plan.offset > 0 ? ` OFFSET ${plan.offset}` : ""}`;
    }
    default:
      throw new Error(`A stage still holds a ${plan.kind} operator.`);
  }
}

function groupingSql({ child, keys, aggregates }: Grouping, context: StageContext): string {
  const columns = [...namedSql(keys, context, keySql), ...namedSql(aggregates, context)];
  if (columns.length === 0) return selectList([]);
  const select = selectFrom(columns, child, context);
  return keys.length === 0 ? select : `${select} GROUP BY ${keys.map((_, i) => i + 1).join(", ")}`;
}

function generateSql({ child, array, outer, position, element }: Generate, context: StageContext): string {
  const list = `${columnName(element)}s`;
  const orOneNull = (sql: string): string => (outer ? `CASE WHEN len(${list}) > 0 THEN ${sql} ELSE [NULL] END` : sql);
  const columns = [
    ...distinctColumns(child.output).map(([column]) => columnName(column)),
    `unnest(${orOneNull(`range(len(${list}))`)})::INTEGER AS ${columnName(position)}`,
    `unnest(${orOneNull(list)}) AS ${columnName(element)}`,
  ];
  return `${selectList(columns)} FROM (${selectFrom(["*", `${expressionSql(array, context)} AS ${list}`], child, context)})`;
}

function joinSql({ type, left, right, condition, output }: Join & Plan, context: StageContext): string {
  const columns = distinctColumns(output).map(([column]) => columnName(column));
  const sides = `(${querySql(left, context)}) ${JOIN_KEYWORDS[type]} (${querySql(right, context)})`;
  return `${selectList(columns)} FROM ${sides} ON ${joinConditionSql(condition, context)}`;
}

function setSql({ operator, all, left, right }: SetOperation, context: StageContext): string {
  const toSql = operator === "union" && all ? expressionSql : keySql;
  const columnsOf = ({ output }: Plan): string[] =>
    output.map((column) => `${toSql(column, context)} AS ${columnName(column)}`);
  const [first, second] = [left, right].map((side) => `(${selectFrom(columnsOf(side), side, context)})`);
  return [first, `${operator.toUpperCase()}${all ? " ALL" : ""}`, second].join(" ");
}
