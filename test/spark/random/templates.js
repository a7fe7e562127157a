/**
 * The ways to write a value of each type. `{int}` is a hole for an expression of that type, and `{T}` for one of the
 * type being written. `{U}` is some other type, the same throughout a template. Most cannot fail, since one error
 * would hide every other column of a query.
 */
const list = (text) => text.trim().split(/\s*(?:;|\n)\s*/);

/**
 * `money` is always decimal(10,2), so that one UDF can pass it on; `decimal` is of any precision. An integer hole is cast
 * before it meets one, because Spark gives a bare literal fewer digits than a UDF's result.
 */
export const SQL_TYPES = {
  int: "int",
  long: "bigint",
  double: "double",
  money: "decimal(10,2)",
  string: "string",
  boolean: "boolean",
  date: "date",
  timestamp: "timestamp",
  array: "array<int>",
};

export const LITERALS = {
  int: list("0; 1; 2; 3; (-1); (-2); 10"),
  long: list("0L; 1L; (-3L); 4294967296L"),
  double: list("0D; (-0.0D); 0.5D; (-2.5D); 1E10D; double('NaN')"),
  money: list("CAST(2.5 AS decimal(10,2)); CAST(0 AS decimal(10,2)); CAST(-0.01 AS decimal(10,2))"),
  decimal: list("1.5; 0.001; (-100.25); 3BD"),
  string: list("''; 'a'; 'tea'; ' '; 'É'; '1'; 'e'"),
  boolean: list("true; false"),
  date: list("DATE '2024-02-29'; DATE '1999-12-31'"),
  timestamp: list("TIMESTAMP '2024-02-29 00:00:00'; TIMESTAMP '2001-09-09 01:46:40.25'"),
  array: list("array(1, 2); array(2, NULL); array(0)"),
};

export const OF_ANY_TYPE = list(`
  CASE WHEN {boolean} THEN {T} END; CASE WHEN {boolean} THEN {T} WHEN {boolean} THEN {T} ELSE {T} END
  CASE {U} WHEN {U} THEN {T} ELSE {T} END; if({boolean}, {T}, {T}); coalesce({T}, {T}); nullif({T}, {T})
  nvl2({U}, {T}, {T}); greatest({T}, {T}); least({T}, {T}, {T}); named_struct('p', {T}, 'q', {U}).p
  get(array({T}, {T}), 1); try_element_at(map(1, {T}, 2, {T}), {int}); array_max(array({T}, {T}))
`);

export const SCALARS = {
  int: list(`
    ({int} + {int}); ({int} - {int}); try_multiply({int}, {int}); (- {int}); abs({int}); try_mod({int}, {int})
    pmod({int}, nullif({int}, 0)); ({int} & {int}); ({int} ^ {int}); (~ {int}); shiftright({int}, {int}); round({int}, -1)
    length({string}); instr({string}, {string}); ascii({string}); locate({string}, {string}, {int}); octet_length({string})
    levenshtein({string}, {string}); (try_cast({string} AS int) % 100); (try_cast({double} AS int) % 100)
    (try_cast({long} AS int) % 100); (try_cast({decimal} AS int) % 100); CAST({boolean} AS int); size({array})
    year({date}); dayofweek({date}); weekofyear({date}); quarter({timestamp}); hour({timestamp}); second({timestamp})
    (datediff({date}, {date}) % 100); get(reverse({array}), {int}); array_min({array}); (hash({U}) % 100); bit_count({long})
    int(try_add(try_cast({int} AS tinyint), 127Y)); int(try_multiply(try_cast({int} AS smallint), 300S))
    CASE WHEN {boolean} THEN {int} % nullif({int}, 0) END; (extract(DAY FROM {timestamp} - {timestamp}) % 100)
    find_in_set({string}, {string}); size(map_filter(map(1, {U}, 2, {U}), (p, q) -> q IS NULL)); dayofyear({date})
    aggregate({array}, 0, (p, q) -> p + coalesce(q, 1))
  `),
  long: list(`
    try_add({long}, {long}); try_subtract({long}, {int}); try_multiply({long}, {long}); try_mod({long}, {long})
    ({int} div nullif({int}, 0)); ({money} div nullif({money}, 0)); CAST({int} AS bigint); try_cast({double} AS bigint)
    try_cast({string} AS bigint); CAST({timestamp} AS bigint); unix_timestamp({timestamp}); unix_micros({timestamp})
    ({long} | {long}); shiftleft({long}, {int}); shiftrightunsigned({long}, {int}); floor({double}); ceil({double})
    array_position({array}, {int}); xxhash64({U}); timestampdiff(MONTH, {timestamp}, {timestamp}); coalesce({int}, {long})
  `),
  double: list(`
    ({double} + {double}); ({double} - {int}); ({double} * {double}); ({double} * {decimal}); (- {double}); abs({double})
    try_divide({double}, {double}); try_divide({long}, {int}); try_mod({double}, {double}); sqrt({double}); ln({double})
    round({double}, 1); bround({double}, 0); rint({double}); signum({double}); nanvl({double}, {double})
    CAST({long} AS double); CAST({decimal} AS double); try_cast({string} AS double); CAST(CAST({double} AS float) AS double)
    double(float({double}) * float({int})); ({int} / nullif({double}, 0)); pmod({double}, nullif({double}, 0))
    round({double}, -2); try_cast(CAST({double} AS string) AS double); power({int}, 2)
    months_between({date}, {timestamp}); coalesce({money}, {double}); CAST({timestamp} AS double)
  `),
  money: list(`
    try_cast({decimal} AS decimal(10,2)); try_cast({double} AS decimal(10,2)); try_cast({string} AS decimal(10,2))
    try_cast({long} AS decimal(10,2)); abs({money}); (- {money})
  `),
  decimal: list(`
    {money}; ({decimal} + {money}); ({decimal} - int({int})); ({decimal} * 30); try_multiply({decimal}, {decimal}); ({money} * bigint({long}))
    try_divide({decimal}, {decimal}); try_divide(int({int}), {money}); try_mod({decimal}, {decimal}); round({decimal}, 1)
    bround({decimal}, 1); round({decimal}, -1); floor({decimal}); ceil({decimal}); coalesce({decimal}, {int})
    pmod({decimal}, nullif({money}, 0)); try_cast({double} AS decimal(38,18)); extract(SECOND FROM {timestamp})
    try_add({decimal}, bigint({long})); ceil({decimal}, 1); greatest({decimal}, {long})
  `),
  string: list(`
    CAST({U} AS string); CAST({decimal} AS string); ({string} || {string}); concat({string}, {int}); upper({string})
    concat_ws({string}, {string}, {string}); lower({string}); initcap({string}); trim({string}); reverse({string})
    btrim({string}, {string}); substring({string}, {int}, {int}); substr({string}, {int}); left({string}, {int})
    right({string}, {int}); lpad({string}, {int} % 9, {string}); rpad({string}, 4, {string}); repeat({string}, {int} % 3)
    replace({string}, {string}, {string}); translate({string}, {string}, {string}); hex({long}); md5({string})
    substring_index({string}, {string}, {int}); regexp_replace({string}, '[ae]+', '<$0>'); get(split({string}, '[ ,]'), 1)
    regexp_extract({string}, '([a-z])(.)', 2); date_format({timestamp}, 'EEE d MMM yy HH:mm'); array_join({array}, {string})
    CAST({timestamp} - {timestamp} AS string); CAST(float({double}) AS string); CAST(struct({U}, {double}) AS string)
    split_part({string}, {string}, -1); format_string('%5s/%d', {string}, {int}); chr({int} + 65); base64(binary({string}))
    overlay({string}, {string}, 2); to_json(named_struct('v', {U})); format_number({money}, 1)
  `),
  boolean: list(`
    ({U} = {U}); ({U} <> {U}); ({U} < {U}); ({U} >= {U}); ({U} <=> {U}); ({U} IS NULL); ({U} IS NOT NULL)
    ({U} IN ({U}, {U})); ({U} NOT IN ({U}, {U})); ({U} BETWEEN {U} AND {U}); ({int} < {double}); ({long} > {decimal})
    ({decimal} <= {double}); ({date} < {timestamp}); ({boolean} AND {boolean}); ({boolean} OR {boolean}); (NOT {boolean})
    ({boolean} IS NOT TRUE); ({string} LIKE '%e_'); ({string} ILIKE {string}); ({string} RLIKE '^[a-z]+$'); isnan({double})
    contains({string}, {string}); startswith({string}, {string}); try_cast({string} AS boolean); CAST({double} AS boolean)
    array_contains({array}, {int}); arrays_overlap({array}, {array}); exists({array}, p -> p > {int})
    (CAST({int} AS string) = {int}); (CAST({date} AS string) <= {timestamp}); ({long} = {double}); ({int} IN ({decimal}, {long}))
    (array({double}) = array({double})); ({string} LIKE {string} || '%'); endswith({string}, {string})
    forall({array}, p -> p <> {int}); (struct({int}, {string}) < struct({int}, {string}))
  `),
  date: list(`
    date_add({date}, {int} % 999); ({date} - {int} % 999); add_months({date}, {int} % 99); last_day({date})
    trunc({date}, 'MM'); trunc({date}, 'week'); next_day({date}, 'Tue'); CAST({timestamp} AS date)
    ({date} + INTERVAL 1 YEAR); to_date(CAST({date} AS string))
  `),
  timestamp: list(`
    CAST({date} AS timestamp); date_trunc('hour', {timestamp}); date_trunc('quarter', {timestamp})
    ({timestamp} + INTERVAL 36 HOURS); ({timestamp} - INTERVAL 1 MONTH); timestamp_seconds({int}); CAST({money} AS timestamp)
    timestampadd(DAY, {int} % 99, {timestamp}); ({timestamp} + ({date} - {date})); coalesce({date}, {timestamp})
  `),
  array: list(`
    array({int}, {int}); concat({array}, {array}); sort_array({array}); sort_array({array}, false); array_sort({array})
    array_distinct({array}); array_union({array}, {array}); array_except({array}, {array}); reverse({array})
    array_intersect({array}, {array}); array_remove({array}, {int}); array_append({array}, {int}); array_compact({array})
    slice({array}, -2, 2); array_repeat({int}, {int} % 3); sequence({int} % 3, {int} % 3); flatten(array({array}, {array}))
    transform({array}, (p, q) -> p + q + {int}); filter({array}, p -> p > {int}); zip_with({array}, {array}, (p, q) -> p - q)
  `),
};

/** None depends on the order of the rows: which of two zeros is the least does, and so do a sum's last digits. */
export const AGGREGATES = {
  int: list("min({int}); max({int}); bit_or({int})"),
  long: list("count(*); count({U}); sum({int}); count_if({boolean}); max({long}); bit_xor({long})"),
  double: list("avg({int}); (min({double}) + 0D); (max({double}) + 0D); double(float(sum({double})))"),
  money: list("min({money}); max({money})"),
  decimal: list("sum({money}); avg({money}); try_sum({decimal}); try_avg({decimal})"),
  string: list("min({string}); max({string})"),
  boolean: list("bool_and({boolean}); bool_or({boolean}); max({boolean})"),
  date: list("min({date})"),
  timestamp: list("max({timestamp})"),
  array: list("min({array}); max({array})"),
};

/** Aggregates that cannot stand over a window as they are. */
export const GROUP_ONLY = {
  long: list(`
    count(DISTINCT {U}); count(DISTINCT {int}, {string}); sum(DISTINCT {int}); sum({int}) FILTER (WHERE {boolean})
  `),
  double: list("median({int}); percentile({money}, 0.25); round(stddev({int}), 6); round(var_pop({int}), 6)"),
  array: list("sort_array(collect_list({int})); sort_array(collect_set({int}))"),
};

export const RANKS = list("rank(); dense_rank(); percent_rank(); cume_dist()");

/** Window functions whose answer is fixed only if no two rows tie. */
export const POSITIONAL = list(`
  row_number(); ntile(3); lag({U}); lead({U}, 2); lag({U}, 1, {U}); lead({U}) IGNORE NULLS; first({U}); last({U}, true)
  nth_value({U}, 2); collect_list({int})
`);

export const ROW_FRAMES = list(`
  1 PRECEDING AND CURRENT ROW; UNBOUNDED PRECEDING AND 1 PRECEDING; 1 FOLLOWING AND 2 FOLLOWING
  CURRENT ROW AND UNBOUNDED FOLLOWING
`);

export const RANGE_FRAMES = list(
  "1 PRECEDING AND 1 FOLLOWING; CURRENT ROW AND 2 FOLLOWING; UNBOUNDED PRECEDING AND 1 PRECEDING",
);
