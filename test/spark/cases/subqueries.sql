# Scalar
SELECT (SELECT 1), (SELECT max(age) FROM staff) + 1, (SELECT id FROM staff WHERE false), ((SELECT 2))
SELECT id FROM staff WHERE pay > (SELECT avg(pay) FROM staff)
SELECT (SELECT id, age FROM staff)
SELECT id, (SELECT title FROM depts d WHERE d.dept = s.dept) FROM staff s
SELECT id, (SELECT name FROM staff t WHERE t.dept = s.dept) FROM staff s
SELECT title, (SELECT count(*) FROM staff s WHERE s.dept = d.dept) n, (SELECT coalesce(sum(age), -1) FROM staff s WHERE s.dept <=> d.dept) a FROM depts d
SELECT title, (SELECT count(*) FROM staff s WHERE s.dept = d.dept GROUP BY s.dept) n FROM depts d
SELECT title, (SELECT count(*) FROM staff s WHERE s.dept = d.dept HAVING count(*) = 0) n FROM depts d
SELECT id, (SELECT count(*) FROM staff t WHERE t.age < s.age) younger FROM staff s
SELECT id FROM staff s WHERE pay = (SELECT max(pay) FROM staff WHERE dept = s.dept)
SELECT title, (SELECT name FROM staff s WHERE s.dept = d.dept ORDER BY id DESC LIMIT 1) newest FROM depts d
SELECT id, (SELECT id + 1) next FROM staff
SELECT dept, count(*) FROM staff GROUP BY dept HAVING count(*) > (SELECT min(id) FROM staff)
SELECT dept, (SELECT max(title) FROM depts d WHERE d.dept = s.dept) t, sum(age + (SELECT 1)) a FROM staff s GROUP BY dept
SELECT id FROM staff ORDER BY abs(id - (SELECT 3)), id
SELECT id, sum(id) OVER (ORDER BY id) / (SELECT sum(id) FROM staff) share FROM staff
SELECT (SELECT array(1, 2))[1] a, (SELECT point FROM nested WHERE id = 1).y b, transform((SELECT array(1)), x -> x + 1) c
SELECT id, (SELECT count(*) FROM staff WHERE id = n.point.x) c FROM nested n
SELECT transform(array(1), x -> (SELECT 1))
SELECT (SELECT nope FROM depts) FROM staff
# EXISTS
SELECT EXISTS (SELECT 1), NOT EXISTS (SELECT * FROM staff WHERE false), EXISTS (SELECT max(id) FROM staff WHERE false) x
SELECT title FROM depts d WHERE EXISTS (SELECT * FROM staff WHERE dept = d.dept)
SELECT title FROM depts d WHERE NOT EXISTS (SELECT 1 FROM staff s WHERE s.dept = d.dept AND age > 40) OR city = 'Lima'
SELECT id, EXISTS (SELECT 1 FROM sales x WHERE x.units > s.id) FROM staff s
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM depts d WHERE d.dept = s.dept AND EXISTS (SELECT 1 FROM staff t WHERE t.dept = d.dept AND t.age > 50))
SELECT id FROM staff s WHERE EXISTS (SELECT dept FROM depts WHERE dept = s.dept AND city = 'Oslo' UNION ALL SELECT id FROM sales WHERE units = s.id)
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM depts d JOIN sales x ON x.id * 10 = d.dept WHERE d.dept = s.dept AND x.item = 'tea')
SELECT dept FROM staff s GROUP BY dept HAVING EXISTS (SELECT 1 FROM depts d WHERE d.dept = s.dept)
SELECT s.id, d.title FROM staff s LEFT JOIN depts d ON s.dept = d.dept AND EXISTS (SELECT 1 FROM sales x WHERE x.id * 20 = d.dept)
SELECT dept FROM staff s GROUP BY dept HAVING EXISTS (SELECT 1 FROM depts d WHERE d.dept + 20 < max(s.age))
SELECT dept FROM staff s GROUP BY dept HAVING count(*) > (SELECT count(*) FROM depts d WHERE d.dept = s.dept)
SELECT (SELECT max(s.age) FROM depts) FROM staff s
SELECT (SELECT array(1, 2))[1] a, (SELECT point FROM nested WHERE id = 1).y b, sum(age + (SELECT 1)) c FROM staff
SELECT dept, dept IN (SELECT d.dept FROM depts d WHERE d.dept >= s.dept) x FROM staff s GROUP BY dept
# IN
SELECT id FROM staff WHERE dept IN (SELECT dept FROM depts)
SELECT id FROM staff WHERE dept NOT IN (SELECT dept FROM depts)
SELECT id FROM staff WHERE dept NOT IN (SELECT dept FROM depts WHERE dept IS NOT NULL)
SELECT id FROM staff WHERE dept NOT IN (SELECT dept FROM depts WHERE false)
SELECT id, dept IN (SELECT dept FROM depts), dept IN (SELECT 10), id IN (SELECT 1L), dept NOT IN (SELECT dept FROM depts) FROM staff
SELECT id FROM staff WHERE (dept, age) IN (SELECT dept, max(age) FROM staff GROUP BY dept)
SELECT id FROM staff WHERE (dept, age) NOT IN (SELECT 10, 34 UNION ALL SELECT 20, NULL)
SELECT id FROM staff s WHERE age IN (SELECT age FROM staff t WHERE t.id <> s.id)
SELECT id FROM staff s WHERE age NOT IN (SELECT age FROM staff t WHERE t.dept = s.dept AND t.id <> s.id)
SELECT id FROM staff WHERE id IN (SELECT id FROM sales WHERE units IN (SELECT id FROM staff WHERE id IN (SELECT * FROM VALUES (1), (7))))
SELECT id FROM staff WHERE (SELECT 1) IN (SELECT id FROM sales) AND id < 3
SELECT id FROM staff WHERE id IN (SELECT id, age FROM staff)
SELECT id FROM staff WHERE id IN (SELECT hired FROM staff)
SELECT s.id, d.title FROM staff s JOIN depts d ON s.dept = d.dept AND s.id IN (SELECT units FROM sales)
WITH big AS (SELECT dept FROM staff WHERE age > 40) SELECT title FROM depts WHERE dept IN (SELECT * FROM big)
SELECT id FROM staff WHERE NOT (id > 1 AND dept IN (SELECT dept FROM depts))
SELECT id FROM staff WHERE id = 1 OR NOT dept IN (SELECT dept FROM depts WHERE dept > 10)
SELECT id, NOT (dept NOT IN (SELECT dept FROM depts)) a, (dept IN (SELECT dept FROM depts)) IS NULL b, (dept, age) NOT IN (SELECT 10, 34) c FROM staff
# Lateral
SELECT id, twice FROM staff, LATERAL (SELECT id * 2 AS twice)
SELECT title, t.* FROM depts d LEFT JOIN LATERAL (SELECT name, age FROM staff s WHERE s.dept = d.dept ORDER BY age DESC LIMIT 1) t ON age > 40
SELECT title, n FROM depts d, LATERAL (SELECT count(*) n FROM staff s WHERE s.dept = d.dept)
SELECT title, id, r FROM depts d JOIN LATERAL (SELECT id, row_number() OVER (ORDER BY id DESC) r FROM staff s WHERE s.dept = d.dept)
SELECT id, n FROM nested, LATERAL explode(nums) t(n)
SELECT id, n FROM nested LEFT JOIN LATERAL explode(nums) t(n) ON true
SELECT s.id, b FROM staff s, LATERAL (SELECT s.id + 1 a), LATERAL (SELECT a * 2 b)
SELECT id FROM staff s, (SELECT s.id)
SELECT id FROM staff s RIGHT JOIN LATERAL (SELECT s.age)
# Where keys, nulls and empty inputs meet
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM depts d WHERE d.dept = s.dept OR d.dept IS NULL AND s.dept IS NULL)
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM staff t WHERE t.dept = s.dept AND t.age = s.dept + 24)
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM nested n WHERE array_contains(n.nums, s.id) AND exists(n.nums, x -> x > 2))
SELECT id FROM staff s WHERE EXISTS (SELECT dept FROM depts WHERE dept = s.dept EXCEPT SELECT 10)
SELECT id FROM staff s WHERE EXISTS (SELECT 1 FROM depts d LEFT JOIN sales x ON x.id = d.dept WHERE d.dept = s.dept AND x.id IS NULL)
SELECT id, (SELECT count(DISTINCT item) + size(collect_list(item)) FROM sales x WHERE x.units = s.id) n FROM staff s
SELECT id, (SELECT DISTINCT dept FROM staff t WHERE t.dept = s.dept) d FROM staff s
SELECT id, (SELECT max(n) FROM (SELECT count(*) n FROM sales x WHERE x.id > s.id GROUP BY item)) n FROM staff s
SELECT id, CASE WHEN id IN (SELECT '2' AS s) THEN (SELECT min(title) FROM depts) END t FROM staff
SELECT id FROM staff WHERE id NOT IN (SELECT NULL)
SELECT s.id, d.dept FROM staff s JOIN depts d USING (dept) WHERE EXISTS (SELECT 1 FROM sales x WHERE x.id * 10 = d.dept)
SELECT age + 1 AS next, (SELECT max(id) FROM sales) + next AS total FROM staff
SELECT id FROM staff s WHERE id IN (SELECT units FROM sales) ORDER BY age DESC, pay
SELECT * FROM VALUES ((SELECT 1)), (2)
SELECT dept, x FROM staff s JOIN depts d USING (dept), LATERAL (SELECT d.dept + 1 x)
SELECT id, n FROM nested LEFT JOIN LATERAL explode(nums) t(n)
SELECT id, n FROM nested LEFT JOIN LATERAL explode(nums) t(n) ON n > 1
SELECT id, n FROM nested LEFT JOIN LATERAL (SELECT explode(nums) n)
SELECT id, n FROM nested LEFT JOIN LATERAL explode_outer(nums) t(n)
SELECT * FROM nested LEFT JOIN LATERAL posexplode(nums) t(p, n)
SELECT id, n FROM nested LEFT JOIN LATERAL (SELECT * FROM explode(nums) t(n) WHERE n > 2)
