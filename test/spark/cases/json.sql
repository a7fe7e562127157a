SELECT p, get_json_object('{"a":{"b":[1,2.50,{"c":"x"}]},"n":null,"s":"é\\"","big":12345678901234567890,"k y":1e3,"l":[[1,2],[3]],"o":[{"a":1},{"b":2},{"a":[3]}]}', p) AS v FROM VALUES
  ('$'), ('$.a'), ('$.a.b[1]'), ('$.a.b[2].c'), ('$.a.b[*]'), ('$.a.b[*].c'), ('$.n'), ('$.s'), ('$.big'), ("$['k y']"), ('$.z'), ('a'), ('$.a.b[9]'), ('$.l[*][*]'), ('$.l[*][0]'), ('$.l[1][*]'), ('$.o[*].a'), ('$.o.a'), ('$.*'), ('$..a'), ('$.a.'), (NULL) t(p)
SELECT j, get_json_object(j, '$.a') a, get_json_object(j, '$[0]') b, get_json_object(j, '$') c, json_array_length(j), json_object_keys(j) FROM VALUES
  ('{"a":1,"a":2}'), ("{'a':'x'}"), ('{"a":1} x'), ('{"a":1'), ('{a:1}'), (''), ('[null, 1]'), ('["x"]'), ('[]'), ('{}'), ('"s"'), ('null'), ('{"2":1,"1":2}'), ('[1,]'), ('{"a":01}'), ('{"a":NaN}'), ('{"a":-0}'), ('{"a":"\t"}'), (NULL) t(j)
SELECT j, from_json(j, 'a INT, b STRING') FROM VALUES
  ('{"a":1,"b":"x"}'), ('{"A":1}'), ('{"a":"1","b":2.50}'), ('{"a":1.5,"b":{"c": [1, 1e2]}}'), ('{"a":3000000000,"b":true}'), ('{"a":1,"b":'), (''), (' '), ('null'), ('[{"a":1}]'), ('[]'), ('1'), ("{'a':2}"), ('{"a":1,"a":2}'), ('{"a":1} x'), ('{"a":"","b":""}'), (NULL) t(j)
SELECT from_json('{"l":9007199254740993,"d":12345678901234567890.125,"s":"1,000.5","f":1.1,"n":"NaN","i":"-Infinity","b":"AQI=","t":127,"u":200,"z":true}', 'l LONG, d DECIMAL(30,2), s DECIMAL(6,1), f FLOAT, n DOUBLE, i DOUBLE, b BINARY, t BYTE, u BYTE, z BOOLEAN') AS v
SELECT j, from_json(j, 'd DATE, t TIMESTAMP, n TIMESTAMP_NTZ') AS v FROM VALUES
  ('{"d":"2024-02-29","t":"2024-02-29T10:00:00.123456+02:00","n":"2024-02-29T10:00:00"}'), ('{"d":"2024-2-3 x","t":"2024-02-29","n":"2024-02-29 01:02"}'), ('{"d":"2023-02-29","t":86400,"n":1}'), ('{"d":"19000"}') t(j)
SELECT j, from_json(j, 'ARRAY<STRUCT<a: INT>>') a, from_json(j, 'MAP<STRING, INT>') m, from_json(j, 'ARRAY<INT>') i FROM VALUES
  ('[{"a":1},null]'), ('{"a":1,"b":null}'), ('[1,"x",2]'), ('{"a":"x","b":1}'), ('[{"a":"x"},{"a":2}]'), ('[1,2]'), ('x'), ('') t(j)
SELECT j, from_json(j, 's STRUCT<x: INT, y: INT>, l ARRAY<INT>, m MAP<STRING, INT>, z INT') AS v FROM VALUES
  ('{"s":{"x":"a","y":2},"z":1}'), ('{"l":[1,"a"],"z":1}'), ('{"m":{"a":"x","b":1},"z":1}'), ('{"s":[1],"l":{},"m":3,"z":1}') t(j)
SELECT from_json('{', 'a INT', map('mode', 'DROPMALFORMED'))
SELECT from_json('1', 'INT')
SELECT from_json('{}', 'MAP<INT, INT>')
SELECT from_json('{}', name) FROM staff
SELECT from_json('{}', 'a INT', map('mode', 1))
SELECT from_json('{"a":"x","b":1}', 'a INT, b INT, _corrupt_record STRING') a, from_json('{', 'a INT, bad STRING', map('columnNameOfCorruptRecord', 'bad')) b
SELECT from_json('{a:/* c */007}', 'a INT', map('allowUnquotedFieldNames', 'true', 'allowComments', 'true', 'allowNumericLeadingZeros', 'true')) a, from_json("{'a':1}", 'a INT', map('allowSingleQuotes', 'false')) b, from_json('{"d":"03/02/2024","t":"2024-06-01 12:00:00"}', 'd DATE, t TIMESTAMP', map('dateFormat', 'dd/MM/yyyy', 'timeZone', 'Europe/Oslo')) c
SELECT from_json('{"a":[1,2]}', schema_of_json('{"a":[0]}')) AS v
SELECT schema_of_json('{"b":1,"a":[1,2.5],"c":null,"d":[],"e":{},"f g":12345678901234567890,"h":[{"x":1},{"y":"a"}],"i":[1,"a"],"j":true,"k":"","l":[1,12345678901234567890]}') a, schema_of_json('1') b, schema_of_json('[]') c, schema_of_json('{}') d, schema_of_json('') e, schema_of_json('[{}]') f
SELECT schema_of_json('{"a":1.50,"b":1}', map('prefersDecimal', 'true')) a, schema_of_json('{"a":1}', map('primitivesAsString', 'true')) b, schema_of_json('{"a":null,"b":1,"c":[]}', map('dropFieldIfAllNull', 'true')) c, schema_of_json('{"a":"2024-01-01 10:00:00"}', map('inferTimestamp', 'true')) d
SELECT id, to_json(struct(*)), to_json(point, map('ignoreNullFields', 'false')), to_json(dict), to_json(nums) FROM nested
SELECT to_json(struct(*)) AS j FROM sales
SELECT to_json(named_struct('d', 1e10, 'n', double('NaN'), 'f', 1.1F, 'l', 9007199254740993L, 'b', x'0102', 's', 'é"\n\u0001/', 'day', DATE '2024-01-02', 'ntz', TIMESTAMP_NTZ '2024-01-02 03:04:05', 'i', INTERVAL 1 DAY, 'tiny', 0.00000001, 'm', map(DATE '1970-01-03', 1))) AS j
SELECT to_json(named_struct('a', array(1, 2), 'b', named_struct('c', map()), 'e', array()), map('pretty', 'true')) a, to_json(struct(TIMESTAMP '2024-06-01 12:00:00'), map('timeZone', 'Europe/Oslo')) b
SELECT to_json(1)
SELECT c, from_csv(c, 'a INT, b STRING, c DOUBLE') FROM VALUES
  ('1,x,2.5'), ('1'), ('1,x,2,3'), ('x,"a,b",NaN'), (',,'), (''), ('1,"",1e2'), (' 1, x , 2'), ('1,"a\\"b",1'), ('1,"a""b",1'), ('1,"a,1'), ('1,a"b,1'), (NULL) t(c)
SELECT from_csv('NA;2024-01-02;TRUE;1,000.256', 'a INT, d DATE, b BOOLEAN, m DECIMAL(6,2)', map('sep', ';', 'nullValue', 'NA')) a, from_csv(' 1 , x ', 'a INT, b STRING', map('ignoreLeadingWhiteSpace', 'true', 'ignoreTrailingWhiteSpace', 'true')) b, from_csv('x', 'a INT, _corrupt_record STRING') c
SELECT from_csv('x', 'a ARRAY<INT>')
SELECT schema_of_csv('1,3000000000,1.5,true,2024-01-01,2024-01-01 10:00:00,x,,123456789012345678901'), schema_of_csv('1|a', map('sep', '|'))
SELECT to_csv(struct(*)) AS line FROM staff
SELECT to_csv(struct(*)) AS line FROM nested
SELECT to_csv(struct('a,b', 'q"q', ' pad ', 'a\nb', 'b\\s', 1e10, 2.50, TIMESTAMP '2024-01-02 03:04:05', x'41')) a, to_csv(struct(1, NULL, 'a;b'), map('sep', ';', 'nullValue', 'NA')) b, to_csv(struct(1, 'a'), map('quoteAll', 'true')) c
SELECT to_csv(struct('#a', '#b', 'a\\"b', ' ', 'a\\,')) a, to_csv(struct(NULL, 0.00000001, array(1.5), true)) b, to_csv(struct('a"b'), map('escape', '"')) c, to_csv(struct(NULL, 1), map('quoteAll', 'true')) d
SELECT from_csv('"a""b",""', 'a STRING, b STRING', map('escape', '"', 'nullValue', 'NA')) a, from_csv('a\nb,c', 'a STRING, b STRING') b, from_csv('"a" ,"b"x,c', 'a STRING, b STRING, c STRING') c, from_csv('1\t2024-01-02T03:04:05Z', 'a LONG, t TIMESTAMP', map('sep', '\t')) d
SELECT schema_of_csv('2024-01,2024-1-2,1e3, 1,NaN,-,12:30:00 x,1.0,+5') AS s
SELECT from_json('{"a":1}', 'MAP<STRING, INT>'), from_json('[1]', 'array<int>')
SELECT from_json('{"a":1}', 'STRUCT<a: INT NOT NULL, b: INT NOT NULL>') a, from_json('{"a":{"x":"q","y":1}}', 'MAP<STRING, STRUCT<x: INT, y: INT>>') b, from_json('{"a":"\\u00e9\\ud83d\\ude00"}', 'a STRING').a c, from_json('{"a":1e2,"b":1}', 'a DECIMAL(5,1), b DOUBLE') d
SELECT from_json('{"a":1}', '{"type":"struct","fields":[{"name":"a","type":"long","nullable":true,"metadata":{}}]}') AS v
SELECT id, explode(from_json(to_json(nums), 'ARRAY<LONG>')) AS n FROM nested
SELECT id, k FROM nested LATERAL VIEW json_tuple(to_json(point), 'y', 'x') j AS k, x WHERE get_json_object(to_json(point), '$.x') > 1
SELECT to_json(map(array(1), 1)) a, to_json(array(NULL)) b, to_json(map(1.5D, true)) c, to_json(array(-0D, 1e-5, 100D)) d, to_json(struct(NULL)) e
SELECT to_json(named_struct('b', map('z', 1, 'Z', 2, 'a', 3), 'a', array(named_struct('y', 1, 'x', 2))), map('sortKeys', 'true')), to_json(map(10, 1, 9, 2), map('sortKeys', 'true'))
