import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { comparable } from "../answer.js";
import { chanceOf } from "./chance.js";
import { answerTo, startRandomKernel } from "./kernel.js";
import { isOrdered, randomQuery, seedsOf } from "./queries.js";
import { RECORDED_SEEDS, recordedAnswers } from "./recording.js";
import { SQL_TYPES } from "./templates.js";

let kernel;
beforeAll(async () => {
  kernel = await startRandomKernel();
});
afterAll(() => kernel.dispose());

describe("a random query gives Spark's answer", () => {
  const recorded = recordedAnswers();
  test.each(RECORDED_SEEDS)("%s", async (seed) => {
    const query = randomQuery(seed);
    expect(recorded[query], "Record it with: npm run spark:record -- random").toBeDefined();
    const answer = await answerTo(kernel, query);
    expect(comparable(answer, isOrdered(query)), query).toEqual(comparable(recorded[query], isOrdered(query)));
  });
});

describe("identity UDFs change nothing", () => {
  /** A UDF's result may always be null, as in Spark, so only that part of the schema may change. */
  const outcome = async (query) => {
    const { schema, ...rest } = comparable(await answerTo(kernel, query), isOrdered(query));
    return { ...rest, types: schema?.map((line) => line.replace(/ \(\w+ = \w+\)$/, "")) };
  };

  test("when one filters an aggregate whose argument is another", async () => {
    expect(await outcome("SELECT sum(same_int(i + 1)) FILTER (WHERE same_boolean(b)) n FROM things")).toEqual(
      await outcome("SELECT sum(i + 1) FILTER (WHERE b) n FROM things"),
    );
  });

  test.each(seedsOf("udf", 60))("%s", async (seed) => {
    const { pick, percent } = chanceOf(`${seed} wrapping`);
    const share = pick([20, 50, 100]);
    const wrapped = randomQuery(seed, (type, sql) =>
      type in SQL_TYPES && percent(share) ? `same_${type}(${sql})` : sql,
    );
    expect(await outcome(wrapped), wrapped).toEqual(await outcome(randomQuery(seed)));
  });
});
