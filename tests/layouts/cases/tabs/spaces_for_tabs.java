class Buoy {
    /**
     * Flashes.
     */
    int flash(int a) {
	    ring(a);
		return a;
    }
}
