import { renameAll } from "../../analyzer/columns.ts";
import { resolve } from "../../analyzer/expression.ts";
import { generate } from "../../analyzer/generator.ts";
import { reach } from "../../analyzer/reach.ts";
import { inlineRows, qualify, range } from "../../analyzer/relations.ts";
import { checkScalar } from "../../analyzer/rows.ts";
import { type Context, hiddenOf, quoteName, sameName, scopeOf } from "../../analyzer/scope.ts";
import { computed, kept, planOf } from "../../build.ts";
import { castTo, commonType } from "../../coercion.ts";
import { analysisError } from "../../errors.ts";
import type { Expr } from "../../expr.ts";
import { FUNCTION_NAMES } from "../../functions/table.ts";
import type { Named, Plan } from "../../plan.ts";
import { constant, type Typed, typedCall } from "../../typed.ts";
import { BIGINT, BOOLEAN, VOID } from "../../types.ts";
import { contains } from "../../walk.ts";
import type { AliasedQuery, LateralView, Query } from "../query.ts";
import { wholeNumber } from "./constants.ts";

function only(child: Plan, columns: readonly Named[]): Plan {
  return planOf({ kind: "project", child, columns, opaque: true });
}

function under(qualifier: readonly string[], expr: Typed): Named {
  return { attribute: { ...computed(expr).attribute, qualifier }, expr };
}

/** What a SELECT without FROM reads. */
export function oneRow(): Plan {
  return only(range(0n, 1n, 1n, 1), []);
}

/** Each use has columns of its own, so that one table can stand twice in a query. */
export function namedTable(name: readonly string[], context: Context): Plan {
  const last = name.at(-1) ?? "";
  const plan = (name.length === 1 ? context.commonTables?.get(last.toLowerCase()) : undefined) ?? context.table(name);
  const own = plan.output[0]?.qualifier ?? [];
  const qualifier = own.length > name.length && sameName(own.at(-1) ?? "", last) ? own : name;
  return only(
    plan,
    plan.output.map((column) => under(qualifier, column)),
  );
}

const MISCOUNTED_NAMES: Partial<Record<Query["kind"], string>> = {
  values: "INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH",
  function: "NUM_TABLE_VALUE_ALIASES_MISMATCH",
};

export function aliased(child: Plan, query: AliasedQuery): Plan {
  const { alias = "__auto_generated_subquery_name", columns } = query;
  if (columns && columns.length !== child.output.length) {
    const message = `Got ${columns.length} column names for ${child.output.length} columns: ${columns.join(", ")}.`;
    throw analysisError(MISCOUNTED_NAMES[query.child.kind] ?? "ASSIGNMENT_ARITY_MISMATCH", message);
  }
  return qualify(columns ? renameAll(child, columns) : child, [alias]);
}

/** `VALUES`: a range of row numbers, from which each column picks its cell. */
export function inlineTable(written: readonly (readonly Expr[])[], context: Context): Plan {
  const scope = scopeOf(oneRow(), context);
  const [first = []] = written;
  const rows = written.map((row, position) => {
    if (row.length !== first.length) {
      const message = `Inline table expected ${first.length} columns but found ${row.length} columns in row ${position}.`;
      throw analysisError("INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH", message, row[0]?.origin);
    }
    return row.map((cell) => checkCell(resolve(cell, scope)));
  });
  const numbers = inlineRows(rows.length);
  const columns = first.map((_, i) => {
    const name = `col${i + 1}`;
    const cells = rows.flatMap((row) => row[i] ?? []);
    const type = commonType(cells.map((cell) => cell.type));
    const kinds = new Set(cells.map((cell) => cell.type.kind).filter((kind) => kind !== "void"));
    // Unlike elsewhere, a string is not read as the type of its neighbours.
    if (!type || (kinds.has("string") && kinds.size > 1)) {
      const message = `Found incompatible types in the column ${quoteName([name])} for inline table.`;
      throw analysisError("INVALID_INLINE_TABLE.INCOMPATIBLE_TYPES_IN_INLINE_TABLE", message);
    }
    const typed = cells.map((cell) => castTo(cell, type));
    return computed({ ...pick(numbers.output, typed), type, nullable: cells.some((cell) => cell.nullable) }, name);
  });
  return only(numbers, columns);
}

function checkCell(cell: Typed): Typed {
  if (contains(cell, ({ kind }) => kind === "subquery")) {
    const message = "A subquery cannot stand in VALUES.";
    throw analysisError("UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.SCALAR_SUBQUERY_IN_VALUES", message, cell.origin);
  }
  return checkScalar(cell, "INVALID_INLINE_TABLE.CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE", "an inline table");
}

function pick(rowNumber: readonly Typed[], cells: readonly Typed[]): Typed {
  const [first = constant(null, VOID)] = cells;
  if (cells.length === 1) return first;
  const args = cells.flatMap((cell, i) => [typedCall("=", [...rowNumber, constant(i, BIGINT)], BOOLEAN), cell]);
  return typedCall("when", args, first.type);
}

/** `range(…)` or a generator, in a FROM clause. */
export function tableFunction(name: string, call: Expr, context: Context): Plan {
  if (name === "range" && call.kind === "call") return rangeTable(call.args, context);
  const generator = FUNCTION_NAMES.includes(name) ? resolve(call, scopeOf(oneRow(), context)) : undefined;
  if (generator?.kind !== "generator") {
    const message = `${quoteName([name])} is not supported in Kindling as a table-valued function.`;
    throw analysisError(
      "UNRESOLVABLE_TABLE_VALUED_FUNCTION",
      `${message} Use range() or a generator such as explode().`,
    );
  }
  const [rows, columns] = generate(oneRow(), generator, []);
  return only(
    rows,
    columns.map((column) => computed(column)),
  );
}

function rangeTable(written: readonly Expr[], context: Context): Plan {
  const args = written.map((arg) => wholeNumber(resolve(arg, scopeOf(oneRow(), context)), "An argument of range()"));
  const [start = 0n, end, step = 1n, partitions] = args.length === 1 ? [0n, ...args] : args;
  if (end === undefined || args.length > 4) {
    const message = `The \`range\` function cannot take ${args.length} parameters. It takes (start?, end, step?, partitions?).`;
    throw analysisError("WRONG_NUM_ARGS.WITHOUT_SUGGESTION", message);
  }
  return range(start, end, step, partitions === undefined ? undefined : Math.max(1, Number(partitions)));
}

export function lateralView(child: Plan, { call, outer, alias, columns: names }: LateralView, context: Context): Plan {
  const generator = resolve(call, scopeOf(child, context));
  if (generator.kind !== "generator") {
    const message = `LATERAL VIEW takes a generator such as explode(), but got "${generator.label}".`;
    throw analysisError("UNSUPPORTED_GENERATOR.NOT_GENERATOR", message, call.origin);
  }
  const [input] = reach(child, [generator]);
  const [rows, added] = generate(input, outer ? { ...generator, outer } : generator, names);
  const columns = [...child.output.map(kept), ...added.map((column) => under(alias ? [alias] : [], column))];
  return planOf({ kind: "project", child: rows, columns, hidden: hiddenOf(child) });
}
