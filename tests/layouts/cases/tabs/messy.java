package harbour;

public class Buoy {
    public int flash(int a,int b) {
        if (a>b) { return a; } else { warn("low",a); }
        for(int i=0;i<b;i++){ a+=i; }
        try { ring(a); } catch(HarbourException e) { return -1; }
        return b;
    }
}
