import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";

/** The globals of a worker that cells may use. Their full declarations would add a tenth to the download. */
const CLASSES = `AbortController AbortSignal Blob CompressionStream DecompressionStream DOMException Event EventTarget File
  MessageChannel ReadableStream Response TextDecoder TextEncoder TransformStream URL URLSearchParams WritableStream`;

const WORKER = `
  declare function setTimeout(run: (...args: any[]) => void, milliseconds?: number, ...args: any[]): number;
  declare function setInterval(run: (...args: any[]) => void, milliseconds?: number, ...args: any[]): number;
  declare function clearTimeout(timer: number): void;
  declare function clearInterval(timer: number): void;
  declare function queueMicrotask(run: () => void): void;
  declare function structuredClone<T>(value: T, options?: object): T;
  declare function atob(base64: string): string;
  declare function btoa(bytes: string): string;
  declare const performance: { now(): number; readonly timeOrigin: number; [member: string]: any };
  declare const crypto: any, navigator: any, self: any, WebAssembly: any;
  ${CLASSES.replace(/\w+/g, "declare const $&: any; type $& = any;")}`;

/** ES2023 and the little of the web platform that a cell has. */
export function platformTypings(): Record<string, string> {
  const folder = dirname(ts.getDefaultLibFilePath({}));
  const files: Record<string, string> = { "/lib/worker.d.ts": WORKER };
  const names = new Set(["es2023"]);
  for (const name of names) {
    const text = readFileSync(join(folder, `lib.${name}.d.ts`), "utf8");
    for (const { fileName } of ts.preProcessFile(text).libReferenceDirectives) names.add(fileName);
    files[`/lib/${name}.d.ts`] = text.replace(/^\/\/\/ <reference.*/gm, "").replace(/^[ \t]+|\r/gm, "");
  }
  return files;
}
