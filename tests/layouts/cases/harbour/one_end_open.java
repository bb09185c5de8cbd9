package harbour;

public class Buoy
{
  public int flash( int a )
  {
    if( a > 0 )
    { g( a );
    }
    if( a > 1 )
    {
      h( a ); }
    return a;
  }
}
