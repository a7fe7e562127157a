import {
  analysisError,
  type Attribute,
  callExpr,
  canStore,
  castTo,
  checkDistinctNames,
  type ColumnNotes,
  columnsNamed,
  computed,
  constant,
  type Expr,
  type Origin,
  type Plan,
  project,
  quoteName,
  resolve,
  sameType,
  scopeOf,
  SparkError,
  sqlTypeName,
  type Typed,
  unresolvedColumn,
  boundExpr,
} from "../../plan/index.ts";
import { literalExpr } from "../arguments.ts";
import type { Relation } from "./namespace.ts";
import type { Session } from "./session.ts";
import { tableFor } from "./tables.ts";
import { reads } from "./warehouse.ts";

export interface Insertion {
  readonly name: readonly string[];
  readonly rows: Plan;
  /** The table's columns that `rows` gives, if not all of them in order. */
  readonly columns?: readonly string[];
  /** Whether `rows` names them itself. */
  readonly byName?: boolean;
  readonly overwrite: boolean;
  readonly origin?: Origin;
}

export function insert(session: Session, insertion: Insertion): Promise<void> {
  const { name, rows, columns, byName, overwrite, origin } = insertion;
  const table = tableFor(session, name, "INSERT");
  const target = table.plan();
  const given = matchColumns(table, rows, byName ? rows.output.map(({ label }) => label) : columns);
  if (overwrite && reads(rows, target)) {
    const message = `Can't overwrite ${quoteName(table.path)}, which is also being read from. Write to another table.`;
    throw analysisError("UNSUPPORTED_OVERWRITE.TABLE", message);
  }
  // Each cast has a place of its own, by which an overflow is traced to its column.
  const places = new Map<Origin | undefined, Attribute>();
  const values = target.output.map((column) => {
    const value = given.get(column) ?? constant(null, column.type);
    const place = origin && { ...origin };
    if (place) places.set(place, column);
    return computed(assigned(table, column, { ...value, origin: place }));
  });
  const plan = withinLengths(session, project(rows, values), table.notes ?? []);
  return session.driver.enqueue(() =>
    session.warehouse
      .write({ table: target, path: table.path }, plan, "insert", overwrite ? "overwrite" : "append")
      .catch((error: unknown) => {
        throw error instanceof SparkError ? blameColumn(error, places.get(error.origin)) : error;
      }),
  );
}

function matchColumns(table: Relation, rows: Plan, names?: readonly string[]): Map<Attribute, Attribute | undefined> {
  const { output } = table.plan();
  if (names) checkDistinctNames(names);
  const named = names?.map((name) => {
    const [column] = columnsNamed(output, name);
    if (!column) throw unresolvedColumn([name], output);
    return column;
  });
  const wanted = named ?? output;
  if (wanted.length === rows.output.length) return new Map(wanted.map((column, i) => [column, rows.output[i]]));
  const list = (columns: readonly Attribute[]): string => columns.map(({ label }) => quoteName([label])).join(", ");
  throw analysisError(
    `INSERT_COLUMN_ARITY_MISMATCH.${wanted.length > rows.output.length ? "NOT_ENOUGH" : "TOO_MANY"}_DATA_COLUMNS`,
    `Cannot write to ${quoteName(table.path)}. Table columns: ${list(wanted)}. Data columns: ${list(rows.output)}.`,
  );
}

function assigned({ path }: Relation, column: Attribute, value: Typed): Typed {
  if (sameType(value.type, column.type) || canStore(value.type, column.type)) return castTo(value, column.type);
  throw analysisError(
    "INCOMPATIBLE_DATA_FOR_TABLE.CANNOT_SAFELY_CAST",
    `Cannot write incompatible data for the table ${quoteName(path)}: Cannot safely cast ` +
      `${quoteName([column.label])} "${sqlTypeName(value.type)}" to "${sqlTypeName(column.type)}".`,
  );
}

/** Spaces beyond a CHAR or VARCHAR's length are cut, anything else there is an error, and a CHAR is padded. */
function withinLengths({ context }: Session, plan: Plan, notes: readonly ColumnNotes[]): Plan {
  if (!notes.some(({ chars }) => chars)) return plan;
  const scope = scopeOf(plan, context);
  const checked = (text: Expr, { kind, length }: NonNullable<ColumnNotes["chars"]>): Expr => {
    const limit = literalExpr(length);
    const message = literalExpr(`${TOO_LONG} Exceeds char/varchar type length limitation: ${length}.`);
    const isTooLong = callExpr(">", callExpr("length", callExpr("rtrim", text)), limit);
    const fitted = kind === "char" ? callExpr("rpad", text, limit, literalExpr(" ")) : callExpr("left", text, limit);
    return callExpr("when", isTooLong, callExpr("raise_error", message), fitted);
  };
  const columns = plan.output.map((column, i) => {
    const chars = notes[i]?.chars;
    return computed(chars ? resolve(checked(boundExpr(column, plan), chars), scope) : column);
  });
  return project(plan, columns);
}

const TOO_LONG = "[EXCEED_LIMIT_LENGTH]";

function blameColumn(error: SparkError, column: Attribute | undefined): SparkError {
  const { name, message, origin } = error;
  if (message.includes(TOO_LONG)) return new SparkError(name, message.slice(message.indexOf(TOO_LONG)), origin);
  if (!column || !/^\[(CAST_OVERFLOW|NUMERIC_VALUE_OUT_OF_RANGE)/.test(message)) return error;
  const target = `the "${sqlTypeName(column.type)}" type column ${quoteName([column.label])}`;
  return new SparkError(
    name,
    `[CAST_OVERFLOW_IN_TABLE_INSERT] Fail to assign a value to ${target} due to an overflow.`,
    origin,
  );
}
