import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { askKindling, comparable, startCaseKernel } from "./answer.js";
import { casesOf, isOrdered, programOf, recordingsOf, TOPICS } from "./cases.js";

let kernel;
beforeAll(async () => {
  kernel = await startCaseKernel();
});
afterAll(() => kernel.dispose());

describe.each(TOPICS)("%s", (topic) => {
  const recordings = recordingsOf(topic);
  for (const text of casesOf(topic)) {
    test(text, async () => {
      expect(recordings[text], `Record it with: npm run spark:record -- ${topic}`).toBeDefined();
      const answer = await askKindling(kernel, programOf(topic, text));
      expect(comparable(answer, isOrdered(text)), answer.message).toEqual(
        comparable(recordings[text], isOrdered(text)),
      );
    });
  }
});
