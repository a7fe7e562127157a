import { Refusal, submissionName, type Location, type Step, type Submissions } from "../../closure/index.ts";
import type { Diagnosis, Fix, Message, PathStep } from "../../notebook/index.ts";
import { SparkError } from "../../plan/index.ts";
import { latestRuns, type History } from "../history.ts";
import { offsetAt } from "../positions.ts";
import type { Evidence } from "./fixes/draft.ts";
import { fixesForMissingCode, fixesForRefusal } from "./fixes/offer.ts";
import { inEnglish, message } from "./messages.ts";
import { pathStep, refusalPath, topOf } from "./path.ts";
import { refusalSentences } from "./sentences.ts";

/** What a refused call was given. */
export type Refused =
  | { readonly kind: "udf"; readonly value: (...args: never[]) => unknown }
  | { readonly kind: "broadcast"; readonly value: unknown };

export interface Failure {
  readonly error: unknown;
  /** The outermost of the user's calls that led to it. */
  readonly call: Location;
  readonly refused?: Refused;
  /** It came from displaying the cell's last expression. */
  readonly displayed: boolean;
}

/** Explains an error of the submission and serialization rules. Any other error has no diagnosis. */
export function diagnose(failure: Failure, submissions: Submissions, history: History): Diagnosis | undefined {
  const { error, call } = failure;
  if (error instanceof Refusal) return diagnoseRefusal(error, failure, submissions, history);
  const isMissing = error instanceof SparkError && /^(Assembly|Unable to find assembly) '/.test(error.message);
  if (!isMissing || topOf(error.message)?.submission !== call.submission) return undefined;
  return diagnoseMissingCode(error, failure, submissions, history);
}

/** A diagnosis as lines of a traceback. */
export function diagnosisLines({ explanation, path, fixes }: Diagnosis): string[] {
  const ways = fixes.map(({ label }) => `  - ${label}`);
  return [
    "",
    explanation,
    ...(path.length > 1 ? ["", `  ${path.map(({ label }) => label).join(" → ")}`] : []),
    ...(ways.length > 0 ? ["", inEnglish(message("heading.fixes", {})), ...ways] : []),
  ];
}

function diagnoseRefusal(error: Refusal, failure: Failure, submissions: Submissions, history: History): Diagnosis {
  const { call, refused } = failure;
  const record = submissions.captures(call.submission).find(({ refusal }) => refusal === error);
  const home = record?.definition && submissions.describe(record.definition.submission);
  const offset = home && offsetAt(home.source, record.definition);
  const site = home?.sites.filter((site) => site.kind === "function").find(({ span }) => span.start === offset);

  const landing = ({ name, type = "" }: Step): Location | undefined => {
    const top = topOf(type);
    const cell = top && submissions.describe(top.submission);
    const declarations = type.includes("+") ? cell?.closures.flatMap(({ fields }) => fields) : cell?.members;
    const span = declarations?.find((declaration) => declaration.name === name)?.span;
    return top && span ? { ...top, line: span.line, column: span.column } : top;
  };
  const path = refusalPath(error.path, offenderStep(error, history), landing, history);

  // What the portable rules refuse too, no edit of the layout can mend.
  const canBeMended =
    history.get(call.submission)?.rules === "dotnet" && refused && submissions.survey().isPortable(refused.value);
  const definition = home && site && { submission: home.submission, offset: site.span.start };
  const latest = latestRuns(history);
  const replaced = path.flatMap(({ place }) => (place && latest.get(place.cellId) !== place.submission ? place : []));
  // An edit that mends what a cell used to say may not mend what it says now.
  const isOutdated = replaced.some(
    ({ cellId, submission }) => history.get(submission)?.source !== history.get(latest.get(cellId) ?? 0)?.source,
  );
  const edits = (): Fix[] =>
    isOutdated ? [] : fixesForRefusal({ ...evidenceOf(failure, submissions, history), definition }, history);
  const sentences = [
    ...refusalSentences(error, record, site),
    ...replaced
      .slice(0, 1)
      .map(({ submission }) => message("run.replaced", { submission: submissionName(submission) })),
  ];
  return diagnosis(sentences, path, canBeMended ? [...edits(), portableFix(call, history)] : []);
}

function offenderStep({ problem, path }: Refusal, history: History): PathStep | undefined {
  const last = path.at(-1);
  if (problem.kind === "classReadsCell") return pathStep(problem.name, problem.location, history);
  if (problem.kind !== "unmarked" || last?.kind === "link") return undefined;
  return pathStep(problem.type, problem.location ?? last?.location, history);
}

function diagnoseMissingCode(error: Error, failure: Failure, submissions: Submissions, history: History): Diagnosis {
  const { call, displayed } = failure;
  const { submission, line } = call;
  const isClass = error.name === "SerializationException";
  const records = submissions.captures(submission).filter(({ refusal }) => !refusal);
  const own = isClass ? records : records.filter(({ definition }) => definition?.submission === submission);
  const statement = submissions.describe(submission)?.statements.findLast(({ span }) => span.line <= line);
  const record = own.findLast(({ name }) => statement?.mentions.some((mention) => mention.name === name)) ?? own.at(-1);
  const udf = record?.name ?? "udf";
  const unshipped = message("step.unshipped", { submission: submissionName(submission) });
  return diagnosis(
    [
      isClass ? message("missing.class", { line }) : message("missing.function", { udf, line }),
      ...(displayed ? [message("missing.display", {})] : []),
    ],
    [
      pathStep(message("step.action", { line }), call, history),
      ...(record ? [pathStep(udf, record.calls[0], history)] : []),
      pathStep(unshipped, topOf(error.message), history),
    ],
    [...fixesForMissingCode(evidenceOf(failure, submissions, history), history), portableFix(call, history)],
  );
}

function evidenceOf({ call, refused }: Failure, submissions: Submissions, history: History): Evidence {
  const survey = submissions.survey();
  const cells = submissions.describeAll();
  const values = new Map([
    ...submissions
      .variables()
      .flatMap(({ name, kind, value }) =>
        value === undefined || kind === "class" || kind === "function" ? [] : [[name, value] as const],
      ),
    ...(refused?.kind === "udf" ? survey.variables(refused.value) : []),
  ]);
  const source = cells.at(-1)?.source ?? "";
  const known = new Map<string, Refusal[]>();
  const own = refused?.kind === "udf" ? survey.receiver(refused.value) : refused?.value;
  return {
    cells,
    current: new Set(latestRuns(history).values()),
    udfOffsets: submissions
      .captures(call.submission)
      .flatMap(({ definition }) => (definition?.submission === call.submission ? offsetAt(source, definition) : [])),
    offset: offsetAt(source, call),
    ownObstacles: survey.obstacles(own, refused?.kind === "udf"),
    obstaclesOf(name): Refusal[] | undefined {
      if (values.has(name) && !known.has(name)) known.set(name, survey.obstacles(values.get(name)));
      return known.get(name);
    },
  };
}

function portableFix({ submission }: Location, history: History): Fix {
  const words = message("fix.portable", {});
  return {
    kind: "portable",
    label: inEnglish(words),
    messages: [words],
    edits: [],
    rerunFrom: history.get(submission)?.cellId,
  };
}

function diagnosis(messages: readonly Message[], path: readonly PathStep[], fixes: readonly Fix[]): Diagnosis {
  return { explanation: inEnglish(...messages), messages, path, fixes };
}
