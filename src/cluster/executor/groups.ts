import { type Batch, encodeColumns, item, MAX_BATCH_BYTES, roughBytes, rowReader } from "../../engine/index.ts";
import {
  conformer,
  describeValue,
  type GroupEvaluation,
  INT,
  Row,
  typeName,
  type UserFunction,
  type Value,
} from "../../plan/index.ts";
import { Columns } from "./columns.ts";
import type { Runner } from "./runner.ts";
import type { Udf } from "./udf.ts";

/** Calls a grouped map on each group of a piece, which holds only whole ones. */
export function groupRunner(evaluation: GroupEvaluation, revive: (callee: UserFunction) => Udf): Runner {
  const { returnType } = evaluation.callee;
  if (returnType.kind !== "struct") throw new TypeError(`Got ${typeName(returnType)}, expected a struct of columns.`);
  const types = returnType.fields.map((field) => field.type);
  const names = evaluation.args.map((column) => item(evaluation.input, column).name);
  const udf = revive(evaluation.callee);

  function encode(output: readonly Row<Value>[], partition: Value): Batch {
    const results = types.map((_, i) => output.map((row) => Row.values(row)[i] ?? null));
    return encodeColumns([...results, new Array<Value>(output.length).fill(partition)], [...types, INT]);
  }

  return async function* (batch, rows): ReturnType<Runner> {
    const columns = Columns.of(evaluation, batch);
    const partition = item(columns.values(evaluation.partition), 0);
    const groups = columns.values(evaluation.group);
    const readArgs = (): ArrayLike<Value>[] => evaluation.args.map((column) => columns.values(column));
    const readRow = rowReader(names, readArgs());
    const output: Row<Value>[] = [];
    for (let start = 0, end = 0, bytes = 0; start < rows; start = end) {
      const group: Row<Value>[] = [];
      while (end < rows && groups[end] === groups[start]) group.push(readRow(end++));
      const input = (): string =>
        `with a group of ${end - start}, whose first row is ${describeValue(rowReader(names, readArgs())(start))}`;
      const before = output.length;
      await callOnGroup(udf, group, input, output);
      for (let row = before; row < output.length; row++) bytes += roughBytes(item(output, row));
      if (end < rows && bytes < MAX_BATCH_BYTES) continue;
      yield { batch: encode(output.splice(0), partition), rowsLeft: rows - end };
      bytes = 0;
    }
  };
}

async function callOnGroup(udf: Udf, group: Row<Value>[], input: () => string, output: Row<Value>[]): Promise<void> {
  let returned: unknown;
  try {
    returned = await udf.fn(group);
  } catch (error) {
    throw udf.threw(error, input());
  }
  if (!isRowList(returned)) {
    throw udf.returnedWrongly(`got ${describeValue(returned)}, expected an array of rows`, input());
  }
  const conform = conformer(udf.callee.returnType, false);
  try {
    if (Symbol.asyncIterator in returned) for await (const row of returned) output.push(conform(row) as Row<Value>);
    else for (const row of returned) output.push(conform(row) as Row<Value>);
  } catch (error) {
    throw udf.didNotConform(error, input());
  }
}

/** A Row is iterable too, but over its values. */
function isRowList(value: unknown): value is Iterable<unknown> | AsyncIterable<unknown> {
  if (typeof value !== "object" || value === null || value instanceof Row) return false;
  return Symbol.iterator in value || Symbol.asyncIterator in value;
}
