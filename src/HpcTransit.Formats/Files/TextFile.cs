namespace HpcTransit.Formats.Files;

/// <summary>The one place where bytes become text.</summary>
internal static class TextFile
{
    public static TextReader Open(InputFile file, ReadContext context)
    {
        _ = context;
        return new StreamReader(file.Open());
    }

    /// <summary>Each line with its number, counted from 1.</summary>
    public static IEnumerable<(int Number, string Text)> Lines(InputFile file, ReadContext context)
    {
        using TextReader reader = Open(file, context);
        for (int number = 1; reader.ReadLine() is { } text; number++)
            yield return (number, text);
    }
}
