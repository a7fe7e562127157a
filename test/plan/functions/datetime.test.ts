import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fromWallClock, toWallClock, zoneOf } from "../../../src/plan/functions/datetime/time-zone.ts";
import { datetimeFormatter, datetimeParser, Timestamp } from "../../../src/plan/index.ts";
import { startKernel } from "../../support/kernel.ts";

const instants = fc.bigInt({ min: -(10n ** 17n), max: 4n * 10n ** 17n }).map((micros) => Timestamp.fromMicros(micros));

describe("patterns", () => {
  test.each(["yyyy-MM-dd HH:mm:ss.SSSSSS", "d MMMM y G, h:m:s.SSSSSSSSS a XXX", "yyyyDDDkkmmss[.SSSSSS] VV"])(
    "%s reads back what it writes, to the microsecond",
    (pattern) => {
      const [write, read] = [datetimeFormatter(pattern), datetimeParser(pattern)];
      const readsBack = fc.property(instants, (instant) => read(write(instant))?.micros === instant.micros);
      expect(fc.check(readsBack, { seed: 1, numRuns: 300 }).counterexample).toBeNull();
    },
  );

  test("a zone's name that we do not know is refused, not taken for bad text", () => {
    expect(() => datetimeParser("yyyy z")("2020 NZST")).toThrow(/time zone name 'NZST' is not supported/);
  });
});

test("a zone's wall clock leads back to an instant that shows the same time", () => {
  const zones = fc.constantFrom("America/Sao_Paulo", "Europe/Dublin", "Pacific/Apia", "Australia/Lord_Howe");
  const recent = fc.integer({ min: -2e6, max: 2e6 }).map((quarterHours) => new Date(quarterHours * 900_000));
  const leadsBack = fc.property(zones, recent, (id, instant) => {
    const clock = toWallClock(instant, zoneOf(id));
    return toWallClock(fromWallClock(clock, zoneOf(id)), zoneOf(id)).micros === clock.micros;
  });
  expect(fc.check(leadsBack, { seed: 1, numRuns: 500 }).counterexample).toBeNull();
});

test("the engine and the executors agree on a pattern, and a computed field name is refused", async () => {
  const kernel = await startKernel();
  try {
    // Brackets change nothing here, but only the executors follow them.
    const { stdout } = await kernel.run(`
      const times = spark.range(-2000, 8000).selectExpr("timestamp_micros(id * 41234567891237) AS t");
      const [written, read] = ["y yy yyyy Q M MMM MMMM d D DDD E EEEE H h hh a m s SSS", "d/MMM/yyyy H:mm:ss.SSSSSS"];
      console.log(await times.where(\`date_format(t, '\${written}') = date_format(t, '[\${written}]')
        AND to_timestamp(date_format(t, '[\${read}]'), '\${read}') = t\`).count());`);
    expect(stdout).toBe("10000\n");
    const { error } = await kernel.run(`spark.sql("SELECT date_part(lower('YEAR'), now())")`);
    expect(JSON.stringify(error)).toMatch(/A computed field name is not supported/);
  } finally {
    await kernel.dispose();
  }
});
