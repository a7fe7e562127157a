import { Interrupted } from "../../closure/index.ts";
import type { CheckRequest } from "../../notebook/index.ts";
import { headline } from "../errors.ts";
import { message } from "../explain/messages.ts";
import type { Finding, Verdict } from "../protocol.ts";
import type { Runtime } from "../runtime.ts";
import { createCheckApi } from "./api.ts";
import { CheckFailure, finding, shortened } from "./findings.ts";

/** Judges the latest runs of an exercise's cells. */
export async function runCheck(request: CheckRequest, runtime: Runtime): Promise<Verdict> {
  const { attempts, history, submissions, actions, guard } = runtime;
  const { turn } = guard;
  const ran = request.cellIds.flatMap((id) => attempts.get(id) ?? []);
  if (ran.length < request.cellIds.length) return failed(finding(message("check.notRun", {})));
  const error = ran.find((attempt) => attempt.error)?.error;
  if (error && !request.judgesErrors) {
    return failed(finding(message("check.threw", { error: firstLine(`${error.ename}: ${error.evalue}`) })));
  }

  const numbers = ran.map(({ submission }) => submission);
  const cells = numbers.flatMap((submission) => history.get(submission) ?? []);
  const facts = {
    output: ran.map(({ printed }) => printed).join(""),
    source: cells.map(({ source }) => source),
    rules: cells.find(({ rules }) => rules !== request.rules)?.rules ?? request.rules,
    error: error && { name: error.ename, message: error.evalue },
  };
  const own = submissions.variables().find(({ name, submission }) => name === "result" && numbers.includes(submission));
  const last = ran.at(-1)?.value;
  const extras = { check: createCheckApi(facts, actions), result: last === undefined ? own?.value : last };
  // What an earlier attempt declared must not stand in for what this one lacks.
  const counts = (number: number): boolean =>
    history.get(number)?.exercise !== request.exercise || numbers.includes(number);

  const thrown = await submissions.runAside(request.source, extras, counts).then(
    () => [],
    (reason: unknown) => [reason],
  );
  if (thrown[0] instanceof Interrupted) throw thrown[0];
  await actions.finish();
  turn.throwIfAborted();
  const errors = [...actions.takeUnseenErrors(), ...thrown];
  return errors.length === 0 ? { outcome: "passed", findings: [] } : failed(...findingsOf(errors[0]));
}

function failed(...findings: readonly Finding[]): Verdict {
  return { outcome: "failed", findings };
}

function findingsOf(error: unknown): readonly Finding[] {
  if (error instanceof CheckFailure) return error.findings;
  const name = error instanceof ReferenceError ? /^(\S+) is not defined$/.exec(error.message)?.[1] : undefined;
  if (name !== undefined) return [finding(message("check.undeclared", { name }))];
  // A plain error is how an author who knows no check function would refuse an answer.
  if (error instanceof Error && error.constructor === Error) return [{ text: error.message }];
  return [finding(message("check.broke", { error: firstLine(headline(error)) }))];
}

function firstLine(text: string): string {
  return shortened(text.split("\n", 1)[0] ?? "");
}
