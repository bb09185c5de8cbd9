const a = sql<number>`a`;
report(sql<{ id: number }>`b`,1);
report(a,2);
//== contains
sql<number>`a`
//== contains
sql<{ id: number }>`b`
//== contains
report( a, 2 );
//== unread
2
