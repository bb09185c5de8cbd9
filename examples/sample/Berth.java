package harbour;

import java.util.Objects;
import java.util.Optional;

/**
 * A place along the quay where one vessel can moor.
 */
public class Berth
{
  private final String name;
  private final int length;
  private final double depth;
  private Vessel occupant;

  public Berth( String name, int length, double depth )
  {
    if( length <= 0 || depth <= 0 )
    {
      throw new IllegalArgumentException( "berth " + name + " has no room" );
    }
    this.name = Objects.requireNonNull( name );
    this.length = length;
    this.depth = depth;
  }

  public String name()
  {
    return name;
  }

  public int length()
  {
    return length;
  }

  public Optional<Vessel> occupant()
  {
    return Optional.ofNullable( occupant );
  }

  public boolean isFree()
  {
    return occupant == null;
  }

  /**
   * Whether the vessel could lie here at the given height of tide.
   */
  public boolean fits( Vessel vessel, double tide )
  {
    return vessel.length() <= length && vessel.draught() < depth + tide;
  }

  public void moor( Vessel vessel )
  {
    if( !isFree() )
    {
      throw new HarbourException( name + " is taken by " + occupant.name() );
    }
    occupant = vessel;
  }

  public void vacate()
  {
    occupant = null;
  }

  @Override
  public String toString()
  {
    return isFree() ? name : name + ": " + occupant.name();
  }
}
