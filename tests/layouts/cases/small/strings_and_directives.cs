class A {
#region  don't   touch
int F(int a,
#if WIDE
long b
#else
int   b
#endif
) {
Show($"{a+a}  {b,3}",@"one
#two  ");
return a+b;
}
#endregion
}
//== contains
#region  don't   touch
//== contains
#else
int   b
#endif
//== contains
    Show( $"{a+a}  {b,3}", @"one
#two  " );
    return a + b;
//== unread
7-9
