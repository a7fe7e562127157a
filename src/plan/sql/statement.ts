import type { Origin } from "../errors.ts";
import type { Query } from "./query.ts";
import type { Field } from "../types.ts";

/** The parts of a name such as `db.t`, as they were written. */
export type Name = readonly string[];

/** A SQL statement as data. `origin` is its stretch of the text. */
export type Statement = Command & { readonly origin: Origin };

export type Command =
  | { readonly kind: "query"; readonly query: Query }
  | CreateView
  | CreateTable
  | Insert
  | Drop
  | Show
  | { readonly kind: "createDatabase"; readonly name: Name; readonly ifNotExists: boolean }
  | { readonly kind: "truncate" | "refresh" | "use"; readonly name: Name }
  | { readonly kind: "cache"; readonly name: Name; readonly lazy: boolean; readonly query?: Query }
  | { readonly kind: "uncache"; readonly name: Name; readonly ifExists: boolean }
  | { readonly kind: "clearCache" }
  | { readonly kind: "describe"; readonly name: Name; readonly extended: boolean; readonly column?: Name }
  | { readonly kind: "describeQuery"; readonly query: Query }
  | { readonly kind: "describeFunction"; readonly name: string; readonly extended: boolean }
  | { readonly kind: "explain"; readonly mode?: string; readonly statement: Command }
  | { readonly kind: "set"; readonly key?: string; readonly value?: string }
  | { readonly kind: "reset"; readonly key?: string };

export interface CreateView {
  readonly kind: "createView";
  readonly name: Name;
  readonly scope: "temporary" | "global" | "permanent";
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  /** A list of column names after the view's name is already applied. */
  readonly query: Query;
}

export interface CreateTable {
  readonly kind: "createTable";
  readonly name: Name;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  /** Set by `CREATE TEMP VIEW v USING csv OPTIONS (…)`, which has no query. */
  readonly temporary: boolean;
  /** With the typed columns of PARTITIONED BY at the end. */
  readonly fields?: readonly (Field & { readonly notes?: ColumnNotes })[];
  readonly query?: Query;
  /** What follows USING, in lower case. */
  readonly format?: string;
  /** OPTIONS by lower-case key. LOCATION is `path`. */
  readonly options: Readonly<Record<string, string>>;
  readonly partitionBy: readonly string[];
  readonly comment?: string;
}

/** What was declared of a column beyond its name and type. */
export interface ColumnNotes {
  readonly comment?: string;
  /** The limit of a VARCHAR column, or the width of a CHAR column. */
  readonly chars?: { readonly kind: "char" | "varchar"; readonly length: number };
}

export interface Insert {
  readonly kind: "insert";
  readonly name: Name;
  readonly overwrite: boolean;
  readonly columns?: readonly string[];
  readonly byName: boolean;
  readonly query: Query;
}

export interface Drop {
  readonly kind: "drop";
  readonly what: "table" | "view" | "database";
  readonly name: Name;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

export interface Show {
  readonly kind: "show";
  readonly what: "tables" | "views" | "databases" | "catalogs" | "columns" | "functions";
  /** What follows FROM or IN: a database, or for columns a table. */
  readonly from?: Name;
  readonly pattern?: string;
  /** For functions. */
  readonly only?: "user" | "system";
}
