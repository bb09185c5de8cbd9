CHECK(a, { b+c; }) int f(int a) {
  each(a, &all) {
    report(a,1);
  }
}
//== contains
CHECK(a, { b+c; }) int f( int a )
//== contains
report( a, 1 );
//== unread
3
