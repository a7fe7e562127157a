import { distance } from "fastest-levenshtein";

/** The candidates that are the fewest edits from `name`, whatever their case, the nearest first. */
export function nearest(name: string, candidates: readonly string[], count: number): string[] {
  return [...new Set(candidates)]
    .map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}
