import * as plans from "../../plan/index.ts";
import { type Attribute, type Expr, illegalArgument, type Plan } from "../../plan/index.ts";
import { wrongArgument } from "../argument-hints.ts";
import { expectInteger, expectNames, expectNumber, expectString, isPlainObject, seedOf } from "../arguments.ts";
import { type Column, columnExprs, type Columns, onlyColumn } from "../column.ts";
import { derive } from "./base.ts";
import { FrameColumns } from "./columns.ts";

type Seed = number | bigint;
type Ordering = (Columns[number] | { readonly ascending: boolean | readonly boolean[] })[];

interface SampleOptions {
  readonly withReplacement?: boolean;
  readonly fraction?: number;
  readonly seed?: Seed;
}

/** The calls that choose, order and partition a DataFrame's rows. */
export class FrameRows extends FrameColumns {
  /** The condition is a Column, or SQL text. */
  filter(condition: Column | string): this {
    const expr =
      typeof condition === "string" ? plans.parseExpression(condition) : onlyColumn(condition, "a Column or SQL text");
    return derive(this, (plan, context) => plans.filter(plan, expr, context));
  }

  distinct(): this {
    return derive(this, (plan) => plans.dropDuplicates(plan, plan.output));
  }

  dropDuplicates(...names: (string | readonly string[])[]): this {
    if (names.length === 0) return this.distinct();
    return derive(this, (plan) =>
      plans.dropDuplicates(
        plan,
        expectNames(names).flatMap((name) => columnsCalled(plan, name)),
      ),
    );
  }

  orderBy(...columns: Ordering): this {
    return derive(this, (plan, context) => plans.sort(plan, orderExprs(columns), context));
  }

  sortWithinPartitions(...columns: Ordering): this {
    return derive(this, (plan, context) => plans.sort(plan, orderExprs(columns), context, true));
  }

  limit(count: number): this {
    return derive(this, (plan) => plans.limit(plan, expectInteger(count, "The limit")));
  }

  offset(count: number): this {
    return derive(this, (plan) => plans.limit(plan, Infinity, expectInteger(count, "The offset")));
  }

  /** Takes `(fraction, seed)`, `(withReplacement, fraction, seed)`, or these by name in a last object. */
  sample(...args: (boolean | Seed | SampleOptions)[]): this {
    const [first, second] = args.filter((arg) => typeof arg !== "boolean" && !isPlainObject(arg));
    const {
      fraction = first,
      seed = second,
      withReplacement = args.includes(true),
    } = (args as unknown[]).find(isPlainObject) ?? {};
    const sample = {
      fraction: expectNumber(fraction, "The fraction"),
      seed: seedOf(seed),
      withReplacement: withReplacement === true,
    };
    return derive(this, (plan) => plans.sample(plan, sample));
  }

  randomSplit(weights: readonly number[], seed?: Seed): this[] {
    if (!Array.isArray(weights)) throw wrongArgument("an array of weights", weights);
    const shares = weights.map((weight) => expectNumber(weight, "A weight"));
    const sum = (some: readonly number[]): number => some.reduce((a, b) => a + b, 0);
    if (shares.some((share) => share < 0) || sum(shares) <= 0) {
      throw illegalArgument(
        `Weights must not be negative, and their sum must be positive, but got [${shares.join(", ")}].`,
      );
    }
    const fractions = shares.map((share) => share / sum(shares));
    const [sorted, start] = [derive(this, plans.inStableOrder), seedOf(seed)];
    return fractions.map((_, i) =>
      derive(sorted, (plan) =>
        plans.sampleBetween(plan, sum(fractions.slice(0, i)), sum(fractions.slice(0, i + 1)), start),
      ),
    );
  }

  coalesce(count: number): this {
    return derive(this, (plan) => plans.coalesce(plan, partitionCount(count)));
  }

  /** Takes a number of partitions, the columns to hash, or both. */
  repartition(...args: (number | Columns[number])[]): this {
    return derive(this, (plan, context) => plans.repartition(plan, ...partitioning(plan, args), context));
  }

  repartitionByRange(...args: (number | Columns[number])[]): this {
    return derive(this, (plan, context) => plans.repartitionByRange(plan, ...partitioning(plan, args), context));
  }

  /** Follows a hint about partitions. The engine picks each join's strategy itself. */
  hint(name: string, ...parameters: (number | Columns[number])[]): this {
    switch (expectString(name, "A hint's name").toLowerCase()) {
      case "coalesce":
        return derive(this, (plan) => plans.coalesce(plan, partitionCount(parameters[0])));
      case "repartition":
        return this.repartition(...parameters);
      case "repartition_by_range":
        return this.repartitionByRange(...parameters);
      default:
        return this;
    }
  }
}

function columnsCalled({ output }: Plan, name: string): readonly Attribute[] {
  const columns = plans.columnsNamed(output, name);
  if (columns.length > 0) return columns;
  const message = `Cannot resolve column name "${name}" among (${output.map(({ label }) => label).join(", ")}).`;
  throw plans.analysisError("UNRESOLVED_COLUMN_AMONG_FIELD_NAMES", message);
}

function orderExprs(args: readonly unknown[]): Expr[] {
  const exprs = columnExprs(args.filter((arg) => !isPlainObject(arg)));
  if (exprs.length === 0) throw illegalArgument("An ordering needs at least one column.");
  const { ascending = true } = args.find(isPlainObject) ?? {};
  const flags: unknown[] = Array.isArray(ascending) ? ascending : exprs.map(() => ascending);
  if (flags.length !== exprs.length) throw illegalArgument("`ascending` needs one entry for each column.");
  return exprs.map((child, i) => (flags[i] ? child : { kind: "order", child, descending: true, nullsFirst: false }));
}

function partitionCount(count: unknown): number {
  return expectInteger(count, "The number of partitions", 1);
}

function partitioning(plan: Plan, args: readonly unknown[]): [number, Expr[]] {
  const [first, ...rest] = args;
  return typeof first === "number" || args.length === 0
    ? [partitionCount(first), columnExprs(rest)]
    : [plans.shufflePartitions(plan), columnExprs(args)];
}
