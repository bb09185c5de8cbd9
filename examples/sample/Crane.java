package harbour;

import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Lifts cargo ashore, for one vessel at a time.
 */
public class Crane
{
  private final Lock hook = new ReentrantLock();
  private final int capacity;
  private int lifts;

  public Crane( int capacity )
  {
    this.capacity = capacity;
  }

  public int lifts()
  {
    return lifts;
  }

  public void unload( Vessel vessel, Warehouse warehouse )
  {
    hook.lock();
    try
    {
      for( Cargo cargo : vessel.cargo() )
      {
        lift( cargo, warehouse );
      }
    }
    finally
    {
      hook.unlock();
    }
  }

  private void lift( Cargo cargo, Warehouse warehouse )
  {
    // What is too heavy for one lift goes in several.
    Cargo rest = cargo;
    while( rest != null )
    {
      List<Cargo> parts = rest.split( capacity );
      warehouse.store( parts.get( 0 ) );
      lifts++;
      rest = parts.size() > 1 ? parts.get( 1 ) : null;
    }
  }
}
