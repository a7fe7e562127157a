import { expose } from "comlink";
import { expect, onTestFinished, test } from "vitest";
import { connectEngine } from "../../src/host/worker/engine-link.ts";

test("a piece of a file crosses to the engine without the rest, and the file stays whole", async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  let received;
  expose({ registerFile: (_, bytes) => void (received = bytes) }, port2);
  const file = Uint8Array.of(1, 2, 3, 4);
  await connectEngine(port1).database.registerFile("a", file.subarray(1, 3));
  expect([...new Uint8Array(received.buffer)]).toEqual([2, 3]);
  expect([...file]).toEqual([1, 2, 3, 4]);
});
