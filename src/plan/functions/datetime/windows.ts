import { analysisError, illegalArgument, unsupported } from "../../errors.ts";
import { constant, type Typed } from "../../typed.ts";
import { arrayType, type DataType, INTERVAL, structType, TIMESTAMP } from "../../types.ts";
import { Interval } from "../../values/index.ts";
import { parseCalendarInterval } from "../cast/intervals.ts";
import type { FunctionDefinition, SqlCall, Typing } from "../definition.ts";
import { constantArgument, constantText } from "../helpers.ts";
import { MICROS } from "./calendar.ts";
import { floorTo } from "./truncation.ts";

/** Windows of `length` start every `slide`, and one starts at `offset` after 1970. All are in microseconds. */
interface Spacing {
  readonly length: bigint;
  readonly slide: bigint;
  readonly offset: bigint;
}

const DURATIONS = "windowDuration: any, slideDuration?: any, startTime?: any";
const WINDOW_PARAMETERS = `time: datetime, ${DURATIONS}`;

function intervalIn(text: string): Interval {
  const interval = parseCalendarInterval(text);
  if (interval) return interval;
  throw analysisError("CANNOT_PARSE_INTERVAL", `Unable to parse '${text}'. Write a duration such as '10 minutes'.`);
}

function durationOf(arg: Typed): bigint {
  const value = constantArgument("window", arg);
  if (typeof value === "bigint" || Number.isInteger(value)) return BigInt(Number(value));
  const { months, days, micros } = value instanceof Interval ? value : intervalIn(constantText(arg) ?? arg.label);
  if (months !== 0) throw illegalArgument(`A window cannot be measured in months or years (${arg.label}).`);
  return BigInt(days) * BigInt(MICROS.day) + micros;
}

function spacingOf([, ...durations]: readonly Typed[]): Spacing {
  const [length = 0n, slide = length, offset = 0n] = durations.map(durationOf);
  if (length <= 0n || slide <= 0n) {
    throw analysisError("DATATYPE_MISMATCH.VALUE_OUT_OF_RANGE", "A window's duration and slide must be positive.");
  }
  if (slide > length || offset >= slide || -offset >= slide) {
    throw analysisError(
      "DATATYPE_MISMATCH.PARAMETER_CONSTRAINT_VIOLATION",
      "A window's slide must be at most its duration, and its start time less than its slide.",
    );
  }
  return { length, slide, offset };
}

/** Whether the arguments of `window` put a time in several windows. */
export function isSliding(args: readonly Typed[]): boolean {
  const { length, slide } = spacingOf(args);
  return slide < length;
}

function windowTyping(time: Typed, ...rest: Typed[]): Typing {
  const type: DataType = time.type.kind === "timestamp_ntz" ? time.type : TIMESTAMP;
  const result = structType(["start", "end"].map((name) => ({ name, type, nullable: true })));
  return { params: [type, ...rest.map((arg) => arg.type)], result };
}

/** The window that starts `back` slides before the last one that holds `time`. */
function windowSql({ args }: SqlCall, time: string, back: string): string {
  const { length, slide, offset } = spacingOf(args);
  const start = `${floorTo(time, `${slide}::BIGINT`, `(${offset})`)} - to_microseconds(${back} * ${slide}::BIGINT)`;
  return `{f0: ${start}, f1: ${start} + to_microseconds(${length})}`;
}

function slidingSql(call: SqlCall, time: string): string {
  const { length, slide } = spacingOf(call.args);
  const candidates = `list_transform(range(${(length + slide - 1n) / slide}), ${call.lambda((back) => windowSql(call, time, back))})`;
  return `list_filter(${candidates}, ${call.lambda((window) => `${time} < ${window}.f1`)})`;
}

/** The analyzer swaps these calls for a column, so the engine meets one only where that cannot be done. */
function misplaced(name: string): () => never {
  return () => {
    throw unsupported(`A call of \`${name}\` in this place`, "Use it as a grouping key.");
  };
}

function boundType({ type, label }: Typed): DataType {
  const [start, end] = type.kind === "struct" ? type.fields : [];
  if (start?.name === "start" && end?.name === "end" && end.type.kind.startsWith("timestamp")) return end.type;
  throw analysisError("DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE", `\`window_time\` takes a window, but got "${label}".`);
}

export const windowFunctions: readonly FunctionDefinition[] = [
  {
    name: "window",
    help: "A grouping key: the start and end of each window of time, such as '10 minutes', that the row falls in.",
    signature: [`(${WINDOW_PARAMETERS}) => struct`, `(time: struct, ${DURATIONS}) => struct`],
    redirect: (call, time, ...durations) =>
      time.type.kind === "struct" ? call("window", call("window_time", time), ...durations) : undefined,
    literal: ["windowDuration", "slideDuration", "startTime"],
    types: windowTyping,
    nullable: (...args) => isSliding(args),
    label: (name) => name,
    sql: misplaced("window"),
  },
  {
    name: "session_window",
    help: "A grouping key: the start and end of the row's run of activity, which a gap such as '5 minutes' ends.",
    signature: "(time: datetime, gapDuration: any) => struct",
    literal: ["gapDuration"],
    types: windowTyping,
    nullable: false,
    label: (name) => name,
    sql: misplaced("session_window"),
  },
  {
    name: "window_time",
    help: "The last microsecond of a window of time.",
    signature: "(window: struct) => timestamp",
    types: (window) => ({ result: boundType(window) }),
    nullable: true,
    sql: "(($0).f1 - to_microseconds(1))",
  },
  {
    name: "$tumbling_window",
    help: "The one window that holds a time.",
    signature: `(${WINDOW_PARAMETERS}) => struct`,
    types: windowTyping,
    nullable: false,
    sql: (call, time) => windowSql(call, time, "0"),
  },
  {
    name: "$sliding_windows",
    help: "Every window that holds a time, the latest first.",
    signature: `(${WINDOW_PARAMETERS}) => any`,
    types: (time, ...rest) => ({ ...windowTyping(time, ...rest), result: arrayType(windowTyping(time).result) }),
    sql: slidingSql,
  },
  {
    name: "$session_gap",
    help: "A session's gap as an interval.",
    signature: "(gap: any) => interval",
    rewrite: (_, gap) => {
      const text = constantText(gap);
      if (text !== undefined) return constant(intervalIn(text), INTERVAL);
      return gap.type.kind === "string" ? undefined : gap;
    },
    compute: () => parseCalendarInterval,
  },
  {
    name: "$window_between",
    help: "The window with this start and end.",
    signature: "(start: datetime, end: datetime) => struct",
    types: windowTyping,
    nullable: false,
    sql: "{f0: $0, f1: $1}",
  },
];
