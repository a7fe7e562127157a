import { unsupported } from "../../../errors.ts";
import { findZone, isShortId, type Zone } from "../time-zone.ts";
import { utcText } from "./format.ts";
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
const OFFSET_ID = /^((UTC?|GMT)?[+-]\d\d:\d\d(:\d\d)?|UTC|GMT)/i;
const REGION_ID = /^[A-Z][\w/+-]{0,39}/;

/** The offsets that one to five `X` read. */
const OFFSETS = [
  /^[+-]\d\d(\d\d)?/,
  /^[+-]\d{4}/,
  /^[+-]\d\d:\d\d/,
  /^[+-]\d{4}(\d\d)?/,
  /^[+-]\d\d:\d\d(:\d\d)?/,
] as const;

type Found = readonly [Zone, length: number] | undefined;

/** The zone at the start of `text`, and how many characters it takes. */
export function readZone(part: FieldPart, text: string): Found {
  if (part.letter === "V") return readId(text);
  if (part.letter === "z" || part.letter === "v") return readName(text);
  const zero = utcText(part);
  const isZero = zero !== "GMT" && text.toUpperCase().startsWith(zero);
  const [written] = isZero ? [zero] : (offsetShape(part).exec(text) ?? []);
  return written === undefined ? undefined : zoneNamed(written.toUpperCase(), written);
}

function zoneNamed(id: string, written: string): Found {
  const zone = findZone(id);
  return zone && [zone, written.length];
}

function readName(text: string): Found {
  for (const [names, id] of NAMED_ZONES) {
    const [written] = names.exec(text) ?? [];
    if (written) return zoneNamed(id, written);
  }
  const [other] = OTHER_NAME.exec(text) ?? [];
  if (!other || OFFSET_ID.test(other)) return readId(text);
  throw unsupported(`Reading the time zone name '${other}'`, "Use an offset or a region's id.");
}

function readId(text: string): Found {
  const [offset] = OFFSET_ID.exec(text) ?? [];
  if (offset) return zoneNamed(offset.toUpperCase(), offset);
  // Nothing marks where a region's id ends, so the longest that is known is taken.
  const [candidate = ""] = REGION_ID.exec(text) ?? [];
  for (let length = candidate.length; length > 0; length--) {
    const id = candidate.slice(0, length);
    const found = isShortId(id) ? undefined : zoneNamed(id, id);
    if (found) return found;
  }
  return undefined;
}

function offsetShape({ letter, count }: FieldPart): RegExp {
  if (letter === "X" || letter === "x") return OFFSETS[count - 1] ?? OFFSETS[0];
  if (letter === "Z" && count !== 4) return OFFSETS[count === 5 ? 4 : 1];
  return count === 4 ? /^GMT([+-]\d\d:\d\d(:\d\d)?|(?![+-]))/i : /^GMT([+-]\d\d?(:\d\d){0,2}|(?![+-]))/i;
}
