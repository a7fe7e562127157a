const APPLY = (udf = "u") =>
  `console.log((await spark.createDataFrame([["x"], ["y"]], "a string").coalesce(1).select(${udf}(col("a"))).collect()).map((r) => r.get(0)).join("|"))`;
const FRAME = 'const frame = spark.createDataFrame([["x"], ["y"]], "a string").coalesce(1);';

/** Notebooks that fail under the dotnet rules, each with the kinds of fix that it should be offered. */
export const FIX_CASES: [name: string, kinds: string, cells: string[]][] = [
  [
    "a whole job in one cell",
    "split block portable",
    [
      `${FRAME}
class Greeter {
  constructor(readonly word: string) {}
  greet(name: string) { return this.word + name; }
}
const greeter = new Greeter("Hi ");
const greet = udf((name: string) => greeter.greet(name));
await frame.select(greet(col("a")).alias("g")).show();`,
    ],
  ],
  [
    "a link that only the action causes",
    "split block portable",
    [
      FRAME,
      'const k = 1;\nconst u = udf((s) => s + k);\n// Run it.\nawait frame.select(u(col("a")).alias("g")).show();',
    ],
  ],
  [
    "a map that is filled after its declaration",
    "move block portable",
    [
      'const other = 1;\n\n// Per unit.\nconst rates = new Map(); // by code\nrates.set("x", 2);\n\nconsole.log(other);',
      "const u = udf((s) => String(rates.get(s)));",
      APPLY(),
    ],
  ],
  [
    "a value that a cell in between needs",
    "block portable",
    ["const k = 1", "console.log(k)", "const u = udf((s) => s + k)", APPLY()],
  ],
  [
    "a value that a cell in between changes",
    "block portable",
    ["let k = 1", "k = 5; undefined", "const u = udf((s) => s + k++)", APPLY()],
  ],
  [
    "a value that depends on another",
    "move block portable",
    ["const base = 2", "const k = base * 3", "const u = udf((s) => s + k)", APPLY()],
  ],
  [
    "a value that was computed by Spark",
    "block portable",
    ["const k = await spark.range(3).count()", "const u = udf((s) => s + k)", APPLY()],
  ],
  [
    "shorthand, shadowing, a taken name and a template over two lines",
    "move block portable",
    [
      "const k = 1",
      'const localK = "z"\nconst u = udf((s) => {\n  const o = { k, j: { k: 2 }.k }\n  return `${s}\n${o.k}${o.j}${[5].map((k) => k)}${localK}`\n}) // why',
      APPLY(),
    ],
  ],
  [
    "an unmarked base, and an unmarked member",
    "serializable portable",
    [
      'class Base { b = "b" }\nclass Part { p = "p" }',
      "class Whole extends Base {\n  part = new Part();\n}\nconst w = new Whole();\nconst u = udf((s) => s + w.b + w.part.p);",
      APPLY(),
    ],
  ],
  [
    "an unmarked object from an earlier cell",
    "move block portable",
    ['class N { v = "v" }\nconst n = new N();', "const u = udf((s) => s + n.v);", APPLY()],
  ],
  [
    "a member that only the driver uses",
    "serializable nonSerialized portable",
    [
      'class Log {}\n@serializable\nclass Service {\n  log = new Log();\n  tag(s: string) { return s + "!" }\n  report() { return this.log }\n}',
      "const service = new Service();\nconst u = udf((s) => service.tag(s));",
      APPLY(),
    ],
  ],
  [
    "a member that a method of the UDF uses",
    "serializable portable",
    [
      'class Part { v = "v" }\n@serializable\nclass Service {\n  part = new Part();\n  tag(s: string) { return s + this.inner() }\n  inner() { return this.part.v }\n}',
      "const service = new Service();\nconst u = udf((s) => service.tag(s));",
      APPLY(),
    ],
  ],
  [
    "a second UDF that the run never reached",
    "block portable",
    ["const k = 1", "const u = udf((s) => s + k)\nconst v = udf((s) => k + s)", APPLY(), APPLY("v")],
  ],
  [
    "a factory in an earlier cell",
    "block portable",
    ["const k = 1\nfunction make(j: number) {\n  return udf((s) => s + j + k);\n}", "const u = make(2)", APPLY()],
  ],
  [
    "a function that is held in a variable and passed by name",
    "nonSerialized portable",
    ["const k = 1\nconst f = (s: string) => s + k\nconst u = udf(f)", APPLY()],
  ],
  [
    "a bound method whose object holds an unmarked one",
    "serializable portable",
    [
      'class N { v = "v" }\nclass M { n = new N(); f(s: string) { return s + this.n.v } }\nconst m = new M()',
      "const u = udf(m.f.bind(m))",
      APPLY(),
    ],
  ],
  [
    "a class that reads its cell",
    "portable",
    ["const k = 1; class H { static f(s: string) { return s + k } }", "const u = udf((s) => H.f(s))", APPLY()],
  ],
  [
    "an earlier value, and a class that reads its cell",
    "portable",
    [
      "const k = 1; class H { static f(s: string) { return s + k } }",
      "const j = 2",
      "const u = udf((s) => H.f(s) + j)",
      APPLY(),
    ],
  ],
  [
    "two UDFs, each run at once",
    "split portable",
    [`const u = udf((s) => s + 1)\n${APPLY()}\nconst v = udf((s) => s + 2)\n${APPLY("v")}`],
  ],
  [
    "a UDF written inside its action",
    "split portable",
    [FRAME, 'await frame.select(udf((s) => s + 1)(col("a")).alias("g")).show()'],
  ],
  [
    "a function that is declared below the action",
    "portable",
    [`const u = udf(later)\n${APPLY()}\nfunction later(s: string) { return s + 1 }`],
  ],
  [
    "a class that has not shipped",
    "split portable",
    [
      "function make(o) { return udf((s) => s + o.v) }",
      `@serializable class C { v = "v" }\nconst u = make(new C())\n${APPLY()}`,
    ],
  ],
  [
    "static state that was changed",
    "portable",
    ["class H { static k = 1 }\nconst j = 2", "H.k = 9; undefined", "const u = udf((s) => s + H.k + j)", APPLY()],
  ],
  [
    "a registered UDF beside a DataFrame",
    "block portable",
    [`${FRAME}\nconst k = 1;\nconst u = spark.udf.register("plus", (s) => s + k);`, APPLY()],
  ],
  [
    "a function that reaches udf() through a helper, inside the action",
    "portable",
    ["function wrap(f) { return udf(f) }", `${FRAME}\nawait frame.select(wrap((s) => s)(col("a")).alias("g")).show()`],
  ],
  [
    "a function that makes and runs a UDF",
    "split portable",
    [`async function job() {\n  const u = udf((s) => s + 1)\n  ${APPLY()}\n}\nawait job()`],
  ],
  [
    "UDFs made in a loop",
    "block portable",
    ["const k = 1", "const all = []\nfor (const j of [1, 2]) {\n  all.push(udf((s) => s + j + k))\n}", APPLY("all[1]")],
  ],
  [
    "functions of every form that are held in constants",
    "function portable",
    [
      `const k = 1
const wrap = <T,>(v: T): { v: T } => ({ v }); // boxes
const twice = async s => s + s
const tag = (s: string, f = () => "!") => { return s + f() + k }
const each = function* (s: string) { yield s }
const noted = (s: string) => // why
  s
const u = udf(async (s) => noted(tag(await twice(wrap([...each(s)][0]).v))))`,
      APPLY(),
    ],
  ],
  [
    "an arrow function of an earlier cell",
    "move portable",
    ['const shout = (s: string) => s + "!";', "const u = udf((s) => shout(s));", APPLY()],
  ],
  [
    "an arrow function, and an action in the same cell",
    "function portable",
    [`const shout = (s: string) => s + "!";\nconst u = udf((s) => shout(s));\n${APPLY()}`],
  ],
  ...[
    'console.log(await frame.stat.corr("n", "id"))',
    'frame.cov("n", "id").then(console.log); undefined',
    'console.log((await frame.groupBy().pivot("n")).count().columns)',
    "const kept = frame.checkpoint()",
    "for await (const row of frame.toLocalIterator()) console.log(row.n)",
  ].map((action): [string, string, string[]] => [
    `a second UDF, run by ${action}`,
    "split portable",
    [
      `const u = udf((s) => s + 1)\n${APPLY()}\nconst v = udf((n) => n, "int")
const frame = spark.range(3).withColumn("n", v(col("id")))\n${action}\nconsole.log("end")`,
    ],
  ]),
  [
    "a second UDF, run by a SQL command",
    "split portable",
    [
      `const u = udf((s) => s + 1)\n${APPLY()}\nconst same = spark.udf.register("same", (n) => n, "int")
spark.sql("CREATE TABLE IF NOT EXISTS copied AS SELECT same(1) AS n")\nconsole.log("end")`,
    ],
  ],
  ["a DataFrame that the UDF uses", "", [FRAME, "const u = udf((s) => s + frame.columns.length)"]],
  [
    "a broadcast of an unmarked instance, beside its UDF",
    "serializable portable",
    [
      `class Prefix { text = "p" }
const prefix = spark.sparkContext.broadcast(new Prefix());
const u = udf((a) => prefix.value().text + a);`,
      APPLY(),
    ],
  ],
  [
    "a broadcast of an earlier cell's instances, and an action in its cell",
    "serializable portable",
    [
      'class Prefix { text = "p" }\nconst prefixes = new Map([["x", new Prefix()]]);',
      `const session = SparkSession.builder().getOrCreate();
const shared = session.sparkContext.broadcast(prefixes);
const u = udf((a) => shared.value().get(a)?.text ?? a);
${APPLY()}`,
    ],
  ],
  [
    "a broadcast of an unmarked instance in a block",
    "serializable portable",
    [
      'class Prefix { text = "p" }',
      "let u; { const prefix = spark.sparkContext.broadcast(new Prefix()); u = udf((a) => prefix.value().text + a); }",
      APPLY(),
    ],
  ],
  [
    "a broadcast of an unmarked instance that a function hands to a UDF",
    "serializable portable",
    [
      `class Prefix { text = "p" }
function using(handle) { return udf((a) => handle.value().text + a); }
const u = using(spark.sparkContext.broadcast(new Prefix()));`,
      APPLY(),
    ],
  ],
];
