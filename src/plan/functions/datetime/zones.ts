import type { FunctionDefinition } from "../definition.ts";
import { fromWallClock, toWallClock, zoneOf } from "./time-zone.ts";

export const zoneFunctions: readonly FunctionDefinition[] = [
  {
    name: "from_utc_timestamp",
    help: "What the clocks in a zone show at a UTC time.",
    signature: "(timestamp: timestamp, tz: string) => timestamp",
    literal: ["tz"],
    compute: () => (instant: Date, zone: string) => toWallClock(instant, zoneOf(zone)),
  },
  {
    name: "to_utc_timestamp",
    help: "The UTC time at which the clocks in a zone show this time.",
    signature: "(timestamp: timestamp, tz: string) => timestamp",
    literal: ["tz"],
    compute: () => (clock: Date, zone: string) => fromWallClock(clock, zoneOf(zone)),
  },
  {
    name: "convert_timezone",
    help: "What the clocks in the target zone show when those in the source zone, or UTC, show this time.",
    signature: [
      "(sourceTz: string, targetTz: string, sourceTs: timestamp_ntz) => timestamp_ntz",
      "(targetTz: string, sourceTs: timestamp_ntz) => timestamp_ntz",
    ],
    label: (name, ...args) => `${name}(${["current_timezone()", ...args].slice(-3).join(", ")})`,
    rewrite: (build, ...args) =>
      args.length === 2 ? build.call("convert_timezone", build.call("current_timezone"), ...args) : undefined,
    compute: () => (source: string, target: string, clock: Date) =>
      toWallClock(fromWallClock(clock, zoneOf(source)), zoneOf(target)),
  },
];
