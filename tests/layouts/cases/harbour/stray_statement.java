package harbour;

public class Buoy
{
  public int flash( int a )
  {
      // The first line does not set the level of the others.
      g( a );
    h( a );
    if( a > 0 )
    {
        g( a );
        // Nor is a comment left behind.
        h( a );
    }
    return a;
  }
}
