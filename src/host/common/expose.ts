import { expose } from "comlink";

/**
 * Lets a worker call these functions and do nothing else. Comlink alone also serves reads, writes and calls along
 * any path, so that a cell could reach `readFile.constructor` and run code in the page.
 */
export function exposeFunctions(functions: object, port: MessagePort): void {
  const admitted = new EventTarget();
  port.onmessage = ({ data }: MessageEvent<unknown>): void => {
    if (isPlainCall(data, functions)) admitted.dispatchEvent(new MessageEvent("message", { data }));
  };
  expose(functions, {
    addEventListener: admitted.addEventListener.bind(admitted),
    removeEventListener: admitted.removeEventListener.bind(admitted),
    postMessage: (message: unknown, transfer: Transferable[] = []) => {
      port.postMessage(message, transfer);
    },
  });
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null;
}

function isPlainCall(message: unknown, functions: object): boolean {
  if (!isRecord(message) || message.type !== "APPLY") return false;
  const { path, argumentList } = message;
  return (
    Array.isArray(path) &&
    path.length === 1 &&
    typeof path[0] === "string" &&
    Object.hasOwn(functions, path[0]) &&
    Array.isArray(argumentList) &&
    argumentList.every((argument) => isRecord(argument) && argument.type === "RAW")
  );
}
