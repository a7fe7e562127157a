import { submissionName } from "../../closure/index.ts";
import type { ClassSite, ClosureObject, Declaration, FunctionSite, Holder, Outline } from "../../compiler/index.ts";

/** The class that a cell became, written as C#. `typeOf` names the type of a field's value, where it has one. */
export function decompile(cell: Outline, typeOf: (field: Declaration) => string | undefined): string {
  // An enum compiles to a function that the user never wrote.
  const enums = cell.statements.filter(({ span }) => /^(const\s+)?enum\b/.test(cell.source.slice(span.start)));
  const functions = cell.sites
    .filter((site) => site.kind === "function")
    .filter((site) => !enums.some(({ span }) => span.start <= site.span.start && site.span.start < span.end));
  const field = (declaration: Declaration): string =>
    `${declaration.nonSerialized ? "[NonSerialized] " : ""}public ${typeOf(declaration) ?? "object"} ${declaration.name};`;
  const isMethod = ({ name }: FunctionSite): boolean =>
    cell.members.some((m) => m.role === "method" && m.name === name);
  const method = (site: FunctionSite): string => {
    const modifiers = isMethod(site) ? "public" : site.target.kind === "nothing" ? "internal static" : "internal";
    const name = isMethod(site) ? site.name : `<${site.name || "lambda"}>b__${site.id}`;
    const names = site.captures.filter(({ role }) => role !== "type").map(({ name }) => name);
    return `${modifiers} object ${name}(…); // line ${site.span.line}${names.length > 0 ? `, uses ${names.join(", ")}` : ""}`;
  };
  const closure = ({ name, span, scope, fields, link }: ClosureObject): string[] => [
    `// the captured locals of the scope on line ${span.line}`,
    ...typeBody(`private sealed class ${name}`, [
      [...fields.map(field), ...(link ? [linkField(holderName(link.to, cell), [link])] : [])],
      functions.filter(({ target }) => target.kind === "closure" && target.scope === scope).map(method),
    ]),
  ];
  return typeBody(`public sealed class ${submissionName(cell.submission)}`, [
    cell.members.filter(({ role }) => role === "field").map(field),
    cell.links.map(({ submission, causes }) => linkField(submissionName(submission), causes)),
    ...cell.members.filter(({ role }) => role === "type").map((member) => nestedType(member, cell)),
    ...cell.closures.map(closure),
    functions.filter(({ target }) => target.kind === "submission" || target.kind === "nothing").map(method),
  ]).join("\n");
}

function typeBody(head: string, sections: readonly (readonly string[])[]): string[] {
  const body = sections.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ["", ...lines] : lines));
  return body.length === 0 ? [`${head} { }`] : [head, "{", ...body.map((line) => line && `    ${line}`), "}"];
}

function linkField(type: string, causes: Outline["links"][number]["causes"]): string {
  const firsts = causes.filter((cause) => causes.find(({ name }) => name === cause.name) === cause);
  const reasons = firsts.map(({ name, span }) => `line ${span.line} names "${name}"`);
  return `private ${type} <${type}>; // hidden link, because ${reasons.join(", ")}`;
}

function holderName({ kind, id }: Holder, cell: Outline): string {
  return kind === "submission"
    ? submissionName(id)
    : (cell.closures.find(({ scope }) => scope === id)?.name ?? "object");
}

function nestedType({ name, keyword }: Declaration, cell: Outline): string[] {
  const site = cell.sites.find((site): site is ClassSite => site.kind === "class" && site.name === name);
  if (keyword === "enum" || !site) return [`public enum ${name} { … }`];
  const fields = site.fields.map((field) => {
    const modifiers = `${field.isPrivate ? "private" : "public"}${field.isStatic ? " static" : ""}`;
    return `${field.nonSerialized ? "[NonSerialized] " : ""}${modifiers} object ${field.name};`;
  });
  const parent = site.ahead?.parent ? ` : ${site.ahead.parent.name}` : "";
  return [...(site.serializable ? ["[Serializable]"] : []), ...typeBody(`public class ${name}${parent}`, [fields])];
}
