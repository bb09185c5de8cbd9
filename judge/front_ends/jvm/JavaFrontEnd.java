import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticListener;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The tree that javac's parser reads. */
final class JavaFrontEnd {
    private static final JavaCompiler COMPILER = ToolProvider.getSystemJavaCompiler();
    private static final JavaFileManager FILES = COMPILER.getStandardFileManager(null, null, null);
    /** Folding would make one literal of `"a" + "b"`, and hide the gaps in it from the scrambler. */
    private static final List<String> OPTIONS = List.of("-proc:none", "-XDallowStringFolding=false",
        "--enable-preview", "-source", Integer.toString(Runtime.version().feature()));

    public static void main(String[] arguments) throws IOException {
        Reading.serve(JavaFrontEnd::read);
    }

    private static void read(String name, String text, Reading reading) throws IOException {
        DiagnosticListener<JavaFileObject> listener = diagnostic -> {
            if (diagnostic.getKind() == Diagnostic.Kind.ERROR) {
                reading.error(diagnostic.getPosition(), diagnostic.getMessage(null));
            }
        };
        var source = SimpleJavaFileObject.forSource(URI.create("memory:///" + name), text);
        var task = (JavacTask) COMPILER.getTask(null, FILES, listener, OPTIONS, null, List.of(source));
        var unit = task.parse().iterator().next();
        var positions = Trees.instance(task).getSourcePositions();
        new TreeScanner<Void, Void>() {
            @Override
            public Void scan(Tree tree, Void nothing) {
                if (tree == null) {
                    return null;
                }
                long start = positions.getStartPosition(unit, tree);
                long end = positions.getEndPosition(unit, tree);
                if (tree instanceof LiteralTree) {
                    reading.literal(start, end);
                }
                reading.fact(start, tree.getKind() + " " + value(tree));
                super.scan(tree, null);
                reading.fact(end, "end");
                return null;
            }
        }.scan(unit, null);
    }

    private static Object value(Tree tree) {
        return switch (tree) {
            case ClassTree type -> type.getSimpleName();
            case IdentifierTree identifier -> identifier.getName();
            case LiteralTree literal -> literal.getValue();
            case MemberSelectTree member -> member.getIdentifier();
            case MethodTree method -> method.getName();
            case ModifiersTree modifiers -> modifiers.getFlags();
            case VariableTree variable -> variable.getName();
            default -> "";
        };
    }
}
