SELECT * FROM staff
SELECT * FROM depts
SELECT * FROM sales
SELECT * FROM nested
