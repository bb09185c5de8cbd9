package harbour;

import static java.util.Objects.hash;

import org.acme.Box;
// Only for tests.
import org.acme.Crate;
import java.util.List; // why
import java.util.Map;

@Uses({A.class, B.class})
abstract public class Sample {
    final static private int[] SIZES = {10, 2};
    volatile static protected int count;
    final @Marked private int stays = 1;

    enum Side {
        PORT,
        STARBOARD
    }

    synchronized static public int total(int a, int b) {
        return hash(a, b);
    }
}
