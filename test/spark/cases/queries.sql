# FROM
VALUES (1, 'a'), (2L, NULL)
SELECT * FROM VALUES 1, 2.5, NULL
SELECT * FROM (VALUES (1 AS a, array(1)), (2, array())) t
SELECT * FROM VALUES (1, 'a'), (2)
SELECT * FROM VALUES (1), ('a')
SELECT * FROM VALUES (1, 2) t(a)
SELECT * FROM (SELECT 1, 2) t(a)
SELECT * FROM range(3)
SELECT r.n FROM range(10, 0, -2 * 2, 3) r(n)
SELECT * FROM explode(array(1, 2))
SELECT t.* FROM posexplode(map('a', 1)) t(p, k, v)
SELECT * FROM nope(1)
SELECT * FROM nope
TABLE depts
FROM depts SELECT title WHERE dept > 10
SELECT id
SELECT *
SELECT staff.id FROM staff s
SELECT name FROM (SELECT id FROM staff)
SELECT id FROM (SELECT id FROM staff) WHERE age > 1
SELECT count(*) FROM staff TABLESAMPLE (2 ROWS)
SELECT id FROM (SELECT * FROM range(20)) TABLESAMPLE (50 PERCENT) REPEATABLE (7)
# Joins
SELECT s.id, d.title FROM staff s, depts d WHERE s.dept = d.dept
SELECT s.id, d.title FROM staff s FULL OUTER JOIN depts d ON s.dept = d.dept AND s.id > 1
SELECT * FROM staff LEFT ANTI JOIN depts USING (dept)
SELECT id FROM staff s LEFT SEMI JOIN depts d ON s.dept <=> d.dept
SELECT * FROM staff NATURAL RIGHT JOIN depts
SELECT dept, s.dept, d.dept FROM staff s FULL JOIN depts d USING (dept) WHERE d.dept IS NULL
SELECT d.*, s.id FROM staff s JOIN depts d USING (dept) ORDER BY d.dept, s.id
SELECT d.dept, count(*) FROM staff s LEFT JOIN depts d USING (dept) GROUP BY d.dept
SELECT a.id, b.id FROM staff a JOIN staff b ON a.age = b.age AND a.id < b.id
SELECT dept FROM staff JOIN depts ON staff.dept = depts.dept
SELECT s.id, title, item FROM staff s LEFT JOIN (depts d CROSS JOIN sales x) ON s.dept = d.dept AND x.id = s.id
SELECT /*+ BROADCAST(d), COALESCE(1) */ id, title FROM staff JOIN depts d USING (dept)
SELECT *, spark_partition_id() p FROM (SELECT /*+ REPARTITION(3, dept) */ id, dept FROM staff)
SELECT * FROM range(1) t(a, b)
SELECT region, count(*) FROM sales GROUP BY GROUPING SETS (region, ROLLUP (item))
SELECT year(hired) hired FROM staff GROUP BY year(hired) HAVING year(hired) > 2020
# Lateral views, pivots
SELECT id, n FROM nested LATERAL VIEW explode(nums) AS n
SELECT id, t.*, u.tag FROM nested LATERAL VIEW OUTER posexplode(nums) t AS p, n LATERAL VIEW OUTER explode(tags) u tag
SELECT id, key, value FROM nested LATERAL VIEW explode(dict) t WHERE value > 1
SELECT id FROM nested LATERAL VIEW abs(id) t AS x
SELECT * FROM (SELECT region, item, units FROM sales) PIVOT (sum(units) FOR item IN ('tea', 'cocoa' AS c))
SELECT * FROM (SELECT region, item, units FROM sales) PIVOT (sum(units) s, count(units) AS n FOR (region, item) IN (('north', 'tea') AS nt, ('south', 'tea') st))
SELECT * FROM (SELECT id, dept, age FROM staff) UNPIVOT (v FOR k IN (dept, age AS years))
SELECT u.* FROM (SELECT id, dept, age, name FROM staff) UNPIVOT INCLUDE NULLS ((a, b) FOR k IN ((dept, age) AS x, (age, dept))) u
# Grouping
SELECT dept, count(*), max(age) + 1 FROM staff GROUP BY dept
SELECT dept + 1 AS d, count(*) FROM staff GROUP BY 1
SELECT age DIV 10 AS decade, count(*) n FROM staff GROUP BY decade HAVING n > 1
SELECT dept, active, count(*), 1 FROM staff GROUP BY ALL
SELECT count(*) FROM staff WHERE false GROUP BY ALL
SELECT count(*), 1 FROM staff WHERE false GROUP BY ALL
SELECT dept + count(*) FROM staff GROUP BY ALL
SELECT 5, count(*) FROM staff GROUP BY 1
SELECT dept FROM staff GROUP BY 2
SELECT count(*) FROM staff GROUP BY 1
SELECT name FROM staff GROUP BY dept
SELECT name, count(*) FROM staff
SELECT dept FROM staff WHERE count(*) > 1
SELECT dept, sum(age) AS age FROM staff GROUP BY dept HAVING age > 40 AND max(age) < 50
SELECT dept FROM staff GROUP BY dept HAVING age > 1
SELECT 1 FROM staff HAVING count(*) > 1
SELECT dept, count(*) n, rank() OVER (ORDER BY dept) r FROM staff GROUP BY dept HAVING count(*) > 1
SELECT region, item, sum(units), grouping(item), grouping_id() FROM sales GROUP BY ROLLUP (region, item)
SELECT region, item, count(*) FROM sales GROUP BY region, item WITH CUBE HAVING grouping(region) = 0
SELECT region, item, count(*) FROM sales GROUP BY GROUPING SETS ((region, item), item, ())
SELECT region, item, units, count(*) FROM sales GROUP BY region, CUBE ((item, units))
SELECT region, count(*) FROM sales GROUP BY region, item GROUPING SETS (region, ROLLUP (item))
SELECT DISTINCT dept, active IS NULL FROM staff
SELECT age + 1 AS next, next * 2 AS twice, twice + age FROM staff
SELECT dept, sum(age) AS total, total / 2 AS half FROM staff GROUP BY dept
SELECT 1 AS a, 2 AS a, a
# Windows
SELECT id, sum(age) OVER w AS a, count(*) OVER (v) AS b FROM staff WINDOW w AS (PARTITION BY dept ORDER BY id ROWS 1 PRECEDING), v AS w
SELECT id, sum(age) OVER (ORDER BY id RANGE BETWEEN CURRENT ROW AND 2 FOLLOWING) AS a FROM staff
SELECT sum(age) OVER w FROM staff
SELECT id FROM staff QUALIFY row_number() OVER (PARTITION BY dept ORDER BY pay DESC) = 1
SELECT dept, count(*) n, rank() OVER (ORDER BY count(*) DESC) r FROM staff GROUP BY dept QUALIFY r = 1
SELECT id FROM staff QUALIFY id = 1
SELECT id FROM staff WHERE row_number() OVER (ORDER BY id) = 1
# Ordering
SELECT name FROM staff ORDER BY age DESC, id
SELECT id, age FROM staff ORDER BY 2 NULLS LAST, 1 DESC
SELECT dept, age FROM staff ORDER BY ALL DESC
SELECT -id AS id FROM staff ORDER BY id
SELECT -id AS id FROM staff s ORDER BY s.id
SELECT dept FROM staff GROUP BY dept ORDER BY sum(age) DESC, dept
SELECT dept, count(*) FROM staff GROUP BY dept HAVING count(*) > 0 ORDER BY count(*), max(id)
SELECT DISTINCT dept FROM staff ORDER BY age
SELECT DISTINCT s.dept FROM staff s ORDER BY s.dept
SELECT DISTINCT dept + 1 FROM staff ORDER BY dept + 1
SELECT id FROM staff ORDER BY 3
SELECT id FROM staff ORDER BY id LIMIT 1 + 1 OFFSET 3
SELECT id FROM staff ORDER BY id LIMIT ALL OFFSET 4
SELECT id FROM staff LIMIT -1
SELECT id FROM staff LIMIT id
SELECT id FROM staff LIMIT 1.5
SELECT id FROM staff DISTRIBUTE BY dept SORT BY id DESC
SELECT id FROM staff CLUSTER BY id
# Sets and common tables
SELECT dept FROM staff UNION SELECT dept FROM depts ORDER BY dept
SELECT dept FROM staff EXCEPT ALL SELECT dept FROM depts
SELECT 1 UNION ALL SELECT 2.5 INTERSECT SELECT 2.5 MINUS SELECT 7
(SELECT id FROM staff ORDER BY id DESC LIMIT 1) UNION ALL (SELECT 9) ORDER BY 1
SELECT * FROM ((SELECT 1 a) UNION (SELECT 2)) t
SELECT * FROM ((SELECT 1 a))
SELECT 1 UNION SELECT 1, 2
WITH a AS (SELECT id, dept FROM staff), b (x) AS (SELECT id FROM a WHERE id < 3) SELECT * FROM a JOIN b ON id = x JOIN a c USING (id)
WITH staff AS (SELECT id FROM staff WHERE id = 1) SELECT * FROM (WITH staff AS (SELECT id + 1 AS id FROM staff) SELECT * FROM staff)
WITH a AS (SELECT 1), a AS (SELECT 2) SELECT * FROM a
WITH RECURSIVE a AS (SELECT 1 x) SELECT * FROM a
# As tutorials write them
SELECT s.dept, title, round(avg(pay), 1) avg_pay FROM staff AS s INNER JOIN depts AS d ON (s.dept = d.dept) GROUP BY s.dept, title ORDER BY avg_pay DESC
SELECT upper(name), count(1) FROM staff GROUP BY UPPER(Name) ORDER BY upper(name)
SELECT window.start, count(*) FROM sales GROUP BY window(sold, '1 day')
SELECT window(sold, '1 day').end e, count(*) FROM sales GROUP BY window(sold, '1 day')
SELECT explode(nums) AS n, id FROM nested WHERE id = 1 ORDER BY n
SELECT explode(dict) AS (k, v) FROM nested
SELECT point.x, count(*) FROM nested GROUP BY point.x HAVING point.x > 1
SELECT id FROM nested n LATERAL VIEW explode(nums) t AS x ORDER BY x, n.id
SELECT id, x FROM nested n LATERAL VIEW explode(nums) t AS x JOIN depts ON x * 10 = dept
SELECT dept FROM staff UNION ALL SELECT dept FROM depts ORDER BY staff.dept
SELECT dept d FROM staff GROUP BY dept ORDER BY max(age) - d
SELECT id, row_number() OVER (ORDER BY id DESC) r FROM staff ORDER BY age, r LIMIT 3
SELECT count(*) FROM staff GROUP BY 'x'
SELECT id AS dept FROM staff GROUP BY dept
SELECT id FROM staff WHERE 1
SELECT id FROM staff WHERE 'true'
SELECT DISTINCT * FROM (SELECT dept FROM staff) ORDER BY dept DESC
SELECT * FROM staff a JOIN staff b USING (id) JOIN staff c USING (id) WHERE c.id = 1
SELECT id FROM staff ORDER BY id LIMIT 10 DIV 3
SELECT * FROM explode(collection => array(1))
SELECT * FROM stack(2, 1, 'a', 2)
