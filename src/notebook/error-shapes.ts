import { isJson } from "./format.ts";
import { isListOf, isNumber, isText } from "./guards.ts";
import type { Diagnosis, Place } from "./output.ts";

// An error's details come from a file or from the sandbox, so neither is taken on trust.

export function isPlace(place: unknown): place is Place {
  return isJson(place) && isText(place.cellId) && [place.submission, place.line, place.column].every(isNumber);
}

export function isDiagnosis(diagnosis: unknown): diagnosis is Diagnosis {
  if (!isJson(diagnosis)) return false;
  const { explanation, messages = [], path, fixes } = diagnosis;
  return isText(explanation) && isListOf(messages, isMessage) && isListOf(path, isStep) && isListOf(fixes, isFix);
}

export function isMessage(message: unknown): boolean {
  if (!isJson(message) || !isText(message.key) || !isJson(message.values)) return false;
  return Object.values(message.values).every((value) => isText(value) || isNumber(value));
}

function isStep(step: unknown): boolean {
  return (
    isJson(step) &&
    isText(step.label) &&
    (step.message === undefined || isMessage(step.message)) &&
    (step.place === undefined || isPlace(step.place))
  );
}

function isFix(fix: unknown): boolean {
  if (!isJson(fix)) return false;
  const { kind, label, rerunFrom = "", messages = [], edits } = fix;
  return [kind, label, rerunFrom].every(isText) && isListOf(messages, isMessage) && isListOf(edits, isEdit);
}

function isEdit(edit: unknown): boolean {
  return isJson(edit) && isText(edit.cellId) && isText(edit.before) && isListOf(edit.after, isText);
}
