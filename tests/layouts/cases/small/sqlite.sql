.mode  csv
.import  a.csv  visits
CREATE TRIGGER log AFTER UPDATE ON visits
BEGIN
    INSERT OR REPLACE INTO totals (id, n)
    VALUES (new.id, 1) ON CONFLICT (id) DO UPDATE SET n=n+1;
END;
SELECT id
FROM visits LIMIT 5 OFFSET 2;
//== contains
.mode  csv
.import  a.csv  visits

