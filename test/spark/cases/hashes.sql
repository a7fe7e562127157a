SELECT md5(name), sha(name), sha1(name), crc32(name), sha2(name, 0), sha2(name, 224), sha2(name, 384), sha2(name, 512), sha2(name, 1) FROM staff
SELECT md5(x'ff00'), sha1(x'ff00'), sha2(x'ff00', 256), crc32(x'ff00')
SELECT md5(1)
SELECT hash(*), xxhash64(*), hash(name), xxhash64(name), hash(hired), hash(active), xxhash64(pay) FROM staff
SELECT hash(price), xxhash64(price), hash(sold), xxhash64(sold), hash(units), xxhash64(units) FROM sales
SELECT hash(nums, point, tags), xxhash64(nums, point, tags), hash(NULL), xxhash64(NULL) FROM nested
SELECT hash(x), xxhash64(x), hash(float(x)), xxhash64(float(x)) FROM VALUES (0D), (-0.0D), (double('NaN')), (double('inf')), (0.1D) t(x)
SELECT hash(x), xxhash64(x) FROM VALUES (CAST(0 AS DECIMAL(30, 2))), (1.28), (-1.28), (-1.29), (1234567890123456789012.5) t(x)
SELECT hash(-1Y, -1S), xxhash64(-1Y, -1S), hash(x'ff80'), xxhash64(x'ff80'), hash(9223372036854775807L), hash(TIMESTAMP_NTZ '2020-01-01 00:00:00.000001')
SELECT hash(INTERVAL 14 MONTHS) a, xxhash64(INTERVAL 14 MONTHS) b, hash(INTERVAL 3 DAYS) c, xxhash64(INTERVAL 3 DAYS) d, hash(make_interval(1, 2, 0, 3, 4)) e, xxhash64(make_interval(1, 2, 0, 3, 4)) f
SELECT id, xxhash64(repeat('é1', id * 5)), hash(repeat('é1', id * 5)) FROM range(9)
SELECT hash(dict) FROM nested
# Miscellaneous
SELECT typeof(nums), typeof(dict), typeof(point), typeof(NULL), typeof(1.50), typeof(id + 1L) FROM nested WHERE id = 1
SELECT current_catalog(), current_database(), current_schema(), substring(version(), 1, 5) v, length(current_user()) > 0 u
SELECT id, monotonically_increasing_id(), randstr(8, 7), randstr(0, 1) FROM range(0, 6, 1, 2)
SELECT count(DISTINCT u), bool_and(u RLIKE '^[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$') ok FROM (SELECT uuid() u FROM range(100))
SELECT assert_true(id > 0), assert_true(true, 'no'), CASE WHEN id > 9 THEN raise_error('big') ELSE id END c FROM staff
SELECT assert_true(age > 0) FROM staff
SELECT raise_error('stop')
SELECT if(id > 5, raise_error(name), name) FROM staff
SELECT bitmap_bit_position(n), bitmap_bucket_number(n) FROM VALUES (0), (1), (32768), (32769), (-1), (-32768), (-32769), (NULL) t(n)
SELECT bitmap_count(x''), bitmap_count(unhex(repeat('ff', 300)))
SELECT bitmap_count(NULL)
SELECT bitmap_count(bitmap_construct_agg(age)), substring(hex(bitmap_construct_agg(id)), 1, 4) FROM staff
SELECT substring(hex(bitmap_or_agg(b)), 1, 6), substring(hex(bitmap_and_agg(b)), 1, 6) FROM VALUES (x'f001'), (x'30'), (NULL) t(b)
SELECT input_file_name() FROM staff JOIN depts USING (dept) LIMIT 1
SELECT id, spark_partition_id(), monotonically_increasing_id(), rand(1), randn(2) FROM staff WHERE id > 1
SELECT id FROM staff WHERE rand(3) < 0.5
SELECT collect_list(id) FROM (SELECT id FROM staff ORDER BY rand(5) LIMIT 3)
