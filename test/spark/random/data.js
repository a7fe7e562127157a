/** The columns of both views, by the type that the templates know them as. */
export const COLUMNS = {
  int: ["i", "j"],
  long: ["l"],
  double: ["x", "y"],
  money: ["m"],
  string: ["s", "u"],
  boolean: ["b"],
  date: ["d"],
  timestamp: ["ts"],
  array: ["a"],
};

const NAMES = "id, i, j, l, x, y, m, s, u, b, d, ts, a";

const THINGS = [
  "1, 1, 2, 1L, 1.5D, 0D, 12345678.90, 'tea', '12', true, DATE '2024-02-29', TIMESTAMP '2024-03-10 01:30:00', array(3, 1, 2)",
  "2, 0, -3, 9223372036854775807L, -0.0D, double('NaN'), 0.00, '', ' 7 ', false, DATE '1970-01-01', TIMESTAMP '1969-12-31 23:59:59.999999', array()",
  "3, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL",
  "4, -7, 2, -9223372036854775808L, double('NaN'), -2.5D, -0.05, 'Émile', '1.50', true, DATE '1969-07-20', TIMESTAMP '2023-12-31 00:00:00', array(2, NULL, 2)",
  "5, 1, NULL, 2147483648L, double('Infinity'), 1.5D, 2.50, '陽菜 a', 'true', NULL, DATE '2021-01-31', NULL, array(NULL)",
  "6, 12, 0, -1L, 0D, 1.7976931348623157E308D, NULL, 'a_b%', '2020-02-29', false, NULL, TIMESTAMP '2020-02-29 12:00:00.5', array(-7, 0)",
  "7, 2, 1, 0L, -1234.5678D, double('-Infinity'), -99999999.99, ' Tea ', '', true, DATE '2024-02-29', TIMESTAMP '1999-01-01 08:15:30', array(3, 1, 2)",
  "8, NULL, 2, 1L, 1.0E-7D, NULL, 2.50, 'tea', '-1e3', false, DATE '1900-12-31', TIMESTAMP '2024-03-10 01:30:00', array(1)",
];

const OTHERS = [
  "1, 1, 0, 1L, 0D, -0.0D, 2.50, 'tea', 'NaN', true, DATE '2024-02-29', TIMESTAMP '2024-02-29 00:00:00', array(1)",
  "2, 1, NULL, NULL, double('NaN'), 1.5D, 0.00, 'TEA', NULL, false, DATE '2000-01-02', TIMESTAMP '2023-12-31 00:00:00', array(2, NULL, 2)",
  "3, NULL, 2, 0L, NULL, 0.1D, NULL, NULL, '0', NULL, NULL, NULL, NULL",
  "4, 2, -3, 9223372036854775807L, 1.5D, NULL, 12345678.90, '', 'a,b,,c', true, DATE '1970-01-01', TIMESTAMP '1970-01-01 00:00:00', array()",
  "5, 5, 2, -5L, -0.0D, double('NaN'), -0.05, '😀b', '2147483648', false, DATE '2021-01-31', TIMESTAMP '2038-01-19 03:14:08', array(NULL, 5)",
];

function view(name, rows) {
  return `CREATE OR REPLACE TEMP VIEW ${name} AS SELECT * FROM VALUES (${rows.join("), (")}) AS v(${NAMES})`;
}

/** The statements that make the views which random queries read. `id` is unique in each. */
export const VIEWS = [view("things", THINGS), view("others", OTHERS)].join(" ;; ");
