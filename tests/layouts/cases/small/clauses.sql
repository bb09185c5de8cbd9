SELECT b . name , coalesce( b.depth,0 ) AS depth
  FROM berths b
JOIN visits s ON s.berth = b.id
  WHERE b.depth > 4
AND s.tide = 2
ORDER BY depth DESC ;
//== formatted
SELECT b.name, coalesce (b.depth, 0) AS depth
FROM berths b
    JOIN visits s ON s.berth=b.id
WHERE b.depth>4
    AND s.tide=2
ORDER BY depth DESC;
