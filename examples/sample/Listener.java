package harbour;

import java.util.List;

/**
 * Hears of each movement in the harbour.
 */
public interface Listener
{
  void moored( Vessel vessel, Berth berth );

  void departed( Vessel vessel );

  static Listener all( List<Listener> listeners )
  {
    return new Broadcast( listeners );
  }

  record Broadcast( List<Listener> listeners ) implements Listener
  {
    @Override
    public void moored( Vessel vessel, Berth berth )
    {
      for( Listener listener : listeners )
      {
        listener.moored( vessel, berth );
      }
    }

    @Override
    public void departed( Vessel vessel )
    {
      listeners.forEach( listener -> listener.departed( vessel ) );
    }
  }
}
