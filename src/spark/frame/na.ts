import { driverOnly } from "../../closure/index.ts";
import * as plans from "../../plan/index.ts";
import { aliasExpr, type Attribute, callExpr, type DataType, type Expr } from "../../plan/index.ts";
import { wrongArgument } from "../argument-hints.ts";
import {
  castExpr,
  doubleExpr,
  entriesOf,
  expectInteger,
  expectNames,
  isPlainObject,
  literalExpr,
  nameExpr,
} from "../arguments.ts";
import { derive, type FrameBase, planOf, stateOf } from "./base.ts";

type Pair = readonly [unknown, unknown];

/** `df.na`: dropping and filling what is null or NaN. */
export class NaFunctions<Frame extends FrameBase> {
  readonly #frame: Frame;

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  /** Takes any of `how` ("any" or "all"), `thresh` (how many values a row must have) and `subset`, or an object of them. */
  drop(...args: unknown[]): Frame {
    const plain = args.filter((arg) => arg !== null && arg !== undefined && !isPlainObject(arg));
    const {
      how = typeof plain[0] === "string" ? plain.shift() : "any",
      thresh = typeof plain[0] === "number" ? plain.shift() : undefined,
      subset = plain.length > 0 ? plain.flat() : undefined,
    } = args.find(isPlainObject) ?? {};
    if (how !== "any" && how !== "all") throw wrongArgument('"any" or "all"', how, "Put columns' names in an array.");
    const columns = subset === undefined ? this.#all() : expectNames([subset]).map(nameExpr);
    const present = columns.map((column) => callExpr("isnotnull", withoutNaN(column, this.#resolve(column).type)));
    const condition =
      thresh === undefined
        ? combined(how === "any" ? "and" : "or", present, literalExpr(how === "any"))
        : atLeast(expectInteger(thresh, "thresh"), present);
    return derive(this.#frame, (plan, context) => plans.filter(plan, condition, context));
  }

  /** Fills the columns whose type suits `value`, or takes an object with a value for each column. */
  fill(value: unknown, subset?: unknown): Frame {
    if (isPlainObject(value) || value instanceof Map) {
      const fills = entriesOf(value, "values by column").flatMap(([name, fill]) => {
        kindOf(fill);
        return this.#subset(name).map(({ id }) => [id, literalExpr(fill)] as const);
      });
      return this.#fill(new Map(fills));
    }
    const kind = kindOf(value);
    const fill = typeof value === "number" ? doubleExpr(value) : literalExpr(value);
    const columns = this.#subset(subset).filter(({ type }) => isOfKind(type, kind));
    return this.#fill(new Map(columns.map(({ id }) => [id, fill])));
  }

  /** Takes PySpark's `(from, to, subset)` and `(replacements, subset)`, or Scala's `(columns, replacements)`. */
  replace(first: unknown, second?: unknown, third?: unknown): Frame {
    const isMapping = (arg: unknown): boolean => isPlainObject(arg) || arg instanceof Map;
    if (isMapping(first)) return this.#replace(pairsOf(first), third ?? second ?? undefined);
    if (isMapping(second)) return this.#replace(pairsOf(second), first === "*" ? undefined : first);
    const from: unknown[] = [first].flat();
    const to: unknown[] = Array.isArray(second) ? second : from.map(() => second);
    if (from.length !== to.length) {
      throw plans.illegalArgument(`replace() got ${from.length} values to replace, but ${to.length} replacements.`);
    }
    return this.#replace(
      from.map((value, i) => [value, to[i]]),
      third,
    );
  }

  #fill(fills: ReadonlyMap<number, Expr>): Frame {
    return this.#rewrite((column, { id, type }) => {
      const fill = fills.get(id);
      return fill && callExpr("coalesce", withoutNaN(column, type), castExpr(fill, type));
    });
  }

  #replace(pairs: readonly Pair[], subset: unknown): Frame {
    const [kind, other] = new Set(pairs.flatMap(([from, to]) => (to === null ? [from] : [from, to])).map(kindOf));
    if (other) throw plans.illegalArgument("[MIXED_TYPE_REPLACEMENT] Mixed type replacements are not supported.");
    const ids = new Set(this.#subset(subset).map(({ id }) => id));
    const constant = (value: unknown): Expr => (typeof value === "number" ? doubleExpr(value) : literalExpr(value));
    return this.#rewrite((column, { id, type }) => {
      if (!kind || !ids.has(id) || !isOfKind(type, kind)) return undefined;
      const branches = pairs.flatMap(([from, to]) => [
        callExpr("=", column, constant(from)),
        castExpr(constant(to), type),
      ]);
      return callExpr("when", ...branches, column);
    });
  }

  #rewrite(replacement: (column: Expr, attribute: Attribute) => Expr | undefined): Frame {
    return derive(this.#frame, (plan, context) => {
      const columns = plan.output.map((attribute) => {
        const column = plans.boundExpr(attribute, plan);
        const replaced = replacement(column, attribute);
        return replaced ? aliasExpr(replaced, attribute.label) : column;
      });
      return plans.select(plan, columns, context);
    });
  }

  #all(): Expr[] {
    const plan = planOf(this.#frame);
    return plan.output.map((column) => plans.boundExpr(column, plan));
  }

  #resolve(column: Expr): plans.Typed {
    return plans.resolve(column, plans.scopeOf(planOf(this.#frame), stateOf(this.#frame).context));
  }

  #subset(given: unknown): readonly Attribute[] {
    const names = isPlainObject(given) ? given.subset : given;
    if (names === undefined || names === null) return planOf(this.#frame).output;
    return expectNames([names]).map((name) => {
      const column = this.#resolve(nameExpr(name));
      if (column.kind === "attribute") return column;
      throw plans.unsupported(`Filling or replacing the nested field ${name}`, "Use withField().");
    });
  }
}

driverOnly(NaFunctions, "Microsoft.Spark.Sql.DataFrameNaFunctions");

type Kind = "number" | "string" | "boolean";

function kindOf(value: unknown): Kind {
  const kind = typeof value === "bigint" ? "number" : typeof value;
  if (kind === "number" || kind === "string" || kind === "boolean") return kind;
  throw wrongArgument("a number, a string or a boolean", value);
}

function isOfKind(type: DataType, kind: Kind): boolean {
  return kind === "number" ? plans.isNumeric(type) : type.kind === kind;
}

/** An object's keys are always strings, so they are read as numbers or booleans when its values are. */
function pairsOf(mapping: unknown): Pair[] {
  const pairs = entriesOf(mapping, "replacements");
  if (mapping instanceof Map) return pairs;
  const kind = pairs.flatMap(([, to]) => (to === null ? [] : kindOf(to)))[0];
  const isNumber = (key: unknown): boolean => String(Number(key)) === key;
  if (!kind && pairs.length > 0 && pairs.every(([from]) => isNumber(from))) {
    throw plans.illegalArgument(
      'An object cannot tell the number 1 from the string "1". Use replace(from, null), or a Map.',
    );
  }
  return pairs.map(([from, to]) => {
    if (kind === "number" && isNumber(from)) return [Number(from), to];
    return [kind === "boolean" && (from === "true" || from === "false") ? from === "true" : from, to];
  });
}

function withoutNaN(column: Expr, type: DataType): Expr {
  return plans.isFloating(type) ? callExpr("when", callExpr("not", callExpr("isnan", column)), column) : column;
}

function atLeast(count: number, conditions: readonly Expr[]): Expr {
  const ones = conditions.map((condition) => callExpr("when", condition, literalExpr(1), literalExpr(0)));
  return callExpr(">=", combined("+", ones, literalExpr(0)), literalExpr(count));
}

/** Combines by halves, so that a wide table does not give a deep expression. */
function combined(operator: string, terms: readonly Expr[], ifNone: Expr): Expr {
  if (terms.length <= 1) return terms[0] ?? ifNone;
  const halves = [terms.slice(0, terms.length >> 1), terms.slice(terms.length >> 1)];
  return callExpr(operator, ...halves.map((half) => combined(operator, half, ifNone)));
}
