import type { Message } from "../../notebook/index.ts";
import { CHECK_TEMPLATES } from "../check/templates.ts";

/** Every sentence of a diagnosis. A translation keeps the keys, and the names in braces. */
export const TEMPLATES = {
  "take.submission":
    'The UDF "{udf}" uses "{name}", a top-level name, so all of {target} is taken with it, used or not.',
  "take.method":
    'The UDF "{udf}" is a top-level function, which makes it a method of {target}, so all of that is taken with it.',
  "take.closure":
    'The UDF "{udf}" uses the local "{name}", so it takes the closure object that holds every captured local of that scope.',
  "take.bound": 'The UDF "{udf}" is bound to an instance of {target}, so every field of that object is taken with it.',
  "take.named": 'The UDF "{udf}" takes a copy of what it names to the executors.',
  "take.broadcast": "A broadcast sends a copy of its value, and of all that the value holds, to the executors.",

  "via.link.used": 'But "{name}" was declared in an earlier cell, and is reached through a hidden link to {type}.',
  "via.link.unused":
    'Line {line} names "{name}" from an earlier cell, which gives the cell a hidden link to {type}, although the UDF does not use it.',
  "via.link.spark": 'Line {line} names "spark", which lives in {type}, and that gives the cell a hidden link to it.',
  "via.link.outer":
    'Line {line} also names "{name}" from outside that scope, so the object has a hidden link to {type}.',
  "via.used": 'That includes "{name}".',
  "via.unused": 'That includes "{name}", although the UDF never uses it.',
  "via.member": "That value holds {path}.",

  "why.submission": "A submission cannot be marked as serializable, so the link cannot be followed.",
  "why.closure": "A closure object cannot be marked as serializable, so the link cannot be followed.",
  "why.class":
    "It is an instance of {name}, and that class (cell {submission}, line {line}) is not marked @serializable.",
  "why.library": "It is a {name}, which .NET for Apache Spark does not mark as serializable.",
  "why.driverOnly": "It is a {name}, which exists only on the driver and cannot be sent to an executor.",
  "why.native": "It is a {name}, which has no form that can be sent to an executor.",
  "why.function":
    "It is a function held as a value, which .NET calls a delegate and cannot serialize. A function declaration in the UDF's own cell would travel as code.",
  "why.udf": "It is another UDF, and a UDF holds a delegate, which cannot be serialized.",
  "why.foreign": "It is a function that no cell wrote, so the executors have no code for it.",
  "why.classReadsCell":
    'It needs {type}, which reads "{name}" on line {line}. A class is a nested type and cannot see its cell\'s variables or functions, so pass the value to the constructor or make it a static member.',
  "why.unassigned": 'The copy is made at once, and the declaration of "{name}" has not run yet. Declare it first.',
  "why.rooted": "A function on line {line} uses {syntax}, which means nothing away from the code around it.",
  "why.tooLarge": "Together that is more than {megabytes} MB. Keep large data in a DataFrame, and join with it.",

  "run.replaced":
    "{submission} is an earlier run of a cell that has run again since. Restart and run all to be rid of what it left behind.",

  "missing.function":
    'The executors get a cell\'s code only when the cell ends. The UDF "{udf}" was written in this cell, and line {line} runs it before the cell has ended.',
  "missing.class":
    "The executors get a cell's code only when the cell ends. Line {line} runs a UDF that needs a class of this cell before the cell has ended.",
  "missing.display": "Displaying a DataFrame is an action, like show().",

  "step.link": 'hidden link, because line {line} names "{name}"',
  "step.unshipped": "{submission}, which ships only when its cell ends",
  "step.action": "the action on line {line}",
  "step.more": "({count} more)",

  "fix.split.action": "Split the cell before the action",
  "fix.split.apart": "Split the cell, to keep the UDF apart from what it does not use",
  "fix.move": "Move {names} to the UDF's cell",
  "fix.block": "Scope the captured values in a block",
  "fix.serializable": "Add @serializable to {names}",
  "fix.nonSerialized": "Mark {names} @nonSerialized",
  "fix.function": "Declare {names} with the function keyword",
  "fix.portable": "Switch to the portable rules",
  "fix.and.serializable": "and add @serializable to {names}",
  "fix.and.function": "and declare {names} with the function keyword",
  "fix.and.block": "and scope the captured values in a block",
  "fix.and.split": "and split the cell",

  "comment.line": "line {line}",
  "comment.uses": "line {line}, uses {names}",
  "comment.closure": "the captured locals of the scope on line {line}",
  "comment.names": 'line {line} names "{name}"',

  "heading.fixes": "Ways to fix it:",

  ...CHECK_TEMPLATES,
} as const;

type Key = keyof typeof TEMPLATES;
type Gaps<Template> = Template extends `${string}{${infer Name}}${infer Rest}` ? Name | Gaps<Rest> : never;

export function message<K extends Key>(key: K, values: Record<Gaps<(typeof TEMPLATES)[K]>, string | number>): Message {
  return { key, values };
}

export function inEnglish(...messages: readonly Message[]): string {
  const templates: Readonly<Record<string, string>> = TEMPLATES;
  const fill = ({ key, values }: Message): string =>
    (templates[key] ?? key).replace(/\{(\w+)\}/g, (gap, name: string) => String(values[name] ?? gap));
  return messages.map(fill).join(" ");
}
