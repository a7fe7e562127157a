import { childrenOf } from "../build.ts";
import type { Evaluation } from "../evaluation.ts";
import type { Plan } from "../plan.ts";
import type { Attribute } from "../typed.ts";
import { extractRemoteCalls } from "./extract.ts";
import { traceInputFiles } from "./input-files.ts";
import { dropRepartitions, pushLimits } from "./limits.ts";
import { exactly } from "./prune.ts";
import { shareRepeats } from "./share.ts";
import { callSmallTwins, orderSmallInputs } from "./small-inputs.ts";
import { pickedFromRemote, planTrip } from "./trip.ts";

/** One query for the engine, whose rows may then pass through the executors. */
export interface Stage {
  readonly plan: Plan;
  /** The subplans of `plan` that earlier stages compute. */
  readonly inputs: ReadonlyMap<Plan, Stage>;
  readonly evaluation?: Evaluation;
  readonly output: readonly Attribute[];
  /** Whether `plan` can run on each batch of its one input alone. */
  readonly pipelined: boolean;
  /** The number of rows after which the stage, and those that it pipelines, can stop. */
  readonly enough?: number;
}

/** DuckDB recurses through a query's nesting, so a deeper plan is cut into several. */
const MAX_STAGE_DEPTH = 40;

/** Cuts a plan at each trip to the executors, and gives the last stage. */
export function planStages(root: Plan): Stage {
  const shared = new Map<Plan, Stage>();

  const prepare = (plan: Plan): Stage => {
    const pruned = exactly(plan, plan.output);
    const rewritten = pushLimits(dropRepartitions(orderSmallInputs(extractRemoteCalls(callSmallTwins(pruned)))));
    return stageOf(rewritten === pruned ? pruned : exactly(rewritten, plan.output));
  };

  const stageOf = (plan: Plan): Stage => {
    const [remote, picked] = pickedFromRemote(plan);
    const [query, evaluation] = remote ? planTrip(remote, picked) : [plan, undefined];
    const inputs = new Map<Plan, Stage>();
    findInputs(query, inputs, 0);
    return {
      plan: query,
      inputs,
      evaluation,
      output: plan.output,
      pipelined: streamsFromRemote(query) && inputs.size === 1,
    };
  };

  const findInputs = (plan: Plan, inputs: Map<Plan, Stage>, depth: number): void => {
    if (plan.kind === "shared") {
      const stage = shared.get(plan) ?? prepare(plan.child);
      shared.set(plan, stage);
      inputs.set(plan, stage);
    } else if (depth > MAX_STAGE_DEPTH || pickedFromRemote(plan)[0]) {
      inputs.set(plan, stageOf(plan));
    } else if (plan.kind === "limit" && streamsFromRemote(plan.child)) {
      inputs.set(plan.child, { ...stageOf(plan.child), enough: plan.count + plan.offset });
    } else {
      for (const child of childrenOf(plan)) findInputs(child, inputs, depth + 1);
    }
  };

  return prepare(shareRepeats(traceInputFiles(root)));
}

function streamsFromRemote(plan: Plan): boolean {
  if (plan.kind === "evaluate" || plan.kind === "groupMap") return true;
  return (
    (plan.kind === "project" || plan.kind === "filter" || plan.kind === "generate") && streamsFromRemote(plan.child)
  );
}
