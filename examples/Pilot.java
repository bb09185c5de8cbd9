package harbour;

import java.util.List;

public class Pilot {
    private final int longest;

    public Pilot(int longest) {
        this.longest=longest;
    }

    public int guide(List<Vessel> vessels,int tide) {
        int guided=0;
        for (Vessel vessel:vessels) {
            if (vessel.length()<=longest&&tide>0) { guided++; }
        }
        return guided;
    }
}
