import { compile, type EarlierName } from "../../compiler/index.ts";
import type { Statics } from "../contracts.ts";
import { evaluate } from "../stack.ts";
import { UNASSIGNED, type CellFactory, type Submission } from "./submission.ts";
import type { World } from "./world.ts";

/** Code that is no submission borrows the number of the one that has no code. */
export const ASIDE = 0;

export interface Aside {
  readonly run: () => Promise<unknown>;
  /** Gives the variables back the values that they had before. */
  readonly restore: () => void;
}

/** Compiles code that sees the variables of `visible`, oldest first, and publishes none. `extras` hide variables. */
export function prepareAside(
  source: string,
  world: World,
  visible: readonly Submission[],
  statics: Statics,
  extras: Readonly<Record<string, unknown>>,
): Aside {
  const names = { ...statics, ...world.submission(ASIDE).members, ...extras };
  const earlier = (name: string): EarlierName | undefined => {
    const found = visible.findLast((submission) => submission.declarations.has(name))?.earlierName(name);
    return found?.assigned && found.submission !== ASIDE && !Object.hasOwn(extras, name) ? found : undefined;
  };
  const cell = compile(source, { submission: ASIDE, earlier, isStatic: (name) => Object.hasOwn(names, name) });
  const factory = evaluate(cell.driver, ASIDE) as CellFactory;
  const membersOf = (number: number): object => world.submission(number).members;

  const saved = visible.flatMap((owner) =>
    owner.cell.members
      .filter(({ keyword }) => keyword === "let" || keyword === "var")
      .map(({ name }) => ({ owner, name, value: owner.read(name) })),
  );
  return {
    run: factory(world.runtime, names, membersOf, () => undefined),
    restore(): void {
      for (const { owner, name, value } of saved) if (value !== UNASSIGNED) Reflect.set(owner.members, name, value);
    },
  };
}
