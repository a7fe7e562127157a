import type { Query } from "../query.ts";
import type { Field } from "../../types.ts";
import type { ColumnNotes, Command, CreateTable, CreateView } from "../statement.ts";
import { dataType, qualifiedName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { atQuery, atSubquery } from "./primary.ts";

type Heading = Pick<CreateTable, "name" | "replace" | "ifNotExists" | "temporary">;

/** What follows CREATE. */
export function create(parser: Parser): Command {
  const replace = parser.accept("OR", "REPLACE");
  const isGlobal = parser.accept("GLOBAL");
  const temporary = parser.acceptAny("TEMP", "TEMPORARY") !== undefined;
  if (isGlobal && !temporary) throw parser.syntaxError("'TEMPORARY'");
  const what = parser.acceptAny("VIEW", "TABLE", "DATABASE", "SCHEMA", "NAMESPACE");
  if (!what) {
    if (parser.at("FUNCTION"))
      throw parser.refusal("CREATE FUNCTION", "Use spark.udf.register() in a TypeScript cell.");
    const isKnown = ["EXTERNAL", "INDEX", "MATERIALIZED", "STREAMING", "PROCEDURE"].includes(parser.peek().key);
    throw isKnown ? parser.refusal(`CREATE ${parser.peek().key}`) : parser.syntaxError("'TABLE' or 'VIEW'");
  }
  const ifNotExists = parser.accept("IF", "NOT", "EXISTS");
  const heading = { name: qualifiedName(parser), replace, ifNotExists, temporary };
  if (what === "TABLE") return table(parser, heading, optionalFields(parser));
  if (what === "VIEW") return view(parser, heading, isGlobal ? "global" : temporary ? "temporary" : "permanent");
  optionalComment(parser);
  return { kind: "createDatabase", name: heading.name, ifNotExists };
}

function optionalComment(parser: Parser): string | undefined {
  return parser.accept("COMMENT") ? parser.string() : undefined;
}

function view(parser: Parser, heading: Heading, scope: CreateView["scope"]): Command {
  const hasTypes = parser.at("(") && parser.atIdentifier(2) && parser.peek(2).key !== "COMMENT";
  if (hasTypes || parser.at("USING")) return table(parser, heading, optionalFields(parser));
  const columns = parser.at("(") ? parser.parenthesized(() => parser.list(viewColumn)) : undefined;
  optionalComment(parser);
  parser.expect("AS");
  const child = parser.query();
  const query: Query = columns ? { kind: "aliased", child, columns, origin: child.origin } : child;
  const { name, replace, ifNotExists } = heading;
  return { kind: "createView", name, scope, replace, ifNotExists, query };
}

function viewColumn(parser: Parser): string {
  const name = parser.identifier();
  optionalComment(parser);
  return name;
}

function optionalFields(parser: Parser): Field[] | undefined {
  if (!parser.at("(") || atSubquery(parser)) return undefined;
  return parser.parenthesized(() => parser.list(() => field(parser, parser.identifier())));
}

function field(parser: Parser, name: string): Field & { notes: ColumnNotes } {
  if (parser.at("KEY") || name.toUpperCase() === "CONSTRAINT") throw parser.refusal("A table constraint");
  const kind = parser.at("VARCHAR") ? "varchar" : parser.at("CHAR") || parser.at("CHARACTER") ? "char" : undefined;
  const chars: ColumnNotes["chars"] = kind && { kind, length: Number(parser.peek(2).value) };
  const type = dataType(parser);
  const nullable = !parser.accept("NOT", "NULL");
  const comment = optionalComment(parser);
  const { key } = parser.peek();
  if (["DEFAULT", "GENERATED", "PRIMARY", "UNIQUE", "REFERENCES", "CHECK"].includes(key)) {
    throw parser.refusal(`${key} in a column's definition`);
  }
  return { name, type, nullable, notes: { comment, chars } };
}

function table(parser: Parser, heading: Heading, declared: readonly Field[] | undefined): CreateTable {
  let result: CreateTable = { kind: "createTable", ...heading, fields: declared, options: {}, partitionBy: [] };
  for (let more = tableClause(parser, result); more; more = tableClause(parser, result))
    result = { ...result, ...more };
  return parser.accept("AS") || atQuery(parser) || atSubquery(parser) ? { ...result, query: parser.query() } : result;
}

function tableClause(parser: Parser, { options, fields }: CreateTable): Partial<CreateTable> | undefined {
  if (parser.accept("USING")) return { format: qualifiedName(parser).join(".").toLowerCase() };
  if (parser.accept("OPTIONS")) return { options: { ...options, ...properties(parser) } };
  if (parser.accept("LOCATION")) return { options: { ...options, path: parser.string() } };
  if (parser.accept("COMMENT")) return { comment: parser.string() };
  if (parser.accept("PARTITIONED", "BY")) {
    const added: Field[] = [];
    const partitionBy = parser.parenthesized(() =>
      parser.list(() => {
        const name = parser.identifier();
        if (parser.atIdentifier()) added.push(field(parser, name));
        return name;
      }),
    );
    return { partitionBy, fields: fields && [...fields, ...added] };
  }
  const { key } = parser.peek();
  if (["STORED", "ROW"].includes(key)) throw parser.refusal("A Hive table");
  if (["CLUSTERED", "CLUSTER", "LIKE", "TBLPROPERTIES"].includes(key)) throw parser.refusal(`${key} in CREATE TABLE`);
  return undefined;
}

export function properties(parser: Parser): Record<string, string> {
  const entries = parser.parenthesized(() =>
    parser.list(() => {
      const key = parser.peek().kind === "string" ? parser.next().value : qualifiedName(parser).join(".");
      parser.accept("=");
      return [key.toLowerCase(), parser.next().value] as const;
    }),
  );
  return Object.fromEntries(entries);
}
