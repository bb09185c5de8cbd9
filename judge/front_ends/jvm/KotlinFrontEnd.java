import java.io.IOException;
import org.jetbrains.kotlin.cli.common.messages.MessageCollector;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import com.intellij.lang.ASTNode;
import com.intellij.openapi.util.Disposer;
import com.intellij.psi.PsiErrorElement;
import org.jetbrains.kotlin.KtNodeTypes;
import org.jetbrains.kotlin.config.CommonConfigurationKeys;
import org.jetbrains.kotlin.config.CompilerConfiguration;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.KtPsiFactory;

/** The tree that the Kotlin compiler's parser reads. */
final class KotlinFrontEnd {
    public static void main(String[] arguments) throws IOException {
        var configuration = new CompilerConfiguration();
        configuration.put(CommonConfigurationKeys.MESSAGE_COLLECTOR_KEY, MessageCollector.Companion.getNONE());
        var environment = KotlinCoreEnvironment.createForProduction(
            Disposer.newDisposable(), configuration, EnvironmentConfigFiles.JVM_CONFIG_FILES);
        var factory = new KtPsiFactory(environment.getProject(), false);
        // The compiler drops each CR before it parses. A space in its place keeps the offsets.
        Reading.serve((name, text, reading) ->
            walk(factory.createFile(name, text.replace("\r\n", " \n").replace('\r', '\n')).getNode(), 0, reading));
        // The environment leaves threads behind.
        System.exit(0);
    }

    private static void walk(ASTNode node, int start, Reading reading) {
        var type = node.getElementType();
        int end = start + node.getTextLength();
        if (KtTokens.WHITE_SPACE_OR_COMMENT_BIT_SET.contains(type)) {
            return;
        }
        if (node instanceof PsiErrorElement error) {
            reading.error(start, error.getErrorDescription());
        }
        if (type == KtNodeTypes.STRING_TEMPLATE || type == KtTokens.CHARACTER_LITERAL
            || type == KtTokens.IDENTIFIER && node.getText().startsWith("`")) {
            reading.literal(start, end);
        }
        if (node.getFirstChildNode() == null) {
            reading.fact(start, type + " " + node.getText());
            return;
        }
        reading.fact(start, type + " ");
        for (var child = node.getFirstChildNode(); child != null; child = child.getTreeNext()) {
            walk(child, start, reading);
            start += child.getTextLength();
        }
        reading.fact(end, "end");
    }
}
