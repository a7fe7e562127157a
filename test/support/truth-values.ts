export const SET_UP = `const df = spark.range(8).withColumn("a", lit(true)), id = col("id");
  const low = id.gt(3), high = id.lt(5), both = { low, high }, extra = col("a"), zero = lit(0);
  const isBig = udf((n) => n > 3, "boolean"), above = (n) => id.gt(n);
  let none: Column;
  const store = { getItem: (name) => (name === "a" ? extra : undefined) };`;

/** A cell, the part of it that the editor marks, and what the error names. */
export const MISTAKES = [
  ['df.filter(col("id").gt(3) && col("id").lt(5))', 'col("id").gt(3)', ".and("],
  ['df.filter(df.col("id").lt(1) || id.gt(5))', 'df.col("id").lt(1)', ".or("],
  ["!id.isNull()", "id.isNull()", ".not("],
  ["id.gt(3) ? 1 : 0", "id.gt(3)", "F.when"],
  ["if (both.low.and(high)) 1", "both.low.and(high)", "F.when"],
  ["while (id.gt(3)) break", "id.gt(3)", "F.when"],
  ["do {} while ((0, id.isin(1)))", "id.isin(1)", "F.when"],
  ["for (; id.between(1, 2); ) break", "id.between(1, 2)", "F.when"],
  ["if (extra && extra.gt(1)) 1", "extra.gt(1)", "F.when"],
  ["if (extra?.plus(1).gt(1)) 1", "extra?.plus(1).gt(1)", "F.when"],
  ["Boolean(id.gt(1))", "id.gt(1)", "F.when"],
  ["df && id.gt(1) && high", "id.gt(1)", ".and("],
  ['(id["gt"](3) as Column)! && high', 'id["gt"](3)', ".and("],
  ["function f(c: Column) { return c.gt(1) && c.lt(2) } f(id)", "c.gt(1)", ".and("],
  ["((c = id.gt(1) && high) => c)()", "id.gt(1)", ".and("],
  ["new (class { c = id; d = this.c.gt(1) || high })()", "this.c.gt(1)", ".or("],
  ['F.isnull("id") || high', 'F.isnull("id")', ".or("],
  ['expr("id > 3") && high', 'expr("id > 3")', ".and("],
  ['col("id") || lit(0)', 'col("id")', "F.coalesce"],
  ['isBig("id") && high', 'isBig("id")', ".and("],
];

export const JOINED = [
  ["df.filter(low && high)", ".and("],
  ["df.filter(low || high)", ".or("],
  ["low && id.lt(5)", ".and("],
  ["low || id.lt(1)", ".or("],
  ["both.low || both['high']", ".or("],
  ["const o = { get high() { return high } }; low || o.high", ".or("],
  ["above(1) && above(2)", ".and("],
  ["above(1) || above(2)", ".or("],
  ["[low, high].reduce((a, b) => a && b)", ".and("],
  ["let c = low; c &&= high", ".and("],
  ["const o = { low }; o.low ||= high", ".or("],
  ['const a = df.col("a"); a || high', ".or("],
  ['const a = isBig("id"), b = expr("id = 1 OR id = 2"); a && b', ".and("],
];

/** An expression, and its value as text. */
export const MISSING_COLUMN_TESTS = [
  ["(() => { if (extra) return 1 })()", "1"],
  ["extra || lit(0)", "a"],
  ["none || lit(0)", "0"],
  ["low || lit(true).alias('x')", ">(id, 3)"],
  ["low || zero", ">(id, 3)"],
  ["extra || id", "a"],
  ["((o: any) => extra || o.inner.fallback)({ get inner() { throw 1 } })", "a"],
  ["((o: any) => low || o.inner?.[0] || o.zero)({ zero })", ">(id, 3)"],
  ["!extra", "false"],
  ["low ?? high", ">(id, 3)"],
  ["low && high ? 1 : 0", "1"],
  ["(low && high && low.and(high)) || low || high", "and(>(id, 3), <(id, 5))"],
  ["extra && extra.gt(1)", ">(a, 1)"],
  ["(extra && extra.plus(1)) || lit(0)", "+(a, 1)"],
  ["extra?.plus(1) || lit(0)", "+(a, 1)"],
  ["none?.plus(1) || lit(0)", "0"],
  ["store.getItem('a') || lit(0)", "a"],
  ["(() => store)().getItem('a') || lit(0)", "a"],
  ["[store].at(0)['getItem']('a') ? 1 : 0", "1"],
  ["new (class extends class { name() { return extra } } { name() { return super.name() || id } })().name()", "a"],
  ["new Map([['a', extra]]).get('a') || lit(0)", "a"],
  ["[extra].find((c) => c.equals(extra)) ? 1 : 0", "1"],
  ["id.toString().startsWith('i') && id.equals(id)", "true"],
  ["((c) => { c ||= low; c &&= c.not(); return c })()", "!(>(id, 3))"],
];
