using HpcTransit.Formats.Files;

namespace HpcTransit.Benchmarks;

/// <summary>Puts measured figures into the docs, between two comments that hold a name.</summary>
internal static class DocsTable
{
    private const string Page = "docs/performance.md";

    public static void Replace(string name, IEnumerable<string> rows)
    {
        (string start, string end, string table) = ($"<!-- {name} -->\n", $"<!-- /{name} -->", string.Join('\n', rows) + "\n");
        Console.Write(table);
        string text = File.ReadAllText(Page).ReplaceLineEndings("\n");
        (int from, int to) = (text.IndexOf(start, StringComparison.Ordinal), text.IndexOf(end, StringComparison.Ordinal));
        Require.That(from >= 0 && to > from, $"{Page} has no place marked for the table '{name}'.");
        OutputFile.WriteText(Page, output => output.Write(text[..(from + start.Length)] + table + text[to..]));
    }
}
