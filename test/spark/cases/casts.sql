# Text to numbers and booleans
SELECT s, try_cast(s AS INT) i, try_cast(s AS TINYINT) t, try_cast(s AS BIGINT) l, try_cast(s AS DOUBLE) d, try_cast(s AS FLOAT) f, try_cast(s AS DECIMAL(6,2)) n, try_cast(s AS BOOLEAN) b
  FROM VALUES ('1'), (' 12 '), ('+7'), ('-0'), ('1.0'), ('1.'), ('.5'), ('.'), ('1e3'), ('5e-3'), ('4.9E-3'), ('5e-9'), ('100000e-4'), ('1e400'), ('1_000'), ('0x10'), (''), (' '), ('128'), ('2147483648'), ('9223372036854775808'),
  ('1.5d'), ('2F'), ('inf'), ('-Infinity'), ('NaN'), ('nan'), ('-nan'), ('9999.995'), ('1.005'), ('-1.005'), ('1 2'), ('--1'), ('007'), ('TRUE'), (' n '), ('yes'), ('on'), ('0'), (NULL) t(s)
SELECT cast(s AS INT), cast(s AS DOUBLE), cast(s AS DECIMAL(3,3)) IS NULL FROM VALUES ('\t0\n'), (NULL) t(s)
SELECT cast('1.5' AS INT)
SELECT cast('300' AS TINYINT)
SELECT cast(name AS DOUBLE) FROM staff
SELECT cast('maybe' AS BOOLEAN)
SELECT cast('1000' AS DECIMAL(2,0))
SELECT cast('1e50' AS DECIMAL(2,0))
SELECT cast('x' AS DECIMAL(2,0))
# Text to dates and timestamps
SELECT s, try_cast(s AS DATE) d, try_cast(s AS TIMESTAMP) t, try_cast(s AS TIMESTAMP_NTZ) n FROM VALUES
  ('2020'), ('2020-3'), ('2020-3-4'), (' 2020-03-04 '), ('2020-03-04T'), ('2020-03-04 junk'), ('2020-03-04junk'), ('2020-02-30'), ('2020-13'), ('20-03-04'), ('2020/03/04'), ('20200304'), ('2020-03-'), ('+2020-03-04'),
  ('2020-03-04 5'), ('2020-03-04 5:6'), ('2020-03-04T5:6:7'), ('2020-03-04 05:06:07.'), ('2020-03-04 05:06:07.1234567891'), ('2020-03-04 24:00:00'), ('2020-03-04 23:59:60'), ('2020-03-04 05:06:07Z'), ('2020-03-04 05:06:07.5Z'),
  ('2020-03-04 05:06:07+01:30'), ('2020-03-04 05:06:07 -8'), ('2020-03-04 05:06:07-0800'), ('2020-03-04 05:06:07.25 UTC'), ('2020-03-04 05:06:07 GMT+2'), ('2020-03-04 05:06:07+19:00'), ('2020-03-04 05:06Z'), ('2020-03-04 05:06:07 pm'),
  ('2020-03-04 05:06:077'), ('2020-03-04 05:06:07UTC'), ('2020-03-04 05:06:07+1:5'), ('2020-03-04  05:06:07'), ('1500-01-01'), ('infinity'), (''), (NULL) t(s)
SELECT string(date(s)) d, string(timestamp(s)) t FROM VALUES ('0000-01-01'), ('-0044-03-15'), ('12345-06-07 08:09:10.5'), ('0001-01-01') t(s)
SELECT date(timestamp(s)) = current_date() today, string(timestamp(s)) LIKE '% 10:30:00' t, try_cast(s AS TIMESTAMP_NTZ) n FROM VALUES ('10:30'), ('T10:30:00') t(s)
SELECT cast('2020-07-01 12:00:00 Europe/Oslo' AS TIMESTAMP), cast('2020-01-01 12:00:00 America/New_York' AS TIMESTAMP_NTZ)
SELECT cast('2021-02-29' AS DATE)
SELECT cast('noon' AS TIMESTAMP)
# To text
SELECT string(d) d, string(float(d)) f, string(-d) n FROM VALUES (0D), (1D), (0.001D), (0.00099D), (0.0001D), (9999999D), (1e7), (1.25e7), (123456789012D), (1e21), (1.5e-10), (1e300), (4.9e-324), (0.1D + 0.2D), (100D), (double('NaN')), (double('inf')), (NULL) t(d)
SELECT string(id), string(pay), string(hired), string(active) FROM staff
SELECT string(price), string(sold), string(cast(price / 100 AS DECIMAL(4,4))) small, string(cast(sold AS TIMESTAMP_NTZ)) ntz FROM sales
SELECT string(nums), string(dict), string(point), string(tags), string(array(point)) deep FROM nested
SELECT string(array(1e10, NULL)), string(struct(x'41', DATE '2020-01-01')), cast(x'C3A9' AS STRING), cast('é' AS BINARY), string(array(INTERVAL 1 DAY, NULL)), string(1.0E-7BD)
SELECT binary(name), string(binary(name)) back FROM staff
# Between numbers
SELECT int(d) i, bigint(d) l, tinyint(float(d)) t, cast(d AS DECIMAL(5,2)) n, boolean(d) b FROM VALUES (1.999D), (-1.999D), (2.675D), (1.005D), (127.9D), (-128.9D), (5e-3), (4e-7), (0D), (NULL) t(d)
SELECT int(price), cast(price AS DECIMAL(4,1)) a, cast(price AS DECIMAL(20,10)) b, double(price) d, float(price) f, boolean(price) t, try_cast(price AS DECIMAL(3,1)) c, cast(units AS DECIMAL(3,1)) FROM sales
SELECT try_cast(d AS INT) i, try_cast(d AS BIGINT) l, try_cast(d AS DECIMAL(38,0)) n, float(d) f FROM VALUES (2147483647.9D), (2147483648D), (9223372036854775807D), (1e19), (1e300), (double('NaN')), (double('-inf')) t(d)
SELECT int(active), double(active) d, cast(active AS DECIMAL(2,1)) n, try_cast(active AS DECIMAL(1,1)) o FROM staff
SELECT cast(double('NaN') AS DECIMAL(5,1)), cast(0.1F AS DOUBLE), cast(0.1F AS DECIMAL(20,18)), cast(16777217 AS FLOAT), double(n) FROM VALUES (0.12345678901234567890123456789) t(n)
SELECT cast(1000 AS TINYINT)
SELECT cast(3e9 AS INT)
SELECT cast(double('NaN') AS INT)
SELECT cast(99.99 AS DECIMAL(3,1))
SELECT cast(1e10 AS DECIMAL(5,0))
# Timestamps and intervals
SELECT bigint(sold) l, double(sold) d, cast(sold AS DECIMAL(14,3)) n, date(sold) a, int(sold) i, try_cast(sold AS SMALLINT) s, cast(date(sold) AS TIMESTAMP_NTZ) z FROM sales
SELECT timestamp(n), timestamp(double(n)) d, timestamp(int(n)) i, bigint(timestamp(n)) back, date(timestamp(n)) day FROM VALUES (1.5), (-1.5), (0.0000019), (1700000000), (NULL) t(n)
SELECT cast(double('NaN') AS TIMESTAMP)
SELECT cast('1-2' AS INTERVAL YEAR TO MONTH), cast('-3' AS INTERVAL YEAR), cast('1 02:03:04.5' AS INTERVAL DAY TO SECOND), cast("INTERVAL -'10:30' HOUR TO MINUTE" AS INTERVAL HOUR TO MINUTE), try_cast('1-12' AS INTERVAL YEAR TO MONTH), cast('1 year -2 days 1.5 seconds' AS INTERVAL), cast('x' AS INTERVAL)
SELECT cast(id AS INTERVAL YEAR) y, cast(id AS INTERVAL HOUR TO MINUTE) m, cast(price AS INTERVAL SECOND) s, cast(price AS INTERVAL MONTH) o, string(cast(id AS INTERVAL DAY)) t FROM sales
SELECT int(INTERVAL '1-2' YEAR TO MONTH), bigint(INTERVAL '-1 02' DAY TO HOUR), cast(INTERVAL '1.25' SECOND AS DECIMAL(4,1)), cast(INTERVAL '-47' HOUR AS INTERVAL DAY), cast(INTERVAL '23' MONTH AS INTERVAL YEAR)
SELECT cast('x' AS INTERVAL DAY)
SELECT cast(INTERVAL 1000 DAY AS TINYINT)
# Nested types
SELECT cast(nums AS ARRAY<STRING>), cast(dict AS MAP<STRING, DOUBLE>), cast(point AS STRUCT<a: BIGINT, b: BINARY>), try_cast(tags AS ARRAY<INT>), try_cast(point AS STRUCT<x: STRING, y: INT>) FROM nested
SELECT cast(array(array('1', NULL), NULL) AS ARRAY<ARRAY<INT>>), cast(map('1', 'b') AS MAP<INT, STRING>), cast(NULL AS MAP<INT, ARRAY<DATE>>), cast(array() AS ARRAY<DATE>)
SELECT transform(nums, n -> string(n * 1e7)) a, transform(nums, n -> date(concat('2020-1-', n))) b, transform(nums, n -> cast(n / 3 AS DECIMAL(4,2))) c FROM nested
SELECT cast(tags AS ARRAY<INT>) FROM nested
# Refusals
SELECT cast(hired AS INT) FROM staff
SELECT cast(1 AS BINARY)
SELECT cast(1 AS DATE)
SELECT cast(true AS TIMESTAMP)
SELECT cast(array(1) AS INT)
SELECT cast('[1]' AS ARRAY<INT>)
SELECT cast(struct(1, 2) AS STRUCT<a: INT>)
SELECT try_cast(map('a', 1) AS MAP<INT, INT>)
SELECT cast(1D AS INTERVAL DAY)
# Names and nullability
SELECT int('1'), decimal(1.5), cast(1 AS STRING), try_cast(1 AS BIGINT), try_cast(1L AS INT), cast(1.5 AS INT), cast(1 AS DECIMAL(5,0)), cast(1 AS DECIMAL(10,0)), cast(1D AS TIMESTAMP), cast(DATE '2020-01-01' AS TIMESTAMP_NTZ), cast(NULL AS INT)
SELECT coalesce(1, '2'), coalesce(1.5, '2'), coalesce(1F, 1), coalesce(1.5, 1L), coalesce(array(1), array('2')), coalesce(DATE '2020-01-01', TIMESTAMP '2020-01-01'), coalesce('true', false)
SELECT float(n) f, string(float(n)) s, double(n) d, string(double(-n)) t FROM VALUES (16777216), (33554436), (123456789), (99999999999), (9007199254740993), (72057594037927945), (4611686018427387904), (1234567890123456789) t(n)
SELECT n, try_cast(n AS DECIMAL(2,1)) a, try_cast(n AS DECIMAL(1,0)) b, try_cast(double(n) AS DECIMAL(2,1)) c, try_cast(n AS TINYINT) d FROM VALUES (9.94), (9.95), (-9.94), (9.49), (-9.5), (127.99) t(n)
SELECT try_cast(s AS DECIMAL(38,0)) a, try_cast(s AS DECIMAL(38,38)) b, try_cast(s AS DECIMAL(1,0)) c, try_cast(s AS DECIMAL(18,17)) d FROM VALUES ('0.5'), ('-0.5'), ('9.5'), ('0.4999999999999999999999999999999999999999999'), ('99999999999999999999999999999999999999'), ('0e30'), ('1e-100'), ('+1.E+1'), ('00000000000000000000000000000000000000000001') t(s)
SELECT cast(point AS STRUCT<p: INT, q: STRING>).p, cast(nums AS ARRAY<INT>), cast(id AS INT), int(id), cast(id AS STRING) || 'x', cast(cast(id AS STRING) AS DOUBLE), try_cast(id AS STRING) FROM nested
SELECT cast(1 AS VARCHAR(3)), cast('abcd' AS CHAR(2)), '1'::INT, cast(1 AS NUMERIC), cast(1 AS REAL), cast('1' AS LONG)
