import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { startKernel } from "../support/kernel.ts";

const SET_UP = `const text = async (frame, column = col("d")) => console.log((await frame.select(column.cast("string")).first())[0]);
  const stored = (value, type) => text(spark.createDataFrame([[value], [value]], "d " + type));
  const days = spark.sql("SELECT DATE'2020-01-01' d FROM range(4)"), times = spark.sql("SELECT TIMESTAMP'2020-01-01 12:00' d");`;

describe.each(["Europe/Berlin", "America/Los_Angeles", "UTC"])("in %s", (zone) => {
  const [isEast, isWest] = [zone === "Europe/Berlin", zone === "America/Los_Angeles"];
  let kernel;
  beforeAll(async () => {
    vi.stubEnv("TZ", zone);
    kernel = await startKernel();
    await kernel.run(SET_UP);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
    return kernel.dispose();
  });

  async function run(source) {
    const { error, stdout, stderr } = await kernel.run(source, { rules: "portable" });
    expect(error).toBeUndefined();
    return { printed: stdout.trim(), notices: stderr.match(/^Warning: .* in UTC.*$/gm)?.length ?? 0 };
  }

  it.each([
    "new Date(2000, 0, 1)",
    "new Date(2000, 0, 1, 16)",
    "new Date(2000, 0, 1, 23, 59)",
    "new Date(new Date(2000, 0, 1))",
    "new Timestamp(2000, 0, 1, 0, 30)",
    'new Date("Jan 1, 2000")',
    'new Date("2000-01-01T00:00")',
    'new Date("2000-01-01")',
    "new Date(Date.UTC(2000, 0, 1))",
    'new Timestamp("2000-01-01T23:00Z")',
  ])("%s is that day on the driver, in a UDF and when captured", async (date) => {
    const source = `await stored(${date}, "date"); await text(days, udf(() => ${date}, "date")());
      const captured = ${date}; await text(days, udf(() => captured, "date")())`;
    expect(await run(source)).toEqual({ printed: "2000-01-01\n2000-01-01\n2000-01-01", notices: 0 });
  });

  it("a local Date stays local when its setters take it through midnight UTC", async () => {
    const source = `const d = new Date(2000, 0, 1), rows = [];
      for (; d.getDate() === 1; d.setHours(d.getHours() + 1)) rows.push([new Date(d)]);
      await text(spark.createDataFrame(rows, "d date"), F.max("d"))`;
    expect(await run(source)).toEqual({ printed: "2000-01-01", notices: 0 });
  });

  it("a day from before standard time is that day", async () => {
    expect(await run('await stored(new Date(1850, 0, 1), "date")')).toEqual({ printed: "1850-01-01", notices: 0 });
  });

  it.each([
    ['await stored(new Date("2000-01-01T23:00Z"), "date")', "2000-01-01", isEast],
    ['await stored(new Date("2000-01-01T03:00Z"), "date")', "2000-01-01", isWest],
    ['await stored(new Date("2000-01-01T12:00Z"), "timestamp")', "2000-01-01 12:00:00", false],
    ['await text(days, udf((d) => d.getUTCFullYear(), "int")("d"))', "2020", false],
    ['await text(days, udf((d) => d, "date")("d"))', "2020-01-01", false],
    ['await text(days, udf((d) => d.toLocaleDateString("sv", { timeZone: "UTC" }))("d"))', "2020-01-01", false],
    ["console.log(new Date(2000, 0, 1, 16).getHours())", "16", false],
  ])("%s gives %s", async (source, printed, hasNotice) => {
    expect(await run(source)).toEqual({ printed, notices: Number(hasNotice) });
  });

  it.each([
    ['await stored(new Date(2000, 0, 1, 12), "timestamp")', "2000-01-01 12:00:00"],
    ["await text(days, lit(new Date(2000, 0, 1)))", "2000-01-01 00:00:00"],
    ['await text(days, col("d").equalTo(new Date(2020, 0, 1)))', "true"],
    ['await text(days, udf(() => new Date(2000, 0, 1), "timestamp")())', "2000-01-01 00:00:00"],
    [
      'await days.select(udf((d) => d.getFullYear(), "int")("d")).collect().then((rows) => console.log(rows[0][0]))',
      "2020",
    ],
    ['await text(days, udf((d) => new Date(+d + 864e5).getDate(), "int")("d"))', "2"],
    ['await text(days, udf((d) => (d.setDate(15), d), "date")("d"))', "2020-01-15"],
    ['await text(days, udf((d) => d.toDateString())("d"))', "Wed Jan 01 2020"],
    ['await text(days, udf((d) => new Intl.DateTimeFormat("sv").format(d))("d"))', "2020-01-01"],
    ['await text(times, udf((d) => new Date(d).getHours(), "int")("d"))', "12"],
    ["console.log((await days.first()).d.getMonth())", "0"],
  ])("%s gives %s, or else one notice", async (source, intended) => {
    const { printed, notices } = await run(source);
    expect(notices).toBe(printed === intended ? 0 : 1);
  });
});
