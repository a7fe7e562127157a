import { proxy, wrap } from "comlink";
import { expect, onTestFinished, test } from "vitest";
import { exposeFunctions } from "../../src/host/common/expose.ts";

test("serves plain calls of the given functions, and ignores every other request", async () => {
  const { port1, port2 } = new MessageChannel();
  onTestFinished(() => port1.close());
  const calls = [];
  exposeFunctions({ note: (value) => calls.push(value) }, port1);
  const remote = wrap(port2);
  const answered = [];
  const refused = [remote.note.call(null, "by path"), remote.toString(), remote.note.name, remote.note(proxy({}))];
  for (const request of refused) request.then((answer) => answered.push(answer));
  remote.note = "overwritten";

  expect(await remote.note("plain")).toBe(1);
  expect(calls).toEqual(["plain"]);
  expect(answered).toEqual([]);
});
