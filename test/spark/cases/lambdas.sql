SELECT id, transform(nums, x -> x + id), transform(nums, (x, i) -> i), transform(array(1), x -> x), transform(tags, x -> NULL) FROM nested
SELECT id, transform(nums, x -> transform(nums, (y, i) -> x * y + i + id)) AS grid, transform(nums, x -> filter(nums, x -> x > id)) AS shadowed FROM nested
SELECT id, filter(nums, x -> x > 1), filter(nums, (x, i) -> i > 0) AS rest, filter(array(1), x -> NULL) AS none FROM nested
SELECT id, exists(nums, x -> x > 2), exists(nums, x -> x = 2) a, forall(nums, x -> x > 1) b, forall(nums, x -> x > 2) c, exists(array(1), x -> x = 1) d FROM nested
SELECT exists(array(1, 0), x -> 1 / x > 0) a, forall(array(1, 0), x -> 1 / x < 0) b
SELECT id, aggregate(nums, 0, (a, x) -> a + x), reduce(nums, id, (a, x) -> a * 10 + coalesce(x, id), a -> -a) b, aggregate(tags, '', (a, x) -> concat(x, a)) c FROM nested
SELECT id, aggregate(nums, named_struct('n', 0, 's', 0D), (a, x) -> named_struct('n', a.n + 1, 's', a.s + coalesce(x, 0)), a -> try_divide(a.s, a.n)) AS mean FROM nested
SELECT id, aggregate(nums, CAST(array() AS ARRAY<INT>), (a, x) -> concat(array(x), a)) a, aggregate(nums, CAST(NULL AS INT), (a, x) -> coalesce(x, a)) b FROM nested
SELECT id, transform(nums, x -> aggregate(nums, 0, (a, y) -> a + coalesce(y, 0) * x + id)) a, aggregate(nums, 0, (a, x) -> a + size(filter(nums, y -> y >= x))) b FROM nested
SELECT sum(aggregate(sequence(0, id % 7), 0L, (a, x) -> a * 2 + x + id)) AS total FROM range(5000)
SELECT aggregate(array(1.5), 0, (a, x) -> a + x)
SELECT id, zip_with(nums, tags, (n, t) -> concat(t, n)), zip_with(array(1), nums, (a, b) -> id) AS ids FROM nested
SELECT id, array_sort(nums, (a, b) -> coalesce(b, 0) - coalesce(a, 0)) a, array_sort(array('bb', 'c', 'aa', 'a'), (a, b) -> (length(a) - length(b)) * (id - 2)) b FROM nested
SELECT array_sort(array(1, 2), (a, b) -> a < b)
SELECT id, map_filter(dict, (k, v) -> v > id), transform_keys(dict, (k, v) -> concat(k, id)) a, transform_values(dict, (k, v) -> array(v, id)) b, transform_values(map(1, 2), (k, v) -> k) c FROM nested
SELECT transform_keys(dict, (k, v) -> 1) FROM nested
SELECT transform_keys(dict, (k, v) -> v) FROM nested
SELECT id, map_zip_with(dict, map('z', 5, 'a', 7), (k, a, b) -> concat(k, coalesce(a, 0) + coalesce(b, 0))) a, map_zip_with(map(1, 1), map(2L, 2), (k, a, b) -> k) b FROM nested
SELECT transform(array(1), (a, b, c) -> a)
SELECT filter(array(1), x -> x)
SELECT transform(array(array(1, 1), array(2)), a -> array_union(array_distinct(a), slice(a, 1, 1))) a, transform(array(1, 2), x -> map(x, sequence(1, x))) b
# Several chunks of rows, with lists and strings as the accumulator.
SELECT sum(crc32(aggregate(sequence(0, id % 9), '', (a, x) -> concat(x, a, id, '-------')))) a, sum(crc32(array_join(aggregate(sequence(0, id % 9), array(id), (a, x) -> concat(array(x * id), a)), ','))) b, count_if(exists(sequence(0, id % 9), x -> forall(sequence(x, 9), y -> (y + id) % 7 > 0))) c FROM range(6000)
SELECT sum(crc32(to_json(array_sort(transform(sequence(0, id % 9), x -> (x * id) % 11), (a, b) -> int(b % 4 - a % 4))))) a, sum(crc32(to_json(array_except(transform(sequence(0, id % 9), x -> (x * id) % 5), array(id % 3))))) b, sum(crc32(to_json(map_zip_with(map(id % 3, id), map(id % 2, 1, 7, 2), (k, a, b) -> array(a, b, k, id))))) c FROM range(6000)
SELECT aggregate(sequence(1, 5000), 0L, (a, x) -> a + x) a, size(array_distinct(transform(sequence(1, 5000), x -> x % 3000))) b, exists(sequence(1, 5000), x -> x = 4999) c
SELECT aggregate(array('a', 'b', 'a'), CAST(map() AS MAP<STRING, INT>), (m, x) -> map_concat(map_filter(m, (k, v) -> k <> x), map(x, coalesce(m[x], 0) + 1))) AS counts
SELECT dept, transform(sort_array(collect_list(id)), x -> x * 2) a, exists(collect_list(age), x -> x > 40) b, transform(array(1, 2), x -> x + count(*)) c, array_distinct(sort_array(collect_list(age))) d FROM staff GROUP BY dept
SELECT id, zip_with(tags, tags, (a, b) -> struct(a, b)) a, transform(array(point), p -> p.x) b, filter(array(point), p -> p.y LIKE 'o%') c, exists(CAST(NULL AS ARRAY<INT>), x -> true) d, forall(array(), x -> false) e FROM nested
SELECT s.id, n.id FROM staff s JOIN nested n ON exists(n.nums, x -> x = s.id) OR array_contains(array(6), s.id + n.id)
SELECT s.id, n.id FROM staff s LEFT JOIN nested n ON array_contains(n.nums, s.id)
