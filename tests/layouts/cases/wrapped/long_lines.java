import org.example.harbour.mooringBerth.craneCargoPilot.vesselTariff.manifest.draught.Quay;

public class Buoy {
  public int flash(Tide tideBerthCrane, Cargo cargoPilotVessel, Tariff tariffMooringHarbour) {
    int total = tideBerthCrane + cargoPilotVessel + tariffMooringHarbour + manifestDraught;
    if (tideBerthCrane.isReady() && cargoPilotVessel.isReady() && tariffMooring.isReady()) {
      quay.report(tideBerthCrane, cargoPilotVessel, tariffMooringHarbour, manifestDraught);
    }
    return total;
  }
}
//== contains
import org.example.harbour.mooringBerth.craneCargoPilot.vesselTariff.manifest.draught.Quay;
