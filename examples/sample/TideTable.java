package harbour;

import java.util.Arrays;

/**
 * The height of the water for each hour of a day.
 */
public final class TideTable
{
  private static final int HOURS = 24;
  private static final double PERIOD = 12.42;

  private final double[] heights;

  public TideTable( double[] heights )
  {
    if( heights.length != HOURS )
    {
      throw new IllegalArgumentException( "expected " + HOURS + " heights" );
    }
    this.heights = Arrays.copyOf( heights, HOURS );
  }

  public static TideTable predicted( double range, int highWater )
  {
    double[] heights = new double[HOURS];
    for( int hour = 0; hour < HOURS; hour++ )
    {
      double phase = 2 * Math.PI * ( hour - highWater ) / PERIOD;
      heights[hour] = range * ( 1 + Math.cos( phase ) ) / 2;
    }
    return new TideTable( heights );
  }

  public double heightAt( int hour )
  {
    return heights[Math.floorMod( hour, HOURS )];
  }

  /**
   * The hours to wait for the given height, or -1 if it never comes.
   */
  public int waitFor( double height, int now )
  {
    int waited = 0;
    while( heightAt( now + waited ) < height )
    {
      waited++;
      if( waited == HOURS )
      {
        return -1;
      }
    }
    return waited;
  }

  public int highestInCentimetres()
  {
    double highest = Arrays.stream( heights ).max().orElse( 0 );
    return (int) Math.round( highest * 100 );
  }
}
