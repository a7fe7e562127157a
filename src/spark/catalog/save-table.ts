import { analysisError, fieldOf, narrow, type Plan, quoteName, sameName, type SaveMode } from "../../plan/index.ts";
import { insert } from "./insert.ts";
import type { Session } from "./session.ts";
import { checkTableFormat, createTable, partitionsLast, tableFor } from "./tables.ts";
import { reads } from "./warehouse.ts";

interface Target {
  readonly name: readonly string[];
  readonly format: string;
  readonly partitionBy: readonly string[];
}

/** `saveAsTable`, which matches columns by name when it appends, and takes the new columns when it overwrites. */
export function saveTable(session: Session, target: Target, rows: Plan, mode: SaveMode): Promise<void> | undefined {
  const { name, format, partitionBy } = target;
  checkTableFormat(format);
  const { shelf, key, path } = session.names.slot(name);
  const changes = shelf.has(key) && (mode === "append" || mode === "overwrite");
  const old = changes ? tableFor(session, path, "saveAsTable") : undefined;
  if (old && mode === "append") {
    const [own = [], { length }] = [old.partitionBy, rows.output];
    if (partitionBy.length > 0 && !sameName(partitionBy.join(), own.join())) {
      const message = `${quoteName(path)} is partitioned by [${own.join(", ")}], not by [${partitionBy.join(", ")}].`;
      throw analysisError("PARTITION_COLUMNS_MISMATCH", message);
    }
    if (length !== old.plan().output.length) {
      const message = `The table ${quoteName(path)} has ${old.plan().output.length} columns, and the data has ${length}.`;
      throw analysisError("INSERT_COLUMN_ARITY_MISMATCH", message);
    }
    return insert(session, { name: path, rows, byName: true, overwrite: false });
  }
  if (old && reads(rows, old.plan())) {
    const message = `Can't overwrite ${quoteName(path)}, which is also being read from. Write to another table.`;
    throw analysisError("UNSUPPORTED_OVERWRITE.TABLE", message);
  }
  const output = partitionsLast(rows, partitionBy);
  return createTable(session, {
    name,
    fields: output.map(fieldOf),
    rows: narrow(rows, output),
    partitionBy,
    ifNotExists: mode === "ignore",
    replaces: old,
  });
}
