import { childrenOf } from "../build.ts";
import { analysisError, type SparkError, unsupported } from "../errors.ts";
import type { BoundExpr, WindowExpr } from "../expr.ts";
import { nearest } from "../nearest.ts";
import type { Plan } from "../plan.ts";
import type { Attribute, Typed, Variable } from "../typed.ts";
import type { UserFunction } from "../user-function.ts";

/** What names mean beyond the plan at hand. */
export interface Context {
  readonly udf: (name: string) => UserFunction | undefined;
  /** A view or a table. Throws if there is none. */
  readonly table: (name: readonly string[]) => Plan;
  readonly database?: () => string;
  readonly setting?: (key: string) => string | undefined;
  /** The tables of the WITH clauses in reach, by lower-case name. */
  readonly commonTables?: ReadonlyMap<string, Plan>;
  readonly windows?: ReadonlyMap<string, WindowExpr>;
  /** In a subquery, the query around it. */
  readonly outer?: Outer;
}

export interface Outer {
  readonly scope: Scope;
  /** The parameter by which the subquery gets a value of that scope. */
  readonly parameterFor: (value: Typed) => Typed;
  /** The value that a parameter stands for. */
  readonly valueOf: (parameter: Typed) => Typed | undefined;
  /** The parameters that have been handed out so far. */
  readonly parameters: () => Variable[];
}

export interface Scope {
  readonly context: Context;
  /** The plan whose rows the expression is about. */
  readonly plan: Plan;
  /** Where columns are looked for, in turn. */
  readonly layers: readonly (readonly Attribute[])[];
  /** Where they are looked for inside an aggregate function, if that is elsewhere. */
  readonly aggregated?: readonly (readonly Attribute[])[];
  /** Lambda parameters, by lower-case name. They come before columns. */
  readonly variables?: ReadonlyMap<string, Typed>;
  /** Earlier items of the same select list, by lower-case name. They come after columns. */
  readonly aliases?: ReadonlyMap<string, Typed | "ambiguous">;
}

/** A value, and the parts of the name that are left to look up inside it. */
export interface Found {
  readonly value: Typed;
  readonly fields: readonly string[];
}

export function scopeOf(plan: Plan, context: Context): Scope {
  return { context, plan, layers: [plan.output, hiddenOf(plan)] };
}

export function hiddenOf(plan: Plan): readonly Attribute[] {
  if (plan.kind === "project") return plan.hidden ?? [];
  if (plan.kind === "join") return [plan.left, plan.right].flatMap(hiddenOf);
  return plan.kind === "filter" || plan.kind === "sort" || plan.kind === "limit" ? hiddenOf(plan.child) : [];
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function quoteName(parts: readonly string[]): string {
  return parts.map((part) => `\`${part.replaceAll("`", "``")}\``).join(".");
}

/** The positions at which each lower-case name may stand. Lists that differ in a few columns share one. */
type NameIndex = Map<string, Set<number>>;

const indexes = new WeakMap<readonly Attribute[], NameIndex>();

function indexOf(attributes: readonly Attribute[]): NameIndex {
  return indexes.get(attributes) ?? addToIndex(new Map(), attributes, attributes.keys());
}

function addToIndex(index: NameIndex, attributes: readonly Attribute[], positions: Iterable<number>): NameIndex {
  for (const position of positions) {
    const key = attributes[position]?.label.toLowerCase() ?? "";
    index.set(key, (index.get(key) ?? new Set<number>()).add(position));
  }
  indexes.set(attributes, index);
  return index;
}

/** Spares `attributes` an index of its own. It has the names of `earlier`, except at the `changed` positions. */
export function inheritIndex(attributes: readonly Attribute[], earlier: readonly Attribute[], changed: number[]): void {
  addToIndex(indexOf(earlier), attributes, changed);
}

/** Indexed, so that naming every column of a wide table takes linear time. */
export function positionsNamed(attributes: readonly Attribute[], name: string): number[] {
  const candidates = [...(indexOf(attributes).get(name.toLowerCase()) ?? [])].sort((a, b) => a - b);
  return candidates.filter((position) => attributes[position]?.label.toLowerCase() === name.toLowerCase());
}

export function columnsNamed(attributes: readonly Attribute[], name: string): readonly Attribute[] {
  return positionsNamed(attributes, name).flatMap((position) => attributes[position] ?? []);
}

export function hasQualifier({ qualifier }: Attribute, wanted: readonly string[]): boolean {
  return wanted.every((part, i) => sameName(part, qualifier[qualifier.length - wanted.length + i] ?? ""));
}

export function findName(parts: readonly string[], scope: Scope): Found | undefined {
  const [first = "", ...fields] = parts;
  const variable = scope.variables?.get(first.toLowerCase());
  if (variable) return { value: variable, fields };
  for (const layer of scope.layers) {
    const found = findColumn(parts, layer);
    if (found) return found;
  }
  const alias = scope.aliases?.get(first.toLowerCase());
  if (alias === "ambiguous") {
    throw analysisError(
      "AMBIGUOUS_LATERAL_COLUMN_ALIAS",
      `Several earlier columns have the alias ${quoteName([first])}.`,
    );
  }
  if (alias) return { value: alias, fields };
  const { outer } = scope.context;
  const found = outer && findName(parts, outer.scope);
  return found && { ...found, value: outer.parameterFor(found.value) };
}

/** In `a.b.c`, a longer qualifier wins over a struct's field. */
function findColumn(parts: readonly string[], layer: readonly Attribute[]): Found | undefined {
  for (const [position, label] of [...parts.entries()].reverse()) {
    const matches = columnsNamed(layer, label).filter((column) => hasQualifier(column, parts.slice(0, position)));
    const [match] = matches;
    if (!match) continue;
    if (matches.some(({ id }) => id !== match.id)) throw ambiguous(parts, matches);
    return { value: { ...match, label }, fields: parts.slice(position + 1) };
  }
  return undefined;
}

function ambiguous(parts: readonly string[], matches: readonly Attribute[]): SparkError {
  const names = matches.map(({ qualifier, label }) => quoteName([...qualifier, label]));
  return analysisError(
    "AMBIGUOUS_REFERENCE",
    `Reference ${quoteName(parts)} is ambiguous, could be: [${names.join(", ")}].`,
  );
}

export function unresolvedColumn(parts: readonly string[], columns: readonly Attribute[]): SparkError {
  if (parts.join(".").toLowerCase() === "current_time") return unsupported("The type TIME (current_time)");
  const problem = `A column, variable, or function parameter with name ${quoteName(parts)} cannot be resolved.`;
  const names = columns.map(({ qualifier, label }) => quoteName([...(parts.length > 1 ? qualifier : []), label]));
  const suggestions = nearest(quoteName(parts), names, 5);
  return suggestions.length === 0
    ? analysisError("UNRESOLVED_COLUMN.WITHOUT_SUGGESTION", problem)
    : analysisError(
        "UNRESOLVED_COLUMN.WITH_SUGGESTION",
        `${problem} Did you mean one of the following? [${suggestions.join(", ")}].`,
      );
}

export function findBound({ attribute, plan }: BoundExpr, scope: Scope): Attribute {
  for (const layer of scope.layers) {
    if (layer === plan.output) return attribute;
    const isCopy = ({ id, formerIds = [] }: Attribute): boolean => [id, ...formerIds].includes(attribute.id);
    const copy = layer.find(isCopy);
    if (!copy) continue;
    // A join by name hides one side's key, which may be the one that is meant.
    const copies = [...layer, ...hiddenOf(scope.plan)].filter(isCopy);
    if (copies.every(({ id }) => id === copy.id)) return { ...copy, label: attribute.label };
    const [first, second] = trace(scope.plan, plan, attribute.id).sort((a, b) => a.depth - b.depth);
    const chosen = first?.depth === second?.depth ? undefined : copies.find(({ id }) => id === first?.id);
    if (chosen) return chosen;
    throw analysisError(
      "AMBIGUOUS_COLUMN_REFERENCE",
      `Column ${quoteName([attribute.label])} is ambiguous, because its DataFrame is on both sides of a join. ` +
        `Name the sides with df.alias("a"), and the column as col("a.${attribute.label}").`,
    );
  }
  const available = scope.plan.output.map(({ label }) => `"${label}"`).join(", ");
  throw analysisError(
    "MISSING_ATTRIBUTES.RESOLVED_ATTRIBUTE_MISSING_FROM_INPUT",
    `Resolved attribute(s) "${attribute.label}" missing from ${available}. The column belongs to another DataFrame.`,
  );
}

/** For each place where `source` occurs in `plan`: how deep it is, and the id that its column has at the top. */
function trace(plan: Plan, source: Plan, id: number): { id: number; depth: number }[] {
  if (plan === source) return [{ id, depth: 0 }];
  const below = childrenOf(plan).flatMap((child) => trace(child, source, id));
  return below.map((found) => {
    const copy = plan.kind === "project" && plan.output.find(({ formerIds }) => formerIds?.at(-1) === found.id);
    // Giving a side new ids is not a step that the user took.
    return copy && !childrenOf(plan)[0]?.output.some((other) => other.id === copy.id)
      ? { id: copy.id, depth: found.depth }
      : { id: found.id, depth: found.depth + 1 };
  });
}
