# The views that every case can read.
CREATE OR REPLACE TEMP VIEW staff AS SELECT * FROM VALUES
  (1, 'Ana', 10, 34, 5200.50D, DATE '2019-03-31', true),
  (2, 'bo', 10, NULL, 4100.00D, DATE '2020-02-29', false),
  (3, 'Émile', 20, 34, NULL, DATE '2021-12-31', NULL),
  (4, NULL, 20, 51, 7300.25D, NULL, true),
  (5, '', NULL, 28, 4100.00D, DATE '2024-01-01', false),
  (6, '陽菜', 40, 45, -12.75D, DATE '1969-07-20', true)
  AS t(id, name, dept, age, pay, hired, active)
CREATE OR REPLACE TEMP VIEW depts AS SELECT * FROM VALUES
  (10, 'sales', 'Oslo'), (20, 'research', 'Lima'), (30, 'legal', NULL), (NULL, 'none', 'Oslo')
  AS t(dept, title, city)
CREATE OR REPLACE TEMP VIEW sales AS SELECT * FROM VALUES
  (1, 'north', 'tea', 3L, 2.50, TIMESTAMP '2024-03-10 01:30:00'),
  (2, 'north', 'cocoa', 1L, 10.05, TIMESTAMP '2024-03-10 23:59:59.999999'),
  (3, 'south', 'tea', NULL, 2.50, TIMESTAMP '2024-03-31 12:00:00.5'),
  (4, 'south', 'tea', 7L, NULL, TIMESTAMP '2023-12-31 00:00:00'),
  (5, NULL, 'mate', 0L, -0.99, NULL),
  (6, 'north', 'tea', 3L, 99.99, TIMESTAMP '1999-01-01 08:15:30')
  AS t(id, region, item, units, price, sold)
CREATE OR REPLACE TEMP VIEW nested AS SELECT * FROM VALUES
  (1, array(3, 1, 2), map('a', 1, 'b', 2), named_struct('x', 1, 'y', 'one'), array('p', 'q')),
  (2, array(), map(), named_struct('x', NULL, 'y', NULL), array('')),
  (3, NULL, NULL, NULL, NULL),
  (4, array(2, NULL, 2), map('a', NULL), named_struct('x', 4, 'y', 'four'), array(NULL, 'q'))
  AS t(id, nums, dict, point, tags)
