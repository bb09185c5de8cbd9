#ifdef A
int f(int a) {
#else
int f(long  a) {
#endif
  return a+1;
}
//== contains
long  a
//== contains
return a + 1;
//== unread
4-6
