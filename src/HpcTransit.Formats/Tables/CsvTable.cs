using System.Buffers;
using System.Globalization;
using CsvHelper;

namespace HpcTransit.Formats.Tables;

/// <summary>The one writer of tables. Text that a spreadsheet would run as a formula gets an apostrophe in front.</summary>
internal static class CsvTable
{
    private static readonly SearchValues<char> Separators = SearchValues.Create("\",;\t\r\n");

    /// <summary>Writes cells that are text, numbers, flags (as 1 and 0) or null (as nothing). Verbatim text gets no apostrophe.</summary>
    public static void Write(TextWriter output, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows, bool isVerbatim = false)
    {
        var configuration = new CsvHelper.Configuration.CsvConfiguration(CultureInfo.InvariantCulture)
        {
            NewLine = "\n",
            ShouldQuote = NeedsQuotes,
        };
        using var csv = new CsvWriter(output, configuration, leaveOpen: true);
        foreach (IEnumerable<object?> row in rows.Prepend(header))
        {
            foreach (object? cell in row)
                csv.WriteField(isVerbatim && cell is string text ? text : Format(cell));
            csv.NextRecord();
        }
    }

    /// <summary>Text as it stands in a row, guarded and quoted.</summary>
    public static string Cell(string text)
    {
        using var row = new StringWriter();
        Write(row, [text], []);
        return row.ToString()[..^1];
    }

    private static bool NeedsQuotes(ShouldQuoteArgs cell) => cell.Field.AsSpan().ContainsAny(Separators);

    private static string Format(object? cell) => cell switch
    {
        null => "",
        bool flag => flag ? "1" : "0",
        string text => FormulaGuard.Add(text),
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };
}
