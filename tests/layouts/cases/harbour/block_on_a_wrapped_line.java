public class Buoy
{
  public void flash( Tide tide )
  {
    Runnable signal = tide.isHigh()
      ? null
      : () ->
        {
          tide.rise();
        };
    signal.run();
  }
}
//== unchanged
