package harbour;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a line for each movement, and writes them out on request.
 */
public class Logbook implements Listener
{
  private final List<String> entries = new ArrayList<>();

  @Override
  public void moored( Vessel vessel, Berth berth )
  {
    entries.add( vessel.name() + " moored at " + berth.name() );
  }

  @Override
  public void departed( Vessel vessel )
  {
    entries.add( vessel.name() + " departed" );
  }

  public List<String> search( String word )
  {
    return entries.stream()
        .filter( entry -> entry.contains( word ) )
        .map( String::strip )
        .distinct()
        .toList();
  }

  public void save( Path file )
  {
    try( Writer out = Files.newBufferedWriter( file ) )
    {
      for( int i = 0; i < entries.size(); i++ )
      {
        out.write( String.format( "%d %s%n", i + 1, entries.get( i ) ) );
      }
    }
    catch( IOException e )
    {
      throw new HarbourException( "cannot write " + file, e );
    }
  }

  public int size()
  {
    return entries.size();
  }
}
