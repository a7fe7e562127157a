import {
  analysisError,
  checkDepth,
  type Command,
  type CreateTable,
  depthRefusal,
  fieldOf,
  narrow,
  type Origin,
  type Plan,
  type Query,
  quoteName,
  resolveQuery,
  sameName,
  SparkError,
  type Statement,
  unsupported,
} from "../../plan/index.ts";
import { insert } from "./insert.ts";
import { describeColumn, describeFunction, describeQuery, describeRelation, listing, show } from "./listings.ts";
import { type Session, uncache } from "./session.ts";
import { StorageLevel } from "./storage-level.ts";
import {
  checkTableFormat,
  createDatabase,
  createTable,
  drop,
  dropDatabase,
  partitionsLast,
  truncate,
} from "./tables.ts";
import { createView } from "./views.ts";

const SETTINGS = "key string not null, value string not null";

/** Carries a statement out, as far as that needs no rows, queues the rest, and gives the plan of its result. */
export function execute(session: Session, statement: Statement): Plan {
  const locate = (error: unknown): never => {
    if (error instanceof SparkError && statement.kind !== "query") error.origin ??= statement.origin;
    throw depthRefusal(error) ?? error;
  };
  try {
    const result = run(session, statement, statement.origin);
    if (result instanceof Promise) return session.warehouse.resultOf(result.catch(locate));
    return result ?? session.warehouse.resultOf(Promise.resolve());
  } catch (error) {
    return locate(error);
  }
}

function run(session: Session, command: Command, origin: Origin): Plan | Promise<void> | undefined {
  const { names, conf } = session;
  switch (command.kind) {
    case "query":
      return planOf(session, command.query);
    case "createTable":
      return create(session, command);
    case "insert":
      return insert(session, { ...command, rows: planOf(session, command.query), origin });
    case "cache":
      return cache(session, command);
    case "show":
      return show(session, command);
    case "describe": {
      const relation = names.get(command.name);
      return command.column ? describeColumn(relation, command.column) : describeRelation(relation, command.extended);
    }
    case "describeQuery":
      return describeQuery(planOf(session, command.query));
    case "describeFunction":
      return describeFunction(session, command.name);
    case "explain": {
      const query = "query" in command.statement ? command.statement.query : undefined;
      if (!query) throw unsupported("EXPLAIN of a command that has no query");
      return listing("plan string", [[session.warehouse.explain(planOf(session, query))]]);
    }
    case "set":
      if (command.key === undefined) return listing(SETTINGS, Object.entries(conf.getAll()).sort());
      if (command.value !== undefined) conf.set(command.key, command.value);
      return listing(SETTINGS, [[command.key, conf.getOption(command.key) ?? "<undefined>"]]);
    default:
      change(session, command);
      return undefined;
  }
}

/** The commands that give no rows, and wait for none. */
function change(session: Session, command: Command): void {
  const { names, conf } = session;
  if (command.kind === "createView") createView(session, command);
  else if (command.kind === "createDatabase") createDatabase(session, command.name, command.ifNotExists);
  else if (command.kind === "truncate") truncate(session, command.name);
  else if (command.kind === "refresh") names.get(command.name);
  else if (command.kind === "use") names.use(command.name);
  else if (command.kind === "clearCache") uncache(session);
  else if (command.kind === "uncache") {
    if (!command.ifExists || names.find(command.name)) uncache(session, names.get(command.name).plan());
  } else if (command.kind === "reset") {
    for (const key of command.key === undefined ? Object.keys(conf.getAll()) : [command.key]) conf.unset(key);
  } else if (command.kind === "drop") {
    if (command.what === "database") dropDatabase(session, command.name, command.ifExists, command.cascade);
    else drop(session, command.name, command.what, command.ifExists);
  } else throw unsupported(`The command ${command.kind}`);
}

function planOf({ context }: Session, query: Query): Plan {
  return checkDepth(resolveQuery(query, context));
}

function cache(session: Session, { name, query, lazy }: Command & { kind: "cache" }): Promise<void> | undefined {
  const { warehouse, driver, names } = session;
  if (query) createView(session, { name, query, scope: "temporary", replace: false, ifNotExists: false });
  const plan = names.get(name).plan();
  warehouse.persist(plan, StorageLevel.MEMORY_AND_DISK);
  return lazy ? undefined : driver.enqueue(() => warehouse.load(plan));
}

function create(session: Session, command: CreateTable): Promise<void> | undefined {
  const { name, query, partitionBy, ifNotExists, comment } = command;
  checkCreatable(command);
  const given = query ? planOf(session, query) : session.warehouse.newTable(command.fields ?? []);
  const output = partitionsLast(given, partitionBy);
  const notes = output.map(({ label }) => command.fields?.find((field) => sameName(field.name, label))?.notes ?? {});
  const rows = query && narrow(given, output);
  return createTable(session, { name, fields: output.map(fieldOf), notes, rows, partitionBy, comment, ifNotExists });
}

function checkCreatable({ name, format, options, temporary, replace, fields, query }: CreateTable): void {
  if (temporary || "path" in options) {
    throw unsupported("A table or view over a path", "Read the file with spark.read, and call createTempView().");
  }
  if (format !== undefined) checkTableFormat(format);
  if (replace) {
    const message = `Spark's own catalog cannot REPLACE TABLE ${quoteName(name)}. Use DROP TABLE IF EXISTS first.`;
    throw analysisError("UNSUPPORTED_FEATURE.TABLE_OPERATION", message);
  }
  if (!fields?.length && !query) {
    throw analysisError("UNABLE_TO_INFER_SCHEMA", `The table ${quoteName(name)} needs a list of columns, or a query.`);
  }
}
