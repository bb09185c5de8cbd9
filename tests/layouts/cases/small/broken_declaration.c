int before(int a,int b) {
return a+b;
}

int  odd(int a) {
    each(item in list) {
        a=a+1 ;
    }
}

int after(int a,int b) {
return a+b;
}
//== contains
int before( int a, int b )
{
  return a + b;
}

int odd( int a )
{
    each(item in list) {
      a = a + 1;
    }
}

int after( int a, int b )
//== unread
8
