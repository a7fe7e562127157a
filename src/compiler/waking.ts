import type * as ES from "estree";
import { RESERVED, RUNTIME } from "./names.ts";
import { js } from "./print.ts";
import { contains, isClass, isFunction, type Rewrite } from "./tree.ts";

/*
 * What a stopped cell was waiting for may still come. So each place where code wakes first checks the turn in which it
 * began to wait. No promise is added, and the order of microtasks stays the language's own.
 */

const TURN = `${RESERVED}turn`;
/** Declared before a `try`, or a nest of loops, that waits. */
export const NOTE_TURN = `${TURN} = ${RUNTIME}.turn`;
const CHAINING = ["then", "catch", "finally"];

/** Whether code may be suspended, leaving aside the functions in it. */
export function waits(root: ES.Node): boolean {
  return contains(
    root,
    (n) => n.type === "AwaitExpression" || (n.type === "ForOfStatement" && n.await),
    (n) => !isFunction(n) && !isClass(n),
  );
}

export const guardWaking: Rewrite = (copy, original) => {
  if (copy.type === "AwaitExpression") return js`(${RUNTIME}.resume(${RUNTIME}.turn, ${copy}))`;
  if (copy.type === "ForOfStatement" && copy.await) return { ...copy, body: checked(copy.body) };
  if (copy.type === "TryStatement" && waits(original)) return guardHandlers(copy);
  if (copy.type !== "CallExpression" || !isChaining(copy.callee)) return copy;
  const guarded = copy.arguments.map((arg) => (arg.type === "SpreadElement" ? arg : js`${RUNTIME}.later((${arg}))`));
  return { ...copy, arguments: guarded };
};

/** A rejection skips the check after its `await`, and lands in one of these. */
function guardHandlers(statement: ES.TryStatement): ES.Node {
  const { handler, finalizer } = statement;
  const guarded: ES.TryStatement = {
    ...statement,
    handler: handler && { ...handler, body: checked(handler.body) },
    finalizer: finalizer && checked(finalizer),
  };
  return js`{ const ${NOTE_TURN}; ${guarded} }`;
}

function checked(statement: ES.Statement): ES.BlockStatement {
  return js`{ ${RUNTIME}.resume(${TURN}); ${statement} }`;
}

function isChaining(callee: ES.Node): boolean {
  if (callee.type !== "MemberExpression" || callee.computed) return false;
  return callee.property.type === "Identifier" && CHAINING.includes(callee.property.name);
}
