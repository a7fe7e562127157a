import type { Origin } from "./errors.ts";
import type { Plan } from "./plan.ts";
import type { Context } from "./analyzer/scope.ts";
import type { Attribute, Frame } from "./typed.ts";
import type { DataType } from "./types.ts";
import type { UserFunction } from "./user-function.ts";
import type { Value } from "./values/index.ts";

/** An expression as it was written, in a DataFrame call or in SQL. The analyzer turns it into a `Typed`. */
export type Expr = (
  | { readonly kind: "literal"; readonly value: Value; readonly type: DataType }
  | { readonly kind: "name"; readonly parts: readonly string[] }
  | BoundExpr
  | StarExpr
  | SubqueryExpr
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

export interface StarExpr {
  readonly kind: "star";
  readonly qualifier: readonly string[];
  /** The names in `* EXCEPT (…)`. */
  readonly except?: readonly (readonly string[])[];
}

/** A query inside an expression. It brings its own analysis, so that expressions need not know SQL. */
export type SubqueryExpr = { readonly kind: "subquery"; readonly plan: (context: Context) => Plan } & (
  { readonly form: "scalar" | "exists" } | { readonly form: "in"; readonly left: Expr; readonly negated?: boolean }
);

/** A function or an operator, by its name in the function table. */
export interface CallExpr {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Expr[];
  /** The arguments written as `name => value`, which follow `args`. */
  readonly named?: readonly (readonly [string, Expr])[];
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Expr;
  readonly withinGroup?: readonly Expr[];
  readonly window?: WindowExpr;
  /** Set on a `struct` that was written as `(a, b)`. */
  readonly row?: boolean;
  /** The function and argument after which Spark names the column, where SQL syntax stands for other calls. */
  readonly shownAs?: readonly [string, Expr];
}

export interface OrderExpr {
  readonly kind: "order";
  readonly child: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface WindowExpr {
  /** Set if it only refers to a window of the WINDOW clause. */
  readonly name?: string;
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
