import type { Payload } from "../../plan/index.ts";
import type { Location, RuleSet } from "../contracts.ts";
import type { World } from "../driver/world.ts";
import type { AnyFunction } from "../objects.ts";
import type { CaptureRecord } from "../records.ts";
import { Refusal } from "../refusal.ts";
import { codeNeeded } from "../shipping.ts";
import { serialize } from "./serialize.ts";
import { Session } from "./session.ts";
import { delegateOf, takeTarget, type TakenTarget } from "./target.ts";

export interface Request {
  readonly world: World;
  readonly rules: RuleSet;
  readonly id: number;
  /** The user's calls that led here, innermost first. */
  readonly calls: readonly Location[];
}

/** Serializes a UDF. `record` hears what was taken, also when something is refused. */
export function captureFunction(
  fn: AnyFunction,
  name: string,
  { world, rules, id, calls }: Request,
  record: (record: CaptureRecord) => void,
): Payload {
  const session = new Session(world, rules, [{ kind: "udf", name, location: calls[0] }]);
  const delegate = delegateOf(fn, world);
  let target: TakenTarget | undefined;
  const report = (outcome: Pick<CaptureRecord, "bytes" | "refusal">): void => {
    const taken = target?.taken ?? session.variables;
    const definition = delegate.code?.location;
    record({ name, rules, calls, definition, target: target?.type ?? "nothing", taken, ...outcome });
  };
  try {
    const bytes = serialize(() => {
      if (rules === "dotnet") target = takeTarget(delegate, session);
      return { items: target?.items ?? [], value: session.writer.slot(fn, undefined, true) };
    }, session);
    report({ bytes: bytes.length });
    return payloadOf({ id, bytes, name, home: delegate.code?.origin.submission }, session);
  } catch (error) {
    if (error instanceof Refusal) report({ refusal: error });
    throw error;
  }
}

/** Serializes a broadcast's value. */
export function packValue(value: unknown, { world, rules, id, calls }: Request): Payload {
  const session = new Session(world, rules, [{ kind: "broadcast", name: "broadcast", location: calls[0] }]);
  const bytes = serialize(() => ({ items: [], value: session.writer.slot(value) }), session);
  return payloadOf({ id, bytes }, session);
}

function payloadOf(own: Omit<Payload, "submissions" | "broadcasts">, session: Session): Payload {
  const { world, broadcasts } = session;
  const payload = {
    ...own,
    submissions: [...session.submissions].filter((submission) => submission !== own.home),
    broadcasts: Array.from(broadcasts, ({ id }) => id),
  };
  world.dependencies.set(payload, [...codeNeeded(payload).map((number) => world.submission(number)), ...broadcasts]);
  return payload;
}
