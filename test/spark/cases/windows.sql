# Ranking
SELECT id, row_number() OVER (ORDER BY age), rank() OVER (ORDER BY age), dense_rank() OVER (ORDER BY age) FROM staff ORDER BY id
SELECT id, percent_rank() OVER w, cume_dist() OVER w, ntile(4) OVER w FROM staff WINDOW w AS (ORDER BY pay DESC) ORDER BY id
SELECT id, row_number() OVER (PARTITION BY dept ORDER BY age DESC NULLS FIRST) AS n FROM staff ORDER BY id
SELECT id, row_number() OVER (ORDER BY 1) AS n, rank() OVER (ORDER BY 1) AS r, count(*) OVER (PARTITION BY 1) AS c FROM staff ORDER BY id
SELECT id, rank() OVER (ORDER BY tags) AS a, rank() OVER (ORDER BY point DESC) AS b FROM nested ORDER BY id
SELECT sum(id * n) AS checksum FROM (SELECT id, row_number() OVER (PARTITION BY id % 3 ORDER BY id % 2) AS n FROM range(5000))
SELECT dept, sum(pay), rank() OVER (ORDER BY sum(pay) DESC), sum(sum(age)) OVER () FROM staff GROUP BY dept
# The order of the rows
SELECT collect_list(id) FROM (SELECT id, rank() OVER (PARTITION BY dept ORDER BY pay) AS r FROM staff) WHERE r > 0
SELECT collect_list(id) FROM (SELECT id, count(*) OVER (PARTITION BY item) AS n FROM sales) WHERE n > 0
SELECT id, rank() OVER (ORDER BY pay DESC) AS a, row_number() OVER (ORDER BY id % 2) AS b FROM staff ORDER BY id
# Neighbours
SELECT id, lag(age) OVER (ORDER BY id), lead(age, 2) OVER (ORDER BY id), lag(id, 1, 0) OVER (ORDER BY id), lead(id, -1, age) OVER (ORDER BY id), lag(id, 0) OVER (ORDER BY id) FROM staff ORDER BY id
SELECT id, lag(age) IGNORE NULLS OVER (ORDER BY id) AS a, lead(pay, 2, -1) IGNORE NULLS OVER (ORDER BY id) AS b, lag(name, 9, 'none') OVER (ORDER BY id) AS c FROM staff ORDER BY id
SELECT id, lag(age, 1, 0.5) OVER (ORDER BY id) AS a, lag(id, 1, '7') OVER (ORDER BY id) AS b FROM staff ORDER BY id
SELECT id, nth_value(age, 2) OVER (ORDER BY id), nth_value(age, 2) IGNORE NULLS OVER (ORDER BY id), nth_value(id, 3) OVER (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) FROM staff ORDER BY id
SELECT id, first(age) OVER w, last(age) OVER w, last(age, true) OVER w, first_value(name) IGNORE NULLS OVER w, any_value(age) OVER w FROM staff WINDOW w AS (PARTITION BY dept ORDER BY id) ORDER BY id
SELECT id, last(id) OVER w AS l, first(id) FILTER (WHERE id > 2) OVER w AS f, collect_list(id) OVER w AS c FROM sales WINDOW w AS (ORDER BY item) ORDER BY id
# Aggregates and frames
SELECT id, sum(age) OVER (), sum(age) OVER (ORDER BY age), count(*) OVER (PARTITION BY dept), avg(pay) OVER (PARTITION BY dept) FROM staff ORDER BY id
SELECT id, sum(price) OVER w, avg(price) OVER w, min(price) OVER w, max(item) OVER w FROM sales WINDOW w AS (ORDER BY id ROWS BETWEEN 1 PRECEDING AND 1 FOLLOWING) ORDER BY id
SELECT id, sum(id) OVER w AS s, count(id) OVER w AS n, collect_list(id) OVER w AS l FROM staff WINDOW w AS (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 3 FOLLOWING) ORDER BY id
SELECT id, sum(id) OVER (ORDER BY age RANGE BETWEEN 6 PRECEDING AND 6 FOLLOWING), sum(id) OVER (ORDER BY age DESC RANGE 11 PRECEDING) FROM staff ORDER BY id
SELECT id, sum(id) OVER (ORDER BY units RANGE BETWEEN 2 PRECEDING AND 1 FOLLOWING) FROM sales ORDER BY id
SELECT id, sum(id) OVER (ORDER BY price RANGE BETWEEN 7.55 PRECEDING AND CURRENT ROW) AS a FROM sales ORDER BY id
SELECT id, count(*) OVER (ORDER BY pay RANGE BETWEEN CURRENT ROW AND 1100.5 FOLLOWING) AS a FROM staff ORDER BY id
SELECT id, count(*) OVER (ORDER BY hired RANGE 335 PRECEDING), count(*) OVER (ORDER BY hired RANGE INTERVAL 2 YEAR PRECEDING), count(*) OVER (ORDER BY hired RANGE INTERVAL 335 DAY PRECEDING) FROM staff ORDER BY id
SELECT id, count(*) OVER (ORDER BY sold RANGE BETWEEN INTERVAL 23 HOURS PRECEDING AND CURRENT ROW), count(*) OVER (ORDER BY sold DESC RANGE BETWEEN CURRENT ROW AND INTERVAL 3 MONTHS FOLLOWING) FROM sales ORDER BY id
SELECT id, sum(id) OVER (ORDER BY id ROWS BETWEEN -2 FOLLOWING AND -1 FOLLOWING) AS a, sum(id) OVER (ORDER BY id RANGE BETWEEN -2 FOLLOWING AND 0 FOLLOWING) AS b FROM staff ORDER BY id
SELECT id, sum(id) OVER (ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS a, sum(id) FILTER (WHERE active) OVER () AS b FROM staff ORDER BY id
SELECT id, collect_set(item) OVER w AS s, count_if(units > 1) OVER w AS c, bool_or(units > 5) OVER w AS b, max_by(id, units) OVER w AS m, bit_or(id) OVER w AS o FROM sales WINDOW w AS (ORDER BY id) ORDER BY id
SELECT id, stddev(id) OVER w AS s, var_pop(id) OVER w AS v, skewness(id) OVER w AS k, covar_pop(id, id) OVER w AS c FROM sales WINDOW w AS (ORDER BY id ROWS 1 PRECEDING) ORDER BY id
SELECT id, median(price) OVER w AS m, percentile(units, array(0.25, 0.5)) OVER w AS p, percentile_approx(price, 0.5) OVER w AS a, percentile_disc(0.5) WITHIN GROUP (ORDER BY units) OVER w AS d, approx_count_distinct(item) OVER w AS n, mode(item) OVER w AS o, listagg(item, ',') OVER w AS l FROM sales WINDOW w AS (PARTITION BY region) ORDER BY id
SELECT id, round(100 * pay / sum(pay) OVER (), 2) AS share, age - lag(age) OVER (ORDER BY id) FROM staff ORDER BY id
SELECT row_number() OVER (ORDER BY id) AS n, sum(id) OVER () AS s FROM staff WHERE id < 0
# Checks
SELECT rank() FROM staff
SELECT upper(name) OVER () FROM staff
SELECT rank() OVER (PARTITION BY dept) FROM staff
SELECT rank() OVER (ORDER BY id ROWS 1 PRECEDING) FROM staff
SELECT lag(id) OVER (ORDER BY id ROWS 1 PRECEDING) FROM staff
SELECT lag(id, id) OVER (ORDER BY id) FROM staff
SELECT count(DISTINCT id) OVER () FROM staff
SELECT ntile(0) OVER (ORDER BY id) FROM staff
SELECT nth_value(id, 0) OVER (ORDER BY id) FROM staff
SELECT median(id) OVER (ORDER BY id) FROM staff
SELECT rank() OVER (ORDER BY dict) FROM nested
SELECT sum(id) OVER (RANGE 1 PRECEDING) FROM staff
SELECT sum(id) OVER (ORDER BY id, age RANGE 1 PRECEDING) FROM staff
SELECT sum(id) OVER (ORDER BY name RANGE 1 PRECEDING) FROM staff
SELECT sum(id) OVER (ORDER BY sold RANGE 1 PRECEDING) FROM sales
SELECT sum(id) OVER (ORDER BY id RANGE INTERVAL 1 DAY PRECEDING) FROM sales
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN 2 FOLLOWING AND 1 FOLLOWING) FROM staff
SELECT sum(id) OVER (ORDER BY id ROWS BETWEEN UNBOUNDED FOLLOWING AND 1 PRECEDING) FROM staff
SELECT sum(id) OVER (ORDER BY id ROWS 1.5 PRECEDING) FROM staff
SELECT sum(id) OVER (ORDER BY id ROWS id PRECEDING) FROM staff
SELECT lag(id, 1, 0.5) OVER (ORDER BY id), lead(id, 1, '7') OVER (ORDER BY id), lag(id, 1, 3L) OVER (ORDER BY id), lag(id, 1, 0.5D) OVER (ORDER BY id), lag(id, 0) OVER (ORDER BY id) FROM staff
SELECT lag(nums, 1, id) OVER (ORDER BY id) FROM nested
