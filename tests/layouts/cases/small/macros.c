#include <stdio.h>
#define CALL(x)   x+1
#define VALUE (x)
#  define LONG(a, b) \
      a+b /* one
   two */ \
      -1
#define say(x) puts(#x)
int f(int a,int b) {
say(a+b);
assert(a==b);
CHECK(a+ b,1);
report(a+b,a==b);
#if A
if(a) {
#else
if(b)   {
#endif
a=(T) - 1;
b=- 1;
b=0xE +1;
}
return a+b;
}
//== contains
#include <stdio.h>
#define CALL(x)   x+1
#define VALUE (x)
#  define LONG(a, b) \
      a+b /* one
   two */ \
      -1
#define say(x) puts(#x)
//== contains
a+b );
//== contains
a==b );
//== contains
a+ b,1 );
//== contains
a + b, a == b );
#if A
//== contains
{
#else
if(b)   {
#endif
//== contains
) - 1;
//== contains
- 1;
//== contains
0xE + 1;
//== unread
18-20
