int f(int a)
{
  ASM(mov r0, #1);
  Py_BEGIN_ALLOW_THREADS
  report(a,1);
  Py_END_ALLOW_THREADS
}
#ifdef NOTES
This isn't compiled;
#endif
//== contains
ASM(mov r0, #1);
//== contains
report( a, 1 );
//== contains
This isn't compiled;
//== unread
9
