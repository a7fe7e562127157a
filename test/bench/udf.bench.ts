import { benchmark, compact, medians, race, scaled, settings, takeTurns } from "./harness/measure.ts";
import { cached, NOTEBOOK_FILES, openNotebook, sumOf, timed } from "./harness/notebook.ts";
import { duckFiles, openDuck } from "./peers/duckdb.ts";
import { numbersUpTo, openLoop, stringsUpTo } from "./peers/loop.ts";
import { openSpark } from "./peers/spark.ts";

const ROWS = scaled(1_000_000);
const SHOUT = { js: `(s) => s.toUpperCase() + "!"`, python: `def f(s): return s.upper() + "!"` };

/** A work with a `prefix` is on strings, and the others on doubles. `limits` are the targets, by peer. */
const WORKS = [
  { name: "`x * 2 + 1`", js: "(x) => x * 2 + 1", python: "def f(x): return x * 2 + 1", limits: { scalar: 1.5 } },
  { name: "string UDF, ASCII", prefix: "name-", ...SHOUT, limits: { loop: 1.5 } },
  { name: "string UDF, not ASCII", prefix: "prénom-", ...SHOUT, limits: { loop: 1.5 } },
  {
    name: "300 square roots a row",
    js: "(x) => { let sum = 0; for (let i = 1; i <= 300; i++) sum += Math.sqrt(x + i); return sum; }",
    python: "def f(x, sqrt=math.sqrt):\n  total = 0.0\n  for i in range(1, 301): total += sqrt(x + i)\n  return total",
    limits: { loop: 0.6 },
  },
];

/** PySpark's side with plain and with Arrow UDFs. */
const bothWays = (spark, code) => spark && { plain: () => spark(code("False")), arrow: () => spark(code("True")) };

/** The target holds against the faster of the two. */
const sparkPeers = ({ plain, arrow }, limit) => [
  ["PySpark, plain UDF", plain, plain <= arrow ? limit : undefined],
  ["PySpark, Arrow UDF", arrow, arrow < plain ? limit : undefined],
];

async function raceUdf({ site, duck, spark }, { name, js, python, prefix }) {
  const type = prefix ? "string" : "double";
  // These read the same in TypeScript and in Python.
  const frame = `spark.range(${ROWS}).selectExpr("${prefix ? `concat('${prefix}', id)` : "double(id)"} AS x")`;
  const result = (udf) => (prefix ? `F.length(${udf}("x"))` : `${udf}("x")`);

  const notebook = await openNotebook(site, {
    setup: `${cached("input", frame)}\nconst f = udf(${js}, "${type}");`,
    work: timed(sumOf("input", result("f"))),
  });
  const loop = await openLoop(site, {
    setup: `const f = ${js}`,
    input: prefix ? stringsUpTo(ROWS, prefix) : numbersUpTo(ROWS),
    term: prefix ? "f(x).length" : "f(x)",
  });
  await spark?.(`spark.catalog.clearCache()\ninput = ${frame}.cache()\ninput.count()\n${python}`);
  // `createScalarFunction` corrupts strings.
  const scalar = prefix ? undefined : `f_${name.replace(/\W/g, "")}`;
  if (scalar) await duck.define(scalar, js);

  const times = await race({
    kindling: () => notebook.run("work"),
    loop: loop.run,
    scalar: scalar && (() => duck.query(`SELECT sum(${scalar}(x)) FROM input`)),
    ...bothWays(
      spark,
      (arrow) => `u = F.udf(f, "${type}", useArrow=${arrow})\nanswer = input.agg(F.sum(${result("u")})).first()[0]`,
    ),
  });
  await Promise.all([notebook.close(), loop.close()]);
  return times;
}

async function raceWarmCell({ site, spark }) {
  const notebook = await openNotebook(site, {
    cell: `const f = udf((x: number) => x * 2 + 1, "long");
      const rows = await spark.range(100).select(f("id").alias("y")).collect();
      console.log(JSON.stringify({ answer: rows.reduce((sum, row) => sum + row.y, 0) }));`,
  });
  const python = (arrow) => `u = F.udf(lambda x: x * 2 + 1, "long", useArrow=${arrow})
answer = sum(row.y for row in spark.range(100).select(u("id").alias("y")).collect())`;
  return race({ kindling: () => notebook.run("cell"), ...bothWays(spark, python) }, { rounds: settings.rounds * 3 });
}

benchmark("UDFs beside a loop, DuckDB and PySpark", async ({ openSite, report, reportAlone, note }) => {
  const site = await openSite({ ...NOTEBOOK_FILES, ...(await duckFiles()) });
  const [duck, spark] = await Promise.all([openDuck(site), openSpark(note)]);
  await duck.query(`CREATE TABLE input AS SELECT range::DOUBLE AS x FROM range(${ROWS})`);

  for (const work of WORKS) {
    const times = await raceUdf({ site, duck, spark }, work);
    report(`${compact(ROWS)} rows, ${work.name}`, times.kindling, [
      ["plain loop", times.loop, work.limits.loop],
      ["`createScalarFunction`", times.scalar, work.limits.scalar],
      ...sparkPeers(times, 1 / 3),
    ]);
  }
  const warm = await raceWarmCell({ site, spark });
  const work = "Warm cell, UDF on 100 rows";
  if (spark) report(work, warm.kindling, sparkPeers(warm, 0.1));
  else reportAlone(work, warm.kindling, "ms");
});

benchmark("a chain of three UDFs", async ({ openSite, report, reportAlone }) => {
  const notebook = await openNotebook(await openSite(NOTEBOOK_FILES), {
    setup: `${cached("input", `spark.range(${ROWS}).selectExpr("double(id) AS x")`)}
      const f = udf((x) => x * 2, "double"), g = udf((x) => x + 1, "double"), h = udf((x) => x * 3, "double");
      const whole = udf((x) => (x * 2 + 1) * 3, "double");`,
    chain: timed(sumOf(`input.withColumn("a", f("x")).withColumn("b", g("a")).withColumn("c", h("b"))`, `"c"`)),
    single: timed(sumOf("input", `whole("x")`)),
  });
  const runs = await takeTurns({ chain: () => notebook.run("chain"), single: () => notebook.run("single") });
  const { chain, single } = medians(runs);
  report(`${compact(ROWS)} rows, chain of three UDFs`, chain, [["one UDF that does all three", single]]);
  reportAlone("The chain's trips to the executors", medians(runs, "trips").chain, "", 1);
});
