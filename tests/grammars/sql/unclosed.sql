SELECT 'open
FROM t;
//== refused
this `'` is never closed
