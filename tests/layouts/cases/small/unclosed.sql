SELECT 'open
FROM t;
//== refused
1:8: syntax error: this `'` is never closed
