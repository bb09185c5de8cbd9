package harbour;

import java.util.Map;

/**
 * What a stay costs, in cents.
 */
public class Tariff
{
  private static final int FREE_HOURS = 2;

  private final int perMetreHour;
  private final Map<String, Integer> discounts;

  public Tariff( int perMetreHour, Map<String, Integer> discounts )
  {
    this.perMetreHour = perMetreHour;
    this.discounts = discounts;
  }

  public long mooring( Vessel vessel, int hours )
  {
    if( hours <= FREE_HOURS )
    {
      return 0;
    }
    else if( hours > 72 )
    {
      // Long stays pay double, to keep the quay moving.
      return 2L * perMetreHour * vessel.length() * hours;
    }
    else
    {
      return (long) perMetreHour * vessel.length() * ( hours - FREE_HOURS );
    }
  }

  public long handling( Cargo cargo )
  {
    long full = cargo.tonnes() * rate( cargo.kind() );
    int percent = discounts.getOrDefault( cargo.owner(), 0 );
    return percent > 0 ? full - full * percent / 100 : full;
  }

  public long total( Vessel vessel, int hours )
  {
    long total = mooring( vessel, hours );
    for( Cargo cargo : vessel.cargo() )
    {
      total += handling( cargo );
    }
    return total;
  }

  private static long rate( Cargo.Kind kind )
  {
    return switch( kind )
    {
      case GRAIN, TIMBER -> 40;
      case FISH -> 65;
      case FUEL -> 120;
    };
  }
}
