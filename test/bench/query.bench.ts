import { benchmark, compact, race, scaled } from "./harness/measure.ts";
import { cached, NOTEBOOK_FILES, openNotebook, sumOf, timed } from "./harness/notebook.ts";
import { duckFiles, openDuck } from "./peers/duckdb.ts";

const ROWS = scaled(10_000_000);
const SALES = ["id % 100000 AS product", "id % 1000 AS amount"];
const PRODUCTS = ["id AS product", "id % 100 AS category"];

const FRAME = `sales
  .filter(col("amount").gt(100))
  .join(products, "product")
  .groupBy("category", "product")
  .agg(F.sum("amount").alias("total"))
  .withColumn("place", F.rank().over(Window.partitionBy("category").orderBy(col("total").desc())))`;

const SQL = `SELECT sum(total * place)::BIGINT FROM (
  SELECT sum(amount) AS total, rank() OVER (PARTITION BY category ORDER BY sum(amount) DESC) AS place
  FROM sales JOIN products USING (product) WHERE amount > 100 GROUP BY category, product)`;

benchmark("a query with no UDF, beside hand-written SQL", async ({ openSite, report }) => {
  const site = await openSite({ ...NOTEBOOK_FILES, ...(await duckFiles()) });
  const tables = Object.entries({ sales: [ROWS, SALES], products: [100_000, PRODUCTS] });
  const duck = await openDuck(site);
  for (const [name, [rows, columns]] of tables) {
    await duck.query(`CREATE TABLE ${name} AS SELECT ${columns} FROM range(${rows}) AS t(id)`);
  }
  const frameOf = ([rows, columns]) => `spark.range(${rows}).selectExpr(...${JSON.stringify(columns)})`;
  const notebook = await openNotebook(site, {
    setup: tables.map(([name, table]) => cached(name, frameOf(table))).join("\n"),
    query: timed(sumOf(FRAME, `col("total").multiply(col("place"))`)),
  });
  const { kindling, sql } = await race({ kindling: () => notebook.run("query"), sql: () => duck.query(SQL) });
  report(`${compact(ROWS)} rows, filter, join, group, window`, kindling, [["hand-written SQL", sql, 1.1]]);
});
