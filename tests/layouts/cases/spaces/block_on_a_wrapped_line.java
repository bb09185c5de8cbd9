public class Buoy {
    public void flash(Tide tide) {
        Runnable signal = tide.isHigh()
            ? null
            : new Runnable() {
                public void run() {
                    tide.rise();
                }
            };
        signal.run();
    }
}
//== unchanged
