import { unsupported } from "../../../errors.ts";
import { findZone, type Zone } from "../time-zone.ts";
import type { FieldPart } from "./parts.ts";

/** The names that `z` reads, with the region that Java takes each for. */
const NAMED_ZONES: readonly (readonly [names: RegExp, id: string])[] = [
  [/^(Coordinated Universal Time|Greenwich Mean Time)/i, "UTC"],
  [/^(P[SD]T|Pacific (Standard|Daylight) Time)/i, "America/Los_Angeles"],
  [/^(M[SD]T|Mountain (Standard|Daylight) Time)/i, "America/Denver"],
  [/^(C[SD]T|Central (Standard|Daylight) Time)/i, "America/Chicago"],
  [/^(E[SD]T|Eastern (Standard|Daylight) Time)/i, "America/New_York"],
  [/^(CES?T|Central European (Standard|Summer) Time)/i, "Europe/Paris"],
  [/^(JST|Japan Standard Time)/i, "Asia/Tokyo"],
];

const OTHER_NAME = /^([A-Z]{2,4}T\b|([A-Z][a-z]+ )+Time)/;
const ZONE_ID = /^((UTC?|GMT)?[+-]\d\d:\d\d(:\d\d)?|[A-Z]\w*(\/[\w+-]+)+|UTC?|GMT|Z(?![a-z])|[A-Z]\w+)/i;

/** The offsets that one to five `X` read. */
const OFFSETS = [
  /^[+-]\d\d(\d\d)?/,
  /^[+-]\d{4}/,
  /^[+-]\d\d:\d\d/,
  /^[+-]\d{4}(\d\d)?/,
  /^[+-]\d\d:\d\d(:\d\d)?/,
] as const;

/** The zone at the start of `text`, and how many characters it takes. */
export function readZone(part: FieldPart, text: string): readonly [Zone, length: number] | undefined {
  const readsNames = part.letter === "z" || part.letter === "v";
  const [names, id] = (readsNames ? NAMED_ZONES.find(([pattern]) => pattern.test(text)) : undefined) ?? [];
  const takesZ = part.letter === "X" || (part.letter === "Z" && part.count === 5);
  const [written] = (takesZ ? /^Z/i.exec(text) : null) ?? (names ?? shapeOf(part)).exec(text) ?? [];
  const [other] = (readsNames && !id && !/^(UTC|GMT)/.test(text) ? OTHER_NAME.exec(text) : null) ?? [];
  if (other) throw unsupported(`Reading the time zone name '${other}'`, "Use an offset or a region's id.");
  if (written === undefined) return undefined;
  const zone = findZone(id ?? written.replace(/^(z$|utc?|gmt)/i, (prefix) => prefix.toUpperCase()));
  return zone && [zone, written.length];
}

function shapeOf({ letter, count }: FieldPart): RegExp {
  if (letter === "X" || letter === "x") return OFFSETS[count - 1] ?? OFFSETS[0];
  if (letter === "Z" && count !== 4) return OFFSETS[count === 5 ? 4 : 1];
  if (letter !== "Z" && letter !== "O") return ZONE_ID;
  return count === 4 ? /^GMT([+-]\d\d:\d\d(:\d\d)?)?/i : /^GMT([+-]\d\d?(:\d\d){0,2})?/i;
}
