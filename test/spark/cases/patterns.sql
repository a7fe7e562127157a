# Writing
SELECT date_format(sold, 'yyyy-MM-dd HH:mm:ss.SSS'), date_format(sold, 'EEE, d MMM yy h:mm a'), date_format(sold, '') FROM sales
SELECT date_format(hired, 'EEEE MMMM D DDD Q y'), date_format(hired, 'G GGGG DD LLL LLLL QQ QQQ QQQQ q F yyy yyyyy') FROM staff
SELECT date_format(sold, 'H h K k kk KK m s S SS SSSS SSSSSSSSS'), date_format(sold, 'H hh m s SSSSSS') FROM sales
SELECT date_format(TIMESTAMP '2024-03-05 07:08:09', 'VV z zzzz O OOOO X XXX x xx xxx Z ZZZZ ZZZZZ') zones
SELECT date_format(sold, "yyyy-MM-dd'T'HH 'o''clock' '' %d 年"), date_format(sold, 'yyyy[-MM[-dd]]') FROM sales
SELECT date_format(t, 'yyyy yy y MM dd D E'), date_format(t, 'yyyy yy y G'), date_format(t, '[yyyy yy y MM dd D E]')
  FROM (SELECT make_date(y, 10, 10) t FROM VALUES (1582), (33), (0), (-44), (12345) v(y))
SELECT date_format(t, 'ss.SSS'), date_format(t, 'ss.SS') FROM VALUES (TIMESTAMP '1969-12-31 23:59:59.987654') v(t)
SELECT date_format(DATE '2020-02-29', p) FROM VALUES ('d/M'), ('MMMM'), (NULL) t(p)
SELECT transform(array(hired), d -> date_format(d, 'dd.MM.yyyy')) a, transform(array('1/2/2020'), s -> to_date(s, 'd/M/yyyy')) b FROM staff
# Patterns that Spark rejects
SELECT date_format(sold, 'YYYY-MM-dd') FROM sales
SELECT date_format(sold, 'e') FROM sales
SELECT date_format(sold, 'n') FROM sales
SELECT date_format(sold, 'MMMMM') FROM sales
SELECT date_format(sold, 'hh aa') FROM sales
SELECT date_format(sold, 'yyyy-MM-ddTHH') FROM sales
SELECT date_format(sold, "d 'of") FROM sales
SELECT date_format(sold, 'd]') FROM sales
SELECT to_date('Mon 2020', 'EEE yyyy')
SELECT try_to_date('1', 'Q')
# Reading: a pattern in brackets means the same, and takes the other of our two ways to read it
SELECT s, try_to_date(s, 'yyyy-MM-dd') a, try_to_date(s, '[yyyy-MM-dd]') b FROM VALUES ('2020-02-29'), ('2021-02-29'), ('2020-1-5'),
  ('2020-13-01'), ('2020-00-01'), (' 2020-01-01'), ('2020-01-01 '), ('2020-01-01\n'), ('20-01-01'), ('12020-01-01'), ('1582-10-10'), ('0001-01-01'), ('२०२०-01-01'), (NULL) t(s)
SELECT s, year(try_to_date(s, 'yyyy-MM')) a, year(try_to_date(s, '[yyyy-MM]')) b
  FROM VALUES ('+12020-01'), ('+2020-01'), ('-0044-03'), ('-12345-03'), ('0000-01'), ('-0000-01') t(s)
SELECT s, try_to_date(s, 'M/d/yy') a, try_to_date(s, '[M/d/yy]') b FROM VALUES ('1/5/99'), ('01/005/00'), ('12/31/2020'), ('2/30/20') t(s)
SELECT s, try_to_timestamp(s, 'yyyyMMddHHmm') a, try_to_timestamp(s, '[yyyyMMddHHmm]') b
  FROM VALUES ('202002292359'), ('20200229235'), ('2020022923590'), ('202002292400'), ('202002292360') t(s)
SELECT s, try_to_date(s, 'ddMMMyyyy') a, try_to_date(s, '[ddMMMyyyy]') b, try_to_date(s, 'ddMMMMyyyy') c
  FROM VALUES ('05jan2020'), ('05MAY2020'), ('05January2020'), ('05Sept2020') t(s)
SELECT s, try_to_timestamp(s, 'yyyy H:mm:ss.SSS') a, try_to_timestamp(s, '[yyyy H:mm:ss.SSS]') b
  FROM VALUES ('1960 1:02:03.4'), ('1960 23:02:03.456'), ('1960 1:02:03.4567'), ('1960 1:02:03.'), ('1960 1:02:60.0') t(s)
SELECT try_to_timestamp('20200102030405678', 'yyyyMMddHHmmssSSS') a, try_to_date('1122020', 'dMMyyyy') b, try_to_date('2020112', 'yyyyMd') c,
  try_to_date('01022020', 'ddMMyyyy') d, try_to_timestamp('930', 'Hmm') e, try_to_date('2020366', 'yyyyDDD') f
SELECT s, try_to_timestamp(s, 'hh:mm a') a, try_to_timestamp(s, 'HH:mm a') b, try_to_timestamp(s, 'KK:mm a') c, try_to_timestamp(s, 'kk:mm a') d
  FROM VALUES ('12:30 AM'), ('12:30 pm'), ('01:30 PM'), ('13:30 PM'), ('00:30 AM'), ('24:30 AM') t(s)
SELECT to_timestamp('12', 'hh'), to_timestamp('PM', 'a'), to_timestamp('7', 'm'), to_date('3', 'M'), to_date('60', 'D'), to_date('5', 'y')
SELECT try_to_date('02-29', 'MM-dd') a, try_to_date('2021 366', 'yyyy D') b, try_to_date('2020 32 1', 'yyyy D M') c,
  try_to_date('2020 2021', 'yyyy yyyy') d, year(to_date('44 BC', 'y G')) e, try_to_date('', 'yyyy') f
SELECT to_timestamp(s, "yyyy-MM-dd['T'HH:mm[:ss][.SSSSSSSSS]][XXX]") t
  FROM VALUES ('2020-01-02'), ('2020-01-02t03:04'), ('2020-01-02T03:04:05.123456789Z'), ('2020-01-02T03:04-08:00') t(s)
SELECT z, try_to_timestamp('2020 ' || z, 'yyyy X') a, try_to_timestamp('2020 ' || z, 'yyyy XXX') b, try_to_timestamp('2020 ' || z, 'yyyy Z') c,
  try_to_timestamp('2020 ' || z, 'yyyy xx') d, try_to_timestamp('2020 ' || z, 'yyyy O') e, try_to_timestamp('2020 ' || z, 'yyyy VV') f,
  try_to_timestamp('2020 ' || z, 'yyyy z') g
  FROM VALUES ('Z'), ('+01'), ('-0130'), ('+01:30'), ('+19:00'), ('GMT'), ('UTC'), ('GMT+08:00'), ('Asia/Tokyo'), ('CET') t(z)
SELECT z, to_timestamp('2020-07 ' || z, 'yyyy-MM z') a, to_timestamp('2020-01 ' || z, 'yyyy-MM z') b
  FROM VALUES ('PST'), ('PDT'), ('EST'), ('EDT'), ('CST'), ('CDT'), ('MST'), ('MDT'), ('CEST'), ('JST') t(z)
SELECT to_timestamp('2020-07 Pacific Standard Time', 'yyyy-MM zzzz') a, try_to_timestamp('2020-07 PST', 'yyyy-MM VV') b
SELECT to_date('2020-01-01 01:00 +05:00', 'yyyy-MM-dd HH:mm XXX'), to_timestamp_ntz('2020', 'yyyy'), to_timestamp_ltz('2020', 'yyyy')
SELECT to_timestamp_ntz('2020 +05:00', 'yyyy XXX')
SELECT to_date(s, p) FROM VALUES ('2020', 'yyyy'), ('3/2021', 'M/yyyy'), (NULL, 'yyyy'), ('x', NULL) t(s, p)
SELECT to_date(sold), to_date(sold, 'yy'), to_timestamp(id), try_to_timestamp(item), try_to_date(item), to_timestamp_ntz(sold) FROM sales
SELECT to_date(20200102, 'yyyyMMdd'), to_date('2020-1-2 junk'), to_timestamp('2020-01-02T03:04:05+01:00'), to_date(NULL)
SELECT unix_timestamp('1969-12-31 23:59:59'), to_unix_timestamp('2020', 'yyyy'), unix_timestamp(hired), to_unix_timestamp(hired, 'y') FROM staff
SELECT to_date('2020-02-30', 'yyyy-MM-dd')
SELECT to_timestamp('13:00 PM', 'hh:mm a')
SELECT unix_timestamp('2020-01-01')
SELECT to_date('02/01/2020')
SELECT CASE WHEN s <> 'n/a' THEN to_date(s, 'yyyy-MM') END a, CASE WHEN s <> 'n/a' THEN to_date(s, 'y-M') END b FROM VALUES ('2020-05'), ('n/a') t(s)
SELECT try_to_timestamp('Asia/Tokyo/12', 'VV/HH') a, try_to_timestamp('06 GMT-', 'HH O-') b, try_to_timestamp('1 2', 'S S') c, try_to_timestamp('+0023', 'xd') d
SELECT s, try_to_date(s, 'd/M/yyyy') a, try_to_date(s, ' d/M/yyyy') b FROM VALUES ('0/1/2020'), ('31/4/2020'), ('1/0/2020'), ('32/1/2020'),
  ('29/2/1900'), ('9/10/1582'), (' 1/1/2020'), ('1/13/2020') t(s)
SELECT to_date('202002', 'yyyyMM') a, to_date('29022020', 'ddMMyyyy') b, to_timestamp('2020 07', 'yyyy HH') c, to_date('1 2020 ', 'd yyyy ') d
