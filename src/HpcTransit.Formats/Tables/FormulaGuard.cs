namespace HpcTransit.Formats.Tables;

/// <summary>The apostrophe that keeps a spreadsheet from running text as a formula. Reading undoes writing exactly.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => IsNeeded(text) ? "'" + text : text;

    public static string Remove(string cell) => cell.StartsWith('\'') && IsNeeded(cell) ? cell[1..] : cell;

    // Looking past apostrophes guards text that only seems guarded, so it keeps its own.
    private static bool IsNeeded(ReadOnlySpan<char> text) => text.TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r', ..];
}
