public class Buoy {
  public int flash(Tide tide, Cargo cargo) {
    if (tide.isReady() &&
        cargo.isReady() &&
        quay.isReady()) {
      quay.report(tide
          , cargo);
    }
    return total;
  }
}
