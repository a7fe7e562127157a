import { benchmark, compact, race, scaled } from "./harness/measure.ts";
import { cached, NOTEBOOK_FILES, openNotebook, sumOf, timed } from "./harness/notebook.ts";
import { numbersUpTo, openLoop } from "./peers/loop.ts";

const ROWS = scaled(1_000_000);
const ENTRIES = scaled(500_000);
const CHARACTERS = 100;
const TABLE = `const table = new Map(JSON.parse(JSON.stringify(
  Array.from({ length: ${ENTRIES} }, (_, i) => [i, String(i).padStart(${CHARACTERS}, "-")]))));`;
const lookUp = (table) => `${table}.get((x * 7919) % ${ENTRIES}).charCodeAt(${CHARACTERS - 1})`;

benchmark("a lookup in a large broadcast", async ({ openSite, report }) => {
  const site = await openSite(NOTEBOOK_FILES);
  const total = (broadcast) => sumOf("input", `udf((x) => ${lookUp(`${broadcast}.value()`)}, "int")("x")`);
  const notebook = await openNotebook(site, {
    setup: `${cached("input", `spark.range(${ROWS}).selectExpr("double(id) AS x")`)}
      ${TABLE}
      const kept = spark.sparkContext.broadcast(table);`,
    first: `const start = performance.now();
      const fresh = spark.sparkContext.broadcast(table);
      const answer = ${total("fresh")};
      console.log(JSON.stringify({ ms: performance.now() - start, answer }));
      await fresh.destroy();`,
    again: timed(total("kept")),
  });
  const plain = await openLoop(site, { setup: TABLE, input: numbersUpTo(ROWS), term: lookUp("table") });
  const { first, again, loop } = await race({
    first: () => notebook.run("first"),
    again: () => notebook.run("again"),
    loop: plain.run,
  });
  const work = `${compact(ROWS)} lookups in a ${(ENTRIES * CHARACTERS) / 1e6} MB broadcast`;
  report(`${work}, with sending it`, first, [["plain loop", loop]]);
  report(`${work}, once it is there`, again, [["plain loop", loop]]);
});
