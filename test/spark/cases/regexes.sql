# Each pattern meets each use, as a constant, which DuckDB may run, and from a column, which the executors run.
SELECT s RLIKE r'\d+' a, regexp_extract(s, r'\d+', 0) b, regexp_replace(s, r'\d+', '<$0>') c, split(s, r'\d+') d, regexp_extract_all(s, if(s = s, r'\d+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\w+' a, regexp_extract(s, r'\w+', 0) b, regexp_replace(s, r'\w+', '<$0>') c, split(s, r'\w+') d, regexp_extract_all(s, if(s = s, r'\w+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\s' a, regexp_extract(s, r'\s', 0) b, regexp_replace(s, r'\s', '<$0>') c, split(s, r'\s') d, regexp_extract_all(s, if(s = s, r'\s', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\S+' a, regexp_extract(s, r'\S+', 0) b, regexp_replace(s, r'\S+', '<$0>') c, split(s, r'\S+') d, regexp_extract_all(s, if(s = s, r'\S+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'.' a, regexp_extract(s, r'.', 0) b, regexp_replace(s, r'.', '<$0>') c, split(s, r'.') d, regexp_extract_all(s, if(s = s, r'.', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?s).+' a, regexp_extract(s, r'(?s).+', 0) b, regexp_replace(s, r'(?s).+', '<$0>') c, split(s, r'(?s).+') d, regexp_extract_all(s, if(s = s, r'(?s).+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'^a' a, regexp_extract(s, r'^a', 0) b, regexp_replace(s, r'^a', '<$0>') c, split(s, r'^a') d, regexp_extract_all(s, if(s = s, r'^a', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'b$' a, regexp_extract(s, r'b$', 0) b, regexp_replace(s, r'b$', '<$0>') c, split(s, r'b$') d, regexp_extract_all(s, if(s = s, r'b$', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\s+$' a, regexp_extract(s, r'\s+$', 0) b, regexp_replace(s, r'\s+$', '<$0>') c, split(s, r'\s+$') d, regexp_extract_all(s, if(s = s, r'\s+$', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?m)^.' a, regexp_extract(s, r'(?m)^.', 0) b, regexp_replace(s, r'(?m)^.', '<$0>') c, split(s, r'(?m)^.') d, regexp_extract_all(s, if(s = s, r'(?m)^.', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?m)$' a, regexp_extract(s, r'(?m)$', 0) b, regexp_replace(s, r'(?m)$', '<$0>') c, split(s, r'(?m)$') d, regexp_extract_all(s, if(s = s, r'(?m)$', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?m)^' a, regexp_extract(s, r'(?m)^', 0) b, regexp_replace(s, r'(?m)^', '<$0>') c, split(s, r'(?m)^') d, regexp_extract_all(s, if(s = s, r'(?m)^', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'b\Z' a, regexp_extract(s, r'b\Z', 0) b, regexp_replace(s, r'b\Z', '<$0>') c, split(s, r'b\Z') d, regexp_extract_all(s, if(s = s, r'b\Z', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\Aa|d\z' a, regexp_extract(s, r'\Aa|d\z', 0) b, regexp_replace(s, r'\Aa|d\z', '<$0>') c, split(s, r'\Aa|d\z') d, regexp_extract_all(s, if(s = s, r'\Aa|d\z', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\b' a, regexp_extract(s, r'\b', 0) b, regexp_replace(s, r'\b', '<$0>') c, split(s, r'\b') d, regexp_extract_all(s, if(s = s, r'\b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\b\w+\b' a, regexp_extract(s, r'\b\w+\b', 0) b, regexp_replace(s, r'\b\w+\b', '<$0>') c, split(s, r'\b\w+\b') d, regexp_extract_all(s, if(s = s, r'\b\w+\b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\B.' a, regexp_extract(s, r'\B.', 0) b, regexp_replace(s, r'\B.', '<$0>') c, split(s, r'\B.') d, regexp_extract_all(s, if(s = s, r'\B.', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a*' a, regexp_extract(s, r'a*', 0) b, regexp_replace(s, r'a*', '<$0>') c, split(s, r'a*') d, regexp_extract_all(s, if(s = s, r'a*', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a*?b' a, regexp_extract(s, r'a*?b', 0) b, regexp_replace(s, r'a*?b', '<$0>') c, split(s, r'a*?b') d, regexp_extract_all(s, if(s = s, r'a*?b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a|' a, regexp_extract(s, r'a|', 0) b, regexp_replace(s, r'a|', '<$0>') c, split(s, r'a|') d, regexp_extract_all(s, if(s = s, r'a|', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?i)[a-c]+' a, regexp_extract(s, r'(?i)[a-c]+', 0) b, regexp_replace(s, r'(?i)[a-c]+', '<$0>') c, split(s, r'(?i)[a-c]+') d, regexp_extract_all(s, if(s = s, r'(?i)[a-c]+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?i)é' a, regexp_extract(s, r'(?i)é', 0) b, regexp_replace(s, r'(?i)é', '<$0>') c, split(s, r'(?i)é') d, regexp_extract_all(s, if(s = s, r'(?i)é', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?iu)é' a, regexp_extract(s, r'(?iu)é', 0) b, regexp_replace(s, r'(?iu)é', '<$0>') c, split(s, r'(?iu)é') d, regexp_extract_all(s, if(s = s, r'(?iu)é', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a(?i)B|c' a, regexp_extract(s, r'a(?i)B|c', 0) b, regexp_replace(s, r'a(?i)B|c', '<$0>') c, split(s, r'a(?i)B|c') d, regexp_extract_all(s, if(s = s, r'a(?i)B|c', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?i:c)d' a, regexp_extract(s, r'(?i:c)d', 0) b, regexp_replace(s, r'(?i:c)d', '<$0>') c, split(s, r'(?i:c)d') d, regexp_extract_all(s, if(s = s, r'(?i:c)d', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?i)[^a]' a, regexp_extract(s, r'(?i)[^a]', 0) b, regexp_replace(s, r'(?i)[^a]', '<$0>') c, split(s, r'(?i)[^a]') d, regexp_extract_all(s, if(s = s, r'(?i)[^a]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?U)\w+' a, regexp_extract(s, r'(?U)\w+', 0) b, regexp_replace(s, r'(?U)\w+', '<$0>') c, split(s, r'(?U)\w+') d, regexp_extract_all(s, if(s = s, r'(?U)\w+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?x) a \  b | \d # digits' a, regexp_extract(s, r'(?x) a \  b | \d # digits', 0) b, regexp_replace(s, r'(?x) a \  b | \d # digits', '<$0>') c, split(s, r'(?x) a \  b | \d # digits') d, regexp_extract_all(s, if(s = s, r'(?x) a \  b | \d # digits', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?<=a)b' a, regexp_extract(s, r'(?<=a)b', 0) b, regexp_replace(s, r'(?<=a)b', '<$0>') c, split(s, r'(?<=a)b') d, regexp_extract_all(s, if(s = s, r'(?<=a)b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?<!a)b(?!1)' a, regexp_extract(s, r'(?<!a)b(?!1)', 0) b, regexp_replace(s, r'(?<!a)b(?!1)', '<$0>') c, split(s, r'(?<!a)b(?!1)') d, regexp_extract_all(s, if(s = s, r'(?<!a)b(?!1)', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?=[A-Z])' a, regexp_extract(s, r'(?=[A-Z])', 0) b, regexp_replace(s, r'(?=[A-Z])', '<$0>') c, split(s, r'(?=[A-Z])') d, regexp_extract_all(s, if(s = s, r'(?=[A-Z])', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(\w+) \1' a, regexp_extract(s, r'(\w+) \1', 0) b, regexp_replace(s, r'(\w+) \1', '<$0>') c, split(s, r'(\w+) \1') d, regexp_extract_all(s, if(s = s, r'(\w+) \1', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?<n>a)\k<n>' a, regexp_extract(s, r'(?<n>a)\k<n>', 0) b, regexp_replace(s, r'(?<n>a)\k<n>', '<$0>') c, split(s, r'(?<n>a)\k<n>') d, regexp_extract_all(s, if(s = s, r'(?<n>a)\k<n>', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\Q.y\E' a, regexp_extract(s, r'\Q.y\E', 0) b, regexp_replace(s, r'\Q.y\E', '<$0>') c, split(s, r'\Q.y\E') d, regexp_extract_all(s, if(s = s, r'\Q.y\E', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[\Q.,\E]' a, regexp_extract(s, r'[\Q.,\E]', 0) b, regexp_replace(s, r'[\Q.,\E]', '<$0>') c, split(s, r'[\Q.,\E]') d, regexp_extract_all(s, if(s = s, r'[\Q.,\E]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a++b' a, regexp_extract(s, r'a++b', 0) b, regexp_replace(s, r'a++b', '<$0>') c, split(s, r'a++b') d, regexp_extract_all(s, if(s = s, r'a++b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a*+a' a, regexp_extract(s, r'a*+a', 0) b, regexp_replace(s, r'a*+a', '<$0>') c, split(s, r'a*+a') d, regexp_extract_all(s, if(s = s, r'a*+a', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'(?>a|aa)b' a, regexp_extract(s, r'(?>a|aa)b', 0) b, regexp_replace(s, r'(?>a|aa)b', '<$0>') c, split(s, r'(?>a|aa)b') d, regexp_extract_all(s, if(s = s, r'(?>a|aa)b', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{L}+' a, regexp_extract(s, r'\p{L}+', 0) b, regexp_replace(s, r'\p{L}+', '<$0>') c, split(s, r'\p{L}+') d, regexp_extract_all(s, if(s = s, r'\p{L}+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{Lu}' a, regexp_extract(s, r'\p{Lu}', 0) b, regexp_replace(s, r'\p{Lu}', '<$0>') c, split(s, r'\p{Lu}') d, regexp_extract_all(s, if(s = s, r'\p{Lu}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\P{L}' a, regexp_extract(s, r'\P{L}', 0) b, regexp_replace(s, r'\P{L}', '<$0>') c, split(s, r'\P{L}') d, regexp_extract_all(s, if(s = s, r'\P{L}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{Alpha}+' a, regexp_extract(s, r'\p{Alpha}+', 0) b, regexp_replace(s, r'\p{Alpha}+', '<$0>') c, split(s, r'\p{Alpha}+') d, regexp_extract_all(s, if(s = s, r'\p{Alpha}+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{Punct}' a, regexp_extract(s, r'\p{Punct}', 0) b, regexp_replace(s, r'\p{Punct}', '<$0>') c, split(s, r'\p{Punct}') d, regexp_extract_all(s, if(s = s, r'\p{Punct}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{IsLatin}+' a, regexp_extract(s, r'\p{IsLatin}+', 0) b, regexp_replace(s, r'\p{IsLatin}+', '<$0>') c, split(s, r'\p{IsLatin}+') d, regexp_extract_all(s, if(s = s, r'\p{IsLatin}+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{IsAlphabetic}' a, regexp_extract(s, r'\p{IsAlphabetic}', 0) b, regexp_replace(s, r'\p{IsAlphabetic}', '<$0>') c, split(s, r'\p{IsAlphabetic}') d, regexp_extract_all(s, if(s = s, r'\p{IsAlphabetic}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\p{javaLowerCase}' a, regexp_extract(s, r'\p{javaLowerCase}', 0) b, regexp_replace(s, r'\p{javaLowerCase}', '<$0>') c, split(s, r'\p{javaLowerCase}') d, regexp_extract_all(s, if(s = s, r'\p{javaLowerCase}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[[:alpha:]]' a, regexp_extract(s, r'[[:alpha:]]', 0) b, regexp_replace(s, r'[[:alpha:]]', '<$0>') c, split(s, r'[[:alpha:]]') d, regexp_extract_all(s, if(s = s, r'[[:alpha:]]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[a-z&&[^b]]+' a, regexp_extract(s, r'[a-z&&[^b]]+', 0) b, regexp_replace(s, r'[a-z&&[^b]]+', '<$0>') c, split(s, r'[a-z&&[^b]]+') d, regexp_extract_all(s, if(s = s, r'[a-z&&[^b]]+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[^a[0-9]]' a, regexp_extract(s, r'[^a[0-9]]', 0) b, regexp_replace(s, r'[^a[0-9]]', '<$0>') c, split(s, r'[^a[0-9]]') d, regexp_extract_all(s, if(s = s, r'[^a[0-9]]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[\W\d]' a, regexp_extract(s, r'[\W\d]', 0) b, regexp_replace(s, r'[\W\d]', '<$0>') c, split(s, r'[\W\d]') d, regexp_extract_all(s, if(s = s, r'[\W\d]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[]a-]' a, regexp_extract(s, r'[]a-]', 0) b, regexp_replace(s, r'[]a-]', '<$0>') c, split(s, r'[]a-]') d, regexp_extract_all(s, if(s = s, r'[]a-]', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'[\w-.]+' a, regexp_extract(s, r'[\w-.]+', 0) b, regexp_replace(s, r'[\w-.]+', '<$0>') c, split(s, r'[\w-.]+') d, regexp_extract_all(s, if(s = s, r'[\w-.]+', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\h|\R' a, regexp_extract(s, r'\h|\R', 0) b, regexp_replace(s, r'\h|\R', '<$0>') c, split(s, r'\h|\R') d, regexp_extract_all(s, if(s = s, r'\h|\R', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\x61\u0062|\0143' a, regexp_extract(s, r'\x61\u0062|\0143', 0) b, regexp_replace(s, r'\x61\u0062|\0143', '<$0>') c, split(s, r'\x61\u0062|\0143') d, regexp_extract_all(s, if(s = s, r'\x61\u0062|\0143', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'a{2}|\d{1,}' a, regexp_extract(s, r'a{2}|\d{1,}', 0) b, regexp_replace(s, r'a{2}|\d{1,}', '<$0>') c, split(s, r'a{2}|\d{1,}') d, regexp_extract_all(s, if(s = s, r'a{2}|\d{1,}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r',' a, regexp_extract(s, r',', 0) b, regexp_replace(s, r',', '<$0>') c, split(s, r',') d, regexp_extract_all(s, if(s = s, r',', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r'\.' a, regexp_extract(s, r'\.', 0) b, regexp_replace(s, r'\.', '<$0>') c, split(s, r'\.') d, regexp_extract_all(s, if(s = s, r'\.', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
SELECT s RLIKE r']|}' a, regexp_extract(s, r']|}', 0) b, regexp_replace(s, r']|}', '<$0>') c, split(s, r']|}') d, regexp_extract_all(s, if(s = s, r']|}', NULL), 0) e
  FROM VALUES ('ab12 Cd_3'), ('aab\n'), ('a\r\nb\r\n'), ('Élan été ٣'), ('x.y,z,,'), ('a\u000Bb\u00a0c'), ('the the End'), (''), (NULL) t(s)
# Groups, replacements and limits
SELECT regexp_extract(name, '(.)(z)?', 2), regexp_extract(name, '(..)'), regexp_extract_all(name, '(n)|.'), regexp_count(name, '.'), regexp_count(name, ''), regexp_instr(name, '[ae菜]'), regexp_substr(name, '[a-z]+'), regexp_substr(name, 'z*'), regexp(name, 'a'), regexp_like(name, NULL) FROM staff
SELECT r, regexp_replace('ab', '(?<x>a)(z)?', r) FROM VALUES ('$1$1'), ('$2'), ('$10'), ('$' || '{x}'), (r'\$1'), (r'\\'), (r'\n'), ('&'), (''), (NULL) t(r)
SELECT regexp_replace('ab', '(a)', '$10'), regexp_replace('ab', '(a)', r'\1\\'), regexp_replace('aaa', 'a', 'b', 2), regexp_replace('aaa', '^a', 'b', 3), regexp_replace('aaa', 'a', 'b', 4), regexp_replace('aaa', '^a', 'b'), regexp_replace('b', 'a', '$')
SELECT n, split('a,b,,', ',', n), split('héy', '', n), split('', '', n), split(',a', ',', n) FROM VALUES (-1), (0), (1), (2), (3), (9), (NULL) t(n)
SELECT split('a😀b', ''), split('a|b', '|'), split('a.b', '.'), split('a1b', r'(\d)'), regexp_extract('ab', '(?:(a)|b)+')
SELECT regexp_extract('a', 'a')
SELECT regexp_extract('b', 'a')
SELECT regexp_extract('a', '(a)', -1)
SELECT regexp_replace('a', 'a', '$')
SELECT regexp_replace('a', 'a', '$1')
SELECT regexp_replace('a', 'a', 'b', 0)
SELECT 'a' RLIKE '('
SELECT regexp_extract('a', '[b-a]', 0)
SELECT regexp_replace('a', '*', '')
SELECT regexp_count('a', r'\y')
