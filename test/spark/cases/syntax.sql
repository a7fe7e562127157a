# Literals
SELECT 1, -1, 2147483648, -2147483648, 9223372036854775808, 1Y, -128Y, 1S, 1L, 1.50, .5, 5., 0.001, 1e2, 1.5E-2, 1D, 1.1F, 1.5e2BD, 3BD
SELECT 128Y
SELECT 1e999
SELECT 'a''b', "a""b", 'a' 'b' "c", '\q\%\101\u00e9\U0001F600', r'\n\d', "it's", 'say "x"', length('a\nb\\') n, X'1aF'
SELECT true, FALSE, null, DATE '2020-2-9', date'2020', DATE '2020-01-05 10:00', TIMESTAMP '2020-01-01 1:2:3.1234567', TIMESTAMP '2020-01-01T00:00:00+02:00', TIMESTAMP_NTZ '2020-01-01 10:00:00Z', TIMESTAMP 'epoch'
SELECT DATE '2021-02-29'
SELECT TIMESTAMP '2021-02-01 24:00:00'
SELECT TIMESTAMP '2021-07-01 12:00:00 Europe/Oslo' AS t
SELECT X'zz'
SELECT INTERVAL 1 DAY, INTERVAL '1' YEAR '2' MONTH, INTERVAL '1 day 2 hours', INTERVAL 1 WEEK, INTERVAL 1 SECOND 5 MILLISECONDS, INTERVAL -3 MONTHS, INTERVAL 2 HOURS 1 DAY, INTERVAL 1.5 SECONDS
SELECT INTERVAL -'1 2:3:4.5' DAY TO SECOND, INTERVAL '-1-2' YEAR TO MONTH, INTERVAL '100:30' HOUR TO MINUTE, INTERVAL '5:06' MINUTE TO SECOND, INTERVAL '1 02' DAY TO HOUR
SELECT INTERVAL '1 25' DAY TO HOUR
SELECT INTERVAL 1.5 DAYS
SELECT INTERVAL 'soon'
# Operators
SELECT 1 + 2 * 3, (1 + 2) * 3, 7 - 2 - 1, 7 DIV 2 * 2, 7 % 4, - id, + id, - - 1, 1 - -1, 1 -1, 1 | 2 & 3 ^ 4, ~ id, 1 << 2 + 1, -8 >> 1, -8 >>> 28 FROM staff WHERE id = 1
SELECT 'a' || 'b' || 1, 1 + 1 || 'x', 1 == 1, 1 <> 2, 1 != 2, 1 !< 2, 1 !> 2, NULL <=> NULL, NOT 1 = 2, ! true, 1 < 2 = true
SELECT true OR false AND false, true AND true AND false, true AND true AND true AND false AND true, NOT true OR true
SELECT id, age BETWEEN 30 AND 45, age NOT BETWEEN 30 AND 45 AND true, dept IN (10, NULL), dept NOT IN (10, 20), age IS NULL, age IS NOT NULL FROM staff
SELECT id, active IS TRUE, active IS NOT TRUE, active IS FALSE, active IS UNKNOWN, active IS NOT UNKNOWN, age IS DISTINCT FROM 34, age IS NOT DISTINCT FROM NULL FROM staff
SELECT id, name LIKE 'A%' a, name NOT LIKE '_o' b, name ILIKE 'a%' c, name RLIKE '^b' d, name NOT REGEXP 'a' e, '%' LIKE '!%' ESCAPE '!' f FROM staff
SELECT id, name LIKE ANY ('A%', 'b%'), name LIKE ALL ('A%', '%a'), name NOT LIKE ANY ('A%', '%a'), name NOT LIKE ALL ('A%', 'b%'), name ILIKE SOME ('a%', NULL) x FROM staff
SELECT id, CASE dept WHEN 10 THEN 'a' WHEN NULL THEN 'b' ELSE 'c' END, CASE WHEN age > 40 THEN 1 END FROM staff
SELECT CAST(id AS STRING), id::double, '1'::int + 1, TRY_CAST(name AS INT), CAST(NULL AS map<string, array<array<int>>>) m, CAST(NULL AS struct<a: int, `b c` decimal(5, 2)>) s, 1::decimal(4,1)::string FROM staff
SELECT nums[0], point.x, dict['a'], dict.a, nested.point.y, (point).x, array(point)[0].y FROM nested WHERE id = 1
SELECT (id, name), struct(id AS a, id + 1, name), (id, dept) = (1, 10) same, (id, dept) IN ((1, 10), (3, 20)) found FROM staff
# Calls with their own syntax
SELECT trim(BOTH 'a' FROM 'aba'), trim(LEADING 'a' FROM 'aba'), trim(TRAILING FROM ' b '), trim('a' FROM 'aba'), trim(' a '), trim(BOTH FROM ' a ')
SELECT position('b' IN 'abc'), substring('hello' FROM 2 FOR 3), substr('hello' FROM -2), overlay('hello' PLACING 'X' FROM 2 FOR 2), left('abc', 1), right('abc', 1)
SELECT extract(YEAR FROM hired), extract(month FROM hired), timestampadd(DAY, 1, hired) a, datediff(MONTH, hired, DATE '2025-01-01') b, datediff(hired, DATE '2025-01-01') c FROM staff
SELECT current_date = current_date() a, current_timestamp IS NOT NULL b
SELECT transform(nums, x -> x + id) a, transform(nums, (x, i) -> x * i) b, filter(nums, `x` -> x > 1) c, exists(nums, x -> x = 2) d FROM nested
SELECT count(*), count(DISTINCT dept), count(ALL dept), sum(age) FILTER (WHERE active) FROM staff
SELECT first(age IGNORE NULLS), last(name) IGNORE NULLS l, last(name) RESPECT NULLS r FROM staff WHERE id BETWEEN 2 AND 4
SELECT count(*, id) FROM staff
SELECT mask('AbC1', lowerChar => 'q', upperChar => 'Q') m
SELECT INTERVAL 1 MONTH 2 DAYS
# Names and comments
SELECT `id`, id `a b`, id AS `x``y`, id AS from, id year, id 1st, STAFF.NAME FROM staff WHERE ID = 1
SELECT date, order, end, values, left, interval, all, user, table FROM VALUES (1, 2, 3, 4, 5, 6, 7, 8, 9) AS t(date, order, end, values, left, interval, all, user, table)
SELECT 1 /* a /* nested */ comment */ + 2 AS x, '--' y, '/*' z -- trailing
SELECT 1 /* open
SELECT 1;
SELECT IDENTIFIER('name') FROM IDENTIFIER('sta' || 'ff')
SELECT * EXCEPT (name, staff.pay) FROM staff
SELECT s.* EXCEPT (id), d.title FROM staff s JOIN depts d ON s.dept = d.dept
SELECT * EXCEPT (point.x, nums, dict, tags) FROM nested
SELECT point.* FROM nested
SELECT * EXCEPT (nope) FROM staff
# Errors
SELECT 1 +
SELECT 1 a b
SELECT 'open
SELECT (1
SELEC 1
SELECT id FROM staff ORDER id
SELECT CASE WHEN true THEN 1
SELECT CAST(1 AS nope)
SELECT :missing
SELECT id FROM staff WHERE id IN ()
SELECT id, FROM staff
SELECT 1 AS `a	b`, named_struct('x\ny', 1) AS s, named_struct('x\\y\r\b', 1)
SELECT count(t.*) FROM staff t
SELECT count(point.*) FROM nested
SELECT struct(point.*), concat_ws('-', point.*) FROM nested
SELECT missing, no_such_function(1) FROM staff
