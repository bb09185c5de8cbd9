package harbour

import java.util.Date // why
import java.util.Locale
import org.acme.Box

internal data class Pair<A, B>(val one: A, val other: B,)

enum class Side {
    PORT,
    STARBOARD,
}

public open class Sample {
    private lateinit var all: Map<String, Int>

    protected open suspend fun total(a: Int, b: Int,): Int {
        return clamp(a + b, 10,)
    }
}
