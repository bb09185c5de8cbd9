#ifndef A
int a;
#endif//== formatted
#ifndef A
int a;
#endif
