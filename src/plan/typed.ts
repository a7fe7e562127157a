import type { Origin } from "./errors.ts";
import type { Plan } from "./plan.ts";
import { typeName } from "./type-names.ts";
import { BOOLEAN, type DataType, type Field } from "./types.ts";
import type { UserFunction } from "./user-function.ts";
import { formatValue, type Value } from "./values/index.ts";

/** An expression whose names are resolved and whose casts are all spelled out. */
export type Typed = Constant | Attribute | Call | UdfCall | Aggregate | Generator | Lambda | Variable | Subquery;

interface Node {
  readonly type: DataType;
  readonly nullable: boolean;
  /** The name that Spark gives a column of this expression. */
  readonly label: string;
  readonly origin?: Origin;
}

export interface Constant extends Node {
  readonly kind: "constant";
  readonly value: Value;
  /** Set if the user cast it, after which Spark no longer types it by its digits. */
  readonly isCast?: boolean;
}

/** A column of a plan. The id alone identifies it; `label` is its name. */
export interface Attribute extends Node {
  readonly kind: "attribute";
  readonly id: number;
  readonly qualifier: readonly string[];
  /** The ids that it had before a self-join gave it a new one. */
  readonly formerIds?: readonly number[];
}

export interface Call extends Node {
  readonly kind: "call";
  readonly name: string;
  readonly args: readonly Typed[];
}

export interface UdfCall extends Node {
  readonly kind: "udf";
  readonly udf: UserFunction;
  readonly args: readonly Typed[];
  /** The place where it was written. Copies of one call share it, and are evaluated once. */
  readonly site: number;
}

/** An aggregate or window function. */
export interface Aggregate extends Node, AggregateOptions {
  readonly kind: "aggregate";
  readonly name: string;
  readonly args: readonly Typed[];
}

export interface AggregateOptions {
  readonly distinct?: boolean;
  readonly ignoreNulls?: boolean;
  readonly filter?: Typed;
  readonly withinGroup?: readonly Order[];
  readonly window?: WindowSpec;
}

/** A row for each element of an array. Every generator comes down to this. */
export interface Generator extends Node, GeneratorOptions {
  readonly kind: "generator";
  readonly args: readonly [Typed];
}

export interface GeneratorOptions {
  /** Whether a null or empty array still gives a row. */
  readonly outer?: boolean;
  readonly position?: boolean;
  /** Whether the elements are structs whose fields become the columns. */
  readonly spread?: boolean;
}

export interface Lambda extends Node {
  readonly kind: "lambda";
  readonly params: readonly Variable[];
  readonly body: Typed;
}

export interface Variable extends Node {
  readonly kind: "variable";
  readonly id: number;
}

/** Like the call of a function whose body is a plan: where it names outer columns, it has `params` for `args`. */
export interface Subquery extends Node {
  readonly kind: "subquery";
  readonly id: number;
  /** Whether it gives the plan's one value, or whether the plan has rows. */
  readonly form: "scalar" | "exists";
  readonly plan: Plan;
  readonly params: readonly Variable[];
  readonly args: readonly Typed[];
}

export interface Order {
  readonly key: Typed;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export interface WindowSpec {
  readonly partitionBy: readonly Typed[];
  readonly orderBy: readonly Order[];
  readonly frame?: Frame<Typed>;
}

export interface Frame<Offset> {
  readonly unit: "rows" | "range";
  readonly start: Bound<Offset>;
  readonly end: Bound<Offset>;
}

/** A preceding or following bound with no offset is unbounded. */
export interface Bound<Offset> {
  readonly side: "preceding" | "current" | "following";
  readonly offset?: Offset;
  /** How a column's name shows it, if not as it was written. */
  readonly label?: string;
}

let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

export function newAttribute({ name, type, nullable }: Field): Attribute {
  return { kind: "attribute", id: nextId(), label: name, type, nullable, qualifier: [] };
}

export function fieldOf({ label, type, nullable }: Typed): Field {
  return { name: label, type, nullable };
}

export function constant(value: Value, type: DataType): Constant {
  return { kind: "constant", value, type, nullable: value === null, label: constantLabel(value, type) };
}

/** A call whose arguments already have the types that the function takes. */
export function typedCall(name: string, args: readonly Typed[], type: DataType, nullable = true): Call {
  return { kind: "call", name, args, type, nullable, label: name };
}

export function conjunction(conditions: readonly Typed[]): Typed {
  const [first = constant(true, BOOLEAN), ...rest] = conditions;
  return rest.reduce((left, right) => typedCall("and", [left, right], BOOLEAN), first);
}

export function conjuncts(condition: Typed): Typed[] {
  return condition.kind === "call" && condition.name === "and" ? condition.args.flatMap(conjuncts) : [condition];
}

function constantLabel(value: Value, type: DataType): string {
  if (value === null) return "NULL";
  if (value instanceof Uint8Array) return `X'${formatValue(value, type).replace(/[[\] ]/g, "")}'`;
  const text = formatValue(value, type);
  // Java's BigDecimal turns to an exponent below a millionth.
  const tiny = type.kind === "decimal" && /^(-?)0\.(0{6,})(\d)(\d*)$/.exec(text);
  if (tiny) return `${tiny[1]}${tiny[3]}${tiny[4] ? `.${tiny[4]}` : ""}E-${(tiny[2]?.length ?? 0) + 1}`;
  const isKeyworded = type.kind === "date" || type.kind === "timestamp" || type.kind === "timestamp_ntz";
  return isKeyworded ? `${typeName(type).toUpperCase()} '${text}'` : text;
}
