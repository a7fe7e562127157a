import type { Capture } from "../../compiler/index.ts";
import { UNASSIGNED } from "../driver/submission.ts";
import type { World } from "../driver/world.ts";
import { isFunction, type AnyFunction } from "../objects.ts";

/**
 * A nested type exists from the start of its submission, so a UDF may name a class that is declared below it.
 * The dotnet rules take nothing from a class but its site and its parent, so an empty stand-in can supply those.
 */
export function classAhead({ name, role, holder }: Capture, world: World): unknown {
  if (role !== "type" || holder.kind !== "submission") return UNASSIGNED;
  const submission = world.submission(holder.id);
  const declared = submission.declarations.get(name)?.span.start ?? -1;
  const site = submission.cell.sites.find(({ span }) => span.start <= declared && declared < span.end);
  if (site?.kind !== "class" || !site.ahead) return UNASSIGNED;
  const known = submission.ahead.get(name);
  if (known) return known;

  const { parent } = site.ahead;
  let base = parent ? world.submission(parent.holder.id).read(parent.name) : undefined;
  if (parent && base === UNASSIGNED) base = classAhead(parent, world);
  if (parent && !isFunction(base)) return UNASSIGNED;
  const standIn = Object.defineProperty<AnyFunction>(function (): void {}, "name", { value: name });
  if (isFunction(base)) Object.setPrototypeOf(standIn, base);
  world.runtime.define(standIn, submission.number, site.id, {}, 0, {});
  submission.ahead.set(name, standIn);
  return standIn;
}
