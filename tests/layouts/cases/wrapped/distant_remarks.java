public class Buoy {
  public int flash(Tide tide) {
    int total = tide + berth;         // At low water.
    if (tide.isReady() && quay.isReady()) {
      quay.report(tide, berth);
      quay.report(tide, cargo);
      quay.report(tide, pilot);
    }
    return total;                     // In tonnes.
  }
}
//== unchanged
