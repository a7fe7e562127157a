import { isDiagnosis, isPlace } from "../error-shapes.ts";
import { asJson, type Json } from "../format.ts";
import type { Output } from "../output.ts";

// nbformat lets an error have no keys but its own, so its explanation and fixes go in the cell's metadata.

export function writeDiagnoses(outputs: readonly Output[]): Json[] | undefined {
  const saved = outputs.flatMap((output) => {
    if (output.type !== "error" || !output.diagnosis) return [];
    const { evalue, place, diagnosis } = output;
    return [{ evalue, ...(place && { place }), diagnosis }];
  });
  return saved.length > 0 ? saved : undefined;
}

/** Another program may have run the cell since, so a diagnosis goes only to the message that it was made for. */
export function withDiagnosis(output: Output, cellMetadata: Json): Output {
  const { diagnoses } = asJson(cellMetadata.kindling);
  if (output.type !== "error" || !Array.isArray(diagnoses)) return output;
  const { place, diagnosis } = diagnoses.map(asJson).find(({ evalue }) => evalue === output.evalue) ?? {};
  return isDiagnosis(diagnosis) ? { ...output, ...(isPlace(place) && { place }), diagnosis } : output;
}
