package harbour;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * A ship, with what it carries.
 */
public class Vessel implements Comparable<Vessel>
{
  private static final double SINKAGE_PER_TONNE = 0.002;

  private final String name;
  private final int length;
  private final List<Cargo> hold = new ArrayList<>();

  public Vessel( String name, int length )
  {
    this.name = name;
    this.length = length;
  }

  public String name()
  {
    return name;
  }

  public int length()
  {
    return length;
  }

  public List<Cargo> cargo()
  {
    return List.copyOf( hold );
  }

  public void load( Cargo cargo )
  {
    hold.add( cargo );
  }

  public double draught()
  {
    int tonnes = 0;
    for( Cargo cargo : hold )
    {
      tonnes += cargo.tonnes();
    }
    return length / 20.0 + tonnes * SINKAGE_PER_TONNE;
  }

  @Override
  public int compareTo( Vessel other )
  {
    return name.compareTo( other.name );
  }

  @Override
  public boolean equals( Object other )
  {
    if( other instanceof Vessel vessel )
    {
      return name.equals( vessel.name ) && length == vessel.length;
    }
    return false;
  }

  @Override
  public int hashCode()
  {
    return Objects.hash( name, length );
  }
}
