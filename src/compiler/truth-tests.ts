import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import { ancestors } from "./bindings.ts";
import { RESERVED, RUNTIME } from "./names.ts";
import { rangeOf } from "./positions.ts";
import { at, js, statementsOf } from "./print.ts";
import { isFunction, type Rewrite } from "./tree.ts";

/*
 * A Column is an object, so JavaScript takes it for true. Where one may be tested, the driver's code keeps the value in
 * a temporary and asks `instanceof`. Only for a Column does it go on to call the runtime. Shipped code has none of
 * this, since no Column reaches an executor.
 */

const CHECKS = `${RUNTIME}.truthChecks`;
const COLUMN = `${RESERVED}Column`;
const NEVER_A_COLUMN = /^((Template)?Literal|(Binary|Unary|Update|Array|Object|New|Class|(Arrow)?Function)Expression)$/;

/** Declared once, around a cell's code. */
export const IMPORT_COLUMN = `const ${COLUMN} = ${CHECKS}.Column;`;

const isColumn = (name: string): string => `typeof ${name} === "object" && ${name} instanceof ${COLUMN}`;

/** What asks whether a value is true. The runtime words its advice by it. */
export type Tester = "&&" | "||" | "!" | "?:" | "if";

type Joining = ES.LogicalExpression | ES.AssignmentExpression;

export class TruthTests {
  /** By the function that declares them, where they cost no more than a register. */
  private readonly temporaries = new Map<ES.Node, string[]>();
  private count = 0;

  constructor(private readonly cell: Analysis) {}

  readonly check: Rewrite = (copy, original) => {
    if (isFunction(copy) && this.temporaries.has(original)) {
      const body = [js`${this.declaration(original)}`, ...statementsOf(copy.body)];
      return { ...copy, body: { type: "BlockStatement", body } };
    }
    if (copy.type === "LogicalExpression" && original.type === copy.type) return this.checkJoin(copy, original);
    if (copy.type === "AssignmentExpression" && original.type === copy.type)
      return this.checkAssignment(copy, original);
    return this.checkCall(copy, original);
  };

  /** Declares the temporaries of a function, or of the cell's top level, once that has been rewritten. */
  declaration(owner: ES.Node): string {
    const names = this.temporaries.get(owner);
    return names ? `var ${names.join(", ")};` : "";
  }

  /** `c.gt(3) && …`: the runtime is told what was called, since a user's own function may give a Column or nothing. */
  private checkCall(copy: ES.Node, original: ES.Node): ES.Node {
    const call = copy.type === "ChainExpression" ? copy.expression : copy;
    const tester = call.type === "CallExpression" ? this.testerOf(original) : undefined;
    if (call.type !== "CallExpression" || !tester) return copy;
    // `extra?.alias("a") || lit(0)` tests for a missing column.
    if (tester === "||" && call !== copy) return copy;
    const written = (original.type === "ChainExpression" ? original.expression : original) as ES.CallExpression;
    const checked = (made: ES.Node, check: string, clue: ES.Node): ES.Node => {
      const value = this.temporary(original);
      const checking = at(original, js`${CHECKS}.${check}(${value}, "${tester}", ${clue})`);
      return js`(${value} = ${made}, ${isColumn(value)} ? ${checking} : ${value})`;
    };
    const { callee } = call;
    if (callee.type !== "MemberExpression" || written.callee.type !== callee.type) {
      const fn = this.reread(callee, written.callee);
      return fn ? checked(copy, "checkCallOf", fn) : copy;
    }
    const owner = this.reread(callee.object, written.callee.object);
    if (owner) return checked(copy, "checkCallOf", owner);
    const { property, object, computed } = callee;
    const mayBeColumns = computed || (property.type === "Identifier" && this.cell.isColumnMethod(property.name));
    if (!mayBeColumns || object.type === "Super") return copy;
    if (call !== copy) {
      // A temporary would cut the optional chain in two.
      const method = this.keyOf(callee, written.callee);
      return method ? checked(copy, "checkMethod", method) : copy;
    }
    const kept = this.temporary(original);
    const keeping = { ...call, callee: { ...callee, object: js`(${kept} = (${object}))` } };
    return checked(keeping, "checkCallOf", js`${kept}`);
  }

  /** `low && high` as a value. As a test, it asks whether both are there. */
  private checkJoin(copy: ES.LogicalExpression, original: ES.LogicalExpression): ES.Node {
    const tester = this.testerOf(original);
    if (copy.operator === "??" || (tester && tester !== "||") || !this.mayJoinColumns(original)) return copy;
    const joined = this.join(copy.operator, copy, original, js`(${copy.left})`, (right) => right);
    return at(original, joined);
  }

  /** `low &&= high`, with the target's object and key evaluated once, as the operator does. */
  private checkAssignment(copy: ES.AssignmentExpression, original: ES.AssignmentExpression): ES.Node {
    const { operator, left } = copy;
    if ((operator !== "&&=" && operator !== "||=") || !this.mayJoinColumns(original)) return copy;
    const setUp: ES.Node[] = [];
    const once = (part: ES.Node): ES.Expression => {
      const name = this.temporary(original);
      setUp.push(js`${name} = (${part}), `);
      return js`${name}`;
    };
    const target =
      left.type === "MemberExpression"
        ? {
            ...left,
            object: left.object.type === "Super" ? left.object : once(left.object),
            property: left.computed ? once(left.property) : left.property,
          }
        : left;
    const assign = (right: ES.Node): ES.Node => js`(${target} = ${right})`;
    return at(original, js`(${setUp}${this.join(operator === "&&=" ? "&&" : "||", copy, original, target, assign)})`);
  }

  private join(
    operator: "&&" | "||",
    copy: Joining,
    original: Joining,
    left: ES.Node,
    use: (right: ES.Node) => ES.Node,
  ): ES.Node {
    const value = this.temporary(original);
    const place = `${String(this.cell.submission)}, ${String(this.cell.spanOf(rangeOf(original)).line)}`;
    if (operator === "&&") {
      const right = this.temporary(original);
      const checked = js`(${right} = (${copy.right}), ${isColumn(right)} ? ${CHECKS}.checkAnd(${value}, ${right}, ${place}) : ${right})`;
      return js`((${value} = ${left}) ? ${use(checked)} : ${value})`;
    }
    // JavaScript never evaluates the right side, so the runtime sees it only if reading it does nothing.
    const unevaluated = this.pathOf(copy.right, original.right).map((part) => js`, ${part}`);
    const check = js`${CHECKS}.checkOr(${value}, ${place}${unevaluated})`;
    return js`((${value} = ${left}) ? ${isColumn(value)} ? ${check} : ${value} : ${use(js`(${copy.right})`)})`;
  }

  private mayJoinColumns({ left, right }: Joining): boolean {
    const isGlobal = right.type === "Identifier" && !this.cell.mentions.has(right);
    return !NEVER_A_COLUMN.test(left.type) && !NEVER_A_COLUMN.test(right.type) && !isConstantColumn(right) && !isGlobal;
  }

  /** What tests the value of `node`, directly or as the value of an expression around it. */
  private testerOf(node: ES.Node): Tester | undefined {
    const parent = this.cell.parents.get(node);
    switch (parent?.type) {
      case "IfStatement":
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
        return parent.test === node ? "if" : undefined;
      case "UnaryExpression":
        return parent.operator === "!" ? "!" : undefined;
      case "CallExpression": {
        const { callee, arguments: args } = parent;
        return callee.type === "Identifier" && callee.name === "Boolean" && args[0] === node ? "if" : undefined;
      }
      case "LogicalExpression":
        if (parent.left === node && parent.operator !== "??") return parent.operator;
        return parent.operator === "&&" ? this.testerOfBranch(parent) : this.testerOf(parent);
      case "ConditionalExpression":
        return parent.test === node ? "?:" : this.testerOfBranch(parent);
      case "SequenceExpression":
        return parent.expressions.at(-1) === node ? this.testerOf(parent) : undefined;
      case "AwaitExpression":
        return this.testerOf(parent);
      default:
        return undefined;
    }
  }

  /** `(extra && extra.alias("a")) || lit(0)` tests for a missing column. */
  private testerOfBranch(choice: ES.Node): Tester | undefined {
    const tester = this.testerOf(choice);
    return tester === "||" ? undefined : tester;
  }

  /** Code that reads a variable, or a path such as `a.b[i]`, again without failing. */
  private reread(copy: ES.Node, original: ES.Node): ES.Node | undefined {
    if (original.type === "Literal" || this.cell.mentions.has(original)) return js`(${copy})`;
    if (copy.type === "ChainExpression" && original.type === copy.type) {
      return this.reread(copy.expression, original.expression);
    }
    if (copy.type !== "MemberExpression" || original.type !== copy.type) return undefined;
    const object = this.reread(copy.object, original.object);
    if (!copy.computed) return object && js`${object}?.${copy.property}`;
    const key = this.keyOf(copy, original);
    return object && key && js`${object}?.[${key}]`;
  }

  /** A variable and the keys that lead on from it, which the runtime follows without running a getter. Or nothing. */
  private pathOf(copy: ES.Node, original: ES.Node): ES.Node[] {
    if (copy.type === "ChainExpression" && original.type === copy.type) {
      return this.pathOf(copy.expression, original.expression);
    }
    if (copy.type === "MemberExpression" && original.type === copy.type && copy.property.type !== "PrivateIdentifier") {
      const [path, key] = [this.pathOf(copy.object, original.object), this.keyOf(copy, original)];
      return path.length > 0 && key ? [...path, key] : [];
    }
    const variable = this.reread(copy, original);
    return variable ? [variable] : [];
  }

  private keyOf(copy: ES.MemberExpression, original: ES.MemberExpression): ES.Node | undefined {
    if (copy.computed) return this.reread(copy.property, original.property);
    return copy.property.type === "Identifier" ? js`"${copy.property.name}"` : undefined;
  }

  /** A parameter's default cannot see its function's variables, so it uses those of the code around it. */
  private temporary(node: ES.Node): string {
    const around = [...ancestors(node, this.cell.parents)];
    const owner =
      around.find(([parent, child]) => isFunction(parent) && parent.body === child)?.[0] ?? this.cell.program;
    const name = `${RESERVED}t${String(this.count++)}`;
    const names = this.temporaries.get(owner) ?? [];
    names.push(name);
    this.temporaries.set(owner, names);
    return name;
  }
}

/** `lit(0)`, perhaps cast or named, which is what stands in for a missing column. */
function isConstantColumn(node: ES.Node): boolean {
  if (node.type !== "CallExpression") return false;
  const { callee } = node;
  const id = callee.type === "MemberExpression" ? callee.property : callee;
  if (id.type !== "Identifier") return false;
  const isDecorated = callee.type === "MemberExpression" && ["cast", "alias", "as"].includes(id.name);
  return isDecorated ? isConstantColumn(callee.object) : id.name === "lit";
}
