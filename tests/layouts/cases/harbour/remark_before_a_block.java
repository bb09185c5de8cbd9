class Buoy
{
  int flash( int a ) /* in seconds */ {
    if( a > 0 )
    {
      a = 1;
    } /* lit */ else
    {
      a = 2;
    }
    return a;
  }
}
//== contains
  int flash( int a ) /* in seconds */
  {
//== contains
    } /* lit */
    else
