import { computed, kept, planOf } from "../build.ts";
import { analysisError } from "../errors.ts";
import type { Expr } from "../expr.ts";
import { applyFunction } from "../functions/apply.ts";
import type { JoinType, Named, Plan } from "../plan.ts";
import { sqlTypeName } from "../type-names.ts";
import { type Attribute, conjunction, nextId, type Typed } from "../typed.ts";
import { idsOf } from "../walk.ts";
import { resolve } from "./expression.ts";
import { reach } from "./reach.ts";
import { asCondition, checkScalar } from "./rows.ts";
import { columnsNamed, type Context, hiddenOf, quoteName, type Scope, scopeOf } from "./scope.ts";

/** Gives new ids to the columns that `isTaken` picks, so that one plan can stand twice in a query. */
function withNewIds(plan: Plan, isTaken: (attribute: Attribute) => boolean): Plan {
  if (!plan.output.some(isTaken)) return plan;
  const renew = (old: Attribute): Named =>
    isTaken(old)
      ? { attribute: { ...old, id: nextId(), formerIds: [...(old.formerIds ?? []), old.id] }, expr: old }
      : kept(old);
  return planOf({ kind: "project", child: plan, columns: plan.output.map(renew), opaque: true });
}

function apartFrom(left: Plan, right: Plan): Plan {
  const taken = idsOf([...left.output, ...hiddenOf(left)]);
  return withNewIds(right, ({ id }) => taken.has(id));
}

export function join(left: Plan, other: Plan, type: JoinType, written: Expr | undefined, context: Context): Plan {
  const right = apartFrom(left, other);
  const pairs = planOf({ kind: "join", type: "inner", left, right, condition: conjunction([]) });
  const condition = written ? joinCondition(written, scopeOf(pairs, context), left, right) : conjunction([]);
  checkScalar(condition, "UNSUPPORTED_EXPR_FOR_OPERATOR", "a join condition");
  const [widened] = reach(pairs, [condition]);
  const sides = widened.kind === "join" ? widened : { left, right };
  const joined = planOf({ kind: "join", type, left: sides.left, right: sides.right, condition });
  if (sides.left === left && sides.right === right) return joined;
  const visible = idsOf(pairs.output);
  const columns = joined.output.filter(({ id }) => visible.has(id)).map(kept);
  return planOf({
    kind: "project",
    child: joined,
    columns,
    hidden: joined.output.filter(({ id }) => !visible.has(id)),
  });
}

/** As in Spark, `df.col("a").equalTo(df.col("a"))` in a self-join compares the two sides. */
function joinCondition(written: Expr, scope: Scope, left: Plan, right: Plan): Typed {
  if (written.kind === "call" && written.name === "and") {
    return applyFunction(
      "and",
      written.args.map((arg) => joinCondition(arg, scope, left, right)),
    );
  }
  const [a, b] = written.kind === "call" && (written.name === "=" || written.name === "<=>") ? written.args : [];
  if (written.kind === "call" && a?.kind === "bound" && b?.kind === "bound" && a.attribute.id === b.attribute.id) {
    const { id } = a.attribute;
    const [own, copy] = [left, right].map(({ output }) => {
      const copies = output.filter((column) => column.id === id || column.formerIds?.includes(id));
      return idsOf(copies).size === 1 ? copies[0] : undefined;
    });
    if (own && copy) return applyFunction(written.name, [own, copy]);
  }
  const condition = resolve(written, scope);
  if (condition.type.kind === "boolean" || condition.type.kind === "void") return asCondition(condition);
  const message = `The join condition "${condition.label}" has the invalid type "${sqlTypeName(condition.type)}", expected "BOOLEAN".`;
  throw analysisError("JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE", message, written.origin);
}

/** A join on columns that have the same name on both sides. They come first, and once. */
export function joinUsing(left: Plan, other: Plan, type: JoinType, names: readonly string[]): Plan {
  const right = apartFrom(left, other);
  const pairs = names.map((name) => [usingColumn(left, name, "left"), usingColumn(right, name, "right")] as const);
  const condition = conjunction(pairs.map((pair) => applyFunction("=", pair)));
  const joined = planOf({ kind: "join", type, left, right, condition });

  const inJoin = (key: Attribute): Attribute => joined.output.find(({ id }) => id === key.id) ?? key;
  const keys = pairs.map(([leftKey, rightKey]): Named => {
    if (type !== "full") return kept(inJoin(type === "right" ? rightKey : leftKey));
    return computed(applyFunction("coalesce", [inJoin(leftKey), inJoin(rightKey)]), leftKey.label);
  });
  const [used, shown] = [idsOf(pairs.flat()), idsOf(keys.map(({ attribute }) => attribute))];
  return planOf({
    kind: "project",
    child: joined,
    columns: [...keys, ...joined.output.filter(({ id }) => !used.has(id)).map(kept)],
    hidden: [...joined.output.filter(({ id }) => used.has(id) && !shown.has(id)), ...hiddenOf(joined)],
  });
}

function usingColumn({ output }: Plan, name: string, side: string): Attribute {
  const [match, ...others] = columnsNamed(output, name);
  if (match && others.length === 0) return match;
  if (match)
    throw analysisError(
      "AMBIGUOUS_REFERENCE",
      `Reference ${quoteName([name])} is ambiguous on the ${side} side of the join.`,
    );
  const names = output.map(({ label }) => quoteName([label])).join(", ");
  throw analysisError(
    "UNRESOLVED_USING_COLUMN_FOR_JOIN",
    `USING column ${quoteName([name])} cannot be resolved on the ${side} side of the join. The ${side}-side columns: [${names}].`,
  );
}
