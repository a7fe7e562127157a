import { unsupported } from "./errors.ts";
import type { JoinType, Named, Operator, Plan } from "./plan.ts";
import { type Attribute, constant, fieldOf, newAttribute, type Typed } from "./typed.ts";
import { BOOLEAN } from "./types.ts";
import { mapOrders } from "./walk.ts";

/** Passes over a plan recurse, so its depth must stay well inside the stack. */
const MAX_PLAN_DEPTH = 1500;

/** The engine runs a subplan as often as it is read, so a plan that doubles in a loop must be stopped. */
const MAX_PLAN_SIZE = 20_000;

const extents = new WeakMap<Plan, { readonly depth: number; readonly size: number }>();

/** Completes an operator with the columns that it gives. */
export function planOf(operator: Operator, output: readonly Attribute[] = outputOf(operator)): Plan {
  const plan: Plan = { ...operator, output };
  const extent = { depth: 1, size: 1 };
  for (const child of childrenOf(plan)) {
    const { depth = 0, size = 0 } = extents.get(child) ?? {};
    extent.depth = Math.max(extent.depth, depth + 1);
    extent.size += size;
  }
  extents.set(plan, extent);
  return plan;
}

export function checkDepth(plan: Plan): Plan {
  const { depth = 0, size = 0 } = extents.get(plan) ?? {};
  if (depth > MAX_PLAN_DEPTH) {
    throw unsupported(
      `A query more than ${MAX_PLAN_DEPTH} operations deep`,
      "Add many columns at once with select() or withColumns(), or cut the chain with checkpoint().",
    );
  }
  if (size <= MAX_PLAN_SIZE) return plan;
  throw unsupported(
    `A query of more than ${MAX_PLAN_SIZE} operations`,
    "A DataFrame that is joined or united with itself in a loop doubles each time. Cut the chain with checkpoint().",
  );
}

function outputOf(node: Operator): readonly Attribute[] {
  switch (node.kind) {
    case "scan":
      return node.columns;
    case "range":
      return [node.id];
    case "project":
      return attributesOf(node.columns);
    case "aggregate":
      return attributesOf([...node.keys, ...node.aggregates]);
    case "window":
      return [...node.child.output, ...attributesOf(node.columns)];
    case "generate":
      return [...node.child.output, node.position, node.element];
    case "number":
      return [...node.child.output, node.position];
    case "evaluate":
      return [...node.child.output, ...node.calls.map((call) => call.result)];
    case "groupMap":
      return [...node.results, node.partition];
    case "set":
      return node.left.output;
    case "join": {
      const { type, left, right } = node;
      if (type === "semi" || type === "anti") return left.output;
      return [
        ...(type === "right" || type === "full" ? left.output.map(orNull) : left.output),
        ...(type === "left" || type === "full" ? right.output.map(orNull) : right.output),
      ];
    }
    default:
      return node.child.output;
  }
}

function orNull(attribute: Attribute): Attribute {
  return { ...attribute, nullable: true };
}

export function attributesOf(columns: readonly Named[]): Attribute[] {
  return columns.map((column) => column.attribute);
}

export function kept(attribute: Attribute): Named {
  return { attribute, expr: attribute };
}

export function isKept({ attribute, expr }: Named): boolean {
  return expr.kind === "attribute" && expr.id === attribute.id;
}

const computedAmong = new WeakMap<readonly Named[], readonly Named[]>();

/** The columns that are not merely passed on. Whoever made the list may give them as `known`, to spare the search. */
export function computedColumns(columns: readonly Named[], known?: readonly Named[]): readonly Named[] {
  const found = known ?? computedAmong.get(columns) ?? columns.filter((column) => !isKept(column));
  computedAmong.set(columns, found);
  return found;
}

export function computed(expr: Typed, name = expr.label): Named {
  return { attribute: newAttribute({ ...fieldOf(expr), name }), expr };
}

export function project(child: Plan, columns: readonly Named[]): Plan {
  return planOf({ kind: "project", child, columns });
}

export const TRUE = constant(true, BOOLEAN);

export function joinOf(type: JoinType, left: Plan, right: Plan, condition: Typed = TRUE): Plan {
  return planOf({ kind: "join", type, left, right, condition });
}

export function extend(child: Plan, columns: readonly Named[]): Plan {
  return columns.length === 0 ? child : project(child, [...child.output.map(kept), ...columns]);
}

/** Leaves exactly these columns, in this order. */
export function narrow(plan: Plan, output: readonly Attribute[]): Plan {
  if (plan.output === output) return plan;
  const unchanged = plan.output.length === output.length && plan.output.every(({ id }, i) => id === output[i]?.id);
  return unchanged ? plan : project(plan, output.map(kept));
}

export function childrenOf(plan: Plan): readonly Plan[] {
  if ("child" in plan) return [plan.child];
  return "left" in plan ? [plan.left, plan.right] : [];
}

export function mapChildren(plan: Plan, map: (child: Plan) => Plan): Plan {
  if ("child" in plan) {
    const child = map(plan.child);
    return child === plan.child ? plan : planOf({ ...plan, child });
  }
  if (!("left" in plan)) return plan;
  const [left, right] = [map(plan.left), map(plan.right)];
  return left === plan.left && right === plan.right ? plan : planOf({ ...plan, left, right });
}

export function mapExpressions(node: Operator, map: (expr: Typed) => Typed): Operator {
  const mapNamed = (columns: readonly Named[]): Named[] =>
    columns.map((column) => (isKept(column) ? column : { ...column, expr: map(column.expr) }));
  switch (node.kind) {
    case "project":
    case "window":
      return { ...node, columns: mapNamed(node.columns) };
    case "aggregate":
      return { ...node, keys: mapNamed(node.keys), aggregates: mapNamed(node.aggregates) };
    case "filter":
    case "join":
      return { ...node, condition: map(node.condition) };
    case "generate":
      return { ...node, array: map(node.array) };
    case "sort":
      return { ...node, orders: mapOrders(node.orders, map) };
    case "repartition":
      return { ...node, keys: node.keys.map((key) => map(key)) };
    default:
      return node;
  }
}

/** What the operator computes. Columns that it only passes on are left out. */
export function expressionsOf(node: Operator): Typed[] {
  if (node.kind === "project") return computedColumns(node.columns).map(({ expr }) => expr);
  const found: Typed[] = [];
  mapExpressions(node, (expr) => {
    found.push(expr);
    return expr;
  });
  return found;
}
