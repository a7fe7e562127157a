# Counting and totals
SELECT count(*), count(name), count(name, age), count(DISTINCT dept), count(DISTINCT dept, age), count_if(active) FROM staff
SELECT count(*), count(age), sum(age), avg(age), min(age), max(name), count_if(active), collect_list(age), collect_set(age) FROM staff WHERE id < 0
SELECT sum(age), sum(pay), avg(age), mean(pay), sum(DISTINCT age), avg(DISTINCT age), sum(CAST(pay AS float)), sum('1.5'), sum(NULL) FROM staff
SELECT region, sum(price), avg(price), try_sum(price), try_avg(price), avg(DISTINCT price), sum(units) FROM sales GROUP BY region
SELECT avg(x), avg(-x), avg(CAST(x AS decimal(38, 10))), sum(CAST(x AS decimal(38, 10))), avg(CAST(x / 10 AS decimal(38, 37))) FROM VALUES (1.0), (0.0), (1.0) AS t(x)
SELECT sum(x) FROM VALUES (9223372036854775807L), (1L) AS t(x)
SELECT try_sum(x), try_avg(x) FROM VALUES (9223372036854775807L), (1L) AS t(x)
SELECT sum(CAST(x AS decimal(38, 0))) FROM VALUES (6e37BD), (6e37BD) AS t(x)
SELECT try_sum(CAST(x AS decimal(38, 0))), try_avg(CAST(x AS decimal(38, 0))) FROM VALUES (6e37BD), (6e37BD) AS t(x)
SELECT sum(x), avg(x), sum(y), avg(y) FROM VALUES (INTERVAL 1 MONTH, INTERVAL 1 DAY), (INTERVAL 2 MONTH, INTERVAL 2 DAY), (NULL, NULL) AS t(x, y)
SELECT sum(age) FILTER (WHERE active), count(*) FILTER (WHERE dept = 10), count(DISTINCT age) FILTER (WHERE id < 4), avg(pay) FILTER (WHERE false) FROM staff
SELECT sum(active) FROM staff
SELECT sum(age) IGNORE NULLS FROM staff
SELECT sum(age) WITHIN GROUP (ORDER BY id) FROM staff
SELECT bool_and(active), bool_or(active), every(id > 0), any(id > 9), some(NULL), bit_and(age), bit_or(age), bit_xor(age), bit_xor(DISTINCT age) FROM staff
# Picking a value
SELECT min(name), max(name), min(hired), max(active), min(pay), max(NULL) FROM staff
SELECT min(x), max(x), sum(x), avg(x), count(DISTINCT x), stddev(x), median(x) FROM VALUES (1D), (double('NaN')), (double('NaN')), (-0D), (0D) AS t(x)
SELECT min(nums), max(nums), min(point), max(point), min(tags), max(tags) FROM nested
SELECT max(dict) FROM nested
SELECT max_by(id, dept), max_by(name, age), min_by(id, pay), min_by(id, dept), max_by(id, active), min_by(id, NULL) FROM staff
SELECT max_by(id, pay, 2), min_by(name, id, 4), min_by(id, hired, 9) FROM staff
SELECT max_by(id, pay, 0) FROM staff
SELECT dept, first(age), last(age), first(name, true), last(age, true), first_value(pay) IGNORE NULLS, last_value(name), any_value(pay, true) FROM staff GROUP BY dept
SELECT first(age, active) FROM staff
SELECT mode(age), mode(dept, true), mode() WITHIN GROUP (ORDER BY dept), mode() WITHIN GROUP (ORDER BY dept DESC), mode(NULL) FROM staff
SELECT mode(id), mode(dept), mode(name), mode(hired), mode(id * 1000000000000L) FROM staff
SELECT mode() FROM staff
# Collecting
SELECT dept, collect_list(name), array_agg(age), collect_list(age) RESPECT NULLS, collect_list(id) FILTER (WHERE active) FROM staff GROUP BY dept
SELECT collect_set(age), collect_set(name), collect_set(hired), collect_set(active), collect_set(id * -70000L) FROM staff
SELECT collect_set(pay) FROM staff
SELECT collect_set(id * 7 % 50), collect_set(CAST(id AS string)) FROM range(0, 30, 1, 1)
SELECT sort_array(collect_set(point)), sort_array(collect_list(DISTINCT size(nums))) FROM nested
SELECT collect_set(dict) FROM nested
SELECT listagg(name), string_agg(name, ', '), listagg(id, '-') WITHIN GROUP (ORDER BY age DESC, id), listagg(name, NULL) FILTER (WHERE id > 9) FROM staff
SELECT listagg(DISTINCT item, '|') WITHIN GROUP (ORDER BY item DESC), hex(listagg(CAST(item AS binary), X'00') WITHIN GROUP (ORDER BY id)) FROM sales
SELECT listagg(DISTINCT name) WITHIN GROUP (ORDER BY id) FROM staff
SELECT listagg(name, name) FROM staff
SELECT string_agg(name) WITHIN GROUP (ORDER BY id) FROM staff
# Statistics
SELECT variance(id), var_samp(id), var_pop(id), stddev(id), std(id), stddev_samp(id), stddev_pop(id) FROM staff
SELECT dept, variance(age), var_pop(age), stddev(age), skewness(age), kurtosis(age) FROM staff GROUP BY dept
SELECT round(stddev(pay), 8), round(skewness(pay), 12), round(kurtosis(pay), 12), round(variance(DISTINCT age), 10) FROM staff
SELECT stddev(pay), var_pop(pay), corr(age, pay), covar_samp(age, pay), regr_slope(pay, age), regr_intercept(pay, age), regr_r2(pay, age), regr_syy(pay, age), regr_sxy(pay, age), kurtosis(pay) FROM staff
SELECT id % 5 AS k, sum(x), avg(x), stddev(x), corr(x, y), covar_pop(x, y), regr_slope(y, x), regr_intercept(y, x), regr_r2(y, x), regr_sxy(y, x), skewness(x) FROM (SELECT id, id / 7 AS x, id * id % 13 / 3 AS y FROM range(0, 200, 1, 3)) GROUP BY k
SELECT round(stddev(id), 6), round(corr(id, id % 1000), 9), round(regr_intercept(id % 1000, id), 6), mode(id % 7 % 6), size(collect_set(id % 9)), max_by(id, -id) FROM range(200000)
SELECT skewness(id * id), kurtosis(id * id) FROM staff
SELECT variance(x), stddev_pop(x), skewness(x) FROM VALUES (1D), (double('Infinity')) AS t(x)
SELECT round(corr(age, pay), 12), round(covar_pop(age, pay), 8), round(covar_samp(age, pay), 8), regr_count(age, pay), regr_avgx(age, pay), regr_avgy(age, pay) FROM staff
SELECT round(regr_slope(pay, age), 9), round(regr_intercept(pay, age), 9), round(regr_r2(pay, age), 12), regr_sxx(pay, age), round(regr_syy(pay, age), 5), round(regr_sxy(pay, age), 8) FROM staff
SELECT regr_slope(y, x), regr_r2(y, x), regr_r2(x, y), regr_intercept(y, x), regr_sxx(y, x), covar_samp(x, y) FROM VALUES (1, 1), (1, 2) AS t(x, y)
SELECT corr(id, age), covar_samp(id, age), covar_pop(id, age), regr_sxx(id, age) FROM staff WHERE id = 1
SELECT corr(id, age), regr_count(id, age), regr_sxy(id, age), regr_r2(id, age), regr_avgx(id, age) FROM staff WHERE id = 0
SELECT regr_avgx(units, price), regr_avgy(units, price) FROM sales
SELECT corr(x, y) FROM VALUES (1, 1), (1, 2) AS t(x, y)
SELECT histogram_numeric(age, 3), histogram_numeric(pay, 9), histogram_numeric(id, 2) FILTER (WHERE id < 0) FROM staff
SELECT histogram_numeric(age, 1) FROM staff
# Percentiles
SELECT median(age), median(pay), median(id), percentile(age, 0.3), percentile(pay, array(0, 0.33, 1)), percentile(id, 1 / 3), percentile(age, 0.5, id) FROM staff
SELECT median(price), percentile(price, 0.9), percentile_approx(price, 0), percentile_approx(sold, array(0.1, 0.9)), percentile(DISTINCT price, 0.5) FROM sales
SELECT median(age), percentile(age, array(0.5)), percentile_approx(age, array(0.5)), percentile_approx(hired, 0.5) FROM staff WHERE id < 0
SELECT percentile_approx(id, array(0, 0.07, 0.25, 0.5, 0.999, 1)), approx_percentile(id, 0.5, 1000) FROM range(100)
SELECT percentile_cont(0.3) WITHIN GROUP (ORDER BY age), percentile_cont(0.3) WITHIN GROUP (ORDER BY age DESC), percentile_disc(0.4) WITHIN GROUP (ORDER BY age), percentile_disc(0.4) WITHIN GROUP (ORDER BY age DESC) FROM staff
SELECT median(x), percentile(y, 0.3), percentile_approx(x, 0.5) FROM VALUES (INTERVAL 1 MONTH, INTERVAL 1 DAY), (INTERVAL 2 MONTH, INTERVAL 2 DAY) AS t(x, y)
SELECT percentile(age, 1.5) FROM staff
SELECT percentile(age, pay) FROM staff
SELECT percentile(age, 0.5, -1) FROM staff
SELECT percentile_cont(0.5) FROM staff
SELECT approx_count_distinct(name), approx_count_distinct(age, 0.01), approx_count_distinct(NULL) FROM staff
SELECT approx_count_distinct(id % 50), approx_count_distinct(id % 300), approx_count_distinct(CAST(id % 60 AS string), 0.1), approx_count_distinct(id, 0.01), approx_count_distinct(id) FROM range(5000)
SELECT approx_count_distinct(id, 0.9) FROM staff
SELECT listagg(DISTINCT id * 4 % 12, '|') WITHIN GROUP (ORDER BY id * 4 % 12 DESC) FROM staff
SELECT dept, listagg(DISTINCT hired) WITHIN GROUP (ORDER BY hired) FROM staff GROUP BY dept
SELECT try_avg(m) FROM VALUES (INTERVAL '2147483647' MONTH), (INTERVAL '1' MONTH) t(m)
