import { dictionaryToJson } from "../../plan/index.ts";
import { SIZE_LIMIT, toBytes, type GraphNode, type Slot } from "../codec/document.ts";
import type { Visit } from "../codec/graph-writer.ts";
import { isProxy } from "../driver/proxies.ts";
import { isFunction, ownConstructor } from "../objects.ts";
import { Refusal } from "../refusal.ts";
import { BroadcastHandle, isUdf } from "../spark-objects.ts";
import { describeCode, describePrototype } from "./code.ts";
import { describeData } from "./data.ts";
import { lineageOf, PROXY, type Lineage } from "./lineage.ts";
import { Forbidden, Variables, type Session } from "./session.ts";

/** The payload's value, and variables that are taken whether or not its code names them. */
export type Root = () => { readonly value: Slot; readonly items: Slot[] };

export function serialize(root: Root, session: Session): Uint8Array {
  const { writer } = session;
  const lineages = new Map<object | null, Lineage>();
  const tooLarge = (): never => {
    throw new Refusal({ kind: "tooLarge", limit: SIZE_LIMIT }, session.start.slice(0, 1));
  };
  const document = writer.write(root, (visit): GraphNode | undefined => {
    if (writer.size > SIZE_LIMIT) tooLarge();
    if (visit.index > 0) return describe(visit, session, lineages);
    const { value, items } = root();
    return ["root", 0, [], items, [value]];
  });
  if (writer.size > SIZE_LIMIT) tooLarge();
  return toBytes(document, SIZE_LIMIT) ?? tooLarge();
}

const leaf = (kind: string, ...args: Slot[]): GraphNode => [kind, 0, [], [], args];

function describe(visit: Visit, session: Session, lineages: Map<object | null, Lineage>): GraphNode | undefined {
  const { value, again } = visit;
  const { world } = session;
  const needsMark = session.rules === "dotnet" && !visit.exempt;
  const builtin = world.builtinPath(value);
  if (!builtin && isProxy(value)) session.refuse(PROXY);
  if (needsMark && isFunction(value) && value !== dictionaryToJson) {
    const travels =
      builtin ?? world.runtime.members.get(value) ?? world.runtime.bound.get(value) ?? world.codeOf(value);
    session.refuse({ kind: "delegate", what: isUdf(value) ? "udf" : travels ? "function" : "foreign" });
  }
  if (builtin) return leaf("builtin", ...builtin);
  if (typeof value === "symbol")
    return leaf("symbol", value.description ?? null, Symbol.keyFor(value) ?? world.symbolId(value));
  if (isFunction(value)) return again ? undefined : describeCode(value, session);
  if (value instanceof Variables) return leaf("variables");
  if (value instanceof Forbidden) return session.refuse(value.problem);
  if (value instanceof BroadcastHandle) {
    session.broadcasts.add(value);
    return leaf("broadcast", value.id);
  }
  const owner = Object.hasOwn(value, "constructor") ? ownConstructor(value) : undefined;
  if (owner && world.runtime.classes.has(owner)) return again ? undefined : describePrototype(value, owner, session);

  const prototype = Reflect.getPrototypeOf(value);
  let lineage = lineages.get(prototype);
  if (!lineage) lineages.set(prototype, (lineage = lineageOf(prototype, world)));
  const problem = lineage.refused ?? (needsMark && !owner ? lineage.unmarked : undefined);
  if (problem) session.refuse(problem);
  if (lineage.placeholder !== undefined) return leaf("driverOnly", lineage.placeholder);
  return again ? undefined : describeData(value, lineage, session);
}
