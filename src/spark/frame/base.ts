import * as plans from "../../plan/index.ts";
import { type Attribute, type Context, type Plan, Schema, type Value } from "../../plan/index.ts";
import { wrongArgument } from "../argument-hints.ts";
import { expectInteger, expectString, INSPECT, nameExpr } from "../arguments.ts";
import { textHash } from "../column-text.ts";
import { Column, SUBQUERY } from "../column.ts";
import type { SessionState } from "../state.ts";

/**
 * What a DataFrame can tell without reading a row.
 * DataFrame is built up from this class a subject at a time: actions.ts, columns.ts, rows.ts, then ../dataframe.ts.
 */
export class FrameBase {
  readonly #state: SessionState;
  readonly #plan: Plan;

  constructor(state: SessionState, plan: Plan) {
    this.#state = state;
    this.#plan = plans.checkDepth(plans.withoutSubqueries(plan));
  }

  static planOf(frame: unknown): Plan {
    if (frame instanceof FrameBase) return frame.#plan;
    throw wrongArgument("a DataFrame", frame);
  }

  static stateOf(frame: FrameBase): SessionState {
    return frame.#state;
  }

  get schema(): Schema {
    return new Schema(this.#plan.output.map(plans.fieldOf));
  }

  get columns(): string[] {
    return this.#plan.output.map(({ label }) => label);
  }

  get dtypes(): [string, string][] {
    return this.#plan.output.map(({ label, type }) => [label, plans.typeName(type)]);
  }

  get isStreaming(): boolean {
    return false;
  }

  /** Prints the columns as a tree, `levels` deep if that is given. */
  printSchema(levels?: number): void {
    const most = levels === undefined ? 0 : expectInteger(levels, "The number of levels");
    const tooDeep = `${" |   ".repeat(Math.max(most, 0))} |`;
    const lines = this.schema.treeString().split("\n");
    this.#state.driver.print(lines.filter((line) => most <= 0 || !line.startsWith(tooDeep)).join("\n"));
  }

  explain(mode?: boolean | string): void {
    this.#state.frames.explain(this.#plan, mode);
  }

  /** This DataFrame's column, even where another has one of the same name. */
  col(name: string): Column {
    const expr = nameExpr(expectString(name, "A column's name"));
    const scope = plans.scopeOf(this.#plan, this.#state.context);
    const found = plans.resolveAll([expr], scope);
    const bound = (column: Attribute): plans.Expr => plans.boundExpr(column, this.#plan);
    if (expr.kind === "star") {
      return new Column(expr, found.every((column) => column.kind === "attribute") ? found.map(bound) : undefined);
    }
    const { value, fields = [] } = (expr.kind === "name" && plans.findName(expr.parts, scope)) || {};
    if (value?.kind !== "attribute") return new Column(expr);
    const nested = fields.reduce((struct, field) => struct.getField(field), new Column(bound(value)));
    return fields.length > 0 ? nested.alias(fields.slice(-1)) : nested;
  }

  /** The columns whose whole name matches a regular expression, which is written between backticks. */
  colRegex(pattern: string): Column {
    const [, source] = /^`(.+)`$/s.exec(expectString(pattern, "The pattern")) ?? [];
    if (source === undefined) return this.col(pattern);
    const regex = wholeNameRegex(source);
    const matches = this.#plan.output.filter(({ label }) => regex.test(label));
    return new Column(
      nameExpr("*"),
      matches.map((column) => plans.boundExpr(column, this.#plan)),
    );
  }

  /** This DataFrame's one value, or null if it has no rows, for use in an expression. */
  scalar(): Column {
    return new Column({ kind: "subquery", form: "scalar", plan: () => this.#plan });
  }

  /** Whether this DataFrame has rows, for use in an expression. */
  exists(): Column {
    return new Column({ kind: "subquery", form: "exists", plan: () => this.#plan });
  }

  get [SUBQUERY](): Plan {
    return this.#plan;
  }

  /** The URIs of the files that the rows are read from. */
  inputFiles(): string[] {
    return [...new Set(plans.sourcesOf(this.#plan).flatMap(({ files = [] }) => files.map(({ uri }) => uri)))];
  }

  /** Whether the rows are held by the driver as they are. */
  isLocal(): boolean {
    return this.#plan.kind === "scan" && this.#plan.source.columns !== undefined;
  }

  /** Whether two DataFrames are computed in the same way, whatever their columns are called. */
  sameSemantics(other: FrameBase): boolean {
    return plans.canonicalText(this.#plan) === plans.canonicalText(planOf(other));
  }

  semanticHash(): number {
    return textHash(plans.canonicalText(this.#plan));
  }

  toString(): string {
    return `DataFrame[${this.dtypes.map((column) => column.join(": ")).join(", ")}]`;
  }

  [INSPECT](): string {
    return this.toString();
  }
}

function wholeNameRegex(source: string): RegExp {
  // Spark's own idiom for "all but", (a|b)?+.+, has a possessive quantifier, which JavaScript lacks.
  const portable = source.replace(/^\(([^()]*)\)\?\+\.\+$/, "(?!(?:$1)$$).+");
  try {
    return new RegExp(`^(?:${portable})$`, "i");
  } catch {
    throw plans.illegalArgument(`colRegex() cannot read the regular expression ${source}.`);
  }
}

export function planOf(frame: unknown): Plan {
  return FrameBase.planOf(frame);
}

export function fieldsOf(frame: FrameBase): plans.Field[] {
  return planOf(frame).output.map(plans.fieldOf);
}

export function stateOf(frame: FrameBase): SessionState {
  return FrameBase.stateOf(frame);
}

/** A DataFrame of the same session, whose plan is built on this one's. */
export function derive<Frame extends FrameBase>(frame: Frame, build: (plan: Plan, context: Context) => Plan): Frame {
  const state = stateOf(frame);
  const type = frame.constructor as new (state: SessionState, plan: Plan) => Frame;
  return new type(state, build(planOf(frame), state.context));
}

/** Queues `action`, which reads the frame's rows and makes its result of them. */
export function runAction<T>(frame: FrameBase, action: string, use: (rows: Value[][]) => T): Promise<T> {
  const { driver } = stateOf(frame);
  return driver.enqueue(async () => use(await driver.backend.collect(planOf(frame), action)));
}

/** Queues `action`, which reads the frame's rows a batch at a time and holds none. */
export function streamAction(frame: FrameBase, action: string, take: (rows: Value[][]) => void): Promise<void> {
  const { driver } = stateOf(frame);
  return driver.enqueue(() => driver.backend.stream(planOf(frame), action, take));
}
