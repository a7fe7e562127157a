import { type Field, typeName } from "../plan/index.ts";
import { DataFrame, fieldsOf } from "../spark/index.ts";
import { kindOf, previewOf } from "./preview.ts";
import type { ColumnOverview, Overview, VariableOverview } from "./protocol.ts";
import type { Runtime } from "./runtime.ts";

export function overview({ submissions, history, scope }: Runtime): Overview {
  const variables = submissions.variables().flatMap(({ name, submission, value }): VariableOverview[] => {
    const cellId = history.get(submission)?.cellId;
    return cellId === undefined ? [] : [{ name, submission, cellId, ...describe(value) }];
  });
  // A view whose table has been dropped has no columns.
  const tables = scope.relations().map(({ name, kind, fields }) => ({
    name,
    kind,
    columns: orElse([], () => fields().map(describeColumn)),
  }));
  return { variables, tables, functions: scope.udfNames() };
}

function describe(value: unknown): Pick<VariableOverview, "kind" | "preview" | "columns"> {
  const kind = orElse("Object", () => kindOf(value));
  return orElse({ kind, preview: "" }, () => ({
    kind,
    preview: previewOf(value),
    ...(value instanceof DataFrame && { columns: fieldsOf(value).map(describeColumn) }),
  }));
}

function describeColumn({ name, type }: Field): ColumnOverview {
  return { name, type: typeName(type) };
}

/** One thing that cannot be read must not hide the rest. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
