import type { Attribute, Order, Typed } from "./typed.ts";
import type { Field } from "./types.ts";
import type { UserFunction } from "./user-function.ts";
import type { Value } from "./values/index.ts";

/** A resolved query. Its rows have an order, and come partition by partition. */
export type Plan = Operator & { readonly output: readonly Attribute[] };

export type Operator =
  | Scan
  | Range
  | Project
  | Filter
  | Grouping
  | Windowing
  | Generate
  | Join
  | SetOperation
  | Sort
  | Limit
  | Repartition
  | Numbering
  | Evaluate
  | GroupMap
  | Shared;

/** Rows that exist outside any plan. The engine loads each source once. */
export interface Source {
  readonly fields: readonly Field[];
  readonly rowCount: number;
  /** The values, column by column, when the driver holds them. Otherwise the engine that made it does. */
  readonly columns?: readonly (readonly Value[])[];
  readonly paths?: readonly string[];
  /** The files that the rows were read from, in their order. */
  readonly files?: readonly SourceFile[];
}

export interface SourceFile {
  readonly uri: string;
  readonly rowCount: number;
}

export interface Named {
  readonly attribute: Attribute;
  readonly expr: Typed;
}

export interface Scan {
  readonly kind: "scan";
  readonly source: Source;
  readonly columns: readonly Attribute[];
  readonly partitions: number;
  /** The one of `columns` that holds each row's partition, if the source recorded that. */
  readonly partition?: Attribute;
  /** Whether that column is known to hold even slices, which a scan without one is cut into. */
  readonly sliced?: boolean;
}

export interface Range {
  readonly kind: "range";
  readonly id: Attribute;
  readonly start: bigint;
  readonly step: bigint;
  readonly length: bigint;
  readonly partitions: number;
  /** Set when it numbers the rows of VALUES. */
  readonly inline?: boolean;
}

export interface Project {
  readonly kind: "project";
  readonly child: Plan;
  readonly columns: readonly Named[];
  /** Columns of the child that can still be named, such as both keys of a join by column name. */
  readonly hidden?: readonly Attribute[];
  /** Set by an alias, below which no name is looked for. */
  readonly opaque?: boolean;
}

export interface Filter {
  readonly kind: "filter";
  readonly child: Plan;
  readonly condition: Typed;
}

export interface Grouping {
  readonly kind: "aggregate";
  readonly child: Plan;
  readonly keys: readonly Named[];
  readonly aggregates: readonly Named[];
  readonly sets?: GroupingSets;
  /** Set when it only keeps the first row of each group, so that any column of the child can still be named. */
  readonly deduplicates?: boolean;
  /** The keys as they were written, if a window of time among them has become a column. Only the analyzer reads it. */
  readonly written?: readonly Typed[];
}

/** What a rollup, a cube or grouping sets were expanded from. Only the analyzer reads it. */
export interface GroupingSets {
  /** The keys as they were written, which the first of the operator's keys stand for. */
  readonly keys: readonly Typed[];
  /** The positions of the keys in each set. */
  readonly members: readonly (readonly number[])[];
  /** Which set a row belongs to, and that set's `grouping_id`. */
  readonly position: Attribute;
  readonly id: Attribute;
}

export interface Windowing {
  readonly kind: "window";
  readonly child: Plan;
  readonly columns: readonly Named[];
}

export interface Generate {
  readonly kind: "generate";
  readonly child: Plan;
  readonly array: Typed;
  readonly outer: boolean;
  readonly position: Attribute;
  readonly element: Attribute;
}

export type JoinType = "inner" | "left" | "right" | "full" | "semi" | "anti";

export interface Join {
  readonly kind: "join";
  readonly type: JoinType;
  readonly left: Plan;
  readonly right: Plan;
  readonly condition: Typed;
}

/** Matches columns by position; both sides have the same types. The output has the left side's ids. */
export interface SetOperation {
  readonly kind: "set";
  readonly operator: "union" | "intersect" | "except";
  readonly all: boolean;
  readonly left: Plan;
  readonly right: Plan;
  /** Makes a UNION ALL repeat its right side until that gives no rows. The driver does so before the plan runs. */
  readonly recursion?: Recursion;
}

export interface Recursion {
  /** What the right side reads in the place of the rows that were added last. */
  readonly previous: Source;
  readonly maxLevels: number;
  readonly maxRows: number;
}

/** Rows that tie keep their order. */
export interface Sort {
  readonly kind: "sort";
  readonly child: Plan;
  readonly orders: readonly Order[];
  readonly withinPartitions?: boolean;
}

export interface Limit {
  readonly kind: "limit";
  readonly child: Plan;
  readonly count: number;
  readonly offset: number;
}

/** Without a shuffle, neighbouring partitions are merged. With one, rows go by the hash of `keys`, or in turn. */
export interface Repartition {
  readonly kind: "repartition";
  readonly child: Plan;
  readonly count: number;
  readonly shuffle: boolean;
  readonly keys: readonly Typed[];
  /** Set when the one key is a column that holds the partition itself, and is not to be hashed. */
  readonly direct?: boolean;
}

/** Adds each row's position, a bigint from 0. */
export interface Numbering {
  readonly kind: "number";
  readonly child: Plan;
  readonly position: Attribute;
}

/** Adds a column for each call, made on the executors. Only staging puts it in a plan. */
export interface Evaluate {
  readonly kind: "evaluate";
  readonly child: Plan;
  readonly partition: Attribute;
  /** How many values `partition` may take. */
  readonly partitions: number;
  /** Whether the partitions are even slices of the scan or range below. */
  readonly sliced: boolean;
  readonly calls: readonly RemoteCall[];
}

export interface RemoteCall {
  readonly callee: UserFunction | string;
  readonly args: readonly Attribute[];
  readonly guard?: Attribute;
  readonly result: Attribute;
}

/** Calls a function for each run of rows that share `group`. The child is ordered by partition, then group. */
export interface GroupMap {
  readonly kind: "groupMap";
  readonly child: Plan;
  readonly udf: UserFunction;
  readonly args: readonly Attribute[];
  readonly group: Attribute;
  readonly partition: Attribute;
  readonly results: readonly Attribute[];
}

/** Computed once in an action, however many operators read it. */
export interface Shared {
  readonly kind: "shared";
  readonly child: Plan;
}
