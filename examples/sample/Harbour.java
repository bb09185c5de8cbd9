package harbour;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Gives berths to vessels in the order of their arrival.
 */
public class Harbour
{
  private final List<Berth> berths;
  private final TideTable tides;
  private final Deque<Vessel> anchorage = new ArrayDeque<>();
  private final List<Listener> listeners = new ArrayList<>();

  public Harbour( List<Berth> berths, TideTable tides )
  {
    this.berths = List.copyOf( berths );
    this.tides = tides;
  }

  public void subscribe( Listener listener )
  {
    listeners.add( listener );
  }

  public void arrive( Vessel vessel, int hour )
  {
    Optional<Berth> berth = shortestFit( vessel, tides.heightAt( hour ) );
    if( berth.isPresent() )
    {
      berth.get().moor( vessel );
      listeners.forEach( listener -> listener.moored( vessel, berth.get() ) );
    }
    else
    {
      anchorage.addLast( vessel );
    }
  }

  public void depart( Berth berth, int hour )
  {
    Vessel vessel = berth.occupant().orElseThrow();
    berth.vacate();
    for( Listener listener : listeners )
    {
      listener.departed( vessel );
    }

    // Each waiting vessel gets one try, and keeps its place if it fails.
    int waiting = anchorage.size();
    for( int i = 0; i < waiting; i++ )
    {
      arrive( anchorage.removeFirst(), hour );
    }
  }

  private Optional<Berth> shortestFit( Vessel vessel, double tide )
  {
    return berths.stream()
        .filter( Berth::isFree )
        .filter( berth -> berth.fits( vessel, tide ) )
        .min( Comparator.comparingInt( Berth::length ) );
  }
}
