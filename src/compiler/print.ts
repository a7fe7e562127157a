import { EXPRESSIONS_PRECEDENCE, generate, GENERATOR, type Options } from "astring";
import type * as ES from "estree";
import type { Script } from "./model.ts";
import { RESERVED } from "./names.ts";
import { isClass, isFunction } from "./tree.ts";

type Part = string | ES.Node | readonly Part[];

interface Snippet {
  readonly type: "Snippet";
  readonly parts: readonly Part[];
}

interface State {
  readonly output: string;
  write(code: string): void;
}

type Writer = (node: ES.Node, state: State) => void;

/**
 * Generated text with nodes inside it. It stands in for a statement, a class member or an expression; as an
 * expression it must bind as tightly as a member access.
 */
export function js(text: TemplateStringsArray, ...holes: Part[]): ES.Expression & ES.BlockStatement {
  const snippet: Snippet = { type: "Snippet", parts: text.flatMap((piece, index) => [piece, holes[index] ?? ""]) };
  return snippet as unknown as ES.Expression & ES.BlockStatement;
}

/** Gives a generated node the source position of the one that it replaces. */
export function at<T extends ES.Node>(original: ES.Node, node: T): T {
  return { ...node, range: original.range };
}

/** Keeps the name that an anonymous function or class would get from being assigned to `name`. */
export function named(name: string | undefined, value: ES.Expression): ES.Expression {
  const isAnonymous = (isFunction(value) || isClass(value)) && !("id" in value && value.id);
  if (name === undefined || !isAnonymous) return value;
  return js`({ [${JSON.stringify(name)}]: ${value} })[${JSON.stringify(name)}]`;
}

/** A function's body as statements, also when it is an arrow's expression. */
export function statementsOf(body: ES.BlockStatement | ES.Expression): ES.Statement[] {
  return body.type === "BlockStatement" ? body.body : [at(body, { type: "ReturnStatement", argument: body })];
}

/** Puts a node in a form that stays right when its parts are replaced, and that astring parenthesizes correctly. */
function printable(node: ES.Node): ES.Node {
  if (node.type === "Property" && node.shorthand && node.key.type === "Identifier") {
    // Only the shorthand and the computed form make `__proto__` an ordinary property.
    const key: ES.Literal = { type: "Literal", value: node.key.name };
    return { ...node, shorthand: false, ...(key.value === "__proto__" && { key, computed: true }) };
  }
  if (node.type === "ArrowFunctionExpression") {
    return { ...node, body: { type: "BlockStatement", body: statementsOf(node.body) } };
  }
  return node.type === "TaggedTemplateExpression" ? { ...node, tag: js`(${node.tag})` } : node;
}

const RESULT = `${RESERVED}result`;
const MAY_END_IN_CALL = /^(Call|Chain|Conditional|Logical|Sequence|TaggedTemplate)Expression$/;

/** WebKit leaves a function out of the stack once it makes a tail call, so an error there would have no line. */
function withoutTailCall({ argument }: ES.ReturnStatement): Part | undefined {
  if (!argument || !MAY_END_IN_CALL.test(argument.type)) return undefined;
  return js`{ let ${RESULT}; return ${RESULT} = (${argument}); }`;
}

export function print(root: ES.Node): Script {
  const positions: number[] = [];
  const generator: Record<string, Writer> = {};
  const writePart = (part: Part, state: State): void => {
    if (typeof part === "string") state.write(part);
    else if ("type" in part) generator[part.type]?.(part, state);
    else for (const item of part) writePart(item, state);
  };
  const standard = GENERATOR as unknown as Record<string, Writer>;
  const writers: Record<string, Writer> = {
    ...standard,
    ReturnStatement: (node, state) => {
      const replacement = withoutTailCall(node as ES.ReturnStatement);
      if (replacement) writePart(replacement, state);
      else standard.ReturnStatement?.call(generator, node, state);
    },
    Snippet: (node, state) => {
      writePart((node as unknown as Snippet).parts, state);
    },
  };
  for (const [type, write] of Object.entries(writers)) {
    generator[type] = (node, state) => {
      if (node.range) positions.push(state.output.length, node.range[0]);
      write.call(generator, printable(node), state);
    };
  }
  // A chain binds less tightly than a member access, or `(a?.b).c` would lose its parentheses.
  const expressionsPrecedence = { ...EXPRESSIONS_PRECEDENCE, ChainExpression: 18, Snippet: 20 };
  const code = generate(root, { generator, expressionsPrecedence } as unknown as Options);
  return { code, positions };
}
