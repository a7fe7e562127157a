import { typeName } from "./type-names.ts";
import type { Aggregate, Attribute, Order, Typed } from "./typed.ts";

export function mapOrders(orders: readonly Order[], map: (key: Typed) => Typed): Order[] {
  return orders.map((order) => ({ ...order, key: map(order.key) }));
}

export function mapOperands(expr: Typed, map: (operand: Typed) => Typed): Typed {
  switch (expr.kind) {
    case "call":
    case "udf":
    case "subquery":
      return { ...expr, args: expr.args.map((arg) => map(arg)) };
    case "generator":
      return { ...expr, args: [map(expr.args[0])] };
    case "lambda":
      return { ...expr, body: map(expr.body) };
    case "aggregate":
      return mapAggregate(expr, map);
    default:
      return expr;
  }
}

function mapAggregate(expr: Aggregate, map: (operand: Typed) => Typed): Aggregate {
  const { args, filter, withinGroup, window } = expr;
  return {
    ...expr,
    args: args.map((arg) => map(arg)),
    filter: filter && map(filter),
    withinGroup: withinGroup && mapOrders(withinGroup, map),
    window: window && {
      ...window,
      partitionBy: window.partitionBy.map((key) => map(key)),
      orderBy: mapOrders(window.orderBy, map),
    },
  };
}

const NONE: readonly Typed[] = [];

export function operands(expr: Typed): readonly Typed[] {
  if (expr.kind === "call" || expr.kind === "udf") return expr.args;
  if (expr.kind === "attribute" || expr.kind === "constant") return NONE;
  const found: Typed[] = [];
  mapOperands(expr, (operand) => {
    found.push(operand);
    return operand;
  });
  return found;
}

export function contains(expr: Typed, test: (node: Typed) => boolean): boolean {
  return test(expr) || operands(expr).some((operand) => contains(operand, test));
}

/** Replaces the outermost nodes for which `replacement` gives something. */
export function replace(expr: Typed, replacement: (node: Typed) => Typed | undefined): Typed {
  return replacement(expr) ?? mapOperands(expr, (operand) => replace(operand, replacement));
}

/** Every use of a column, repeats included. */
export function references(expr: Typed): Attribute[] {
  const found: Attribute[] = [];
  const visit = (node: Typed): void => {
    if (node.kind === "attribute") found.push(node);
    else for (const operand of operands(node)) visit(operand);
  };
  visit(expr);
  return found;
}

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  return new Set(attributes.map(({ id }) => id));
}

const fingerprints = new WeakMap<Typed, string>();

/** Text that two expressions share when they compute the same thing. */
export function fingerprint(expr: Typed): string {
  let text = fingerprints.get(expr);
  if (text === undefined) {
    text = `${head(expr)}(${operands(expr).map(fingerprint).join()})`;
    fingerprints.set(expr, text);
  }
  return text;
}

function head(expr: Typed): string {
  switch (expr.kind) {
    case "attribute":
    case "variable":
    case "subquery":
      return `#${expr.id}`;
    case "constant":
      return `${typeName(expr.type)}:${exactJson(expr.value)}`;
    case "call":
      return `${expr.name}:${typeName(expr.type)}`;
    case "udf":
      return `udf:${expr.udf.payload.id}`;
    case "aggregate": {
      const { name, distinct, ignoreNulls, filter, withinGroup, window } = expr;
      const directions = [withinGroup, window?.orderBy].map((orders) =>
        orders?.map(({ descending, nullsFirst }) => [descending, nullsFirst]),
      );
      return exactJson([name, !distinct, !ignoreNulls, !filter, directions, window?.frame]);
    }
    default:
      return expr.kind;
  }
}

function exactJson(value: unknown): string {
  return JSON.stringify(value, function (this: Record<string, unknown>, key: string, item: unknown): unknown {
    const original = this[key];
    if (original instanceof Date && "micros" in original) return String(original.micros);
    if (typeof item === "bigint" || typeof item === "number") return Object.is(item, -0) ? "-0" : String(item);
    return item instanceof Map ? [...item] : item;
  });
}
