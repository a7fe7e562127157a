import {
  type ColumnNotes,
  definitionOf,
  FUNCTION_NAMES,
  parseSchema,
  type Plan,
  scan,
  typeName,
  unresolvedColumn,
  columnsNamed,
  type Value,
  type Show,
} from "../../plan/index.ts";
import { CATALOG, isTemporary, type Relation } from "./namespace.ts";
import type { Session } from "./session.ts";

const DESCRIPTION = "col_name string not null, data_type string not null, comment string";

export function listing(schema: string, rows: readonly (readonly Value[])[]): Plan {
  const fields = parseSchema(schema);
  return scan({ fields, rowCount: rows.length, columns: fields.map((_, i) => rows.map((row) => row[i] ?? null)) });
}

/** In Spark's patterns `*` is any text and `|` separates alternatives. Case is ignored. */
export function matcher(pattern = "*"): (name: string) => boolean {
  const literally = (text: string): string => text.replace(/[\\^$+?()[\]{}]/g, "\\$&");
  const alternatives = pattern.split("|").map((each) => literally(each.trim()).split(/\*+/).join(".*"));
  const expression = new RegExp(`^(?:${alternatives.join("|")})$`, "is");
  return (name) => expression.test(name);
}

export function nameOf({ path }: Relation): string {
  return path.at(-1) ?? "";
}

export function functionNames({ udfs }: Session, only?: Show["only"]): string[] {
  return [...new Set([...(only === "user" ? [] : FUNCTION_NAMES), ...(only === "system" ? [] : udfs.keys())])].sort();
}

export function show(session: Session, { what, from, pattern, only }: Show): Plan {
  const { names } = session;
  const matches = matcher(pattern);
  const column = (name: string, values: readonly string[]): Plan =>
    listing(
      `${name} string not null`,
      values.filter(matches).map((value) => [value]),
    );
  switch (what) {
    case "tables":
    case "views":
      return listing(
        `namespace string not null, ${what === "tables" ? "tableName" : "viewName"} string not null, isTemporary boolean not null`,
        names
          .list(from)
          .filter((relation) => matches(nameOf(relation)) && (what === "tables" || relation.kind === "view"))
          .map((relation) => [relation.path.at(-2) ?? "", nameOf(relation).toLowerCase(), isTemporary(relation)]),
      );
    case "databases":
      return column("namespace", [...names.metastore.databases.keys()].sort());
    case "catalogs":
      return column("catalog", [CATALOG]);
    case "functions":
      return column("function", functionNames(session, only));
    case "columns": {
      const { output } = names.get(from ?? []).plan();
      return column(
        "col_name",
        output.map(({ label }) => label),
      );
    }
  }
}

function described({ label, type }: Plan["output"][number], { chars, comment }: ColumnNotes = {}): Value[] {
  return [label, chars ? `${chars.kind}(${chars.length})` : typeName(type), comment ?? null];
}

export function describeQuery({ output }: Plan): Plan {
  return listing(
    DESCRIPTION,
    output.map((column) => described(column)),
  );
}

export function describeRelation(relation: Relation, extended: boolean): Plan {
  const { path, kind, notes, partitionBy = [] } = relation;
  const rows = relation.plan().output.map((column, i) => described(column, notes?.[i]));
  const partitions = [
    ["# Partition Information", "", ""],
    ["# col_name", "data_type", "comment"],
    ...rows.slice(rows.length - partitionBy.length),
  ];
  const details = [
    ["", ""],
    ["# Detailed Table Information", ""],
    ...["Catalog", "Database", "Table"].map((title, i) => [title, path[i] ?? ""]),
    ["Type", kind === "table" ? "MANAGED" : "VIEW"],
  ].map((row) => [...row, ""]);
  return listing(DESCRIPTION, [
    ...rows,
    ...(partitionBy.length > 0 ? partitions : []),
    ...(extended && !isTemporary(relation) ? details : []),
  ]);
}

export function describeColumn(relation: Relation, name: readonly string[]): Plan {
  const { output } = relation.plan();
  const [column] = columnsNamed(output, name.at(-1) ?? "");
  if (!column) throw unresolvedColumn(name, output);
  const values = described(column, relation.notes?.[output.indexOf(column)]);
  return listing(
    "info_name string not null, info_value string not null",
    ["col_name", "data_type", "comment"].map((title, i) => [title, values[i] ?? "NULL"]),
  );
}

export function functionHelp({ udfs }: Session, name: string): string {
  const udf = udfs.get(name.toLowerCase());
  if (udf) return `A UDF that gives ${typeName(udf.returnType)}.`;
  const { signature, help } = definitionOf(name.toLowerCase());
  return `${[signature]
    .flat()
    .map((each) => name + each)
    .join("; ")} - ${help}`;
}

export function describeFunction(session: Session, name: string): Plan {
  return listing("function_desc string not null", [[`Function: ${name}`], [`Usage: ${functionHelp(session, name)}`]]);
}
