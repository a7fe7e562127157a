import type { InspectOptions } from "node-inspect-extracted";
import type { StreamOutput } from "../notebook/index.ts";
import { consoleTable, isObject } from "./console-table.ts";
import { formatLine, inspectValue } from "./format.ts";

type Stream = StreamOutput["name"];
type CellConsole = Readonly<Record<string, (...args: never[]) => void>>;

/** A `console` that behaves as Node's does. `writeLine` gets each message without its final line break. */
export function createConsole(writeLine: (stream: Stream, text: string) => void): CellConsole {
  const counts = new Map<string, number>();
  const timers = new Map<string, number>();
  let indent = "";

  function print(stream: Stream, text: string): void {
    writeLine(stream, indent + text.replaceAll("\n", `\n${indent}`));
  }
  function log(...args: unknown[]): void {
    print("stdout", formatLine(args));
  }
  function warn(...args: unknown[]): void {
    print("stderr", formatLine(args));
  }
  function group(...label: unknown[]): void {
    if (label.length > 0) log(...label);
    indent += "  ";
  }
  function timeLog(label = "default", ...args: unknown[]): void {
    const start = timers.get(label);
    if (start === undefined) warn("Warning: No such label '%s' for console.time()", label);
    else log("%s: %s", label, duration(performance.now() - start), ...args);
  }

  return {
    log,
    info: log,
    debug: log,
    dirxml: log,
    warn,
    error: warn,
    group,
    groupCollapsed: group,
    timeLog,
    groupEnd(): void {
      indent = indent.slice(2);
    },
    trace(...args: unknown[]): void {
      print("stderr", args.length > 0 ? `Trace: ${formatLine(args)}` : "Trace");
    },
    assert(condition: unknown, ...args: unknown[]): void {
      if (!condition) print("stderr", args.length > 0 ? `Assertion failed: ${formatLine(args)}` : "Assertion failed");
    },
    dir(value: unknown, options?: InspectOptions): void {
      print("stdout", inspectValue(value, { ...options, colors: false }));
    },
    table(data: unknown, columns?: readonly string[]): void {
      if (isObject(data)) print("stdout", consoleTable(data, columns));
      else log(data);
    },
    count(label = "default"): void {
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      log("%s: %d", label, count);
    },
    countReset(label = "default"): void {
      counts.delete(label);
    },
    time(label = "default"): void {
      timers.set(label, performance.now());
    },
    timeEnd(label = "default"): void {
      timeLog(label);
      timers.delete(label);
    },
    clear(): void {
      // As in Node when its output is not a terminal, what was printed stays.
    },
  };
}

function duration(milliseconds: number): string {
  return milliseconds < 1000 ? `${Number(milliseconds.toFixed(3))}ms` : `${(milliseconds / 1000).toFixed(3)}s`;
}
