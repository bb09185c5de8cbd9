// Wraps that the house would not have needed are the author's to keep.
public class Buoy {
  public int flash(Tide tide,
      Cargo cargo) {
    int total = tide
        + cargo;
    quay.report(tide,
        cargo,
        total);
    return total;
  }
}
