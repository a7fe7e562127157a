import { driverOnly } from "../../closure/index.ts";
import {
  parseSchema,
  parseTableName,
  type Plan,
  Row,
  Schema,
  typeName,
  unsupported,
  type Value,
} from "../../plan/index.ts";
import { expectString, INSPECT } from "../arguments.ts";
import { DataFrame } from "../dataframe.ts";
import { addRefusals } from "../spellings.ts";
import type { SessionState } from "../state.ts";
import { functionHelp, functionNames, listing, matcher, nameOf } from "./listings.ts";
import { CATALOG, databaseKey, isTemporary, type Relation } from "./namespace.ts";
import { uncache } from "./session.ts";
import { createTable, release } from "./tables.ts";

const DATABASE = "name string, catalog string, description string, locationUri string";
const TABLE =
  "name string, catalog string, namespace array<string>, description string, tableType string, isTemporary boolean not null";
const FUNCTION =
  "name string, catalog string, namespace array<string>, description string, className string, isTemporary boolean not null";
const COLUMN =
  "name string, description string, dataType string, nullable boolean not null, " +
  "isPartition boolean not null, isBucket boolean not null, isCluster boolean not null";

/** `spark.catalog`. As in Spark's Scala and .NET APIs, a list is a DataFrame. */
export class Catalog {
  readonly #state: SessionState;

  constructor(state: SessionState) {
    this.#state = state;
  }

  currentCatalog(): string {
    return CATALOG;
  }

  currentDatabase(): string {
    return this.#state.names.current;
  }

  setCurrentDatabase(name: string): void {
    this.#state.names.use(parts(name));
  }

  databaseExists(name: string): boolean {
    return this.#state.names.metastore.databases.has(databaseKey(parts(name)));
  }

  getDatabase(name: string): Row {
    return rowOf(DATABASE, databaseRow(this.#state.names.database(parts(name))[0]));
  }

  listDatabases(pattern?: string): DataFrame {
    const names = [...this.#state.names.metastore.databases.keys()].sort();
    return this.#list(DATABASE, names.filter(matcher(pattern)).map(databaseRow));
  }

  /** Takes a table's name, or a database's and a table's. */
  tableExists(...name: string[]): boolean {
    return this.#state.names.find(name.flatMap(parts)) !== undefined;
  }

  getTable(...name: string[]): Row {
    return rowOf(TABLE, tableRow(this.#relation(...name)));
  }

  listTables(database?: string, pattern?: string): DataFrame {
    const relations = this.#state.names.list(database === undefined ? undefined : parts(database));
    const matches = matcher(pattern);
    return this.#list(TABLE, relations.filter((relation) => matches(nameOf(relation))).map(tableRow));
  }

  listColumns(...name: string[]): DataFrame {
    const { plan, notes, partitionBy = [] } = this.#relation(...name);
    const rows = plan().output.map(({ label, type, nullable }, i, { length }) => {
      const isPartition = i >= length - partitionBy.length;
      return [label, notes?.[i]?.comment ?? null, typeName(type), nullable, isPartition, false, false];
    });
    return this.#list(COLUMN, rows);
  }

  functionExists(...name: string[]): boolean {
    return functionNames(this.#state).includes(expectString(name.at(-1), "A function's name").toLowerCase());
  }

  getFunction(...name: string[]): Row {
    return rowOf(FUNCTION, this.#functionRow(expectString(name.at(-1), "A function's name")));
  }

  listFunctions(database?: string, pattern?: string): DataFrame {
    if (database !== undefined) this.getDatabase(database);
    const names = functionNames(this.#state).filter(matcher(pattern));
    return this.#list(
      FUNCTION,
      names.map((name) => this.#functionRow(name)),
    );
  }

  /** An empty table, as in `createTable("t", { schema: "id int" })`. */
  createTable(name: string, options: { readonly schema?: string | Schema; readonly path?: string } = {}): DataFrame {
    const { schema, path } = options;
    if (schema === undefined || path !== undefined) {
      throw unsupported("A table over a path", 'Pass { schema: "id int" }, or read the file with spark.read.');
    }
    const fields = schema instanceof Schema ? schema.fields : parseSchema(expectString(schema, "A schema"));
    void createTable(this.#state, { name: parts(name), fields, ifNotExists: false });
    return new DataFrame(this.#state, this.#state.context.table(parts(name)));
  }

  dropTempView(name: string): boolean {
    return this.#dropView(name, false);
  }

  dropGlobalTempView(name: string): boolean {
    return this.#dropView(name, true);
  }

  cacheTable(name: string, level?: unknown): void {
    this.#state.frames.persist(this.#plan(name), level);
  }

  uncacheTable(name: string): void {
    uncache(this.#state, this.#plan(name));
  }

  isCached(name: string): boolean {
    const { useMemory, useDisk } = this.#state.warehouse.storageLevel(this.#plan(name));
    return useMemory || useDisk;
  }

  clearCache(): void {
    uncache(this.#state);
  }

  /** A table's rows are in memory, so nothing about it can be stale. These three only check their argument. */
  refreshTable(name: string): void {
    this.#relation(name);
  }

  recoverPartitions(name: string): void {
    this.#relation(name);
  }

  refreshByPath(path: string): void {
    expectString(path, "A path");
  }

  [INSPECT](): string {
    return "Catalog";
  }

  #relation(...name: string[]): Relation {
    return this.#state.names.get(name.flatMap(parts));
  }

  #plan(name: string): Plan {
    return this.#relation(name).plan();
  }

  #list(schema: string, rows: readonly Value[][]): DataFrame {
    return new DataFrame(this.#state, listing(schema, rows));
  }

  #functionRow(name: string): Value[] {
    return [name, null, null, functionHelp(this.#state, name), null, true];
  }

  #dropView(name: string, global: boolean): boolean {
    const { shelf, key } = this.#state.names.tempSlot([expectString(name, "A view's name")], global);
    const view = shelf.get(key);
    if (view) release(this.#state, view);
    return shelf.delete(key);
  }
}

function parts(name: string): string[] {
  return parseTableName(expectString(name, "A name"));
}

function rowOf(schema: string, values: Value[]): Row {
  return new Row(
    parseSchema(schema).map(({ name }) => name),
    values,
  );
}

function databaseRow(name: string): Value[] {
  return [name, CATALOG, name === "default" ? "default database" : "", null];
}

function tableRow(relation: Relation): Value[] {
  const { path, kind, comment = null } = relation;
  const temporary = isTemporary(relation);
  const type = temporary ? "TEMPORARY" : kind === "table" ? "MANAGED" : "VIEW";
  return [nameOf(relation), temporary ? null : CATALOG, path.slice(-2, -1), comment, type, temporary];
}

const IN_SQL = "Write the command in SQL.";

addRefusals(Catalog, "Catalog", {
  createDatabase: IN_SQL,
  dropDatabase: IN_SQL,
  dropTable: IN_SQL,
  dropView: IN_SQL,
  listViews: "Use listTables().",
  listCatalogs: "There is one catalog.",
  setCurrentCatalog: "There is one catalog.",
});
driverOnly(Catalog, "Microsoft.Spark.Sql.Catalog.Catalog");
