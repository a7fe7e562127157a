import type { Origin } from "./errors.ts";
import type { Plan } from "./plan.ts";
import type { Attribute, Frame } from "./typed.ts";
import type { DataType } from "./types.ts";
import type { UserFunction } from "./user-function.ts";
import type { Value } from "./values/index.ts";

/** An expression as it was written, in a DataFrame call or in SQL. The analyzer turns it into a `Typed`. */
export type Expr = (
  | { readonly kind: "literal"; readonly value: Value; readonly type: DataType }
  | { readonly kind: "name"; readonly parts: readonly string[] }
  | BoundExpr
  | { readonly kind: "star"; readonly qualifier: readonly string[] }
  | CallExpr
  | { readonly kind: "udf"; readonly udf: UserFunction; readonly args: readonly Expr[]; readonly site: number }
  | { readonly kind: "cast"; readonly child: Expr; readonly type: DataType; readonly orNull: boolean }
  | { readonly kind: "extract"; readonly child: Expr; readonly key: Expr }
  | { readonly kind: "lambda"; readonly params: readonly string[]; readonly body: Expr }
  | { readonly kind: "alias"; readonly child: Expr; readonly names: readonly string[] }
  | OrderExpr
) & { readonly origin?: Origin };

/** A column taken from one particular DataFrame, as `df.col("a")` is. */
export interface BoundExpr {
  readonly kind: "bound";
  readonly attribute: Attribute;
  readonly plan: Plan;
}

/** A function or an operator, by its name in the function table. */
export interface CallExpr {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expr[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Expr;
  readonly withinGroup?: readonly Expr[];
  readonly window?: WindowExpr;
}

export interface OrderExpr {
  readonly kind: "order";
  readonly child: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface WindowExpr {
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly Expr[];
  readonly frame?: Frame<Expr>;
}

export function callExpr(name: string, ...args: Expr[]): Expr {
  return { kind: "call", name, args };
}

export function aliasExpr(child: Expr, ...names: string[]): Expr {
  return { kind: "alias", child, names };
}

export function boundExpr(attribute: Attribute, plan: Plan): Expr {
  return { kind: "bound", attribute, plan };
}
