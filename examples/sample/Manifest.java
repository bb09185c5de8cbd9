package harbour;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Reads a list of cargo: an owner, a kind and a weight on each line.
 */
public final class Manifest
{
  private Manifest()
  {
  }

  public static List<Cargo> read( Path file ) throws IOException
  {
    List<Cargo> result = new ArrayList<>();
    for( String line : Files.readAllLines( file ) )
    {
      if( line.isBlank() || line.startsWith( "#" ) )
      {
        continue;
      }
      result.add( parse( line ) );
    }
    return result;
  }

  static Cargo parse( String line )
  {
    String[] fields = line.split( "," );
    if( fields.length != 3 )
    {
      throw new HarbourException( "expected three fields: " + line );
    }

    try
    {
      String kind = fields[1].strip().toUpperCase( Locale.ROOT );
      int tonnes = Integer.parseInt( fields[2].strip() );
      return new Cargo( fields[0], Cargo.Kind.valueOf( kind ), tonnes );
    }
    catch( IllegalArgumentException e )
    {
      throw new HarbourException( "cannot understand: " + line, e );
    }
  }
}
