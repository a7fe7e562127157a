SELECT 1 != 2, 1 == 2, 1 <> 2, !true, equal_null(1, NULL), NULL <=> NULL, 1 BETWEEN 0 AND 2, 1 NOT BETWEEN NULL AND 0, 1.5 = 1, '1' = 1, '1.0' = 1.0, 'true' = true, 'a' < 'B', false < true, x'01' < x'FF'
SELECT a = b, a < b, a >= b, a <=> b, a IN (b, 7D), array(a) = array(b), greatest(a, b), least(a, b) FROM VALUES (double('NaN'), double('NaN')), (double('NaN'), double('inf')), (1D, NULL), (NULL, NULL) t(a, b)
SELECT a = b, a < b, a <=> b, a IN (b, 7D), struct(a) = struct(b) FROM VALUES (-0D, 0D) t(a, b)
SELECT a = b, a < b, a >= b, a <=> b, a IN (b), greatest(a, b), least(a, b) FROM VALUES (array(1, NULL), array(1, NULL)), (array(1, NULL), array(1, 2)), (array(1), array(1, NULL)), (array(), NULL), (array(2), array(1, 5)) t(a, b)
SELECT point = named_struct('x', 1, 'y', 'one') e, point < named_struct('x', 1, 'y', 'one') l, point IN (struct(4, 'four'), struct(0, '')) i, array(point) > array(named_struct('x', 0, 'y', '')) g FROM nested
SELECT hired > '2020-01-01', hired = TIMESTAMP '2020-02-29', hired < TIMESTAMP '2020-02-29 00:00:01', hired IN ('2020-02-29'), name > 'Z', pay = '4100', id < 2.5, age BETWEEN 30 AND 45 FROM staff
SELECT 16777217 = 16777216F, 0.1F = 0.1D, 0.1 = 0.1D, 9007199254740993L = 9007199254740992D, INTERVAL 1 DAY = INTERVAL 24 HOUR, INTERVAL 1 YEAR > INTERVAL 11 MONTH
SELECT price = 2.5, price > 2.499, price IN (2.5, 10), price < units, price <=> NULL FROM sales
SELECT age IN (34, NULL), age NOT IN (34, 51), age IN (id, 28L), name IN ('bo', ''), id IN ('1', 2) FROM staff
SELECT a AND b, a OR b, NOT a, a IS TRUE, a IS NOT FALSE, a IS DISTINCT FROM b FROM VALUES (true), (false), (NULL) x(a), VALUES (true), (false), (NULL) y(b)
SELECT 'true' AND true, NOT 'true', NULL AND NULL, isnan(NULL), isnan('NaN')
SELECT dict = dict FROM nested
SELECT 1 = true
SELECT 1 IN (true)
SELECT 1 AND true
SELECT id = 'one' FROM staff
SELECT hired = 1 FROM staff
# Conditionals
SELECT if(active, id, pay), nvl(age, 0L), ifnull(name, 'none'), nvl2(age, id, 0.5), nullif(age, 34L), nullifzero(id - 1), zeroifnull(pay), zeroifnull(age), greatest(id, age, pay), least(name, 'b') FROM staff
SELECT CASE dept WHEN 10 THEN 'a' WHEN NULL THEN 'b' END, CASE WHEN active THEN 1 WHEN age > 30 THEN 2.5 ELSE 0 END, CASE WHEN active THEN array(id) ELSE array(pay) END a FROM staff
SELECT nanvl(double('NaN'), 1), nanvl(1F, NULL), nanvl(NULL, 1D), nanvl(float('NaN'), 2F), if(NULL, 1, 2), zeroifnull(1.5), zeroifnull(NULL), nullif(NULL, 1), greatest(NULL, NULL), coalesce(NULL), nullif(array(1), array(1))
SELECT CASE WHEN true THEN 1 END, CASE WHEN false THEN 1 WHEN true THEN 2 ELSE NULL END, if(true, 1, NULL), nvl2(1, 2, NULL)
SELECT if(1, 2, 3)
SELECT if(true, 1, false)
SELECT coalesce(1, true)
SELECT greatest(1, '2')
SELECT greatest(1)
SELECT least(dict, dict) FROM nested
# A guarded row raises no error
SELECT units <> 0 AND 6 / units > 1, units = 0 OR 6 % units = 0, if(units = 0, 0, 6 div units), CASE WHEN units > 0 THEN 6 / units END, 6 / nullif(units, 0) FROM sales
SELECT id FROM sales WHERE units <> 0 AND 6 / units > 1
SELECT id FROM sales WHERE units > 0 AND id > 0 AND price / units > 1 AND id < 6
SELECT id FROM sales WHERE units = 0 OR 6 / units > 1
SELECT id FROM (SELECT * FROM sales WHERE units > 0) WHERE 6 / units > 1
SELECT * FROM (SELECT id, 6 / units r FROM sales WHERE units > 0) WHERE r > 1
SELECT int(s) FROM VALUES ('1'), ('x'), ('3') t(s) WHERE s <> 'x' AND int(s) > 1
SELECT n FROM (SELECT int(s) n FROM VALUES ('1'), ('x'), ('3') t(s) WHERE s IN ('1', '3')) WHERE n = 3
SELECT id FROM range(5) WHERE id < 2 AND id * 9223372036854775807 > 0
SELECT id FROM (SELECT id FROM range(5) WHERE id < 2) WHERE id * 9223372036854775807 > 0
SELECT id FROM (SELECT id FROM range(5) WHERE id % 5 < 2) WHERE 6 div (id - 3) < 0
SELECT coalesce(id, id + 2147483647) a, coalesce(id, id + 2147483647, 0) b, if(id > 9, id + 2147483647, 0) c, if(id > 9, 1 / 0, 0) d, if(id > 9, int('x'), 0) e FROM staff
SELECT s.id FROM sales s JOIN staff t ON s.id = t.id AND s.units <> 0 AND t.age / s.units > 1
SELECT s.id FROM sales s LEFT JOIN staff t ON s.id > 1 AND s.id + 1 = t.id WHERE s.units > 0 AND 6 / s.units > 1
SELECT region FROM sales GROUP BY region HAVING sum(units) <> 0 AND sum(price) / sum(units) > 1
SELECT id FROM staff WHERE id * 2 > 5 AND id - 1 < 4 AND id * -3 <= -10
SELECT id FROM sales WHERE int(price) = 2 OR date(sold) = '2024-03-10'
SELECT id FROM sales WHERE cast(price AS DECIMAL(5,0)) = 3
SELECT id FROM (SELECT id FROM range(5000) WHERE id % 7000 < 2) WHERE id * 9223372036854775807 > id
SELECT * FROM (SELECT id * 9223372036854775807 r FROM range(5000) WHERE id % 7000 < 2) WHERE r > 0
SELECT n FROM (SELECT s, int(s) n FROM (SELECT if(id = 2, 'x', string(id)) s FROM range(5))) WHERE try_cast(s AS INT) IS NOT NULL AND n > 1
SELECT r FROM (SELECT * FROM (SELECT units, 6 / units r FROM (SELECT id units FROM range(9))) WHERE units < 7) WHERE units * 2 > 0
SELECT count(*) FROM range(50000) a, range(50000) b WHERE a.id > 0 AND a.id + 1 = b.id AND 6 / a.id > 1
SELECT count(*) FROM range(50000) a LEFT JOIN range(50000) b ON a.id > 0 AND a.id + 1 = b.id AND b.id / a.id > 1.2
SELECT id < 2.5, id <= -2.5, id > 2.5, id >= 2.0, 2.5 < id, 2.5 >= id, id < cast(2.5 AS DECIMAL(3,1)), id < 1e30BD AS huge FROM staff
SELECT a.id, c.id FROM staff a, sales b, range(9) c WHERE b.units <> 0 AND 21 DIV b.units = a.id AND a.id + 1 = c.id AND 6 / (a.id + c.id) < 5
SELECT s.id, t FROM staff s, VALUES ('2'), ('x') v(t) WHERE t RLIKE '^[0-9]+$' AND CAST(t AS INT) = s.id
