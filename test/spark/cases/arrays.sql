SELECT array(), array(1, 2L), array(1, NULL), array(1.5, 2), array(array(1), array()), array(NULL)
SELECT array(1, true)
SELECT id, size(nums), cardinality(dict), array_size(nums), size(array(1)) FROM nested
SELECT id, get(nums, 0), get(nums, -1), get(nums, 5), try_element_at(nums, -1), try_element_at(nums, 9), try_element_at(nums, -9) FROM nested
SELECT nums[0], nums[1], element_at(nums, -1), element_at(nums, 1) FROM nested WHERE id <> 2
SELECT array(1, 2)[0], element_at(array(1, 2), 2), element_at(array(1, NULL), -1), array(1, 2)[1L], array(1, NULL)[NULL]
SELECT array(1, 2, 3, 4)[id - 1], element_at(array(1, 2, 3, 4), id), get(array(1), 0), try_element_at(array(1), 1), sequence(1, 3)[0], element_at(sequence(1, 3), 1) FROM nested
SELECT element_at(array(1), NULL)
SELECT nums[3] FROM nested
SELECT array(1)[-1]
SELECT element_at(nums, 4) FROM nested
SELECT element_at(array(1), 0)
SELECT try_element_at(array(1), 0)
SELECT id, CASE WHEN size(nums) > 2 THEN nums[2] END AS third FROM nested
SELECT id, array_contains(nums, 2), array_contains(nums, 9), array_contains(nums, 2.0), array_position(nums, 2), array_position(nums, 9), array_position(nums, CAST(NULL AS INT)) FROM nested
SELECT array_contains(array(1), NULL)
SELECT array_contains(array(1), '1')
SELECT array_contains(array(double('NaN')), double('NaN')) a, array_contains(array(array(1, NULL)), array(1, NULL)) b, array_contains(array(struct(1, 'a')), struct(1, 'b')) c
SELECT id, slice(nums, 2, 5), slice(nums, -2, 1), slice(nums, -4, 2), slice(nums, 9, 1), slice(nums, 1, 0), slice(nums, id, 2147483647), slice(nums, -3, 9), slice(nums, NULL, 1) FROM nested
SELECT slice(array(1), 0, 1)
SELECT slice(array(1), 1, -1)
SELECT id, sort_array(nums), sort_array(nums, false), array_sort(nums) AS s, reverse(nums), array_min(nums), array_max(tags) FROM nested
SELECT sort_array(array(double('NaN'), 1D, NULL, double('-Infinity'))) a, array_max(array(1D, double('NaN'))) b, sort_array(array('é', 'Z', 'a', '陽')) c
SELECT sort_array(array(struct(2, 'a'), struct(1, NULL), NULL, struct(1, 'b'))) a, sort_array(array(array(1, 2), array(1, NULL), array(1), array()), false) b, array_min(array(array(1, 2), array(1, NULL))) c, array_sort(array(array(1, 2), NULL, array(1, NULL))) d
SELECT sort_array(array(map(1, 2)))
SELECT id, array_distinct(nums), array_compact(nums), array_remove(nums, 2), array_remove(nums, CAST(NULL AS INT)) FROM nested
SELECT id, array_union(nums, array(2, 7, NULL)), array_intersect(nums, array(NULL, 2, 3)), array_except(nums, array(1)), array_except(nums, array(NULL, 3)), array_intersect(nums, array(2)) FROM nested
SELECT array_distinct(array(double('NaN'), double('NaN'), 1D)) a, array_distinct(array(array(1, NULL), array(1, NULL), NULL, NULL)) b, array_union(array(1), array(2L)) c, array_except(array(1, 1, 2), array()) d
SELECT array_union(array(1), array(1.5))
SELECT array_distinct(array(0D, -0D)) a, array_contains(array(0D), -0D) b, array_distinct(array(struct(1, NULL), struct(1, NULL), NULL)) c, array_remove(array(array(1, NULL), NULL), array(1, NULL)) d
SELECT id, arrays_overlap(nums, array(2)), arrays_overlap(nums, array(9)), arrays_overlap(nums, array(9, NULL)), arrays_overlap(array(), nums) FROM nested
SELECT id, array_append(nums, id), array_prepend(nums, NULL), array_prepend(array(1), 2), array_append(array(1), 2) FROM nested
SELECT array_append(array(1), 2.5)
SELECT id, array_insert(nums, 1, 9), array_insert(nums, -1, 9), array_insert(nums, 6, 9), array_insert(nums, -6, 9), array_insert(nums, id, NULL), array_insert(nums, -2, 9), array_insert(array(1), 1, 1) FROM nested
SELECT array_insert(array(1), NULL, 1)
SELECT array_insert(array(1), 0, 1)
SELECT id, array_repeat(name, id - 3), array_repeat(1, 2), array_repeat(array(1), age % 2) FROM staff
SELECT id, array_join(tags, '-'), array_join(tags, '', '?'), array_join(tags, NULL), array_join(tags, '-', NULL), array_join(array('a', 'b'), string(id)) FROM nested
SELECT array_join(array(1, 2), '-')
SELECT id, arrays_zip(nums, tags), arrays_zip(nums, array(1)), arrays_zip() FROM nested
SELECT id, flatten(array(nums, array(7))), flatten(array(array(1), array())), flatten(array(array(array(1)), array(array(2)))) FROM nested
SELECT id, concat(nums, array(1.5)), concat(array(1), array(2)), concat(nums, nums, nums), concat(tags, array()) FROM nested
SELECT concat(), concat('a'), concat('a', NULL), concat('a', 1, 2.50, true), concat(x'01', x'FF'), concat(x'41', 'b'), 'a' || 1, concat(NULL)
SELECT concat(array(1), 'a')
SELECT reverse(name), reverse(id * 10), reverse('é😀a') FROM staff
SELECT reverse(x'00CAFE'), reverse(x''), reverse(NULL)
SELECT id, sequence(1, id), sequence(id, 3), sequence(0L, id, 2), sequence(id, -2, -3), sequence(1Y, 2Y), sequence(age, 34) AS ages FROM staff WHERE id < 4
SELECT sequence(1, 1, 0), sequence(9223372036854775806L, 9223372036854775807L), sequence(1, 1, -1)
SELECT sequence(1, 5, -1)
SELECT sequence(1.5, 3)
SELECT sequence(DATE '2024-01-31', DATE '2024-05-01', INTERVAL 1 MONTH) a, sequence(DATE '2024-03-01', DATE '2024-02-27') b, sequence(DATE '2024-01-01', DATE '2024-01-20', INTERVAL 1 WEEK) c, sequence(DATE '2024-03-31', DATE '2024-01-01', INTERVAL -1 MONTH) d
SELECT sequence(TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 01:00:00', INTERVAL 25 MINUTES) a, sequence(TIMESTAMP '2024-01-01 10:00:00', TIMESTAMP '2024-01-03 09:00:00') b, sequence(DATE '2024-01-01', DATE '2024-01-04', INTERVAL 36 HOURS) c, sequence(DATE '2024-01-30', DATE '2024-04-04', make_interval(0, 1, 0, 1)) d
SELECT sequence(DATE '2024-01-01', DATE '2024-01-02', INTERVAL 1 HOUR)
SELECT sequence(DATE '2024-01-02', DATE '2024-01-01', INTERVAL 1 DAY)
SELECT id, sort_array(shuffle(nums)) AS sorted FROM nested
SELECT shuffle(array(1, 2, 3, 4, 5, 6), 42) AS shuffled
SELECT struct(id, id + 1, point.x, nums AS n), named_struct('a', id, 'a', NULL), struct() FROM nested
SELECT named_struct('a')
SELECT named_struct(name, 1) FROM staff
SELECT array(point, point).y, array(point).x[0], array(named_struct('a', 1)).a, point['y'] FROM nested
SELECT size(NULL), array_size(NULL), size(array()), array_max(array()), array_join(array(), ','), flatten(array(array())), sort_array(array()), array_distinct(array()), slice(array(), 1, 1), array_repeat(NULL, 2)
SELECT array_sort(array(NULL, NULL)) a, array_compact(array(NULL)) b, array_append(array(), 1) c, array_union(array(), array('a')) d, array_insert(array(), -2, 'a') f
SELECT concat(array(1), NULL)
SELECT array(1, 2)[1.5]
SELECT array_distinct(array(array(-0D), array(0D))) a, array_except(array(struct(-0D, 1), NULL), array()) b, map(-0D, 1) c, map(1, '2', 2, 3) d
SELECT array_position(array(struct(1, NULL), struct(2, 3)), struct(2, 3)) a, array_intersect(array(array(1), NULL), array(NULL, array(1))) b, arrays_overlap(array(array(1, NULL)), array(array(1, NULL))) c, array_max(array(x'01', x'FF')) d, array_remove(array(1D, double('NaN')), double('NaN')) e, array_min(array(true, false)) f
SELECT id, array_insert(array(point), id, point) a, slice(array(point, NULL), -1, 1) b, reverse(array(dict, NULL)) c, element_at(array(point), 1) d, get(array(dict), id - 1) e, array_repeat(point, 1) f, flatten(array(array(point), array(NULL))) g FROM nested
SELECT array_distinct(array(0D, -0D, 0D)) a, array_union(array(-0D), array(0D)) b, sort_array(array(0D, -0D, 0D, -1D)) c, array_max(array(-0D)) d
SELECT array(1, '2'), array(DATE '2024-01-01', TIMESTAMP '2024-01-01 10:00:00') b, array(struct(1 AS a), struct(2L AS a)) c, array_max(array(INTERVAL 1 DAY, INTERVAL 30 HOURS)) d
SELECT sequence(hired, hired + 2) a, sequence(1, NULL) b, array_contains(split(name, ''), 'a') c FROM staff
SELECT arrays_overlap(array(1, 2), array(2.5, 2))
SELECT array_position(array(1, NULL), NULL)
