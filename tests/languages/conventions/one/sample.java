package harbour;

import java.util.List; // why
import java.util.Map;

import org.acme.Box;
// Only for tests.
import org.acme.Crate;

import static java.util.Objects.hash;

@Uses({A.class, B.class,})
public abstract class Sample {
    private static final int[] SIZES = {10, 2,};
    protected static volatile int count;
    final @Marked private int stays = 1;

    enum Side {
        PORT,
        STARBOARD,
    }

    public static synchronized int total(int a, int b) {
        return hash(a, b);
    }
}
