import {
  analysisError,
  unsupported,
  type ColumnNotes,
  nearest,
  type Plan,
  quoteName,
  type SparkError,
} from "../../plan/index.ts";

export const CATALOG = "spark_catalog";
export const GLOBAL_TEMP = "global_temp";

/** A table or a view. */
export interface Relation {
  readonly kind: "table" | "view";
  /** The last part is the name. Before it stand the catalog and database, `global_temp`, or for a temp view nothing. */
  readonly path: readonly string[];
  readonly plan: () => Plan;
  readonly notes?: readonly ColumnNotes[];
  /** The names of the last columns, by which Spark would split the table into folders. */
  readonly partitionBy?: readonly string[];
  readonly comment?: string;
  /** The relations that a SQL view reads directly. */
  readonly reads?: () => readonly Relation[];
}

/** Relations by lower-case name. */
export type Shelf = Map<string, Relation>;

/** Where a relation of some name is, or would be. */
export interface Slot {
  readonly shelf: Shelf;
  readonly key: string;
  readonly path: readonly string[];
}

export function isTemporary({ path }: Pick<Relation, "path">): boolean {
  return path.length < 3;
}

/** The names that all of a kernel's sessions share. */
export class Metastore {
  readonly databases = new Map<string, Shelf>([["default", new Map()]]);
  readonly globalViews: Shelf = new Map();
}

/** What the names of tables, views and databases mean in one session. */
export class Namespace {
  #current: string;

  constructor(
    readonly metastore: Metastore,
    readonly tempViews: Shelf = new Map(),
    current = "default",
  ) {
    this.#current = current;
  }

  get current(): string {
    return this.#current;
  }

  /** A namespace with the same relations, whose current database stays what it is now. */
  pinned(withTempViews: boolean): Namespace {
    return new Namespace(this.metastore, withTempViews ? this.tempViews : undefined, this.#current);
  }

  use(name: readonly string[]): void {
    if (name.length !== 1 || name[0]?.toLowerCase() !== CATALOG) this.#current = this.database(name)[0];
  }

  /** The database's name and relations. With no name, those of the current one. */
  database(name: readonly string[] = [this.#current]): [string, Shelf] {
    const key = databaseKey(name);
    const shelf = this.metastore.databases.get(key);
    if (shelf) return [key, shelf];
    throw analysisError("SCHEMA_NOT_FOUND", `The schema ${quoteName([CATALOG, key])} cannot be found.`);
  }

  /** The place of a table or a permanent view. */
  slot(name: readonly string[]): Slot {
    const [database, shelf] = this.database(name.length > 1 ? name.slice(0, -1) : undefined);
    const key = keyOf(name);
    return { shelf, key, path: [CATALOG, database, key] };
  }

  tempSlot(name: readonly string[], global: boolean): Slot {
    if (name.length > 1) {
      throw analysisError("INVALID_TEMP_OBJ_QUALIFIER", `The temporary view ${quoteName(name)} cannot be qualified.`);
    }
    const path = global ? [GLOBAL_TEMP, ...name] : name;
    return { shelf: global ? this.metastore.globalViews : this.tempViews, key: keyOf(name), path };
  }

  /** A temp view hides a table of the same name. */
  locate(name: readonly string[]): Slot | undefined {
    const key = keyOf(name);
    if (name.length === 1 && this.tempViews.has(key)) return this.tempSlot(name, false);
    const database = name.length > 1 ? databaseKey(name.slice(0, -1)) : this.#current;
    if (database === GLOBAL_TEMP) return this.tempSlot(name.slice(-1), true);
    return this.metastore.databases.has(database) ? this.slot(name) : undefined;
  }

  find(name: readonly string[]): Relation | undefined {
    const slot = this.locate(name);
    return slot?.shelf.get(slot.key);
  }

  get(name: readonly string[]): Relation {
    const relation = this.find(name);
    if (relation) return relation;
    const known = this.metastore.databases.has(this.#current) ? this.list() : [];
    const names = known.map(({ path }) => quoteName(path.slice(-1)));
    const close = nearest(quoteName(name), names, 3);
    throw notFound(name, close.length > 0 ? ` Did you mean one of the following? [${close.join(", ")}].` : "");
  }

  /** The relations of a database, and then the temp views, each in order of name. */
  list(database?: readonly string[]): Relation[] {
    const isGlobal = database && databaseKey(database) === GLOBAL_TEMP;
    const shelves = [isGlobal ? this.metastore.globalViews : this.database(database)[1], this.tempViews];
    return shelves.flatMap((shelf) => [...shelf.keys()].sort().flatMap((key) => shelf.get(key) ?? []));
  }
}

export function notFound(name: readonly string[], advice = ""): SparkError {
  const [format = "", path] = name;
  if (name.length === 2 && /^(csv|json|parquet|text|orc)$/i.test(format)) {
    const call = `await spark.read.format("${format}").load(${JSON.stringify(path)})`;
    return unsupported(
      `Querying a file as ${format}.\`path\``,
      `Read it with ${call}, and call createOrReplaceTempView.`,
    );
  }
  return analysisError("TABLE_OR_VIEW_NOT_FOUND", `The table or view ${quoteName(name)} cannot be found.${advice}`);
}

export function alreadyExists(slot: Slot): SparkError {
  const name = quoteName(slot.path);
  return isTemporary(slot)
    ? analysisError(
        "TEMP_TABLE_OR_VIEW_ALREADY_EXISTS",
        `Cannot create the temporary view ${name} because it already exists. Use OR REPLACE, or drop it first.`,
      )
    : analysisError(
        "TABLE_OR_VIEW_ALREADY_EXISTS",
        `Cannot create table or view ${name} because it already exists. Drop it first, or add IF NOT EXISTS.`,
      );
}

/** Spark's catalog keeps each database and table in a folder of its name. */
export function checkStoredName(name: string): void {
  if (/^\w+$/.test(name)) return;
  const message = `${quoteName([name])} is not a valid name for tables/schemas. Use only letters, digits and _.`;
  throw analysisError("INVALID_SCHEMA_OR_RELATION_NAME", message);
}

export function databaseKey(name: readonly string[]): string {
  const parts = name.map((part) => part.toLowerCase());
  return (parts.length > 1 && parts[0] === CATALOG ? parts.slice(1) : parts).join(".");
}

function keyOf(name: readonly string[]): string {
  return name.at(-1)?.toLowerCase() ?? "";
}
