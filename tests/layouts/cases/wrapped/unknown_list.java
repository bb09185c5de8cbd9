public class Buoy {
  public int flash(Tide tide) {
    int[] depths = {tideBerth, cargoPilot, tariffMooring, manifest, draught, quayCrane, vessel};
    return total;
  }
}
