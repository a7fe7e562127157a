SELECT map(), map(1, 'a', 2L, NULL), map('a', array(1)), map(array(1), 1), map(struct(1), map(1, 2))
SELECT map(id, name, -id, 'x') FROM staff
SELECT map(1, 2, 1, 3)
SELECT map(dept, 1) FROM staff
SELECT map(1)
SELECT map(1, 1, true, 2)
SELECT map(map(1, 2), 1)
SELECT id, CASE WHEN dept IS NOT NULL THEN map(dept, 1) END AS m FROM staff
SELECT id, dict['a'], dict.b, dict['z'], element_at(dict, 'a'), try_element_at(dict, 'z'), dict[NULL], map(1, 'a')[1L], map(array(1), 2)[array(id)] FROM nested
SELECT element_at(map(1, 'a'), 1.0)
SELECT id, map_keys(dict), map_values(dict), map_entries(dict), map_values(map(1, 2)), map_contains_key(dict, 'a'), map_contains_key(map(1, 2), id) FROM nested
SELECT id, map_concat(dict, map('z', 1.5)), map_concat(), map_concat(map(1, 2), map(3, 4)) FROM nested
SELECT map_concat(dict, dict) FROM nested
SELECT id, map_from_arrays(array('x', 'y', 'z'), nums), map_from_arrays(array(1), array(2)) FROM nested WHERE id <> 2
SELECT map_from_arrays(array(1), array(1, 2))
SELECT map_from_arrays(array(1, NULL), array(1, 2))
SELECT id, map_from_entries(map_entries(dict)), map_from_entries(array(point)), map_from_entries(array(struct(1, 2))) FROM nested WHERE id <> 2
SELECT map_from_entries(array(struct(1, 2), struct(1, 3)))
SELECT map_from_entries(array(1))
SELECT str_to_map('a:1,b,c:2:3,:'), str_to_map(''), str_to_map('a=1;b=2', ';', '='), str_to_map('a1b22c', '[0-9]+'), str_to_map(NULL), str_to_map('a=1|b=2', '\\|', '=')
SELECT str_to_map('a:1,a:2')
SELECT transform(array('a:1', 'b:2,c'), s -> str_to_map(s)) AS maps
SELECT map()['a']
SELECT map(1, 2)[true]
SELECT map(0D, 1, -0D, 2)
SELECT map(double('NaN'), 1)[double('NaN')] a, map(struct(1, 'a'), 2)[struct(1, 'a')] b, map(DATE '2024-01-01', 1)['2024-01-01'] c, map('1', 2)[1] d, map(1, 2)[1.5] e, map_keys(map()) f, element_at(map(1.5, 'x'), 1.5) g
SELECT id, str_to_map(name, 'm', 'i|n') a, str_to_map(concat('é→', id, '→'), ',', '→') b, map_values(transform_values(dict_of, (k, v) -> v)) c FROM (SELECT *, map(id, name) AS dict_of FROM staff)
