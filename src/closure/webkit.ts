import type { Script } from "../compiler/index.ts";

/*
 * WebKit ignores `sourceURL` in a stack, and gives evaluated code no line there at all. It does give both to a script
 * that has an address. So a worker loads generated code from a blob, and remembers the name that the blob stands for.
 */

declare const importScripts: ((url: string) => void) | undefined;

const RESULT = "kindling:loaded";
const BLOB_FRAME = /^(.*@)(blob:\S+):(\d+):(\d+)$/;
/** The start of an async function. In generated code, its body begins on the next line. */
const ASYNC_HEAD = /(?<![\w"'`])async (?:[^(){};"'`]*\(|\S+ =>)/;

const loaded = new Map<string, { readonly name: string; readonly script: WeakRef<Script> }>();
const forgetting = new FinalizationRegistry<string>((url) => loaded.delete(url));
let isNeeded: boolean | undefined;

function ignoresSourceUrl(): boolean {
  return !String((0, eval)("new Error().stack\n//# sourceURL=named.js")).includes("named.js");
}

/** A script's value. It is undefined where `eval` does as well, or where the page's policy forbids scripts from blobs. */
export function loadFromBlob(script: Script, name: string): unknown {
  if (typeof importScripts !== "function" || !(isNeeded ??= ignoresSourceUrl())) return undefined;
  const url = URL.createObjectURL(new Blob([`this["${RESULT}"] =\n`, script.code], { type: "text/javascript" }));
  try {
    importScripts(url);
    loaded.set(url, { name, script: new WeakRef(script) });
    forgetting.register(script, url);
    return Reflect.get(globalThis, RESULT);
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(globalThis, RESULT);
    URL.revokeObjectURL(url);
  }
}

/** A line of a stack as it would read if its blob had been evaluated. It is empty if it stands for no call. */
export function asEvaluated(frame: string): string {
  const [, label = "", url = "", blobLine, blobColumn] = BLOB_FRAME.exec(frame) ?? [];
  const blob = loaded.get(url);
  const script = blob?.script.deref();
  if (!blob || !script) return frame;
  // The blob's first line is the assignment.
  const line = Number(blobLine) - 1;
  const column = Number(blobColumn);
  const text = script.code.split("\n")[line - 1] ?? "";
  // Until its first `await`, an async function has a second frame, whose column is anywhere past the start of its head.
  if (column - 1 > (ASYNC_HEAD.exec(text)?.index ?? Infinity)) return "";
  // A property is placed at its dot, which would count as part of the object before it.
  return `${label}${blob.name}:${String(line)}:${String(text[column - 1] === "." ? column + 1 : column)}`;
}
