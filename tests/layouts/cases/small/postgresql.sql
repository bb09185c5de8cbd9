\set  limit  3
CREATE FUNCTION one() RETURNS int AS $body$
  SELECT  1 ; -- $$ it's
$body$ LANGUAGE sql;

/* a /* nested */ comment , kept */
SELECT ARRAY[[1, 2], [3, 4]], doc #>> path, E'a\'  b'
FROM t \gset

COPY berths (id, name) FROM stdin;
1	North  , quay	

2	(it's
\.

SELECT a, b
FROM t;
//== contains
\set  limit  3

//== contains
$body$
  SELECT  1 ; -- $$ it's
$body$
//== contains
comment , kept
//== contains
E'a\'  b'
//== contains
 \gset

//== contains
stdin;
1	North  , quay	

2	(it's
\.

SELECT a, b
