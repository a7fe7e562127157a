# Rounding
SELECT x, round(x), bround(x), round(x, 2), bround(x, 2), round(x, -1), bround(x, -1), rint(x) FROM VALUES (2.5D), (-2.5D), (3.5D), (2.675D), (1.005D), (-0.4D), (25D), (0.125D), (0.49999999999999994D), (NULL) AS t(x)
SELECT x, round(x, 2), bround(x), round(x, -3), ceil(x), floor(x) FROM VALUES (double('NaN')), (double('Infinity')), (-1e300D), (1e-300D), (1234567890123.455D), (4503599627370495.5D), (123456789012345678D) AS t(x)
SELECT round(0.1D + 0.2D, 16), round(1 / 3, 15), round(1.25e-25D, 26), bround(1.25e-25D, 26), round(1.5e25D, -25), round(1.5D, 400), round(1.5D, -400)
SELECT round(2.675F, 2), round(2.5F), bround(2.5F), round(1.15F, 1), round('2.5'), round(NULL), round(1.5, NULL)
SELECT x, round(x), round(x, 1), bround(x, 1), round(x, 5), round(x, -1), bround(x, -1), round(x, -5) FROM VALUES (99.95), (-99.95), (0.25), (-25.00), (35.00), (NULL) AS t(x)
SELECT x, round(x, 1), round(x, -1), bround(x, -1), round(x, -12), round(CAST(x AS bigint), -2) FROM VALUES (15), (25), (-25), (149), (NULL) AS t(x)
SELECT sum(CAST(round(id / 1000, 2) * 100 + 0.5 AS bigint) * id), sum(CAST(bround(id / 1000, 2) * 100 + 0.5 AS bigint) * id) FROM range(20000)
SELECT round(127Y, -1)
SELECT round(pay, id) FROM staff
SELECT round(CAST(1.5 AS decimal(38, 18)), 0), bround(CAST(2.5 AS decimal(38, 37)), 0), ceil(CAST(-1.5 AS decimal(38, 10))), round(0.5), round(0.05, 1 + 0)
SELECT x, ceil(x), floor(x), ceiling(x), ceil(x, 1), floor(x, 1), ceil(x, -1), floor(x, -3), ceil(x, 4) FROM VALUES (9.91), (-9.91), (0.00), (-0.01), (NULL) AS t(x)
SELECT ceil(pay), floor(pay), ceil(pay, 1), floor(age, -1), ceil(age), floor(CAST(pay AS float), 1), ceil('1.2') FROM staff
# Signs and remainders
SELECT abs(-3), abs(-3Y), abs(-2.50), abs(-0D), abs('-1'), abs(NULL), abs(INTERVAL -3 DAY), abs(-1.5F)
SELECT abs(-2147483648)
SELECT abs(x) FROM VALUES (-9223372036854775808L) AS t(x)
SELECT sign(-3), signum(2.5), sign(0), sign(-0D), sign(double('NaN')), sign(NULL), sign(INTERVAL -1 YEAR)
SELECT x, y, pmod(x, y), pmod(CAST(x AS double) / 2, y), pmod(x + 0.25, y) FROM VALUES (7, 3), (-7, 3), (7, -3), (-7, -3), (-6, 3), (NULL, 0), (1, NULL) AS t(x, y)
SELECT pmod(-1.5, 20.25), pmod(-10, 3Y), pmod(-1L, 9223372036854775807L), pmod('-7', 3), pmod(-1.5, 2)
SELECT pmod(1, 0)
# Powers and logarithms
SELECT x, sqrt(x), cbrt(x), exp(x), expm1(x), ln(x), log(x), log2(x), log10(x), log1p(x) FROM VALUES (0D), (-1D), (1D), (3D), (8D), (1000D), (1e-10D), (double('NaN')), (double('Infinity')), (double('-Infinity')), (NULL) AS t(x)
SELECT collect_list(ln(id / 7)), collect_list(exp(id / 7 - 9)) FROM range(120)
SELECT collect_list(log10(id)), collect_list(round(cbrt(id), 13)), collect_list(round(pow(id, 0.3), 13)), collect_list(log10(id / 70)), collect_list(cosh(id / 7)) FROM range(40)
SELECT log(2, 8), log(10, 1000), log(1, 5), log(1, 1), log(0, 5), log(2, -1), log(0.5, 4), log(NULL, 1), transform(array(1, 3), x -> ln(x) + exp(x))
SELECT pow(2, 10), power(2, -1), pow(-8, 1 / 3), pow(0, 0), pow(0, -1), pow(1, double('NaN')), pow(-1, double('Infinity')), pow(10, 400), pow(NULL, 0), round(pow(1.05, 10), 14)
SELECT hypot(3, 4), hypot(1, 1), hypot(3e200D, 4e200D), hypot(double('NaN'), double('Infinity')), hypot(NULL, double('Infinity')), hypot(0, 0), e(), pi()
# Trigonometry
SELECT x, sin(x), cos(x), tan(x), cot(x), sec(x), csc(x), asin(x), acos(x), atan(x) FROM VALUES (0D), (1D), (-0.5D), (2D), (double('NaN')), (double('Infinity')), (NULL) AS t(x)
SELECT x, sinh(x), cosh(x), tanh(x), asinh(x), acosh(x), atanh(x) FROM VALUES (0D), (1D), (-1D), (0.5D), (2D), (1000D), (double('NaN')), (double('-Infinity')), (NULL) AS t(x)
SELECT atan2(1, 2), atan2(-0D, -1), atan2(0, -0D), degrees(1), degrees(pi()), radians(180), radians(33), sin(pi())
# Whole numbers
SELECT x, factorial(x), bin(x) FROM VALUES (0), (5), (20), (21), (-1), (NULL) AS t(x)
SELECT bin(13.9), bin('5'), factorial(3.9), bin(-9223372036854775808L)
SELECT conv('ff', 16, 2), conv(255, 10, 36), conv('-1', 10, 16), conv('-ff', 16, -10), conv('12x3', 10, 10), conv('z', 10, 2), conv('', 10, 2), conv(' 7 ', 10, 2), conv('1', 1, 10), conv('1', 10, 37), conv('ffffffffffffffff', 16, -10), conv('-0', 10, -10)
SELECT conv('ffffffffffffffffff', 16, 10)
SELECT x, width_bucket(x, 0, 10, 5), width_bucket(x, 10, 0, 5), width_bucket(x, 1, 1, 5), width_bucket(x, 0, 10, 0) FROM VALUES (-1D), (0D), (2D), (9.99D), (10D), (11D), (double('NaN')), (double('Infinity')), (NULL) AS t(x)
SELECT width_bucket(INTERVAL 3 DAY, INTERVAL 0 DAY, INTERVAL 10 DAY, 5), width_bucket(INTERVAL 1 YEAR, INTERVAL 0 YEAR, INTERVAL 10 YEAR, 10)
# Chance, with a seed
SELECT rand(0), random(1), randn(0), rand(NULL), rand(-5L), rand(9223372036854775807L)
SELECT id, rand(42), randn(42) FROM range(0, 7, 1, 3) ORDER BY id
SELECT id, rand(7) FROM range(6) ORDER BY id
SELECT id, uniform(1, 100, 3), uniform(-5, 5.0D, 3), uniform(0L, 10F, 3), uniform(1.0, 9, 3) FROM range(0, 4, 1, 1) ORDER BY id
SELECT min(r) >= 0 AND max(r) < 1 AS within, count(DISTINCT r) AS n, count_if(r = s) AS same FROM (SELECT rand() AS r, rand() AS s FROM range(100))
SELECT rand(id) FROM staff
SELECT rand(1.5)
SELECT uniform(1, id) FROM staff
# Large inputs
SELECT round(avg(ln(id)), 8), round(avg(exp(id / 1e5)), 8), round(avg(log(2, id) + log2(id) + log10(id)), 8), count(ln(id - 5)) FROM range(200000)
SELECT round(1.255, 2.5), bround(1.255D, 1.5F)
