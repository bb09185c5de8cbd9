package harbour;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Holds cargo until its owner collects it.
 */
public class Warehouse
{
  private final Map<String, List<Cargo>> bays = new TreeMap<>();
  private final int limit;
  private boolean hazardous = false;

  public Warehouse( int limit )
  {
    this.limit = limit;
  }

  public void store( Cargo cargo )
  {
    if( tonnes() + cargo.tonnes() > limit )
    {
      throw new HarbourException( "no room for " + cargo );
    }
    if( cargo.isHazardous() && !hazardous )
    {
      hazardous = true;
    }
    bays.computeIfAbsent( cargo.owner(), owner -> new ArrayList<>() ).add( cargo );
  }

  public List<Cargo> collect( String owner )
  {
    List<Cargo> bay = bays.remove( owner );
    if( bay == null )
    {
      return List.of();
    }
    else
    {
      return bay;
    }
  }

  public int tonnes()
  {
    return bays.values().stream()
        .flatMap( List::stream )
        .mapToInt( Cargo::tonnes )
        .sum();
  }

  @Override
  public String toString()
  {
    StringBuilder text = new StringBuilder();
    for( Map.Entry<String, List<Cargo>> bay : bays.entrySet() )
    {
      text.append( bay.getKey() ).append( ": " ).append( bay.getValue().size() );
      text.append( '\n' );
    }
    return text.toString();
  }
}
