SELECT id, explode(nums) FROM nested
SELECT id, explode_outer(nums) FROM nested
SELECT id, posexplode(tags) FROM nested
SELECT id, posexplode_outer(nums) AS (p, n) FROM nested
SELECT id, explode(dict) FROM nested
SELECT id, explode_outer(dict) FROM nested
SELECT id, posexplode(dict) FROM nested
SELECT posexplode_outer(map(1, 2))
SELECT explode(array(point)) FROM nested
SELECT id, inline(array(point, point)) FROM nested
SELECT inline(array(struct(1, 'a')))
SELECT id, inline_outer(map_entries(dict)) FROM nested
SELECT inline(array(1))
SELECT explode(1)
SELECT id, stack(2, 'age', age, 'dept', dept) AS (what, amount) FROM staff
SELECT stack(3, 1, 'a', NULL, 'b', 2)
SELECT stack(2, 1, 'a')
SELECT stack(0, 1)
SELECT id, n, t FROM nested LATERAL VIEW explode(nums) a AS n LATERAL VIEW OUTER explode(tags) b AS t
SELECT json_tuple('{"a":1.50,"b":{"c": [1, "x"]},"d":null,"e":"é\\n","a":2e2}', 'a', 'b', 'd', 'e', 'z', CAST(NULL AS STRING), 'a')
SELECT j, json_tuple(j, 'a') FROM VALUES ('{"a":true}'), ('[1]'), ('{"a":1'), (NULL), ("{'a':'x'}") t(j)
