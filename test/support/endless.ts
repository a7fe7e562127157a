/** A cell that makes one of each thing that must survive a Stop. */
export const STATE = `const seven = 7;
function spin() { for (;;) {} }
spark.sql("CREATE TABLE kept AS SELECT * FROM range(3)");
spark.range(3).createOrReplaceTempView("seen");
const cached = spark.range(3).cache();
await cached.count();`;

/** Prints "7 3 3 3 11". */
export const STATE_CHECK = `const [row] = await spark.sql("SELECT plusTen(1) AS n").collect();
console.log(seven, await spark.table("kept").count(), await spark.table("seen").count(), await cached.count(), row.n);`;

export const SHIPPED = `const ten = spark.sparkContext.broadcast(10);
spark.udf.register("plusTen", (n) => n + ten.value(), "int");`;

export const ENDLESS = {
  "a loop": "while (true) {}",
  "a loop that catches": "for (;;) try { spin() } catch {}",
  "an async loop": "for (;;) try { await null } catch {}",
  "a sleeping loop": "for (;;) try { await new Promise((done) => setTimeout(done, 10)) } catch {}",
  recursion: "function f() { try { f() } catch { f() } } f()",
  microtasks: "function f() { queueMicrotask(f); Promise.resolve().then(() => 0) } f()",
  "a chain of promises": "const f = () => Promise.resolve().then(f).catch(f); await f()",
  "an await": "await new Promise(() => {})",
  "a flood": "for (;;) console.log('')",
  "a UDF": `await spark.range(4).select(udf((n) => { while (true) {} }, "int")(col("id"))).show()`,
  "a query": `await spark.sql("SELECT max(a.id * b.id) FROM range(1000000) a CROSS JOIN range(1000000) b").show()`,
  "a retried query": "for (;;) await spark.range(1e13).agg(F.max('id')).collect().catch(() => 0)",
  "queued actions": "for (let i = 0; i < 50; i++) spark.range(1e13).agg(F.max('id')).show()",
};
