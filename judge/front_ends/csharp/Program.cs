// The tree that Roslyn reads: once with no symbol defined, and once with all that the file's `#if` lines name.

using System.Text.Json;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

var options = new CSharpParseOptions(LanguageVersion.Preview, DocumentationMode.None);
while (Console.ReadLine() is string path)
{
    string text = File.ReadAllText(path);
    SyntaxNode root = CSharpSyntaxTree.ParseText(text, options).GetRoot();
    var reading = new Reading();
    reading.Walk(root);
    string[] symbols = [.. root.DescendantNodes(descendIntoTrivia: true)
        .OfType<ConditionalDirectiveTriviaSyntax>()
        .SelectMany(directive => directive.Condition.DescendantTokens())
        .Where(token => token.IsKind(SyntaxKind.IdentifierToken))
        .Select(token => token.ValueText)];
    if (symbols.Length > 0)
    {
        reading.Walk(CSharpSyntaxTree.ParseText(text, options.WithPreprocessorSymbols(symbols)).GetRoot());
    }
    object[]? error = root.GetDiagnostics()
        .Where(found => found.Severity == DiagnosticSeverity.Error && found.Id != "CS1029") // `#error`
        .Select(found => new object[] { found.Location.SourceSpan.Start, found.GetMessage() })
        .FirstOrDefault();
    Console.WriteLine(JsonSerializer.Serialize(
        new { error, facts = reading.Facts, places = reading.Places, literals = reading.Literals }));
}

sealed class Reading
{
    public List<string> Facts { get; } = [];
    public List<int> Places { get; } = [];
    public List<int[]> Literals { get; } = [];

    public void Walk(SyntaxNode node)
    {
        Add(node.SpanStart, node.Kind().ToString());
        if (node is LiteralExpressionSyntax or InterpolatedStringExpressionSyntax)
        {
            Literals.Add([node.SpanStart, node.Span.End]);
        }
        foreach (SyntaxNodeOrToken child in node.ChildNodesAndTokens())
        {
            if (child.AsNode() is SyntaxNode inner)
            {
                Walk(inner);
                continue;
            }
            foreach (SyntaxTrivia trivia in child.GetLeadingTrivia().Where(trivia => trivia.IsDirective))
            {
                Add(trivia.SpanStart, trivia.ToString().Trim());
            }
            Add(child.SpanStart, child.ToString());
        }
        Add(node.Span.End, "end");
    }

    void Add(int place, string fact)
    {
        Places.Add(place);
        Facts.Add(fact);
    }
}
