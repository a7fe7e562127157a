import { item, MAX_BATCH_BYTES, roughBytes } from "../../engine/index.ts";
import {
  loadBuiltin,
  type DataType,
  type EvaluatedCall,
  type RowEvaluation,
  type UserFunction,
  type Value,
} from "../../plan/index.ts";
import { returnedColumns } from "../protocol.ts";
import { Columns, type Results } from "./columns.ts";
import { RowLoop } from "./row-loop.ts";
import type { Part, Runner } from "./runner.ts";
import { describeInput, type Udf } from "./udf.ts";
import { vectorStep } from "./vector.ts";

/** Makes one call on the first rows: on all of them, unless its results grow large. */
type Step = (columns: Columns, rows: number) => Results | Promise<Results>;

/** Makes an evaluation's calls a column at a time. Each place where a UDF is written has a copy of its own. */
export function rowRunner(evaluation: RowEvaluation, revive: (callee: UserFunction) => Udf): Runner {
  const types = [...evaluation.input, ...evaluation.calls].map(({ type }) => type);
  const steps = evaluation.calls.map((call): Step => {
    if (typeof call.callee === "string") return builtinStep(call.callee, call, types);
    const udf = revive(call.callee);
    if (call.callee.mode === "vector") return vectorStep(udf, call);
    return (columns, rows) => callOnRows(udf, call, columns, rows);
  });

  /** Makes the calls from `first` on. The piece has `rowsAfter` more rows. */
  async function* run(given: Columns, count: number, first: number, rowsAfter: number): AsyncGenerator<Part, void> {
    let [columns, rows] = [given, count];
    for (let i = first; i < steps.length;) {
      const { type } = item(evaluation.calls, i);
      const results = await item(steps, i)(columns, rows);
      if (results.length === rows) {
        columns.append(type, results);
        i++;
        continue;
      }
      const done = columns.slice(0, results.length);
      done.append(type, results);
      [columns, rows] = [columns.slice(results.length, rows), rows - results.length];
      yield* run(done, results.length, i + 1, rowsAfter + rows);
    }
    yield { batch: returnedColumns(evaluation).map((column) => columns.chunk(column)), rowsLeft: rowsAfter };
  }
  return (batch, rows) => run(Columns.of(evaluation, batch), rows, 0, 0);
}

function builtinStep(name: string, call: EvaluatedCall, types: readonly DataType[]): Step {
  const argTypes = call.args.map((column) => item(types, column));
  let fn: ((...args: Value[]) => Value) | undefined;
  return async (columns, rows) => {
    fn ??= await loadBuiltin(name, argTypes, call.type);
    const invoke = invoker(fn, call, columns);
    const results = new Array<Value>(rows);
    for (let row = 0, bytes = 0; row < rows; row++) {
      if (bytes >= MAX_BATCH_BYTES) return results.slice(0, row);
      bytes += roughBytes((results[row] = invoke(row)));
    }
    return results;
  };
}

async function callOnRows(udf: Udf, call: EvaluatedCall, columns: Columns, rows: number): Promise<Results> {
  const loop = new RowLoop(invoker(udf.fn, call, columns), rows);
  try {
    return await loop.run(call.type);
  } catch (error) {
    const input = describeInput(call.args.map((column) => columns.values(column)[loop.row]));
    throw loop.returned ? udf.didNotConform(error, input) : udf.threw(error, input);
  }
}

/** Calls `fn` on one row's arguments, or gives null where the call is guarded. */
function invoker<T>(fn: (...args: Value[]) => T, call: EvaluatedCall, columns: Columns): (row: number) => T | null {
  const args = call.args.map((column) => columns.values(column));
  const invoke = spreader(fn, args);
  if (call.guard === undefined) return invoke;
  const guard = columns.values(call.guard);
  return (row) => (guard[row] === true ? invoke(row) : null);
}

/** The usual counts of arguments need no array for each row. */
function spreader<T>(fn: (...args: Value[]) => T, args: readonly ArrayLike<Value>[]): (row: number) => T {
  const [a = [], b = [], c = []] = args;
  switch (args.length) {
    case 0:
      return () => fn();
    case 1:
      return (row) => fn(a[row] ?? null);
    case 2:
      return (row) => fn(a[row] ?? null, b[row] ?? null);
    case 3:
      return (row) => fn(a[row] ?? null, b[row] ?? null, c[row] ?? null);
    default:
      return (row) => fn(...args.map((values) => values[row] ?? null));
  }
}
