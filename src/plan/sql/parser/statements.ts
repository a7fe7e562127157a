import type { Command, Insert, Show } from "../statement.ts";
import { create, properties } from "./create.ts";
import { identifiers, qualifiedName } from "./names.ts";
import type { Parser } from "./parser.ts";
import { atQuery, atSubquery } from "./primary.ts";
import { commonTables } from "./queries.ts";

/** Each reads what follows the statement's first word. */
const COMMANDS = new Map<string, (parser: Parser) => Command>(
  Object.entries({
    CREATE: create,
    INSERT: insert,
    DROP: drop,
    TRUNCATE: truncate,
    CACHE: cache,
    UNCACHE: uncache,
    CLEAR: clearCache,
    REFRESH: refresh,
    DESCRIBE: describe,
    DESC: describe,
    SHOW: show,
    EXPLAIN: explain,
    USE: use,
    SET: set,
    RESET: (parser: Parser): Command => ({ kind: "reset", key: restOfStatement(parser) || undefined }),
  }),
);

const ONLY_IN_SPARK = new Set(
  `ADD ALTER ANALYZE BEGIN CALL COMMENT COMMIT DECLARE DELETE EXECUTE EXPORT GRANT IMPORT LIST LOAD LOCK MERGE MSCK REPAIR
  REPLACE REVOKE ROLLBACK START UNLOCK UPDATE`.split(/\s+/),
);

export function command(parser: Parser): Command {
  const { key } = parser.peek();
  if (ONLY_IN_SPARK.has(key)) throw parser.refusal(`The ${key} statement`);
  if (key === "WITH" && insertsAfterWith(parser)) {
    const tables = commonTables(parser);
    parser.expect("INSERT");
    const statement = insert(parser);
    return { ...statement, query: { ...tables, body: statement.query } };
  }
  const rule = COMMANDS.get(key);
  if (!rule) return { kind: "query", query: parser.query() };
  parser.next();
  return rule(parser);
}

function insertsAfterWith(parser: Parser): boolean {
  for (let ahead = 0; parser.peek(ahead).kind !== "end" && parser.peek(ahead).key !== ";"; ahead++) {
    if (parser.peek(ahead).key === "INSERT" && ["INTO", "OVERWRITE"].includes(parser.peek(ahead + 1).key)) return true;
  }
  return false;
}

function insert(parser: Parser): Insert {
  const overwrite = parser.accept("OVERWRITE");
  if (!overwrite) parser.expect("INTO");
  if (parser.at("DIRECTORY") || parser.at("LOCAL", "DIRECTORY")) throw parser.refusal("INSERT OVERWRITE DIRECTORY");
  parser.accept("TABLE");
  const name = qualifiedName(parser);
  if (parser.at("PARTITION") || parser.at("REPLACE")) throw parser.refusal(`INSERT with ${parser.peek().key}`);
  const columns = parser.at("(") && !atSubquery(parser) ? identifiers(parser) : undefined;
  return { kind: "insert", name, overwrite, columns, byName: parser.accept("BY", "NAME"), query: parser.query() };
}

/** Refuses a form of `statement` that its next word names. */
function otherForm(parser: Parser, statement: string): Error {
  return parser.atIdentifier() ? parser.refusal(`${statement} ${parser.peek().key}`) : parser.syntaxError();
}

function drop(parser: Parser): Command {
  const word = parser.acceptAny("TABLE", "VIEW", "DATABASE", "SCHEMA", "NAMESPACE");
  if (!word) throw otherForm(parser, "DROP");
  const what = word === "TABLE" ? "table" : word === "VIEW" ? "view" : "database";
  const ifExists = parser.accept("IF", "EXISTS");
  const name = qualifiedName(parser);
  return {
    kind: "drop",
    what,
    name,
    ifExists,
    cascade: parser.acceptAny("CASCADE", "RESTRICT", "PURGE") === "CASCADE",
  };
}

function truncate(parser: Parser): Command {
  parser.expect("TABLE");
  return { kind: "truncate", name: qualifiedName(parser) };
}

function cache(parser: Parser): Command {
  const lazy = parser.accept("LAZY");
  parser.expect("TABLE");
  const name = qualifiedName(parser);
  // The only option is the storage level, and there is one place to store.
  if (parser.accept("OPTIONS")) properties(parser);
  const hasQuery = parser.accept("AS") || !parser.atStatementEnd();
  return { kind: "cache", name, lazy, query: hasQuery ? parser.query() : undefined };
}

function uncache(parser: Parser): Command {
  parser.expect("TABLE");
  return { kind: "uncache", ifExists: parser.accept("IF", "EXISTS"), name: qualifiedName(parser) };
}

function clearCache(parser: Parser): Command {
  parser.expect("CACHE");
  return { kind: "clearCache" };
}

function refresh(parser: Parser): Command {
  if (!parser.accept("TABLE")) throw otherForm(parser, "REFRESH");
  return { kind: "refresh", name: qualifiedName(parser) };
}

function describe(parser: Parser): Command {
  if (parser.accept("FUNCTION")) {
    const extended = parser.accept("EXTENDED");
    return { kind: "describeFunction", extended, name: parser.next().value };
  }
  if (parser.accept("QUERY") || parser.at("(") || (atQuery(parser) && !parser.at("TABLE"))) {
    return { kind: "describeQuery", query: parser.query() };
  }
  const isOther = ["DATABASE", "SCHEMA", "NAMESPACE", "HISTORY", "DETAIL"].includes(parser.peek().key);
  if (isOther && parser.atIdentifier(1)) throw otherForm(parser, "DESCRIBE");
  parser.accept("TABLE");
  const extended = parser.acceptAny("EXTENDED", "FORMATTED") !== undefined;
  const name = qualifiedName(parser);
  if (parser.at("AS", "JSON")) throw parser.refusal("DESCRIBE … AS JSON");
  return { kind: "describe", name, extended, column: parser.atIdentifier() ? qualifiedName(parser) : undefined };
}

const SHOWN = new Map<string, Show["what"]>([
  ["TABLES", "tables"],
  ["VIEWS", "views"],
  ["DATABASES", "databases"],
  ["SCHEMAS", "databases"],
  ["NAMESPACES", "databases"],
  ["CATALOGS", "catalogs"],
  ["COLUMNS", "columns"],
  ["FUNCTIONS", "functions"],
]);

function show(parser: Parser): Command {
  const owner = parser.acceptAny("USER", "SYSTEM", "ALL");
  const what = SHOWN.get(parser.peek().key);
  if (!what) throw otherForm(parser, "SHOW");
  parser.next();
  const place = (): string[] => (parser.acceptAny("FROM", "IN") ? qualifiedName(parser) : []);
  const [inner, outer] = [place(), place()];
  if (what === "columns" && inner.length === 0) throw parser.syntaxError("'FROM'");
  const pattern = parser.accept("LIKE") || !parser.atStatementEnd() ? parser.next().value : undefined;
  const only = owner === "USER" ? "user" : owner === "SYSTEM" ? "system" : undefined;
  return { kind: "show", what, from: inner.length > 0 ? [...outer, ...inner] : undefined, pattern, only };
}

function explain(parser: Parser): Command {
  const mode = parser.acceptAny("EXTENDED", "FORMATTED", "CODEGEN", "COST")?.toLowerCase();
  return { kind: "explain", mode, statement: parser.nested(command) };
}

function use(parser: Parser): Command {
  if (parser.atIdentifier(1)) parser.acceptAny("DATABASE", "SCHEMA", "NAMESPACE");
  return { kind: "use", name: qualifiedName(parser) };
}

function set(parser: Parser): Command {
  if (parser.accept("TIME", "ZONE")) {
    return { kind: "set", key: "spark.sql.session.timeZone", value: parser.accept("LOCAL") ? "UTC" : parser.string() };
  }
  if (["VAR", "VARIABLE", "CATALOG"].some((word) => parser.at(word)) && parser.atIdentifier(1))
    throw otherForm(parser, "SET");
  const [, key, value] = /^(.*?)\s*(?:=\s*(.*))?$/s.exec(restOfStatement(parser)) ?? [];
  return { kind: "set", key: key && key !== "-v" ? key.replace(/^`(.*)`$/s, "$1") : undefined, value };
}

function restOfStatement(parser: Parser): string {
  if (parser.atStatementEnd()) return "";
  const first = parser.peek();
  while (!parser.atStatementEnd()) parser.next();
  return parser.text.slice(first.start, parser.since(first).end);
}
