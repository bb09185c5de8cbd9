public class Buoy {
  public int flash(Tide tide, Cargo cargo) {
    int total = tideBerthCrane + cargoPilotVessel + tariffMooringHarbour +
        manifestDraught;
    return total;
  }
}
