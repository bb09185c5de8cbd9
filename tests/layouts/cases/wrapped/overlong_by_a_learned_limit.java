public class Buoy {
  /**
   * These are words that no formatter may wrap, and they go on for longer than others do.
   * See https://example.org/port/tideBerthCrane/cargoPilotVessel/tariffMooring/harbour
   */
  public int flash(Tide tide) {
    return "word word word word word word word word word word word word word word word word word ";
  }
}
