import type { AggregateOptions, GeneratorOptions, Typed } from "../typed.ts";
import type { DataType } from "../types.ts";
import type { Value } from "../values/index.ts";

/**
 * One row of the function table. `F.*`, SQL, completion and the reference page all come from it.
 * A row is implemented by `rewrite`, `sql` or `compute`, tried in that order.
 */
export interface FunctionDefinition {
  /** Names that start with `$` serve other rows, and users cannot call them. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly kind?: "aggregate" | "window";
  readonly help: string;
  /** Such as `(str: string, len?: int) => string`; see signature.ts. The closest of several is taken. */
  readonly signature: string | readonly string[];
  /** The parameters for which `F.*` takes a JavaScript string as text, not as a column's name. */
  readonly literal?: readonly string[];
  /** Overrides the signature's types where they depend on more than it can say. Gets the arguments before casts. */
  readonly types?: (...args: Typed[]) => Partial<Typing>;
  /** By default a scalar is nullable if an argument is, and an aggregate always. */
  readonly nullable?: boolean | ((...args: Typed[]) => boolean);
  /** Which parameters of its lambda can be null, given the first argument. By default all can. */
  readonly nullableParams?: (first: Typed) => readonly boolean[];
  /** The column's name, if it is not `name(arg, …)`. Gets the name that was called and the arguments' names. */
  readonly label?: (name: string, ...args: string[]) => string;
  /** Hands the call to other rows before its arguments are cast. Their result keeps its own type and name. */
  readonly redirect?: (call: Builder["call"], ...args: Typed[]) => Typed | undefined;
  /** Which of IGNORE NULLS and WITHIN GROUP a call may have. */
  readonly clauses?: readonly ("ignoreNulls" | "withinGroup")[];
  /** As `label`, for a name that shows those clauses. */
  readonly clauseLabel?: (options: AggregateOptions, name: string, ...args: string[]) => string;
  /** Defines the function by others. Undefined leaves this call to `sql` or `compute`. */
  readonly rewrite?: (build: Builder, ...args: Typed[]) => Typed | undefined;
  /** DuckDB's text for it. In a template, `$0` is the first argument and `$*` all of them. */
  readonly sql?: string | ((call: SqlCall, ...args: string[]) => string);
  /** Makes the JavaScript that executors run, once for each task. */
  readonly compute?: (types: Typing) => (...args: never[]) => Value;
  /** For a row with both `sql` and `compute`: whether this call needs `compute`. */
  readonly needsCompute?: (args: readonly Typed[], result: DataType) => boolean;
  /** The row that takes this one's place on small inputs, to give what Spark shows there but does not promise. */
  readonly onSmallInputs?: string;
  /** Whether this aggregate's `sql` takes each row's partition as one more argument, which it gets on a few rows. */
  readonly followsPartitions?: boolean;
  /** Whether `compute` is called with nulls. By default a null argument gives null. */
  readonly takesNulls?: boolean;
}

export interface Typing {
  readonly params: readonly DataType[];
  readonly result: DataType;
}

export interface Builder {
  /** The result type of the call that is being rewritten. */
  readonly type: DataType;
  readonly options: AggregateOptions;
  /** The session's current database. */
  readonly database: string;
  /** Analyzes a call. An aggregate inherits DISTINCT, FILTER and OVER from the call that is being rewritten. */
  readonly call: (name: string, ...args: Typed[]) => Typed;
  readonly generator: (array: Typed, options: GeneratorOptions) => Typed;
}

/**
 * What a lowering may ask of the engine. It may repeat an argument freely, since a long one is computed once,
 * and its text must give exactly the storage type of `type`.
 */
export interface SqlCall extends AggregateOptions {
  readonly args: readonly Typed[];
  readonly type: DataType;
  /** When the action began. */
  readonly now: Date;
  readonly storage: (type: DataType) => string;
  readonly literal: (value: Value, type: DataType) => string;
  /** Raises `[errorClass] message` at the call's place in the user's text. `message` is SQL. */
  readonly fail: (exception: string, errorClass: string, message: string) => string;
  /** Offers the call's place for an overflow that DuckDB itself reports in `operator`. */
  readonly mayOverflow: (operator: string) => void;
  /** Computes `value` once, for `body` to use by name. */
  readonly bind: (value: string, body: (name: string) => string) => string;
  /** A DuckDB lambda with fresh parameters, as many as `body` declares. */
  readonly lambda: (body: (...params: string[]) => string) => string;
  /** The body of the user's lambda at `position`, with its parameters standing for `args`. */
  readonly apply: (position: number, ...args: string[]) => string;
  /** A DuckDB aggregate or window function, with the call's DISTINCT, FILTER and OVER. */
  readonly aggregate: (name: string, ...args: string[]) => string;
  /** The same, over only the rows that also meet `condition`. */
  readonly aggregateWhere: (condition: string | undefined, name: string, ...args: string[]) => string;
}
