package harbour;

import java.util.List;

/**
 * One consignment in a vessel's hold.
 */
public record Cargo( String owner, Kind kind, int tonnes )
{
  public enum Kind
  {
    GRAIN,
    TIMBER,
    FISH,
    FUEL
  }

  public Cargo
  {
    if( tonnes < 0 )
    {
      throw new IllegalArgumentException( "negative weight: " + tonnes );
    }
  }

  public boolean isHazardous()
  {
    return kind == Kind.FUEL;
  }

  public int shelfLifeInDays()
  {
    return switch( kind )
    {
      case FISH -> 3;
      case GRAIN -> 180;
      default -> Integer.MAX_VALUE;
    };
  }

  public List<Cargo> split( int first )
  {
    if( first >= tonnes )
    {
      return List.of( this );
    }
    Cargo head = new Cargo( owner, kind, first );
    Cargo rest = new Cargo( owner, kind, tonnes - first );
    return List.of( head, rest );
  }
}
