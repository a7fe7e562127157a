import {
  analysisError,
  type Attribute,
  checkDistinctNames,
  columnsNamed,
  type DataType,
  type Field,
  type Plan,
  quoteName,
  unsupported,
} from "../../plan/index.ts";
import { alreadyExists, checkStoredName, databaseKey, GLOBAL_TEMP, notFound, type Relation } from "./namespace.ts";
import { afterActions, type Session, uncache } from "./session.ts";
import { planIfSound } from "./views.ts";

/** Which of these a table names makes no difference, since its rows stay in memory. */
const TABLE_FORMATS = ["parquet", "csv", "json", "text"];

const CHAR: DataType = { kind: "string", padded: true };

export interface TableDefinition extends Pick<Relation, "notes" | "partitionBy" | "comment"> {
  readonly name: readonly string[];
  readonly fields: readonly Field[];
  /** Its first rows, which have the types of `fields`. */
  readonly rows?: Plan;
  readonly ifNotExists: boolean;
  /** The table that has the name now. It stays whole until the new rows are there. */
  readonly replaces?: Relation;
}

/** The name is taken at once, and given up again if the rows cannot be computed. */
export function createTable(session: Session, definition: TableDefinition): Promise<void> | undefined {
  const { name, fields, rows, ifNotExists, replaces, ...details } = definition;
  const { warehouse, driver } = session;
  const slot = session.names.slot(name);
  checkStoredName(slot.key);
  checkDistinctNames(fields.map((field) => field.name));
  if (slot.shelf.has(slot.key) && !replaces) {
    if (ifNotExists) return undefined;
    throw alreadyExists(slot);
  }
  const plan = warehouse.newTable(
    fields.map((field, i) =>
      nullableField(details.notes?.[i]?.chars?.kind === "char" ? { ...field, type: CHAR } : field),
    ),
  );
  const table: Relation = { kind: "table", path: slot.path, plan: () => plan, ...details };
  slot.shelf.set(slot.key, table);
  if (!rows) return undefined;
  return driver.enqueue(async () => {
    try {
      await warehouse.write({ table: plan, path: slot.path }, rows, "create table", "overwrite");
    } catch (error) {
      if (slot.shelf.get(slot.key) === table) {
        if (replaces) slot.shelf.set(slot.key, replaces);
        else slot.shelf.delete(slot.key);
      }
      warehouse.reset(plan, { gone: notFound(slot.path, " Creating it failed.") });
      throw error;
    }
    if (replaces) release(session, replaces);
  });
}

export function checkTableFormat(format: string): void {
  if (!TABLE_FORMATS.includes(format)) throw unsupported(`The table format ${format}`);
}

export function partitionsLast({ output }: Plan, partitionBy: readonly string[]): Attribute[] {
  const partitions = partitionBy.map((column) => {
    const [found] = columnsNamed(output, column);
    if (found) return found;
    throw analysisError("COLUMN_NOT_DEFINED_IN_TABLE", `The partition column ${quoteName([column])} is not defined.`);
  });
  return [...output.filter((column) => !partitions.includes(column)), ...partitions];
}

/** Spark's tables are files, in which anything may be null. */
function nullableField(field: Field): Field {
  return { name: field.name, type: nullableType(field.type), nullable: true };
}

function nullableType(type: DataType): DataType {
  if (type.kind === "array") return { ...type, element: nullableType(type.element), containsNull: true };
  if (type.kind === "struct") return { ...type, fields: type.fields.map(nullableField) };
  if (type.kind !== "map") return type;
  return { ...type, key: nullableType(type.key), value: nullableType(type.value), valueContainsNull: true };
}

export function tableFor(session: Session, name: readonly string[], command: string): Relation {
  const relation = session.names.get(name);
  if (relation.kind === "table") return relation;
  const message = `'${command}' expects a table but ${quoteName(relation.path)} is a view.`;
  throw analysisError("EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE", message);
}

export function truncate(session: Session, name: readonly string[]): void {
  const table = tableFor(session, name, "TRUNCATE TABLE").plan();
  afterActions(session, () => session.warehouse.reset(table, {}));
}

export function drop(session: Session, name: readonly string[], kind: Relation["kind"], ifExists: boolean): void {
  const slot = session.names.locate(name);
  if (!slot || (ifExists && !slot.shelf.has(slot.key))) {
    if (ifExists) return;
    throw notFound(name);
  }
  const relation = session.names.get(name);
  // DROP TABLE also drops a temp view.
  if (relation.kind !== kind && relation.path.length === 3) {
    const [wanted, actual] = [kind.toUpperCase(), relation.kind.toUpperCase()];
    throw analysisError(
      "WRONG_COMMAND_FOR_OBJECT_TYPE",
      `The operation DROP ${wanted} requires a ${wanted}, but ${quoteName(name)} is a ${actual}. Use DROP ${actual} instead.`,
    );
  }
  release(session, relation);
  slot.shelf.delete(slot.key);
}

export function release(session: Session, relation: Relation): void {
  const plan = planIfSound(relation);
  if (!plan) return;
  uncache(session, plan);
  if (relation.kind === "view") return;
  const gone = notFound(relation.path, " It was dropped after this DataFrame was made.");
  afterActions(session, () => session.warehouse.reset(plan, { gone }));
}

export function createDatabase({ names }: Session, name: readonly string[], ifNotExists: boolean): void {
  const key = databaseKey(name);
  checkStoredName(key);
  if (key !== GLOBAL_TEMP && !names.metastore.databases.has(key)) names.metastore.databases.set(key, new Map());
  else if (!ifNotExists) {
    throw analysisError("SCHEMA_ALREADY_EXISTS", `Cannot create schema ${quoteName([key])} because it already exists.`);
  }
}

export function dropDatabase(session: Session, name: readonly string[], ifExists: boolean, cascade: boolean): void {
  const { databases } = session.names.metastore;
  if (ifExists && !databases.has(databaseKey(name))) return;
  const [key, shelf] = session.names.database(name);
  if (key === "default")
    throw analysisError("UNSUPPORTED_FEATURE.DROP_DATABASE", "The default database cannot be dropped.");
  if (shelf.size > 0 && !cascade) {
    const message = `Cannot drop the schema ${quoteName([key])} because it contains objects. Add CASCADE to drop them too.`;
    throw analysisError("SCHEMA_NOT_EMPTY", message);
  }
  for (const relation of shelf.values()) release(session, relation);
  databases.delete(key);
}
