int f(va_list list)
{
  char *s = va_arg(list,  char *);
  each(a, &all) {
    report(a,1);
  }
  return a+1;
}
//== contains

  char *s = va_arg(list,  char *);

//== contains

  each(a, &all) {
    report( a, 1 );
  }

//== contains
return a + 1;
//== unread
3-4
