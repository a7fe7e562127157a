import type { CaptureRecord, Location, Problem, Refusal, Step } from "../../closure/index.ts";
import type { FunctionSite } from "../../compiler/index.ts";
import type { Message } from "../../notebook/index.ts";
import { message } from "./messages.ts";

/** What was taken, how the offender came along with it, and why that cannot travel. */
export function refusalSentences({ path, problem }: Refusal, record?: CaptureRecord, site?: FunctionSite): Message[] {
  return [taking(path, record, site), ...reaching(path, record), reason(problem)];
}

function taking([start, target]: readonly Step[], record?: CaptureRecord, site?: FunctionSite): Message {
  if (start?.kind !== "udf") return message("take.broadcast", {});
  const udf = start.name;
  if (target?.kind !== "target") return message("take.named", { udf });
  const kind = site?.target.kind;
  if (kind !== "submission" && kind !== "closure") return message("take.bound", { udf, target: target.name });

  const ownField = record?.taken.find((taken) => taken.kind !== "link" && taken.used);
  const name = (ownField ?? site?.reaches.find(({ role }) => role !== "type"))?.name;
  if (name === undefined) return message("take.method", { udf, target: target.name });
  if (kind === "closure") return message("take.closure", { udf, name });
  return message("take.submission", { udf, name, target: target.name });
}

function reaching(path: readonly Step[], record?: CaptureRecord): Message[] {
  const last = path.at(-1);
  if (last?.kind === "link") return [linking(last, path, record)];
  const index = path.findLastIndex(({ kind }) => kind === "field" || kind === "local");
  const variable = path[index];
  const inside = path.slice(index + 1).filter(({ kind }) => kind === "member" || kind === "element");
  const access = inside.map(({ kind, name }) => (kind === "member" ? `.${name}` : name.startsWith("[") ? name : "[…]"));
  const shown = access.length > 6 ? [...access.slice(0, 3), "…", ...access.slice(-2)] : access;
  return [
    ...(variable ? [message(variable.mention ? "via.used" : "via.unused", { name: variable.name })] : []),
    ...(inside.length > 0
      ? [message("via.member", { path: ((variable?.name ?? "") + shown.join("")).replace(/^\./, "") })]
      : []),
  ];
}

function linking({ name, type = "", location }: Step, path: readonly Step[], record?: CaptureRecord): Message {
  const line = lineOf(location);
  if (path[1]?.name.includes("+")) return message("via.link.outer", { line, name, type });
  if (type === "Submission#0") return message("via.link.spark", { line, type });
  const isUsed = record?.taken.some((taken) => taken.kind === "link" && taken.type === type && taken.used);
  return isUsed ? message("via.link.used", { name, type }) : message("via.link.unused", { line, name, type });
}

function reason(problem: Problem): Message {
  switch (problem.kind) {
    case "unmarked": {
      const { what, name, location } = problem;
      if (what === "class")
        return message("why.class", { name, line: lineOf(location), submission: location?.submission ?? 0 });
      return what === "submission" || what === "closure"
        ? message(`why.${what}`, {})
        : message(`why.${what}`, { name });
    }
    case "delegate":
      return message(`why.${problem.what}`, {});
    case "classReadsCell":
      return message("why.classReadsCell", { type: problem.type, name: problem.name, line: problem.location.line });
    case "unassigned":
      return message("why.unassigned", { name: problem.name });
    case "rooted":
      return message("why.rooted", { syntax: problem.syntax, line: problem.location.line });
    case "tooLarge":
      return message("why.tooLarge", { megabytes: problem.limit / 2 ** 20 });
  }
}

function lineOf(location: Location | undefined): number {
  return location?.line ?? 1;
}
