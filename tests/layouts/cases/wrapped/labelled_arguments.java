public class Buoy {
  public int flash(Tide tide) {
    if (tide.isReady() && quay.isReady()) {
      quay.report(/* first= */ tideBerthCrane, /* second= */ cargoPilotVessel, /* third= */ tariff);
    }
    return total;
  }
}
//== contains
          /* third= */ tariff);
