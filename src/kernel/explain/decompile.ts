import { submissionName } from "../../closure/index.ts";
import type { ClassSite, ClosureObject, Declaration, FunctionSite, Holder, Outline } from "../../compiler/index.ts";
import type { Message } from "../../notebook/index.ts";
import type { Inspection } from "../protocol.ts";
import { inEnglish, message } from "./messages.ts";

interface Line {
  readonly code: string;
  readonly comment?: readonly Message[];
}

type TypeOf = (field: Declaration) => string | undefined;

/** The class that a cell became, written as C#. `typeOf` names the type of a field's value, where it has one. */
export function decompile(cell: Outline, typeOf: TypeOf): Pick<Inspection, "decompiled" | "comments"> {
  const lines = classLines(cell, typeOf);
  const text = ({ code, comment }: Line): string =>
    comment ? `${code}// ${comment.map((part) => inEnglish(part)).join(", ")}` : code;
  return {
    decompiled: lines.map(text).join("\n"),
    comments: lines.flatMap(({ comment }, index) => (comment ? { index, messages: comment } : [])),
  };
}

function classLines(cell: Outline, typeOf: TypeOf): Line[] {
  // An enum compiles to a function that the user never wrote.
  const enums = cell.statements.filter(({ span }) => /^(const\s+)?enum\b/.test(cell.source.slice(span.start)));
  const functions = cell.sites
    .filter((site) => site.kind === "function")
    .filter((site) => !enums.some(({ span }) => span.start <= site.span.start && site.span.start < span.end));
  const field = (declaration: Declaration): Line => ({
    code: `${declaration.nonSerialized ? "[NonSerialized] " : ""}public ${typeOf(declaration) ?? "object"} ${declaration.name};`,
  });
  const isMethod = ({ name }: FunctionSite): boolean =>
    cell.members.some((m) => m.role === "method" && m.name === name);
  const method = (site: FunctionSite): Line => {
    const modifiers = isMethod(site) ? "public" : site.target.kind === "nothing" ? "internal static" : "internal";
    const name = isMethod(site) ? site.name : `<${site.name || "lambda"}>b__${site.id}`;
    const names = site.captures
      .filter(({ role }) => role !== "type")
      .map(({ name }) => name)
      .join(", ");
    const { line } = site.span;
    const comment = names ? message("comment.uses", { line, names }) : message("comment.line", { line });
    return { code: `${modifiers} object ${name}(…); `, comment: [comment] };
  };
  const closure = ({ name, span, scope, fields, link }: ClosureObject): Line[] => [
    { code: "", comment: [message("comment.closure", { line: span.line })] },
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
  ]);
}

function typeBody(head: string, sections: readonly (readonly Line[])[]): Line[] {
  const body = sections
    .filter((lines) => lines.length > 0)
    .flatMap((lines, i) => (i > 0 ? [{ code: "" }, ...lines] : lines));
  if (body.length === 0) return [{ code: `${head} { }` }];
  const indented = body.map((line) => (line.code || line.comment ? { ...line, code: `    ${line.code}` } : line));
  return [{ code: head }, { code: "{" }, ...indented, { code: "}" }];
}

function linkField(type: string, causes: Outline["links"][number]["causes"]): Line {
  const firsts = causes.filter((cause) => causes.find(({ name }) => name === cause.name) === cause);
  const comment = firsts.map(({ name, span: { line } }, i) =>
    message(i === 0 ? "step.link" : "comment.names", { line, name }),
  );
  return { code: `private ${type} <${type}>; `, comment };
}

function holderName({ kind, id }: Holder, cell: Outline): string {
  return kind === "submission"
    ? submissionName(id)
    : (cell.closures.find(({ scope }) => scope === id)?.name ?? "object");
}

function nestedType({ name, keyword }: Declaration, cell: Outline): Line[] {
  const site = cell.sites.find((site): site is ClassSite => site.kind === "class" && site.name === name);
  if (keyword === "enum" || !site) return [{ code: `public enum ${name} { … }` }];
  const fields = site.fields.map((field) => {
    const modifiers = `${field.isPrivate ? "private" : "public"}${field.isStatic ? " static" : ""}`;
    return { code: `${field.nonSerialized ? "[NonSerialized] " : ""}${modifiers} object ${field.name};` };
  });
  const parent = site.ahead?.parent ? ` : ${site.ahead.parent.name}` : "";
  return [
    ...(site.serializable ? [{ code: "[Serializable]" }] : []),
    ...typeBody(`public class ${name}${parent}`, [fields]),
  ];
}
