import type { Capture, ClosureObject, Declaration, FunctionSite, Holder } from "../../compiler/index.ts";
import type { Slot } from "../codec/document.ts";
import type { Origin } from "../driver/runtime.ts";
import { locationOf } from "../driver/submission.ts";
import type { Code, World } from "../driver/world.ts";
import { isObject, ownValue, type AnyFunction } from "../objects.ts";
import type { Taken } from "../records.ts";
import type { Step } from "../refusal.ts";
import { submissionName } from "../shipping.ts";
import { Forbidden, type Session } from "./session.ts";

/** What a delegate is made of once its bindings are taken off: the code that runs, and the object it is bound to. */
export interface Delegate {
  readonly code?: Code;
  readonly receiver?: unknown;
}

export function delegateOf(fn: AnyFunction, world: World): Delegate {
  let inner = fn;
  let receiver: unknown;
  for (let bound = world.runtime.bound.get(inner); bound; bound = world.runtime.bound.get(inner)) {
    ({ target: inner, receiver } = bound);
  }
  return { code: world.codeOf(world.runtime.members.get(inner)?.owner ?? inner), receiver };
}

export interface TakenTarget {
  readonly type: string;
  readonly taken: readonly Taken[];
  /** Items for the root node. */
  readonly items: Slot[];
}

/** The dotnet rules' choice: every field of the delegate's target, used or not, and then its hidden links. */
export function takeTarget({ code, receiver }: Delegate, session: Session): TakenTarget {
  const site = code?.site.kind === "function" ? code.site : undefined;
  if (!code || !site || site.target.kind === "nothing") return takeObject(receiver, [], session);
  const { origin } = code;
  const { cell } = session.world.submission(origin.submission);
  const { target } = site;
  const closure = target.kind === "closure" ? cell.closures.find(({ scope }) => scope === target.scope) : undefined;
  if (closure) {
    const start: Step = {
      kind: "target",
      name: closureName(origin, closure),
      location: locationOf(cell.submission, closure.span),
    };
    const links = closure.link ? [closureLink(origin, closure.link, cell.closures)] : [];
    return takeHolder(start, { kind: "scope", id: closure.scope }, closure.fields, links, origin, site, session);
  }
  if (target.kind === "submission") {
    const start: Step = { kind: "target", name: submissionName(cell.submission) };
    const fields = cell.members.filter(({ role }) => role === "field");
    const links = cell.links.flatMap(({ submission, causes }): HiddenLink[] => {
      const to: Holder = { kind: "submission", id: submission };
      const own = site.reaches.find((capture) => capture.role !== "type" && holds(to, capture));
      const cause = own ?? causes[0];
      if (!cause) return [];
      const location = locationOf(cell.submission, cause.span);
      const step: Step = { kind: "link", name: cause.name, type: submissionName(submission), location };
      return [{ step, to, used: own !== undefined }];
    });
    return takeHolder(start, { kind: "submission", id: cell.submission }, fields, links, origin, site, session);
  }
  const self = site.captures.find(({ name }) => name === "this");
  if (!self) return takeObject(receiver, [], session);
  const holder = session.holder(self.holder, origin);
  const value = holder.read("this");
  return takeObject(value, session.variable(holder, value, session.stepTo(holder, "this", value), true), session);
}

interface HiddenLink {
  readonly step: Step;
  readonly to: Holder;
  readonly used?: boolean;
}

const holds = ({ kind, id }: Holder, { holder }: Capture): boolean => holder.kind === kind && holder.id === id;

function closureName(origin: Origin, closure: ClosureObject): string {
  return `${submissionName(origin.submission)}+${closure.name}`;
}

function closureLink(
  origin: Origin,
  link: NonNullable<ClosureObject["link"]>,
  all: readonly ClosureObject[],
): HiddenLink {
  const outer = link.to.kind === "scope" ? all.find(({ scope }) => scope === link.to.id) : undefined;
  const type = outer ? closureName(origin, outer) : submissionName(origin.submission);
  return {
    step: { kind: "link", name: link.name, type, location: locationOf(origin.submission, link.span) },
    to: link.to,
  };
}

function takeHolder(
  start: Step,
  place: Holder,
  fields: readonly Declaration[],
  links: readonly HiddenLink[],
  origin: Origin,
  site: FunctionSite,
  session: Session,
): TakenTarget {
  session.start.push(start);
  const holder = session.holder(place, origin);
  const { world } = session;
  const redeclarations = place.kind === "submission" ? world.redeclarations.get(world.submission(place.id)) : undefined;
  const taken: Taken[] = [];
  const items = fields.flatMap(({ name, nonSerialized }) => {
    const capture = site.reaches.find((candidate) => candidate.name === name && holds(place, candidate));
    // What an earlier run left in a `var`, such as this same UDF, must not make a second run fail.
    const value = !capture && redeclarations?.isLeftOver(name) ? undefined : holder.read(name);
    const step = session.stepTo(holder, name, value, capture && { capture, origin });
    const { type = "", location } = step;
    if (!nonSerialized) taken.push({ name, kind: holder.kind, type, location, used: capture !== undefined });
    return session.variable(holder, value, step);
  });
  const reachesOut = site.reaches.some((capture) => capture.role === "field" && !holds(place, capture));
  for (const { step, to, used = reachesOut } of links) {
    const { type = "", location } = step;
    const what = to.kind === "scope" ? "closure" : "submission";
    taken.push({ name: type, kind: "link", type, location, used });
    session.writer.slot(new Forbidden({ kind: "unmarked", what, type, name: type }), step);
  }
  return { type: start.name, taken, items };
}

/** An object is written whole in any case, so here it is only described. */
function takeObject(object: unknown, items: Slot[], session: Session): TakenTarget {
  if (!isObject(object) || typeof object === "function") return { type: "nothing", taken: [], items };
  const { world } = session;
  const type = world.typeOf(object);
  session.start.push({ kind: "target", name: type });
  const names = Array.isArray(object) || ArrayBuffer.isView(object) ? [] : Object.keys(object);
  const taken = names.map((name): Taken => {
    const location = session.memberLocation(object, name);
    return { name, kind: "member", type: world.typeOf(ownValue(object, name)), location, used: true };
  });
  return { type, taken, items };
}
