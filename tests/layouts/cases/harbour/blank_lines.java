package harbour;

public class Buoy
{
  public int flash( int a )
  {
    g( a );




    h( a );

    return a;
  }
  public int dim()
  {
    return 0;
  }
}
