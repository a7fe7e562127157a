const unmarked = (type) => `SerializationException: Type '${type}' is not marked as serializable.`;
const unshipped = (submission) => `FileNotFoundException: Assembly 'Submission#${submission}' file not found.`;
const SESSION = unmarked("Microsoft.Spark.Sql.SparkSession");
const FRAME = unmarked("Microsoft.Spark.Sql.DataFrame");

/** By lesson number, how the error of each `raises` cell starts. These are the reasons that the text gives. */
export const ERRORS = {
  "01": [unmarked("Submission#4"), unshipped(8), SESSION],
  "02": ["AnalysisException: [UNRESOLVED_COLUMN", "SparkNumberFormatException: [CAST_INVALID_INPUT]"],
  "03": ["Error: Something went wrong halfway.", unmarked("Submission#8")],
  "04": [unshipped(5), unshipped(9), "SparkException: TypeError: Cannot read properties of null"],
  "05": [unmarked("Submission#2+Ruler"), unmarked("Submission#5+Diary"), unmarked("Submission#9")],
  "06": [
    FRAME,
    "SerializationException: Serializing delegates",
    FRAME,
    unmarked("Submission#10+<>c__DisplayClass0_0"),
    unmarked("Submission#11"),
  ],
  "07": [
    SESSION,
    unmarked("Submission#0"),
    unmarked("Submission#3"),
    "SparkException: Attempted to use Broadcast",
    unmarked("Submission#0"),
    "SparkException: InvalidOperationException: SparkSession exists only on the driver",
  ],
  "08": [],
  "09": [],
};

/** By lesson number, answers that a learner might give: the verdict, the exercise, and its TypeScript cells. */
export const ATTEMPTS = {
  "01": [
    ["passed", "heaviest", 'penguins.groupBy("species").agg(F.max("body_mass_g").alias("grams"))'],
    ["passed", "kilograms", 'const toKilograms = udf((g) => g && g * 0.001, "double")'],
    ["failed", "kilograms", 'const toKilograms = udf((g) => g / 1000, "double")'],
  ],
  "02": [
    [
      "passed",
      "frost",
      'const frostByYear = (t) => t.where("temp_min < 0").groupBy(expr("year(date) AS year")).count().toDF("year", "nights")',
    ],
    [
      "failed",
      "frost",
      'const frostByYear = () => days.where("temp_min < 0").groupBy(expr("year(date) AS year")).count().toDF("year", "nights")',
    ],
  ],
  "03": [
    ["failed", "link", "console.log(144); const k = 1.8; const inFahrenheit = udf((t) => t * k, 'double')"],
    [
      "passed",
      "link",
      "console.log(await years.count()); let inFahrenheit; { const k = 1.8; inFahrenheit = udf((t) => t * k, 'double') }",
    ],
  ],
  "04": [["failed", "cell-end", 'const isSoaked = udf((mm) => mm > 20, "boolean"); const soakedDays = 51']],
  "05": [
    [
      "passed",
      "together",
      'class Tagger { tag(text) { return "PAL-" + text } }',
      "const tagOf = udf((island) => new Tagger().tag(island))",
    ],
    ["failed", "together", 'const tagOf = udf((island) => "PAL-" + island)'],
  ],
  "06": [
    [
      "failed",
      "neighbours",
      'const isLong = udf((mm) => mm >= 200, "boolean"), isShort = udf((mm) => mm < 200, "boolean")',
    ],
    [
      "passed",
      "neighbours",
      'class L { static from = 200 } const isLong = udf((mm) => mm >= L.from, "boolean"), isShort = udf((mm) => mm < L.from, "boolean")',
    ],
  ],
  "07": [
    [
      "passed",
      "broadcast",
      'const codeOf = lookUpIn(spark.sparkContext.broadcast({ Biscoe: "BIS", Dream: "DRM", Torgersen: "TOR" }))',
    ],
    [
      "failed",
      "broadcast",
      'const codeOf = udf((island) => ({ Biscoe: "BIS", Dream: "DRM", Torgersen: "TOR" })[island])',
    ],
    [
      "failed",
      "destroy",
      'const letters = spark.sparkContext.broadcast({ female: "F" })',
      `const females = await penguins.where(lookUpIn(letters)(col("sex")).equalTo("F")).count()`,
    ],
  ],
  "08": [
    [
      "passed",
      "built-in",
      `const withSwing = (t) => t.selectExpr("*", "if(temp_max - temp_min > 10, 'wide', 'narrow') AS swing")`,
    ],
    ["failed", "built-in", 'const withSwing = (t) => t.withColumn("swing", swingOf(col("temp_max"), col("temp_min")))'],
  ],
  "09": [
    [
      "passed",
      "everywhere",
      'const withKin = (t) => t.withColumn("kin", F.count("*").over(Window.partitionBy("species")))',
    ],
  ],
};

/** By lesson number, answers whose verdict must not mislead: the exercise, the verdict, and its cells. */
export const VERDICTS = {
  "02": [
    [
      "frost",
      /^failed: Your counts for days are right.*without December.*Extra rows/,
      'const frostByYear = () => days.where("temp_min < 0").groupBy(expr("year(date) AS year")).count().toDF("year", "nights")',
    ],
    [
      "wettest",
      /^passed$/,
      "SELECT DATE, precipitation FROM days WHERE year(DATE) = 2014 ORDER BY precipitation DESC LIMIT 3",
    ],
  ],
  "06": [
    [
      "neighbours",
      /^passed$/,
      '/* 200 mm */ class L { static from = 200 } const isLong = udf((mm) => mm >= L.from, "boolean"), isShort = udf((mm) => mm < L.from, "boolean")',
    ],
    ["siblings", /^failed: compareWith should still return/, "const compareWith = () => ({ size: () => 2 })"],
  ],
};
