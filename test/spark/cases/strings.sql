# Case
SELECT id, upper(name), lower(name), initcap(name), length(name), octet_length(name), bit_length(name), ascii(name) FROM staff
SELECT upper(s), lower(s), initcap(s) FROM VALUES ('straße ßa'), ('İSTANBUL ıi'), ('ΟΔΟΣ Σ ΑΣ. ΑΣ\'Α ΣΑΣ'), ('ǆx ǄX ŉa ﬁx'), ('ᾳ ᾲ ᾷ ᾼ ΐ'), ('a-b  o\tx 1AB'), ('საქართველო'), ('µ ÿ ſ 😀'), (''), (NULL) t(s)
# Slices
SELECT p, n, substring('héllo', p, n), substr('héllo', p), hex(substring(x'00ff8041', p, n)), overlay('héllo', 'XY', p, n), overlay('héllo', 'XY', p)
  FROM VALUES (0), (1), (3), (9), (-1), (-5), (-7), (NULL) a(p), VALUES (0), (3), (-1), (NULL) b(n)
SELECT substring('abc', 0, 2), substring('abc', 2, -1), substring(12345, 2, 2), substring('abc' FROM 2 FOR 1), substring('abc', -2147483648, 2147483647), substring('abc', 2147483647, 2147483647), substring(NULL, 1)
SELECT n, left('héllo', n), right('héllo', n), lpad('hé', n, 'äb'), rpad('hé', n, 'äb'), lpad('hé', n, ''), rpad('hé', n), repeat('é', n), space(n), lpad(x'ff', abs(n)), rpad(x'ff', abs(n), x'0180'), left(x'ff00', n) FROM VALUES (0), (1), (5), (-1), (NULL) t(n)
SELECT trim(s), ltrim(s), rtrim(s), btrim(s, 'xé'), trim(BOTH 'x' FROM s), trim(LEADING 'xé' FROM s), trim(TRAILING '' FROM s) FROM VALUES ('  a '), ('\t a\n'), ('xéaéx'), ('\u00a0a'), (''), (NULL) t(s)
SELECT n, d, substring_index('a.b..c...d', d, n), substring_index('a.b..c', '.', n) FROM VALUES (0), (1), (2), (9), (-1), (-2), (-9), (NULL) a(n), VALUES ('.'), ('..'), (''), (NULL) b(d)
SELECT n, d, split_part('a.é..c', d, n) FROM VALUES (1), (2), (9), (-1), (-9), (NULL) a(n), VALUES ('.'), ('..'), (''), (NULL) b(d)
SELECT split_part('a', ',', 0)
# Searching
SELECT p, s, locate(s, 'ébébé', p), position(s, 'ébébé'), instr('ébébé', s) FROM VALUES (0), (1), (3), (9), (-1), (NULL) a(p), VALUES ('b'), (''), ('z'), (NULL) b(s)
SELECT position('b' IN 'abc'), find_in_set('b', 'a,b'), find_in_set('a,b', 'a,b'), find_in_set('', 'a,,b'), find_in_set('', ''), find_in_set(NULL, 'a'), find_in_set('z', 'a')
SELECT contains(name, ''), startswith(name, 'É'), endswith(name, 'o'), contains(x'0aa0', x'aa'), startswith(x'ff01', x'ff'), contains(123, 2) FROM staff
SELECT s, p, s LIKE p, s ILIKE p FROM VALUES ('a_c'), ('AÉC'), ('a\nc'), ('a\\c'), (''), (NULL) a(s), VALUES ('a_c'), ('a\\_c'), ('%é%'), ('a\\\\c'), ('%'), (''), (NULL) b(p)
SELECT 'a%' LIKE 'a/%' ESCAPE '/', 'a\\b' LIKE 'a\\b' ESCAPE '/', 'a/' LIKE 'a//' ESCAPE '/', 'a_' LIKE 'aé_' ESCAPE 'é', 'a\\_' LIKE 'a\\/_' ESCAPE '/', like('a', '_'), 'a' NOT LIKE 'b'
SELECT name LIKE ANY ('A%', '%o') a, name LIKE ALL ('%a', 'A%') b, name NOT ILIKE ANY ('é%', 'b%') c FROM staff
SELECT 'a' LIKE 'a\\'
SELECT 'ab' LIKE 'a\\b'
# Building
SELECT concat_ws('-', tags, id, NULL, tags), concat_ws(point.y, tags, 'z'), concat_ws(NULL, 'a'), concat_ws('-'), concat_ws(point.y, 'a', NULL, id), concat_ws('', tags) FROM nested
SELECT concat_ws(',', array(1, 2), 1.50, true, DATE '2020-01-02')
SELECT elt(1, 'a', 2), elt(2, 'a', 2), elt(NULL, 'a'), elt(2, x'01', x'02'), elt('1', 'a', NULL)
SELECT elt(3, 'a', 'b')
SELECT replace('aaa', 'aa', 'b'), replace('abc', '', 'x'), replace('abc', 'b'), replace('abc', 'b', NULL), translate('héllo', 'éll', 'E12'), translate('abc', 'abc', 'x'), translate('abc', '', 'x'), translate('a😀', '😀a', 'b😁')
SELECT chr(65), char(321), chr(-1), hex(chr(256)), chr(233), chr(NULL), ascii('😀'), quote('it\'s a \\'), quote(NULL)
SELECT mask(name), mask(name, NULL, '*'), mask('aB1 -😀', 'U', 'l', 'd', 'o'), mask('a😀') FROM staff
SELECT mask('a', 'XX')
SELECT levenshtein(name, 'Emile'), levenshtein(name, 'Ann', 1), soundex(name), levenshtein('😀a', 'a') FROM staff
SELECT s, soundex(s), luhn_check(s) FROM VALUES ('Tymczak'), ('Ashcraft'), ('Pfister'), ('Hh b-b'), ('Wright'), ('0'), ('059'), ('79927398713'), ('7992 7398713'), (''), (NULL) t(s)
SELECT sentences(s) FROM VALUES ('Mr. Smith paid $3.50, don\'t e-mail a_b. ok? Yes 1,000.5 x.y 50%'), ('Élan!Go... "Now." Then 3. 4 a1b2'), ('One.\nTwo.  '), ('?!'), (''), (NULL) t(s)
# Encodings
SELECT base64(repeat('a', 57)), base64(repeat('é', 60)), base64(''), unbase64('YQ'), unbase64('Y Q\n==') a, unbase64(''), unbase64('YW*Jj'), unbase64(NULL)
SELECT hex(-1), hex(0), hex(17L), hex('é'), hex(x'00ff'), hex(''), hex(NULL), hex(1.9), unhex('F'), unhex('abC'), unhex('zz'), unhex('')
SELECT c, encode('aé', c), decode(encode('aé', c), c), encode('', c) FROM VALUES ('UTF-8'), ('utf-16'), ('UTF-16LE'), ('UTF-16BE'), ('UTF-32'), ('ISO-8859-1'), (NULL) t(c)
SELECT encode('é', 'US-ASCII')
SELECT encode('a', 'latin9')
SELECT decode(x'ff', 'utf-8')
SELECT decode(dept, 10, 'ten', NULL, 'none', 'other'), decode(dept, 20, 'twenty') FROM staff
SELECT decode(1, 1, 2)
SELECT to_binary('6a'), to_binary('é', 'UTF8'), to_binary('YQ==', 'base64'), to_binary('a', NULL), try_to_binary('zz'), try_to_binary('Y', 'base64'), try_to_binary('YQ=', 'base64'), try_to_binary('YW J j', 'base64'), try_to_binary('a', 'nope')
SELECT to_binary('zz', 'hex')
SELECT to_binary('a', 'nope')
SELECT is_valid_utf8(b), make_valid_utf8(b), try_validate_utf8(b), is_valid_utf8('é') FROM VALUES (x'c3a9'), (x'61c262'), (x'f09f98'), (x'c080'), (x''), (NULL) t(b)
SELECT validate_utf8(x'80')
# Java's formats
SELECT format_string('%s|%5s|%-5s|%.2s|%S|%b|%%|%d|%03d', name, name, name, name, name, active, age, id), printf('%,.1f|%10.3e|%s|%g', pay, pay, pay, pay) FROM staff
SELECT format_string('%,d %+d % d %(d %08d %x %X %#o %#010x %c %2$s %<s', 1234567L, 1, 2, -3, -4, -1, 255L, 8, 255, 233)
SELECT format_string('%.0f %.1f %.2f %f %08.2f %(.1f %e %.0e %g %g %.3g %5.1f %f %f', 2.5D, 0.25D, 1.005D, 1e21D, -1.5D, -1D, 0D, 95D, 0D, 0.00001D, 999.9D, double('NaN'), double('-inf'), 0.1F)
SELECT format_string('%s %s %s', 1.50, DATE '2020-01-01', TIMESTAMP '2020-01-01 00:00:00'), format_string(NULL, 1), format_string('a%nb')
SELECT format_string('%0$s', 'a')
SELECT format_number(x, 0), format_number(x, 2), format_number(x, -1), format_number(x, 20) FROM VALUES (0.5D), (2.5D), (0.125D), (1.005D), (-0.001D), (1234567.891D), (1e21D), (double('NaN')), (double('-inf')), (NULL) t(x)
SELECT format_number(2.345, 2), format_number(9223372036854775807L, 1), format_number(0.1F, 10), format_number(-5, 0)
SELECT format_number('1234.5', 1)
SELECT p, format_number(1234.567, p), format_number(-0.5, p), format_number(0, p) FROM VALUES ('#.##'), ('#,###.00'), ('000000.0#'), ('$#,##0.00;($#,##0.00)'), ('0.0%'), ('#'), ('.##'), ('#,##.'), (''), ('\'#\'0 kg') t(p)
# Number pictures
SELECT x, to_char(x, '9999'), to_char(x, '9,999.99'), to_char(x, '0,000.00'), to_char(x, '0,999.9'), to_char(x, '9,099.99'), to_char(x, 'S9999.99'), to_char(x, 'MI9999D99'), to_char(x, '9999.99PR'), to_char(x, 'S$9G999.00'), to_char(x, '9999.99MI'), to_char(x, '9999.S'), to_char(x, '.99'), to_char(x, '$.99'), to_char(x, '9999.'), to_char(x, '$9999PR'), to_char(x, 'MI.99'), to_char(x, '99S')
  FROM VALUES (0), (5), (-5), (0.5), (-0.25), (1234.5), (-1234), (12345), (NULL) t(x)
SELECT to_char(1.5D, '9.9'), to_varchar(12L, '00000'), to_char('12', '99'), to_char(x'ff', 'hex'), to_char(DATE '2020-01-02', 'yyyy/MM'), to_char(1, NULL)
SELECT s, try_to_number(s, '9999'), try_to_number(s, '0000'), try_to_number(s, '9,999.99'), try_to_number(s, '0,000'), try_to_number(s, 'S9999.00'), try_to_number(s, '9999MI'), try_to_number(s, '$99.9'), try_to_number(s, '999PR'), try_to_number(s, 'MI99'), try_to_number(s, '9,000')
  FROM VALUES ('12'), ('0012'), (' 12 '), ('1 2'), ('1,234'), ('1234'), ('1,2'), (',123'), ('12.5'), ('.5'), ('12.'), ('1.234'), ('-12'), ('+12'), ('12-'), ('$1.5'), ('<12>'), ('<12'), ('12345'), ('x'), (''), (NULL) t(s)
SELECT to_number('x', '9')
SELECT to_number('1', '9,,9')
SELECT to_number('1', '9.9.9')
SELECT to_char(1, '9x')
SELECT x, to_char(x, '999') a, to_char(x, 'S999') b, to_char(x, '999MI') c, to_char(x, '000') d, to_char(x, 'MI999PR') e, to_char(x, '9.999') f, to_char(x, '9,9,9S') g, to_char(x, 'S0.9') h FROM VALUES (0), (-7), (100), (-1000) t(x)
# URLs
SELECT u, try_parse_url(u, 'PROTOCOL') a, try_parse_url(u, 'HOST') b, try_parse_url(u, 'PATH') c, try_parse_url(u, 'QUERY') d, try_parse_url(u, 'REF') e, try_parse_url(u, 'FILE') f, try_parse_url(u, 'AUTHORITY') g, try_parse_url(u, 'USERINFO') h, try_parse_url(u, 'QUERY', 'b') i, try_parse_url(u, 'host') j
  FROM VALUES ('https://me:pw@Example.org:8080/a%20b/é?a=1&b=x+y#top'), ('http://example.org'), ('http://a_b.example/x?'), ('mailto:me@example.org?b=1'), ('/only/path?b='), ('file:///tmp/x'), ('http://[2001:db8::1]:80/'), ('http://192.0.2.1/'), ('example.org/x'), ('http://example.org/a b'), ('http://example.org/%zz'), ('http://example.org/?a|b'), ('http://'), ('1:2'), (''), (NULL) t(u)
SELECT parse_url('a b', 'HOST')
SELECT url_encode('a b+*~._-é/%20'), url_decode('a+b%2B%C3%A9%ff'), try_url_decode('%'), try_url_decode('%4g'), url_encode(NULL)
SELECT url_decode('100%')
# Inside lambdas and around aggregates
SELECT transform(tags, t -> upper(lpad(initcap(t), 3, 'ß'))) a, transform(tags, t -> regexp_replace(t, '[pq]', '<$0>')) b FROM nested
SELECT upper(max(name)), initcap(min(name)), concat_ws('|', sort_array(collect_list(name))), substring(max(name), -count(*)) FROM staff GROUP BY lower(name)
SELECT to_number('454', NULL), try_to_number('454', NULL)
