import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;

/** What a front end read of one file, in the form that the judge's README gives. */
final class Reading {
    interface FrontEnd {
        void read(String name, String text, Reading reading) throws IOException;
    }

    private final StringJoiner facts = new StringJoiner(",", "[", "]");
    private final StringJoiner places = new StringJoiner(",", "[", "]");
    private final StringJoiner literals = new StringJoiner(",", "[", "]");
    private String error = "null";

    static void serve(FrontEnd frontEnd) throws IOException {
        var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        var output = new PrintStream(System.out, true, StandardCharsets.UTF_8);
        for (String line = input.readLine(); line != null; line = input.readLine()) {
            var path = Path.of(line);
            var reading = new Reading();
            frontEnd.read(path.getFileName().toString(), Files.readString(path), reading);
            output.printf("{\"error\":%s,\"facts\":%s,\"places\":%s,\"literals\":%s}%n",
                reading.error, reading.facts, reading.places, reading.literals);
        }
    }

    void fact(long place, String fact) {
        places.add(Long.toString(place));
        facts.add(quote(fact));
    }

    void literal(long start, long end) {
        literals.add("[" + start + "," + end + "]");
    }

    /** Only the first error is kept. */
    void error(long place, String message) {
        if (error.equals("null")) {
            error = "[" + place + "," + quote(message) + "]";
        }
    }

    private static String quote(String text) {
        var quoted = new StringBuilder("\"");
        for (char unit : text.toCharArray()) {
            if (unit < ' ' || unit > '~' || unit == '"' || unit == '\\') {
                quoted.append(String.format("\\u%04x", (int) unit));
            } else {
                quoted.append(unit);
            }
        }
        return quoted.append('"').toString();
    }
}
