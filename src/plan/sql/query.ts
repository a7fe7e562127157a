import type { Origin } from "../errors.ts";
import type { Expr, WindowExpr } from "../expr.ts";
import type { JoinType } from "../plan.ts";

/** A SQL query, or a part of its FROM clause, as it was written. */
export type Query = (
  | SelectQuery
  | OrganizedQuery
  | JoinQuery
  | LateralView
  | PivotQuery
  | UnpivotQuery
  | SampleQuery
  | AliasedQuery
  | WithQuery
  | SetQuery
  | { readonly kind: "table"; readonly name: readonly string[] }
  | { readonly kind: "values"; readonly rows: readonly (readonly Expr[])[] }
  | { readonly kind: "function"; readonly name: string; readonly call: Expr }
  | { readonly kind: "oneRow" }
) & { readonly origin?: Origin };

export interface SelectQuery {
  readonly kind: "select";
  readonly hints: readonly Hint[];
  readonly distinct: boolean;
  readonly items: readonly Expr[];
  readonly from: Query;
  readonly where?: Expr;
  readonly groupBy?: GroupBy;
  readonly having?: Expr;
  readonly qualify?: Expr;
}

export interface Hint {
  readonly name: string;
  readonly args: readonly Expr[];
}

export interface GroupBy {
  readonly keys: readonly Expr[];
  /** For ROLLUP, CUBE and GROUPING SETS: the positions of the keys in each set. */
  readonly sets?: readonly (readonly number[])[];
}

/** The clauses that may end any query. */
export interface OrganizedQuery {
  readonly kind: "organized";
  readonly child: Query;
  readonly orderBy?: readonly Expr[];
  readonly distributeBy?: readonly Expr[];
  readonly sortBy?: readonly Expr[];
  readonly limit?: Expr;
  readonly offset?: Expr;
  /** The WINDOW clause, by lower-case name. */
  readonly windows: ReadonlyMap<string, WindowExpr>;
}

export interface JoinQuery {
  readonly kind: "join";
  readonly type: JoinType;
  readonly left: Query;
  readonly right: Query;
  /** Whether the right side may name the left side's columns. */
  readonly lateral: boolean;
  readonly on?: Expr;
  readonly using?: readonly string[] | "natural";
}

export interface LateralView {
  readonly kind: "lateralView";
  readonly child: Query;
  readonly call: Expr;
  readonly outer: boolean;
  readonly alias?: string;
  readonly columns: readonly string[];
}

export interface PivotQuery {
  readonly kind: "pivot";
  readonly child: Query;
  readonly aggregates: readonly Expr[];
  readonly column: Expr;
  readonly values: readonly Expr[];
}

export interface UnpivotQuery {
  readonly kind: "unpivot";
  readonly child: Query;
  readonly includeNulls: boolean;
  readonly valueColumns: readonly string[];
  readonly nameColumn: string;
  /** Each has a column for each of `valueColumns`. */
  readonly values: readonly { readonly columns: readonly Expr[]; readonly name?: string }[];
}

export interface SampleQuery {
  readonly kind: "sample";
  readonly child: Query;
  readonly fraction: number;
  readonly seed?: number;
}

export interface AliasedQuery {
  readonly kind: "aliased";
  readonly child: Query;
  readonly alias?: string;
  readonly columns?: readonly string[];
}

export interface WithQuery {
  readonly kind: "with";
  readonly recursive: boolean;
  readonly tables: readonly CommonTable[];
  readonly body: Query;
}

export interface CommonTable {
  readonly name: string;
  readonly query: AliasedQuery;
  /** Its MAX RECURSION LEVEL. */
  readonly maxLevels?: number;
}

export interface SetQuery {
  readonly kind: "set";
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  readonly left: Query;
  readonly right: Query;
}
