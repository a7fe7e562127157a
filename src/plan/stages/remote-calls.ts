import { computed, extend, planOf } from "../build.ts";
import { unsupported } from "../errors.ts";
import { isPartitionId, isRemote } from "../functions/table.ts";
import type { Named, Plan, RemoteCall } from "../plan.ts";
import { type Attribute, type Call, fieldOf, newAttribute, type Typed, type UdfCall } from "../typed.ts";
import { contains, fingerprint, mapOperands, operands, references } from "../walk.ts";
import { allOf, conditionsFor, onlyIf } from "./guards.ts";
import { isEvenlySliced, partitionCount, partitioned } from "./partitions.ts";

/** One trip to the executors: the columns that the engine prepares, and the calls made with them. */
interface Trip {
  readonly inputs: Map<string, Named>;
  readonly calls: RemoteCall[];
}

export function needsTasks(expr: Typed): boolean {
  return contains(expr, (node) => isRemote(node) || isPartitionId(node));
}

function hasFreeVariable(expr: Typed, bound: readonly number[] = []): boolean {
  if (expr.kind === "variable") return !bound.includes(expr.id);
  const inner = expr.kind === "lambda" ? [...bound, ...expr.params.map(({ id }) => id)] : bound;
  return operands(expr).some((operand) => hasFreeVariable(operand, inner));
}

/** Takes the calls that executors make out of expressions over one input, and plans the trips that make them. */
export class RemoteCalls {
  readonly #input: Plan;
  readonly #partition: Attribute;
  readonly #partitions: number;
  readonly #sliced: boolean;
  readonly #trips: Trip[] = [];
  /** The trip that gives each result, by the result's id. */
  readonly #tripOf = new Map<number, number>();
  readonly #results = new Map<string, Attribute>();

  constructor(input: Plan) {
    [this.#input, this.#partition] = partitioned(input);
    this.#partitions = partitionCount(input);
    this.#sliced = isEvenlySliced(input);
  }

  /** The expression with a column in the place of each call. A call is made only where `conditions` hold. */
  extract(expr: Typed, conditions: readonly Typed[] = []): Typed {
    if (!needsTasks(expr)) return expr;
    if (isPartitionId(expr)) return this.#partition;
    if (expr.kind === "udf" || (expr.kind === "call" && isRemote(expr))) return this.#resultOf(expr, conditions);
    if (expr.kind === "call") {
      const args: Typed[] = [];
      for (const arg of expr.args) {
        args.push(needsTasks(arg) ? this.extract(arg, [...conditions, ...conditionsFor(expr, args)]) : arg);
      }
      return { ...expr, args };
    }
    if (expr.kind === "aggregate" && expr.filter) {
      const filter = this.extract(expr.filter, conditions);
      const args = expr.args.map((arg) => this.extract(arg, [...conditions, filter]));
      return mapOperands({ ...expr, args, filter }, (operand) => this.extract(operand, conditions));
    }
    return mapOperands(expr, (operand) => this.extract(operand, conditions));
  }

  /** The input, with the column of every call extracted so far. */
  plan(): Plan {
    return this.#trips.reduce(
      (child, { inputs, calls }) =>
        planOf({
          kind: "evaluate",
          child: extend(child, [...inputs.values()]),
          partition: this.#partition,
          partitions: this.#partitions,
          sliced: this.#sliced,
          calls,
        }),
      this.#input,
    );
  }

  #resultOf(call: UdfCall | Call, given: readonly Typed[]): Attribute {
    if (hasFreeVariable(call)) {
      throw unsupported(
        `Calling ${call.kind === "udf" ? `the UDF ${call.udf.name}` : call.name.replace("$", "")} inside a lambda`,
      );
    }
    const conditions = given.filter((condition) => !hasFreeVariable(condition));
    const identity = `${call.kind === "udf" ? call.site : ""}:${fingerprint(call)}`;
    const keyUnder = (count: number): string => [identity, ...conditions.slice(0, count).map(fingerprint)].join();
    for (let count = 0; count <= conditions.length; count++) {
      const known = this.#results.get(keyUnder(count));
      if (known) return known;
    }

    const guard = allOf(conditions);
    const args = call.args
      .map((arg) => this.extract(arg, conditions))
      .map((arg) => (guard && operands(arg).length > 0 ? onlyIf(guard, arg) : arg));
    const position = Math.max(0, ...args.map((arg) => this.#firstTripFor(arg)), guard ? this.#firstTripFor(guard) : 0);
    const trip = (this.#trips[position] ??= { inputs: new Map(), calls: [] });
    const columnOf = (value: Typed): Attribute => {
      if (value.kind === "attribute") return value;
      const column = trip.inputs.get(fingerprint(value)) ?? computed(value);
      trip.inputs.set(fingerprint(value), column);
      return column.attribute;
    };
    const result = newAttribute(fieldOf(call));
    trip.calls.push({
      callee: call.kind === "udf" ? call.udf : call.name,
      args: args.map(columnOf),
      guard: guard && columnOf(guard),
      result,
    });
    this.#tripOf.set(result.id, position);
    this.#results.set(keyUnder(conditions.length), result);
    return result;
  }

  /** A result can be passed on within its own trip, but the engine can compute with it only after that. */
  #firstTripFor(value: Typed): number {
    if (value.kind === "attribute") return this.#tripOf.get(value.id) ?? 0;
    return Math.max(0, ...references(value).map(({ id }) => (this.#tripOf.get(id) ?? -1) + 1));
  }
}
