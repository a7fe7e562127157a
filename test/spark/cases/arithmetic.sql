SELECT 5 div 2, div(-5, 2), mod(-5, 2), 5 % -2, +1, positive(1), negative(1), -(1), 7 / 2, 1Y + 1Y, 1Y * 1S, 1F + 1, 1F + 1F, 1F / 1F, 1F * 1.5, 5.5D % 2, 5.5F % 2F
SELECT '1' + 1, '1' + 1.5, -'1', '4' div 2, '1' / 2, NULL + NULL, -NULL, NULL / NULL, NULL div NULL, 1.5 + NULL, 1 + NULL, NULL / 0
SELECT id + age, age - 1L, age * pay, age / id, age % id, age div id, -pay, -age FROM staff
SELECT 1e308 * 10, -1e308 - 1e308, 3e38F * 10F, 1e308 / 1e-10, double('inf') - double('inf'), double('inf') % 2, -(0D), 0D * -1
SELECT a % b, try_mod(a, b), try_add(a, b), try_subtract(b, a), try_multiply(a, b), try_divide(a, b) FROM VALUES (-2147483648, -1), (2147483647, 2), (NULL, 0), (7, NULL) t(a, b)
SELECT try_divide(1, 0), try_mod(1, 0), try_divide(1.5, 0), try_mod(1.5, 0), try_add(127Y, 1Y), try_add('x', 1), try_add('1', 1), try_multiply(1e308, 10), try_divide(1D, 0)
SELECT try_add(2147483647 + id, 1) FROM staff
SELECT try_divide(sum(pay), count(*)), try_add(max(id / 2), min(age % id)) FROM staff
SELECT 2147483647 + id FROM staff
SELECT 9223372036854775807L * 2
SELECT 127Y + 1Y
SELECT 200S * 200S
SELECT -(-2147483648)
SELECT -9223372036854775808L div -1
SELECT 1 / 0
SELECT 1D / -0D
SELECT id div 0 FROM staff
SELECT 1 % 0
SELECT 1D % 0
SELECT 'a' + 1
SELECT '1' + '2'
SELECT true + 1
SELECT 1D div 2
SELECT -true
# Decimals
SELECT 1.5 + 1, 1.5 * 100, 1.5 / 3, 1.5 % 2, 1.5 + 1L, 1.5 + 1Y, 1.5 + cast(1 AS INT), 1.5 + (1 + 1), 7.5 div 2, -7.5 % 2, 0.1 + 0.2, -(1.50), 2 / 3.0, -2 / 3.0, 0.5 * 0.5, 0.00 - 0.001
SELECT price * units, price + units, price / id, units / price, price % id, id div price, price - 0.005, price * price, price / 3, -price, price * 1D FROM sales
SELECT a + b, a - b, a * b, a / b, a % b, a div b FROM (SELECT cast(x AS DECIMAL(38,18)) a, cast(y AS DECIMAL(38,18)) b FROM VALUES ('1', '3'), ('-2', '3'), ('12345678901234.123456789012345678', '-7.000000000000000005'), (NULL, '0'), ('0.0000005', '1') t(x, y))
SELECT a + 1, a * 2, a / 7, a % 0.7, a - 0.5, a div 1e30BD FROM VALUES (1234567890123456789012345678901BD), (-5BD) t(a)
SELECT a + a, a * a, a / 3, a * 10 FROM VALUES (9999999999999999.99), (-0.01) t(a)
SELECT sum(price) / sum(units), sum(price * units) * 1.25, sum(price) / count(*) FROM sales
SELECT try_add(a, 1), try_multiply(a, 10), try_divide(a, 0.1), try_subtract(a, 1), a % 0.7 FROM VALUES (99999999999999999999999999999999999999BD) t(a)
SELECT 99999999999999999999999999999999999999BD + 1
SELECT 99999999999999999999999999999999999999BD * 10
SELECT 99999999999999999999999999999999999999BD / 0.1
SELECT 1.5 / 0
SELECT cast(1 AS DECIMAL(38,18)) / 0
SELECT 1.5 % 0.0
SELECT transform(nums, n -> n * 1.5 / 7) a, transform(nums, n -> try_divide(1, n - 1)) b FROM nested
# Dates and intervals
SELECT hired + 1, 1 + hired, hired - id, hired - DATE '2020-01-01', hired + INTERVAL 1 DAY, hired - INTERVAL 2 DAY, hired + INTERVAL 1 HOUR, hired - INTERVAL 1 MONTH, INTERVAL 1 YEAR + hired FROM staff
SELECT sold + INTERVAL 11 MONTH, sold - INTERVAL '1 02:03:04.5' DAY TO SECOND, sold - TIMESTAMP '2024-01-01', sold - DATE '2024-01-01', sold - '2024-01-01', cast(sold AS TIMESTAMP_NTZ) + INTERVAL 1 DAY n, sold + make_interval(0, 1, 0, 1, 1) FROM sales
SELECT '2020-01-01' + INTERVAL 1 DAY, '2020-01-01' - DATE '2019-01-01', DATE '2020-01-01' + NULL, DATE '2020-01-01' - NULL, INTERVAL 1 DAY + NULL, DATE '2020-01-31' + make_interval(0, 1, 0, 1)
SELECT INTERVAL 1 DAY + INTERVAL 1 HOUR, INTERVAL 1 YEAR - INTERVAL 1 MONTH, -INTERVAL 1 DAY, INTERVAL 1 DAY div INTERVAL 5 HOUR, INTERVAL 1 YEAR div INTERVAL 5 MONTH, INTERVAL 1 DAY * '2', INTERVAL 1 DAY * NULL
SELECT INTERVAL 1 MONTH * price, id * INTERVAL 1 SECOND, INTERVAL 5 MONTH / id, INTERVAL -5 MONTH / double(id), INTERVAL 1 DAY / price, INTERVAL 1 SECOND * (id / 7) FROM sales
SELECT i + i, i - i, -i, i * 1.5, i / 2 FROM (SELECT make_interval(1, 1, 0, 1, 1) i)
SELECT try_add(DATE '2020-01-01', 1), try_add(TIMESTAMP '2020-01-01', INTERVAL 1 DAY), try_subtract(DATE '2020-01-01', INTERVAL 1 YEAR), try_add(INTERVAL 2147483647 MONTH, INTERVAL 1 MONTH), try_divide(INTERVAL 1 DAY, 0), try_multiply(INTERVAL 2 YEAR, 3), try_subtract(DATE '2020-01-02', DATE '2020-01-01')
SELECT INTERVAL 1 DAY / 0
SELECT INTERVAL 2147483647 MONTH + INTERVAL 1 MONTH
SELECT INTERVAL 1 DAY + INTERVAL 1 MONTH
SELECT hired + 1L FROM staff
SELECT sold + 1 FROM sales
SELECT hired + hired FROM staff
SELECT hired + make_interval(0, 0, 0, 0, 1) FROM staff
# Bits
SELECT a & b, a | b, a ^ b, ~a, a << b, a >> b, a >>> b, shiftleft(bigint(a), b), shiftright(bigint(a), b), shiftrightunsigned(bigint(a), b), bit_count(a), bit_get(a, 31) FROM VALUES (1, 31), (-8, 1), (-1, 32), (5, -1), (2147483647, 63), (NULL, 1), (1, NULL) t(a, b)
SELECT 1Y & 3Y, 1Y | 2L, ~1Y, shiftrightunsigned(-1Y, 1), bit_count(true), bit_count(-1Y), getbit(-1L, 63), '1' & 1, NULL & NULL
SELECT bit_get(1, 32)
SELECT 1.5 & 1
SELECT try_add(string(id), 1), try_add(name, 1), try_multiply(id * 2, 1000000000), try_add(hired, id), try_add(hired, INTERVAL 1 HOUR), try_divide(pay, age), try_subtract(-9223372036854775806L, id) FROM staff
SELECT try_add(id * 2147483647, 1) FROM range(1) a, VALUES (2) t(n) WHERE try_add(n * 2147483647, 1) IS NULL
SELECT try_add(id + 1, 1) a, try_divide(price * 2, units + 0) b, try_multiply(price, cast(1e37 AS DECIMAL(38,0))) c FROM sales
