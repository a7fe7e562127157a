# Fields
SELECT year(hired), quarter(hired), month(hired), day(hired), dayofmonth(hired), dayofyear(hired) FROM staff
SELECT dayofweek(hired), weekday(hired), weekofyear(hired), dayname(hired), monthname(hired) FROM staff
SELECT hour(sold), minute(sold), second(sold), year(sold), hour(DATE '2020-01-01') FROM sales
SELECT year('2016-07-30'), hour('2016-07-30 12:58:59'), month(NULL), day(TIMESTAMP_NTZ '2020-02-29 23:59:59')
SELECT year(d), dayofweek(d), weekofyear(d), dayofyear(d), last_day(d), unix_date(d), trunc(d, 'week')
  FROM VALUES (DATE '1582-10-10'), (DATE '0001-01-01'), (DATE '1500-02-28'), (DATE '2021-01-03') t(d)
SELECT second(t), extract(SECOND FROM t), unix_seconds(t), unix_millis(t), unix_micros(t), unix_timestamp(t)
  FROM VALUES (TIMESTAMP '1969-12-31 23:59:58.999999'), (TIMESTAMP '1066-10-14 09:00:00.0005') v(t)
SELECT year('soon')
SELECT year(2020)
SELECT extract(YEAROFWEEK FROM hired), extract(dow FROM hired), extract(DOW_ISO FROM hired), extract(doy FROM hired),
  extract(qtr FROM hired), extract(w FROM hired), extract(hour FROM hired), extract(secs FROM hired) FROM staff
SELECT date_part('mon', sold), datepart('m', sold), date_part('S', sold), date_part(NULL, sold) FROM sales
SELECT extract(year FROM i), extract(month FROM i) FROM VALUES (INTERVAL '-3-11' YEAR TO MONTH), (NULL) t(i)
SELECT extract(day FROM i), extract(hour FROM i), extract(minute FROM i), extract(second FROM i)
  FROM VALUES (INTERVAL '-3 23:04:05.000006' DAY TO SECOND), (NULL) t(i)
SELECT extract(year FROM i), extract(month FROM i), extract(day FROM i), extract(hour FROM i), extract(second FROM i)
  FROM (SELECT make_interval(1, 14, 1, 2, 50, 3, 64.5) i)
SELECT extract(hour FROM INTERVAL '50' HOUR), extract(month FROM INTERVAL '14' MONTH), extract(year FROM '2020-05-06')
SELECT extract(year FROM INTERVAL '14' MONTH)
SELECT extract(century FROM DATE '2020-01-01')
SELECT date_part(item, sold) FROM sales
# Adding and subtracting
SELECT date_add(hired, age), date_sub(hired, 1), dateadd(hired, -366), datediff(hired, DATE '2020-01-01') FROM staff
SELECT date_add(sold, 1Y), date_diff(sold, '2024-03-11 00:00:01'), last_day(sold) FROM sales
SELECT date_add(DATE '2020-01-01', 1L)
SELECT add_months(hired, -1), add_months(hired, 12), add_months(hired, dept), add_months(DATE '2019-02-28', 1) FROM staff
SELECT add_months(DATE '2020-01-01', 2147483647)
SELECT months_between(hired, DATE '2020-01-31'), months_between(hired, TIMESTAMP '2020-01-01 10:00:00', active) FROM staff
SELECT months_between(sold, '2024-02-29'), months_between('2024-01-10 23:00:00', sold, false) FROM sales
SELECT next_day(hired, 'su'), next_day(hired, 'Monday'), next_day(hired, 'SAT'), next_day(hired, NULL) FROM staff
SELECT next_day(DATE '1969-12-31', d) FROM VALUES ('we'), ('THU'), (NULL) t(d)
SELECT next_day(DATE '2020-01-01', 'someday')
SELECT timestampadd(MONTH, -1, sold), timestampadd(MICROSECOND, units, sold), timestampadd(QUARTER, 1, sold),
  timestampadd(WEEK, 2, sold), dateadd(HOUR, -25, sold) FROM sales
SELECT timestampadd(YEAR, 1, DATE '2020-02-29'), timestampadd(DAY, 1, TIMESTAMP_NTZ '2020-02-29 01:02:03')
SELECT timestampadd(YEAR, 1000000, TIMESTAMP '2020-01-01 00:00:00')
SELECT timestampdiff(MONTH, a, b), timestampdiff(MONTH, b, a), timestampdiff(YEAR, a, b), timestampdiff(DAY, b, a),
  timestampdiff(WEEK, a, b), datediff(MILLISECOND, a, b) FROM VALUES
  (TIMESTAMP '2020-01-31 12:00:00', TIMESTAMP '2020-03-01 00:00:00'),
  (TIMESTAMP '2020-02-29 00:00:00', TIMESTAMP '2021-02-28 23:59:59'),
  (TIMESTAMP '1969-01-15 10:00:00', TIMESTAMP '1970-01-15 09:59:59.999999'),
  (TIMESTAMP '1969-01-15 10:00:00', TIMESTAMP '1970-01-15 10:00:00') t(a, b)
# Truncating
SELECT trunc(hired, 'yy'), trunc(hired, 'Quarter'), trunc(hired, 'MON'), trunc(hired, 'week'), trunc(hired, 'day') FROM staff
SELECT u, date_trunc(u, TIMESTAMP '1969-08-17 23:59:58.987654'), trunc(DATE '1969-08-17', u)
  FROM VALUES ('year'), ('quarter'), ('mm'), ('week'), ('dd'), ('hour'), ('minute'), ('second'), ('millisecond'),
  ('microsecond'), ('decade'), (NULL) t(u)
SELECT date_trunc('MONTH', sold), date_trunc('hour', sold), date_trunc('week', DATE '2024-03-10') FROM sales
SELECT time_bucket(INTERVAL 7 MINUTES, sold), time_bucket(INTERVAL 1 DAY, sold, TIMESTAMP '2030-01-01 06:00:00') FROM sales
SELECT time_bucket(INTERVAL 5 MONTHS, sold), time_bucket(INTERVAL 1 MONTH, sold, TIMESTAMP '2024-01-31 12:00:00') FROM sales
SELECT time_bucket(INTERVAL 1 HOUR, TIMESTAMP_NTZ '1969-12-31 23:30:00') AS bucket
SELECT time_bucket(INTERVAL 0 DAYS, sold) FROM sales
# Making
SELECT make_date(age + 1500, id, dept % 28), make_date(NULL, 13, 1), make_date(4, 2, 29) FROM staff
SELECT make_date(1900, 2, 29)
SELECT make_date(2020, 13, 1)
SELECT make_timestamp(1969, 12, 31, 23, 59, 60), make_timestamp_ntz(2020, 2, 29, 1, 2, 3.000004), make_timestamp(DATE '2020-01-02')
SELECT make_timestamp(2024, 3, 10, 2, 30, 0, 'America/New_York'), make_timestamp_ltz(2024, 11, 3, 1, 30, 0, 'America/New_York')
SELECT make_timestamp(2020, 1, 1, 24, 0, 0)
SELECT make_timestamp(2020, 1, 1, 0, 0, 60.5)
SELECT try_make_timestamp(2021, 2, 29, 0, 0, 0), try_make_timestamp_ntz(2021, 2, 1, 0, 0, -1), try_make_timestamp_ltz(2021, 2, 1, 0, 0, 1, '+01:00')
SELECT try_make_timestamp(2021, 2, 1, 0, 0, 0, 'Mars/Olympus')
SELECT string(make_interval(id, age, 1, -1, 25, 61, 0.5)) a, string(make_interval()) b, string(try_make_interval(2147483647)) c FROM staff
SELECT make_dt_interval(id, age), make_dt_interval(0, 0, 0, -0.000001), make_ym_interval(id, -age), make_ym_interval() FROM staff
SELECT make_interval(2147483647)
SELECT make_ym_interval(2147483647)
SELECT make_dt_interval(2147483647)
# The epoch and the clock
SELECT timestamp_seconds(-1), timestamp_seconds(-1.000001), timestamp_seconds(1.9999999D), timestamp_seconds(double('NaN')),
  timestamp_millis(-1), timestamp_micros(9007199254740993), date_from_unix_date(-141428)
SELECT timestamp_seconds(units), timestamp_seconds(price), from_unixtime(units * 100000000), from_unixtime(-units, 'yy/M/d H') FROM sales
SELECT now() = current_timestamp, current_date = to_date(now()), unix_timestamp() = unix_seconds(now()), current_timezone()
SELECT count(DISTINCT now()), count(DISTINCT localtimestamp()) FROM range(10000)
# Zones
SELECT from_utc_timestamp(sold, 'America/Los_Angeles'), to_utc_timestamp(sold, 'Asia/Kathmandu'), from_utc_timestamp(sold, 'CET') FROM sales
SELECT z, from_utc_timestamp('2020-07-01', z) FROM VALUES ('PST'), ('EST'), ('IST'), ('Z'), ('+1'), ('-08'), ('+0530'), ('+5:30'),
  ('GMT+8'), ('UTC-03:30'), ('+01:02:03'), ('Etc/GMT+5'), ('US/Eastern'), ('EST5EDT'), (NULL) t(z)
SELECT t, to_utc_timestamp(t, 'Europe/Oslo'), to_utc_timestamp(t, 'Australia/Lord_Howe'), to_utc_timestamp(t, 'Pacific/Apia')
  FROM VALUES ('2024-03-31 02:30:00'), ('2024-03-31 03:00:00'), ('2024-10-27 02:30:00'), ('2024-10-27 03:00:00'),
  ('2024-10-06 02:15:00'), ('2011-12-30 12:00:00'), ('2100-07-01 00:00:00.000001') v(t)
SELECT from_utc_timestamp('1500-01-01', 'America/New_York'), to_utc_timestamp('1883-01-01', 'Europe/London')
SELECT convert_timezone('Asia/Tokyo', 'America/Lima', sold), convert_timezone('Asia/Tokyo', sold) FROM sales
SELECT from_utc_timestamp(sold, 'Mars/Olympus') FROM sales
SELECT from_utc_timestamp(sold, 'europe/oslo') FROM sales
SELECT CASE WHEN z LIKE '%/%' THEN from_utc_timestamp('2020-01-01', z) END t FROM VALUES ('Asia/Seoul'), ('nowhere') t(z)
# Windows of time
SELECT window(sold, '1 day'), count(*) FROM sales GROUP BY window(sold, '1 day')
SELECT region, window.start, window.end, sum(units) FROM sales GROUP BY region, window(sold, '1 week', '1 week', '4 days')
SELECT window, count(*) FROM sales GROUP BY window(sold, '1 day', '10 hours') ORDER BY window.start
SELECT window.start, count(*) FROM staff GROUP BY window(hired, '36 hours 30 minutes', '1 day', '-1 hour') HAVING window.start < '2021'
SELECT id, window(sold, '10 minutes') FROM sales
SELECT id, window(sold, '10 minutes', '5 minutes').start AS s FROM sales
SELECT window(TIMESTAMP_NTZ '1969-12-31 23:59:59', 'interval 1.5 seconds') AS w
SELECT window_time(window), n FROM (SELECT window, count(*) n FROM sales GROUP BY window(sold, '1 hour'))
SELECT window(sold, '1 day', '2 days') FROM sales
SELECT window(sold, 'often') FROM sales
SELECT session_window(sold, '1 day'), count(*) FROM sales GROUP BY 1
SELECT region, session_window.start, session_window.end, count(*) FROM sales GROUP BY region, session_window(sold, '100 days')
SELECT session_window, count(*) FROM VALUES ('2020-01-01 00:00'), ('2020-01-01 00:05'), ('2020-01-01 00:05'), ('2020-01-01 00:10:01') v(t)
  GROUP BY session_window(t, '5 minutes')
SELECT session_window, count(*) FROM sales
  GROUP BY session_window(sold, CASE WHEN id = 1 THEN '30 days' WHEN id = 6 THEN '-1 hour' ELSE '1 hour' END)
SELECT window, sum(n) FROM (SELECT window w, count(*) n FROM sales GROUP BY window(sold, '1 hour')) GROUP BY window(w, '1 day')
SELECT window(sold, '1 hour') a, window(sold, '2 hours') b FROM sales
SELECT id, session_window(sold, '1 hour') FROM sales
SELECT region, window.start, count(*) FROM sales GROUP BY ROLLUP (region, window(sold, '52 weeks'))
SELECT window(sold, '1 day').start AS day, count(*) FROM sales GROUP BY window(sold, '1 day').start ORDER BY day
# Arguments of other types
SELECT datediff('2020-03-01', sold), months_between(DATE '2020-01-01', '2019-01-01'), add_months(sold, 1L), add_months('2020-01-31', '1') FROM sales
SELECT unix_seconds(DATE '2020-01-01')
SELECT unix_date(TIMESTAMP '2020-01-01 01:00:00')
SELECT unix_timestamp(20200101, 'yyyyMMdd')
SELECT from_unixtime('86400'), from_unixtime(1.9D), timestamp_millis(NULL), make_date('2020', 1L, 1.0)
SELECT to_timestamp(1.5), to_timestamp(NULL), to_timestamp_ntz('2020-01-01 01:00:00+05:00'), try_to_timestamp(NULL, 'y')
SELECT to_date(1)
SELECT try_to_date(1)
SELECT date_format('2020-01-01', NULL), date_trunc(NULL, sold), extract(year FROM NULL), from_utc_timestamp(sold, NULL) FROM sales
SELECT from_utc_timestamp(TIMESTAMP_NTZ '2020-01-01 00:00:00', '+01'), date_trunc('day', TIMESTAMP_NTZ '2020-01-01 01:00:00')
SELECT timestampadd(DAY, 1.9, '2020-01-01'), timestampdiff(HOUR, DATE '2020-01-01', '2020-01-02'), timestampadd(DAYOFYEAR, 1, DATE '2020-01-01')
SELECT time_bucket(INTERVAL 1 DAY, DATE '2020-01-02') a, time_bucket(INTERVAL 1 YEAR, '2020-05-02') b
SELECT timestamp_seconds('1.5')
SELECT date_format(hired, 'yyyy' || '-MM') FROM staff
SELECT date_add(DATE '2020-01-01', 3000000), make_date(-1, 1, 1), last_day(make_date(0, 2, 1)), weekofyear(make_date(-1, 1, 1))
SELECT make_timestamp(2020, 1, 1, 1, 1, 1.23456789D), make_dt_interval(0, 0, 0, 1.5D), make_timestamp_ltz(DATE '2020-01-01')
SELECT try_make_timestamp(DATE '2014-12-28')
