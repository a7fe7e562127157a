import type * as ES from "estree";
import type { Bindings } from "./bindings.ts";
import { FUEL, RESERVED, RUNTIME, TANK } from "./names.ts";
import { js } from "./print.ts";
import { contains, isClass, isFunction, isLoop, type LoopNode } from "./tree.ts";

/*
 * A call in a tight loop, even one that is rarely made, has V8 box the loop's numbers. So an innermost loop runs
 * in stretches, and polls between them. `break` and `continue` keep their meaning in the inner do-while.
 */

const PAUSED = `${RESERVED}paused`;
const FROM = `${RESERVED}from`;
const STOP = `${RESERVED}stop`;
const REFUEL = `${FUEL} = ${RUNTIME}.poll(${TANK});`;
const HAS_NO_EFFECT = /^(Identifier|Literal|BinaryExpression)$/;
const RUNS_OTHER_CODE = /^(AwaitExpression|YieldExpression|TaggedTemplateExpression|SpreadElement)$/;

export const isSameCall = (node: ES.Node): boolean => !isFunction(node) && !isClass(node);

/** Whether code calls anything that may be slow. A method of `Math` never is. */
export function makesCalls(root: ES.Node): boolean {
  const isMath = (callee: ES.Node): boolean =>
    callee.type === "MemberExpression" && callee.object.type === "Identifier" && callee.object.name === "Math";
  return contains(
    root,
    (n) => n.type === "NewExpression" || (n.type === "CallExpression" && !isMath(n.callee)),
    isSameCall,
  );
}

/** A loop that polls whenever its fuel runs out. `original` is the loop as written. */
export function withPolls(loop: LoopNode, original: ES.Node, cell: Bindings): ES.Node {
  const isInnermost = !contains(original, (n) => n !== original && (isLoop(n) || isFunction(n) || isClass(n)));
  if (isInnermost && cell.parents.get(original)?.type !== "LabeledStatement") {
    if (loop.type === "ForStatement") return counted(loop, original, cell) ?? inStretches(loop, loop.init, loop.update);
    if (loop.type === "WhileStatement") return inStretches(loop);
    if (loop.type === "ForOfStatement" && endsWithItsArray(original, cell)) return overShortArray(loop);
  }
  return pollingEachTime(loop);
}

function pollingEachTime(loop: LoopNode): ES.Node {
  return { ...loop, body: js`{ if (--${FUEL} < 0) ${REFUEL} ${loop.body} }` };
}

/** An iterator cannot be left and taken up again, so a short array is paid for beforehand and read with no poll. */
function overShortArray(loop: ES.ForOfStatement): ES.Node {
  return js`{ if (${RUNTIME}.isShortArray(${loop.right})) {
if ((${FUEL} -= ${loop.right}.length) < 0) ${REFUEL} ${loop} } else ${pollingEachTime(loop)} }`;
}

/** Whether a `for…of` is over a variable, and does nothing that could be slow or make the array longer. */
function endsWithItsArray(loop: ES.Node, { declared, mentions }: Bindings): boolean {
  if (loop.type !== "ForOfStatement" || loop.await || loop.left.type !== "VariableDeclaration") return false;
  const array = loop.right.type === "Identifier" ? mentions.get(loop.right)?.binding : undefined;
  if (!array || declared.get(loop)?.includes(array) || makesCalls(loop)) return false;
  const hasMember = (target: ES.Node): boolean => contains(target, (n) => n.type === "MemberExpression");
  return !contains(
    loop,
    (n) =>
      RUNS_OTHER_CODE.test(n.type) ||
      (n.type === "AssignmentExpression" && hasMember(n.left)) ||
      (n.type === "UpdateExpression" && hasMember(n.argument)),
  );
}

function inStretches(
  loop: ES.ForStatement | ES.WhileStatement,
  init?: ES.Node | null,
  update?: ES.Node | null,
): ES.Node {
  const test = js`(${loop.test ?? "true"})`;
  const start = init?.type === "VariableDeclaration" ? init : js`(${init ?? "0"});`;
  return js`{ ${start} while (${test}) { let ${PAUSED} = false;
do ${loop.body} while ((${update ?? "0"}), !(${PAUSED} = --${FUEL} < 0) && ${test});
if (!${PAUSED}) break; ${REFUEL} } }`;
}

/** In `for (let i = a; i < b; i++)` the counter itself ends a stretch, so an iteration costs nothing extra. */
function counted(loop: ES.ForStatement, original: ES.Node, cell: Bindings): ES.Node | undefined {
  const { init, test, body } = loop;
  const i = original.type === "ForStatement" ? counterOf(original, cell) : undefined;
  if (i === undefined || !init || test?.type !== "BinaryExpression") return undefined;
  const { operator, right } = test;
  const varies = (n: ES.Node): boolean =>
    n.type === "MemberExpression" || (n.type === "Identifier" && !cell.mentions.get(n)?.binding.constant);
  const bound = ((original as ES.ForStatement).test as ES.BinaryExpression).right;
  const within = `${i} ${operator} ${STOP}`;
  const isNumber = `typeof ${i} === "number"`;
  return js`{ ${init} while (${test}) { const ${FROM} = ${i};
const ${STOP} = ${isNumber} && ${i} + ${FUEL} + 1 < (${right}) ? ${i} + ${FUEL} + 1 : (${right});
do ${body} while (${i}++, ${within}${contains(bound, varies) ? js` && ${test}` : ""});
if (${isNumber} && (${FUEL} = (${FUEL} - (${i} - ${FROM})) | 0) < 0) ${REFUEL}
if (${within}) break; } }`;
}

function counterOf(loop: ES.ForStatement, { declared, mentions }: Bindings): string | undefined {
  const { init, test, update, body } = loop;
  const [counter, ...others] = declared.get(loop) ?? [];
  if (!init || !counter || counter.constant || others.length > 0) return undefined;
  const isCounter = (node: ES.Node): boolean => mentions.get(node)?.binding === counter;
  if (update?.type !== "UpdateExpression" || update.operator !== "++" || !isCounter(update.argument)) return undefined;
  if (test?.type !== "BinaryExpression" || !["<", "<="].includes(test.operator) || !isCounter(test.left))
    return undefined;
  // The bound is read more often than written, so reading it must do nothing.
  const isLength = (n: ES.Node): boolean =>
    n.type === "MemberExpression" && !n.computed && n.property.type === "Identifier" && n.property.name === "length";
  const isSimple = !contains(test.right, (n) => isCounter(n) || !(HAS_NO_EFFECT.test(n.type) || isLength(n)));
  const isChanged = contains(body, (n) => isCounter(n) && mentions.get(n)?.writes === true);
  const isBigInt = contains(init, (n) => n.type === "Literal" && "bigint" in n);
  return isSimple && !isChanged && !isBigInt ? counter.name : undefined;
}
