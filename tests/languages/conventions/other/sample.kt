package harbour

import org.acme.Box
import java.util.Date // why
import java.util.Locale

data internal class Pair<A, B>(val one: A, val other: B)

enum class Side {
    PORT,
    STARBOARD
}

open public class Sample {
    lateinit private var all: Map<String, Int>

    suspend open protected fun total(a: Int, b: Int): Int {
        return clamp(a + b, 10)
    }
}
