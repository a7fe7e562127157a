import {
  analysisError,
  castTo,
  checkDistinctNames,
  columnsNamed,
  computed,
  type Context,
  type Plan,
  project,
  qualify,
  type Query,
  quoteName,
  type CreateView,
  resolveQuery,
  sameType,
  sqlTypeName,
  type UserFunction,
  widerType,
} from "../../plan/index.ts";
import { alreadyExists, checkStoredName, isTemporary, type Namespace, type Relation, type Slot } from "./namespace.ts";
import { type Session, uncache } from "./session.ts";

/** A query's plan, and what each name in it meant when it was resolved. */
interface Resolution {
  readonly plan: Plan;
  readonly tables: ReadonlyMap<string, { name: readonly string[]; relation: Relation; plan: Plan }>;
  readonly udfs: ReadonlyMap<string, UserFunction | undefined>;
}

export function putView(session: Session, slot: Slot, view: Relation, replace: boolean): void {
  const old = slot.shelf.get(slot.key);
  if (old && !replace) throw alreadyExists(slot);
  if (old?.kind === "table") {
    throw analysisError("EXPECT_VIEW_NOT_TABLE.NO_ALTERNATIVE", `The table ${quoteName(slot.path)} is not a view.`);
  }
  const oldPlan = old && planIfSound(old);
  if (oldPlan && oldPlan !== view.plan()) uncache(session, oldPlan);
  slot.shelf.set(slot.key, view);
}

/** The view's plan, unless something that it reads has been dropped or changed out of shape. */
export function planIfSound(view: Relation): Plan | undefined {
  try {
    return view.plan();
  } catch {
    return undefined;
  }
}

/** A view made in SQL keeps its query, and is resolved again when a name in it has come to mean something else. */
export function createView(session: Session, definition: Omit<CreateView, "kind">): void {
  const { name, query, scope, replace, ifNotExists } = definition;
  const isPermanent = scope === "permanent";
  const slot = isPermanent ? session.names.slot(name) : session.names.tempSlot(name, scope === "global");
  checkArity(slot, query, session.context);
  const first = resolveNoting(query, session.names, session.context);
  if (isPermanent) checkPermanent(slot, first);
  if (ifNotExists && slot.shelf.has(slot.key)) return;
  if (replace) checkAcyclic(slot, relationsOf(first));

  const names = session.names.pinned(!isPermanent);
  let [resolution, plan] = [first, first.plan];
  checkDistinctNames(plan.output.map(({ label }) => label));
  const current = (): Plan => {
    if (isCurrent(resolution, names, session.context)) return plan;
    const next = resolveNoting(query, names, session.context);
    [resolution, plan] = [next, inShapeOf(first.plan, next.plan, slot)];
    return plan;
  };
  const reads = (): Relation[] => [...resolution.tables.values()].flatMap((table) => names.find(table.name) ?? []);
  putView(session, slot, { kind: "view", path: slot.path, plan: current, reads }, replace);
}

function resolveNoting(query: Query, names: Namespace, context: Context): Resolution {
  const tables = new Map<string, { name: readonly string[]; relation: Relation; plan: Plan }>();
  const udfs = new Map<string, UserFunction | undefined>();
  const plan = resolveQuery(query, {
    ...context,
    udf: (name) => udfs.set(name, context.udf(name)).get(name),
    table(name): Plan {
      const relation = names.get(name);
      const table = { name, relation, plan: relation.plan() };
      tables.set(quoteName(name), table);
      return qualify(table.plan, relation.path);
    },
  });
  return { plan, tables, udfs };
}

function relationsOf({ tables }: Resolution): Relation[] {
  return Array.from(tables.values(), ({ relation }) => relation);
}

function isCurrent({ tables, udfs }: Resolution, names: Namespace, context: Context): boolean {
  return (
    [...udfs].every(([name, udf]) => context.udf(name) === udf) &&
    [...tables.values()].every(({ name, plan }) => names.find(name)?.plan() === plan)
  );
}

/** A view keeps the columns and types that it was made with. */
function inShapeOf(original: Plan, plan: Plan, { path }: Slot): Plan {
  const columns = original.output.map((wanted) => {
    const [found] = columnsNamed(plan.output, wanted.label);
    if (!found) {
      const message = `The query of the view ${quoteName(path)} no longer gives the column ${quoteName([wanted.label])}.`;
      throw analysisError("INCOMPATIBLE_VIEW_SCHEMA_CHANGE", `${message} Create the view again.`);
    }
    const wider = wanted.type.kind === "string" ? wanted.type : widerType(found.type, wanted.type);
    const isUpCast = wider && sameType(wider, wanted.type) && (found.type.kind !== "string" || wider.kind === "string");
    if (!isUpCast && isTemporary({ path })) {
      const [from, to] = [sqlTypeName(found.type), sqlTypeName(wanted.type)];
      const message = `Cannot up cast ${wanted.label} from "${from}" to "${to}" in the view ${quoteName(path)}.`;
      throw analysisError("CANNOT_UP_CAST_DATATYPE", `${message} Create the view again.`);
    }
    return computed(castTo(found, wanted.type), wanted.label);
  });
  return project(plan, columns);
}

function checkArity({ path }: Slot, query: Query, context: Context): void {
  if (query.kind !== "aliased" || !query.columns) return;
  const [named, given] = [query.columns.length, resolveQuery(query.child, context).output.length];
  if (named === given) return;
  throw analysisError(
    `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${named > given ? "NOT_ENOUGH" : "TOO_MANY"}_DATA_COLUMNS`,
    `Cannot create view ${quoteName(path)}: it names ${named} columns, and its query gives ${given}.`,
  );
}

function checkPermanent(slot: Slot, resolution: Resolution): void {
  checkStoredName(slot.key);
  const udf = [...resolution.udfs].find(([, found]) => found)?.[0];
  const temporary = relationsOf(resolution).find(isTemporary)?.path ?? (udf && [udf]);
  if (!temporary) return;
  throw analysisError(
    "INVALID_TEMP_OBJ_REFERENCE",
    `Cannot create the persistent view ${quoteName(slot.path)} because it references the temporary object ` +
      `${quoteName(temporary)}. Use CREATE TEMP VIEW.`,
  );
}

function checkAcyclic({ shelf, key, path }: Slot, read: readonly Relation[]): void {
  const old = shelf.get(key);
  const reached = new Set(read);
  for (const relation of reached) for (const next of relation.reads?.() ?? []) reached.add(next);
  if (old?.kind === "view" && reached.has(old)) {
    throw analysisError(
      "RECURSIVE_VIEW",
      `Recursive view ${quoteName(path)} detected. Give the new view another name.`,
    );
  }
}
