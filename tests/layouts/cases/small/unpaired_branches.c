int f(int a)
{
#ifdef A
  if(a)  {
#endif
#ifndef A
  if(!a) {
#endif
    a=1;
  }
}

int c=1;
//== contains
if(a)  {
//== contains
a=1;
//== contains
int c = 1;
//== unread
1-11
