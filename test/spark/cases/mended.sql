# The least case of each kind of difference that random queries have shown.
# A constant as the key of a range frame.
SELECT id, count(*) OVER (ORDER BY 2 RANGE BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) a, count(*) OVER (ORDER BY 1.5 RANGE BETWEEN CURRENT ROW AND 2 FOLLOWING) b FROM staff
# The sign of a zero stays in values, and goes in keys.
SELECT x, rank() OVER (ORDER BY x) a, count(*) OVER (PARTITION BY x) b FROM VALUES (-0.0D), (0D), (1D) t(x)
SELECT least(x, 1D) a, greatest(x, 0D) b, least(0D, x) c, least(float(x), NULL) d FROM VALUES (-0.0D), (double('NaN')), (NULL) t(x)
SELECT x, float(x) f, max(x) m FROM VALUES (-0.0D), (1D) t(x) GROUP BY 1, 2
SELECT DISTINCT x FROM VALUES (-0.0D), (1D) t(x)
SELECT -0.0D x UNION SELECT 1D
SELECT x FROM VALUES (-0.0D), (1D) t(x) EXCEPT ALL SELECT 1D
SELECT -0.0D x UNION ALL SELECT 1D
# A cast integer is no longer a literal beside a decimal.
SELECT 3 / price a, int(3) / price b, bigint(3) * price c FROM sales
# A constant key is null outside its grouping sets.
SELECT 'all' k, dept, count(*) n FROM staff GROUP BY CUBE(1, 2)
# A null that the engine computes while planning keeps its type.
SELECT contains(s, s) a, contains(name || try_cast('x' AS int), name || try_cast('y' AS int)) b FROM (SELECT name, overlay(CAST(NULL AS string), '', 2) s FROM staff)
# What is taken from an array without nulls has none.
SELECT array(1) a EXCEPT SELECT array(1, NULL)
SELECT array(1) a, 1 b INTERSECT SELECT array(1, NULL), 2L
