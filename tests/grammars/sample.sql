SELECT v.name, coalesce (v.flag, 'none') AS flag, count (*) AS visits
FROM vessels v
    JOIN visits s ON s.vessel=v.id
WHERE v.draught-s.tide>4
    AND s.berth IN (1, 2, 3)
GROUP BY v.name, v.flag
ORDER BY visits DESC;

SELECT b.name, max (s.departure-s.arrival) AS longest
FROM berths b
    JOIN visits s ON s.berth=b.id
WHERE b.depth!=1
    AND lower (b.name)=N'quay'
GROUP BY b.name
ORDER BY longest DESC;

CREATE TABLE cranes (
    id INTEGER PRIMARY KEY,
    berth INTEGER NOT NULL,
    reach INTEGER NOT NULL
);

INSERT INTO cranes (id, berth, reach)
VALUES (1, 2, 40);

UPDATE cranes
SET reach=reach-5
WHERE berth=2
    AND reach>30;

IF @closed=1
BEGIN
    DELETE FROM visits
    WHERE berth=@berth;
    PRINT 'closed';
END
GO
