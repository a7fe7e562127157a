import { Interrupted } from "../../closure/index.ts";
import type { CheckRequest, ErrorOutput, Message } from "../../notebook/index.ts";
import { headline } from "../errors.ts";
import { message } from "../explain/messages.ts";
import type { Finding, Verdict } from "../protocol.ts";
import type { Runtime } from "../runtime.ts";
import { createCheckApi } from "./api.ts";
import { CheckFailure, finding, shortened } from "./findings.ts";
import { declaredNames, withoutComments } from "./source-text.ts";

/** The second wording is WebKit's. */
const UNDECLARED = /^\S+(?= is not defined$)|(?<=^Can't find variable: )\S+$/;
/** Where engines quote code in a `TypeError`: `a.b is not…`, `a.b or its…`, `evaluating 'a.b'` and `of 'a.b'`. */
const CODE_IN_ERROR =
  /[\w$]+(?:\??\.[\w$]+)*(?=(?:\(.*?\))? (?:is|or its) )|(?<=(?:evaluating|of) ')[\w$]+(?:\??\.[\w$]+)*/g;

/** Judges the latest runs of an exercise's cells. */
export async function runCheck(request: CheckRequest, runtime: Runtime): Promise<Verdict> {
  const verdict = await judgeAttempt(request, runtime);
  const [error] = request.aboveIds?.flatMap((id) => runtime.attempts.get(id)?.error ?? []) ?? [];
  if (verdict.outcome !== "failed" || !error) return verdict;
  return failed(finding(message("check.above", { error: summaryOf(error) })), ...verdict.findings);
}

async function judgeAttempt(request: CheckRequest, runtime: Runtime): Promise<Verdict> {
  const { attempts, history, submissions, actions, guard } = runtime;
  const { turn } = guard;
  const ran = request.cellIds.flatMap((id) => attempts.get(id) ?? []);
  if (ran.length < request.cellIds.length) return failed(finding(message("check.notRun", {})));
  const error = ran.find((attempt) => attempt.error)?.error;
  if (error && !request.judgesErrors) {
    return failed(finding(message("check.threw", { error: summaryOf(error) })));
  }

  const numbers = ran.map(({ submission }) => submission);
  const cells = numbers.flatMap((submission) => history.get(submission) ?? []);
  const facts = {
    output: ran.map(({ printed }) => printed).join(""),
    source: cells.map(({ source }) => source),
    code: cells.map(withoutComments),
    rules: cells.find(({ rules }) => rules !== request.rules)?.rules ?? request.rules,
    error: error && { name: error.ename, message: error.evalue },
  };
  const variables = submissions.variables().filter(({ submission }) => numbers.includes(submission));
  let ignoredCase: true | undefined;
  const check = createCheckApi(facts, {
    actions,
    isLearners: (value) => [...ran, ...variables].some((each) => each.value === value),
    exactCase: request.exactCase ?? false,
    onIgnoredCase: () => (ignoredCase = true),
  });
  const last = ran.at(-1)?.value;
  const extras = { check, result: last === undefined ? variables.find(({ name }) => name === "result")?.value : last };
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
  if (errors.length > 0) return failed(...findingsOf(errors[0], request.source));
  return { outcome: "passed", findings: [], ...(ignoredCase && { ignoredCase }) };
}

function failed(...findings: readonly Finding[]): Verdict {
  return { outcome: "failed", findings };
}

function findingsOf(error: unknown, check: string): readonly Finding[] {
  if (error instanceof CheckFailure) return error.findings;
  const name = error instanceof ReferenceError ? UNDECLARED.exec(error.message)?.[0] : undefined;
  if (name !== undefined) return [finding(message("check.undeclared", { name }))];
  const misfit = error instanceof TypeError && misfitOf(error, check);
  if (misfit) return [finding(misfit)];
  // A plain error is how an author who knows no check function would refuse an answer.
  if (error instanceof Error && error.constructor === Error) return [{ text: error.message }];
  return [finding(message("check.broke", { error: firstLine(headline(error)) }))];
}

/** For an error that names one of the check's own variables, which the learner has never seen. */
function misfitOf({ message: text }: TypeError, check: string): Message | undefined {
  const own = declaredNames(check);
  const paths = Array.from(text.matchAll(CODE_IN_ERROR), ([path]) => path.split(/\??\./));
  const path = paths.find(([root = ""]) => own.has(root));
  if (!path) return undefined;
  const name = path.slice(1).join(".");
  return name ? message("check.misfit.member", { name }) : message("check.misfit", {});
}

function summaryOf({ ename, evalue }: ErrorOutput): string {
  return firstLine(`${ename}: ${evalue}`);
}

/** The cells were numbered afresh for the check, so a number would not be the one that the learner sees. */
function firstLine(text: string): string {
  return shortened(text.split("\n", 1)[0] ?? "").replace(/Submission#[1-9]\d*/g, "Submission#N");
}
