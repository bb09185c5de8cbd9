SELECT a - -b, c != -1, N'x', N 'y', 'one' 'two', 'three'
  'four', tags[1], tags [alias]
FROM t
WHERE t.* != u.*
    AND a || !!b;

EXEC [moor] @vessel=1;
//== contains
a- -b, c!= -1
//== contains
N'x', N 'y'
//== contains
'one' 'two'
//== contains
'three'
  'four'
//== contains
t.* !=
//== contains
|| !!
//== contains
[moor] @vessel
//== contains
tags[1]
//== contains
tags [alias]
