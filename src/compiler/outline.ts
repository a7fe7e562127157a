import type * as ES from "estree";
import type { Analysis } from "./analysis.ts";
import { ancestors, type Binding } from "./bindings.ts";
import type { ClosureObject, Declaration, Link, Outline, TopLevelMention, TopLevelStatement } from "./model.ts";
import { rangeOf } from "./positions.ts";
import { describeSite } from "./sites.ts";
import { isClass, isFunction, walk } from "./tree.ts";

export function outlineOf(cell: Analysis): Outline {
  const members = (cell.declared.get(cell.program) ?? []).map((binding) => declarationOf(binding, cell));
  return {
    submission: cell.submission,
    source: cell.source,
    members,
    links: linksOf(cell),
    closures: closuresOf(cell),
    sites: Array.from(cell.enclosures.values(), (enclosure) => describeSite(enclosure, cell)),
    statements: cell.program.body.map((statement) => statementOf(statement, members, cell)),
    namedCalls: namedCallsOf(cell),
  };
}

function declarationOf({ name, role, keyword = "const", id, scope, definition }: Binding, cell: Analysis): Declaration {
  const [start] = rangeOf(id ?? scope ?? cell.program);
  const statement = definition?.type === "VariableDeclarator" ? cell.parents.get(definition) : undefined;
  const nonSerialized = scope === cell.program && statement !== undefined && isMarkedNonSerialized(statement, cell);
  return { name, role, keyword, span: cell.spanOf([start, start + name.length]), nonSerialized };
}

/** Whether the comments directly above a statement include `@nonSerialized` on a line of its own. */
function isMarkedNonSerialized(statement: ES.Node, { comments, source }: Analysis): boolean {
  let [next] = rangeOf(statement);
  for (const { value, start = 0, end = 0 } of comments.toReversed()) {
    if (end > next) continue;
    const before = source.slice(source.lastIndexOf("\n", start) + 1, start);
    if (source.slice(end, next).trim() !== "" || before.trim() !== "") return false;
    if (/^[\s*]*@nonSerialized\b/.test(value)) return true;
    next = start;
  }
  return false;
}

function linksOf(cell: Analysis): Link[] {
  const causes = new Map<number, Link["causes"][number][]>();
  for (const { node, binding } of cell.mentions.values()) {
    if (!binding.earlier || binding.role === "type") continue;
    const known = causes.get(binding.earlier.submission) ?? [];
    known.push({ name: binding.name, span: cell.spanOf(rangeOf(node)) });
    causes.set(binding.earlier.submission, known);
  }
  return Array.from(causes, ([submission, causes]) => ({ submission, causes }));
}

function closuresOf(cell: Analysis): ClosureObject[] {
  const scopes = [...cell.closures.values()].sort((a, b) => a.id - b.id);
  return scopes.map(({ id, node, fields, link }, index) => {
    const holder = link?.binding.holder;
    return {
      scope: id,
      name: `<>c__DisplayClass${String(index)}_0`,
      span: cell.spanOf(rangeOf(node)),
      fields: (cell.declared.get(node) ?? []).filter((b) => fields.has(b)).map((b) => declarationOf(b, cell)),
      link: link && {
        // An earlier submission's field is reached through the cell's own submission.
        to: holder?.kind === "scope" ? holder : { kind: "submission", id: cell.submission },
        name: link.binding.name,
        span: cell.spanOf(rangeOf(link.node)),
      },
    };
  });
}

function statementOf(statement: ES.Node, members: readonly Declaration[], cell: Analysis): TopLevelStatement {
  const span = cell.spanOf(rangeOf(statement));
  const mentions: TopLevelMention[] = [];
  walk(statement, (node) => {
    const mention = cell.mentions.get(node);
    if (!mention || mention.binding.holder?.kind === "scope") return;
    mentions.push({
      name: mention.binding.name,
      span: cell.spanOf(rangeOf(node)),
      submission: mention.binding.holder?.id,
      insideFunction: [...ancestors(node, cell.parents)].some(([parent]) => isFunction(parent) || isClass(parent)),
      writes: mention.writes,
    });
  });
  const declares = members.filter((m) => m.span.start >= span.start && m.span.start < span.end).map((m) => m.name);
  return { span, declares, mentions };
}

function namedCallsOf(cell: Analysis): Outline["namedCalls"] {
  const calls: Outline["namedCalls"][number][] = [];
  for (const [node, parent] of cell.parents) {
    if (node.type !== "CallExpression") continue;
    const id =
      parent.type === "VariableDeclarator"
        ? parent.id
        : parent.type === "AssignmentExpression"
          ? parent.left
          : undefined;
    const callee = node.callee.type === "MemberExpression" ? node.callee.property : node.callee;
    if (id?.type === "Identifier") calls.push({ name: id.name, callee: cell.spanOf(rangeOf(callee)) });
  }
  return calls;
}
