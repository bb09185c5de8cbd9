int f(int a)
{
  EACH(a, &all, link)
    a->b = 0;
  return a+1;
}
//== contains
  EACH(a, &all, link)
    a->b = 0;
//== contains
return a + 1;
//== unread
3-4
