import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import type { Binding } from "./bindings.ts";
import { recordDates } from "./dates.ts";
import { Loops } from "./loops.ts";
import type { Script } from "./model.ts";
import { holderName, RESERVED, REVEAL, RUNTIME, STATICS } from "./names.ts";
import { makesCalls } from "./polling.ts";
import { at, js, print, statementsOf } from "./print.ts";
import { privateAccessors } from "./private-members.ts";
import { Readers } from "./readers.ts";
import { redirect } from "./redirect.ts";
import { contains, isClass, isFunction, rewrite, type Rewrite } from "./tree.ts";
import { IMPORT_COLUMN, TruthTests } from "./truth-tests.ts";
import { guardWaking } from "./waking.ts";

const MEMBERS_OF = `${RESERVED}membersOf`;
const PUBLISH = `${RESERVED}publish`;

/** An earlier constant is copied into the cell. Any other earlier name is read through its submission each time. */
const isCopied = ({ earlier }: Binding): boolean => earlier !== undefined && earlier.constant && earlier.assigned;

/** The cell as the driver runs it. Its variables are plain locals, which it publishes through accessors. */
export function emitDriver(cell: Analysis): Script {
  const readers = new Readers(cell);
  const loops = new Loops(cell);
  const truthTests = new TruthTests(cell);
  const passes: Rewrite[] = [
    redirect(cell, (mention) => {
      const { binding } = mention;
      if (!binding.earlier || !binding.holder || isCopied(binding)) return loops.localFor(mention);
      return `${holderName(binding.holder)}.${binding.name}`;
    }),
    readers.declare,
    answerProbes(cell, readers),
    registerClasses(cell, readers),
    recordBinds,
    unwindThroughCatch,
    guardWaking,
    truthTests.check,
    recordDates(cell),
    loops.guard,
  ];
  const program = rewrite(cell.program, (copy, original) => passes.reduce((node, pass) => pass(node, original), copy));
  const statements = (program as ES.Program).body;
  const hoisted = cell.program.body.map((statement) => isConstantEnum(statement, cell));
  const body = statements.filter((_, index) => !hoisted[index]);
  const last = statements.at(-1);
  // The box keeps a promise from being awaited by the return.
  if (last?.type === "ExpressionStatement") body[body.length - 1] = at(last, js`return { value: ${last.expression} };`);
  body.unshift(...statements.filter((_, index) => hoisted[index]));
  return print(js`(function (${RUNTIME}, ${STATICS}, ${MEMBERS_OF}, ${PUBLISH}) { "use strict"; ${imports(cell)} ${IMPORT_COLUMN}
return async () => { ${PUBLISH}({ ${accessors(cell)} }); ${truthTests.declaration(cell.program)}
${body.map((statement) => [statement, "\n"])}return { value: void 0 }; }; })`);
}

/** Such an enum exists from the cell's start, as a nested type does, so a UDF above it can name it. */
function isConstantEnum(statement: ES.Node, cell: Analysis): boolean {
  const declarator = statement.type === "VariableDeclaration" ? statement.declarations[0] : undefined;
  if (!declarator || !cell.marks.enums.has(declarator.id) || declarator.init?.type !== "CallExpression") return false;
  return cell.enclosures.get(declarator.init.callee)?.uses.size === 0;
}

function imports(cell: Analysis): string[] {
  const lines = new Set<string>();
  for (const { binding } of cell.mentions.values()) {
    const { name, holder, earlier } = binding;
    if (!holder) lines.add(`const ${name} = ${STATICS}.${name};`);
    else if (earlier) {
      lines.add(`const ${holderName(holder)} = ${MEMBERS_OF}(${String(holder.id)});`);
      if (isCopied(binding)) lines.add(`const ${name} = ${holderName(holder)}.${name};`);
    }
  }
  return [...lines];
}

function accessors(cell: Analysis): string[] {
  return (cell.declared.get(cell.program) ?? []).map(
    ({ name }) => `get ${name}() { return ${name}; }, set ${name}(${RESERVED}v) { ${name} = ${RESERVED}v; },`,
  );
}

/**
 * Creating a function costs nothing extra. Instead the runtime can call it as a probe, and it then hands over its
 * site and readers without running its body. A function that makes calls counts down to the stop check in the same test.
 */
function answerProbes(cell: Analysis, readers: Readers): Rewrite {
  return (copy, original) => {
    if (!isFunction(copy) || !isFunction(original)) return copy;
    const enclosure = cell.enclosures.get(original);
    const counted = makesCalls(original.body) ? `--${RUNTIME}.fuel < 0 && ${RUNTIME}.enter()` : undefined;
    if (!enclosure && !counted) return copy;
    const site = enclosure && `${String(cell.submission)}, ${String(enclosure.id)}, ${readers.of(enclosure)}`;
    const entry = site ? js`if (${counted ?? `${RUNTIME}.probing`}) return ${REVEAL}${site});` : js`${counted ?? ""};`;
    return { ...copy, body: { type: "BlockStatement", body: [entry, ...statementsOf(copy.body)] } };
  };
}

function registerClasses(cell: Analysis, readers: Readers): Rewrite {
  return (copy, original) => {
    const enclosure = cell.enclosures.get(original);
    if (!isClass(copy) || !isClass(original) || !enclosure) return copy;
    let keys = 0;
    const members = copy.body.body.map((member) => {
      if (member.type === "StaticBlock" || !member.computed) return member;
      keys++;
      return { ...member, key: js`${RUNTIME}.key(${member.key})` };
    });
    const site = `${String(cell.submission)}, ${String(enclosure.id)}, ${readers.of(enclosure)}`;
    const define = js`${RUNTIME}.define(this, ${site}, ${String(keys)}, ${privateAccessors(original)});`;
    return { ...copy, body: { ...copy.body, body: [{ type: "StaticBlock", body: [define] }, ...members] } };
  };
}

/** A bound function hides its parts, so they are noted as it is made. */
const recordBinds: Rewrite = (copy, original) => {
  if (copy.type !== "CallExpression" || copy.callee.type !== "MemberExpression") return copy;
  const { object, property, computed } = copy.callee;
  if (computed || property.type !== "Identifier" || property.name !== "bind" || object.type === "Super") return copy;
  const isLink = (n: ES.Node): boolean => n.type === "MemberExpression" || n.type === "CallExpression";
  if (contains(original, (n) => "optional" in n && n.optional, isLink)) return copy;
  return { ...copy, callee: at(property, js`${RUNTIME}.bind`), arguments: [object, ...copy.arguments] };
};

const unwindThroughCatch: Rewrite = (copy) =>
  copy.type === "CatchClause" ? { ...copy, body: js`{ ${RUNTIME}.unwind(); ${copy.body} }` } : copy;
